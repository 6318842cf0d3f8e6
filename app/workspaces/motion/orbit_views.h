#pragma once

#include "app/workspaces/motion/orbit_feed.h"
#include "widgets/charts/chart.h"
#include "widgets/traces/trace_view.h"

namespace hodos {

/// Z, R and T with the window, and the orbit in three planes. The caller gives the widgets their places, and
/// so owns them.
class OrbitViews : public QObject {
    Q_OBJECT

public:
    OrbitViews(OrbitFeed& feed, QObject* parent);

    [[nodiscard]] TraceView* traces() const { return traces_; }
    [[nodiscard]] QWidget* orbits() const { return orbits_; }

    /// A cursor on the traces and a dot on each orbit; nothing takes them away.
    void showMoment(std::optional<Time> time);
    void showAboutWindow();

private:
    void showTraces();
    void showWindow();

    OrbitFeed& feed_;
    TraceView* traces_;
    QWidget* orbits_;
    std::array<Chart*, 3> planes_{};
};

} // namespace hodos
