#pragma once

#include "app/workspaces/surface/array_feed.h"
#include "core/surface/group_velocity.h"
#include "widgets/charts/chart.h"

namespace hodos {

/// The selected station at all periods, and its group velocity as an image with a ridge to correct.
class GroupPanel : public QWidget {
    Q_OBJECT

public:
    GroupPanel(Session& session, ArrayFeed& feed);

    /// Forgets the corrections to the ridge in sight.
    void resetRidge();
    /// Gives the inversion the ridge in sight, at the periods in use, in place of the event's group
    /// velocities of that wave.
    void keepRidge();
    /// Measures all stations in the background, and then asks where to write them.
    void exportAll();
    /// Why there is no image; empty if there is one.
    [[nodiscard]] const QString& problem() const { return prepared_.problem(); }

private:
    struct Prepared {
        std::shared_ptr<const GroupImage> image;
        ChartScene bank;
    };

    [[nodiscard]] SurfaceWave wave() const { return feed_.view().wave(); }
    void refresh();
    void showPrepared();
    void showImage();
    void correctRidge(const std::function<void(std::vector<RidgePoint>&)>& change);

    Session& session_;
    ArrayFeed& feed_;
    Chart* bank_;
    Chart* image_;
    /// By records, wave and periods.
    Analysis<std::tuple<RecordsKey, SurfaceWave, std::vector<double>>, Prepared> prepared_;
    Job exporting_;
};

} // namespace hodos
