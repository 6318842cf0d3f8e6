#pragma once

#include "app/workspaces/motion/orbit_feed.h"
#include "widgets/charts/chart.h"

class QComboBox;
class QDoubleSpinBox;
class QMenu;

namespace hodos {

/// Lays a record that was held over the one in the window, with a time shift and their correlation.
class OverlayPanel : public QWidget {
    Q_OBJECT

public:
    /// Adds its commands to `menu`.
    OverlayPanel(OrbitFeed& feed, QMenu& menu, QWidget* parent = nullptr);

signals:
    void recordHeld();

private:
    void refresh();
    /// From a moment of the record in the window to the same one of the held record, with no shift.
    [[nodiscard]] double unshiftedLagS() const { return heldZero_.secondsSince(feed_.zero()); }

    OrbitFeed& feed_;
    OrbitPtr held_;
    Time heldZero_;
    TimeSpan heldWindow_;
    Chart* chart_;
    QComboBox* component_;
    QDoubleSpinBox* shift_;
};

} // namespace hodos
