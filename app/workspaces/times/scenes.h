#pragma once

#include "app/session/session.h"
#include "app/workspaces/times/times_view.h"
#include "core/residuals/residual_bins.h"
#include "widgets/charts/chart_scene.h"

// What the charts of the Travel times workspace show.

namespace hodos {

/// A pick among all events, packed into a chart point's id.
struct PickAddress {
    std::size_t event = 0;
    std::size_t pick = 0;

    static constexpr std::size_t picksPerEvent = std::size_t{1} << 24;
    [[nodiscard]] static PickAddress of(std::size_t id) { return {id / picksPerEvent, id % picksPerEvent}; }
    [[nodiscard]] std::size_t id() const { return event * picksPerEvent + pick; }
};

class TimeScenes {
public:
    /// Both must outlive it.
    TimeScenes(const Session& session, const Bulletin& bulletin);

    [[nodiscard]] ChartScene picksOverCurves() const;
    [[nodiscard]] ChartScene residualsByDistance() const;
    [[nodiscard]] ChartScene residualsByAzimuth() const;
    /// On its side, to share the residuals' axis.
    [[nodiscard]] ChartScene histogram() const;

    /// The view's, or else a round one that makes about a dozen bins; on the distance axis.
    [[nodiscard]] double binWidth() const;
    /// What a km is on the distance axis.
    [[nodiscard]] double unitsPerKm() const { return axis_ == BinAxis::Degrees ? 1 / kmPerDegree : 1; }

private:
    [[nodiscard]] QString distanceLabel() const;
    [[nodiscard]] double reduced(double timeS, double distance) const;
    /// `place` gives a pick's point, whose y is NaN if it has none.
    template <class Placer>
    void addPicks(ChartScene& scene, Placer place) const;
    void addCurves(ChartScene& scene) const;
    /// The range of distance that the picks, or else the stations, take up, with `margin` of it to spare.
    [[nodiscard]] Interval distances(double margin) const;
    /// The bulletin with every residual that is off the scale set aside.
    [[nodiscard]] Bulletin withinScale() const;
    [[nodiscard]] ChartScene residualsAlong(BinAxis axis, double width) const;

    const Session& session_;
    const Bulletin& bulletin_;
    BinAxis axis_;
    double nearest_ = infinity;
    double farthest_ = 0;
    std::size_t pickCount_ = 0;
    std::array<std::vector<double>, 3> residualsS_; ///< By type of wave.
    Interval shownS_; ///< Residuals beyond it are drawn at its edge, so that one wild pick does not flatten
                      ///< the rest.
    QString missing_;
};

[[nodiscard]] ChartScene wadatiScene(const Session& session);

} // namespace hodos
