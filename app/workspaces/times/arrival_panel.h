#pragma once

#include "app/workspaces/times/bulletin_feed.h"
#include "widgets/tables/row_table.h"

class QMenu;

namespace hodos {

/// The picks as the preferred origin sees them, with a tick for use by pick and by station.
class ArrivalPanel : public QWidget {
    Q_OBJECT

public:
    /// Adds its commands to `menu`.
    ArrivalPanel(Session& session, BulletinFeed& feed, QMenu& menu);

private:
    void refresh();
    void showStations(const std::vector<bool>& counts);
    /// Null while the event has no origin time.
    [[nodiscard]] const PickResidual* residualOf(std::size_t pick) const;

    Session& session_;
    BulletinFeed& feed_;
    RowTable* stations_;
    RowTable* arrivals_;
    std::vector<SensorId> stationRows_;
    std::vector<std::size_t> arrivalRows_; ///< Each row's pick.
};

} // namespace hodos
