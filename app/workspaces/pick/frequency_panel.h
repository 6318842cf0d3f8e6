#pragma once

#include "app/session/session.h"
#include "widgets/charts/chart.h"

namespace hodos {

class ComponentPanel;

/// The spectrogram of the selected trace, or the spectra of its sensor, over the time that the components
/// show. It takes the samples before the filter, since it is what a filter is chosen by.
class FrequencyPanel : public Chart {
    Q_OBJECT

public:
    FrequencyPanel(Session& session, ComponentPanel& components, QWidget* parent = nullptr);

private:
    void refresh();

    Session& session_;
    ComponentPanel& components_;
    Job job_;
};

} // namespace hodos
