#pragma once

#include "app/workspaces/motion/orbit_feed.h"
#include "core/motion/pulse_match.h"
#include "widgets/charts/chart.h"

class QComboBox;
class QDoubleSpinBox;
class QMenu;

namespace hodos {

/// Lays a record that was held over the one in the window, with a time shift, an attenuation and their
/// correlation.
class OverlayPanel : public QWidget {
    Q_OBJECT

public:
    /// Adds its commands to `menu`.
    OverlayPanel(OrbitFeed& feed, QMenu& menu, QWidget* parent = nullptr);

signals:
    void recordHeld();

private:
    void refresh();
    /// With the attenuation that is set. Both records must be there.
    [[nodiscard]] const PulsePair& compared();
    /// About the lag that puts the held window on this one.
    [[nodiscard]] Interval lagsSoughtS() const;
    [[nodiscard]] std::size_t component() const;
    /// From a moment of the record in the window to the same one of the held record, with no shift.
    [[nodiscard]] double unshiftedLagS() const { return heldZero_.secondsSince(feed_.zero()); }

    OrbitFeed& feed_;
    OrbitPtr held_;
    Time heldZero_;
    TimeSpan heldWindow_;
    Chart* chart_;
    QComboBox* component_;
    QDoubleSpinBox* shift_;
    QDoubleSpinBox* tStar_;
    std::tuple<OrbitPtr, OrbitPtr, std::size_t, double> comparedFor_;
    PulsePair compared_;
};

} // namespace hodos
