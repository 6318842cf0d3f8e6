#pragma once

#include "app/session/session.h"
#include "widgets/charts/chart.h"

class QLabel;

namespace hodos {

/// The located origin: its stations and gap on a map, its error ellipse close up, and the picks that were set
/// aside.
class LocationPanel : public QWidget {
    Q_OBJECT

public:
    explicit LocationPanel(Session& session, QWidget* parent = nullptr);

private:
    void refresh();

    Session& session_;
    Chart* map_;
    Chart* closeUp_;
    QLabel* summary_;
};

} // namespace hodos
