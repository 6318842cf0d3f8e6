#pragma once

#include "app/session/session.h"
#include "app/ui/event_map.h"
#include "widgets/charts/chart.h"

class QLabel;

namespace hodos {

/// The preferred origin in words, with any reason to distrust it; its stations on a map; and its error
/// ellipse beside the other origins.
class LocationPanel : public QWidget {
    Q_OBJECT

public:
    explicit LocationPanel(Session& session, QWidget* parent = nullptr);

private:
    void refresh();

    Session& session_;
    EventMap* map_;
    Chart* closeUp_;
    QLabel* summary_;
    QLabel* warnings_;
};

} // namespace hodos
