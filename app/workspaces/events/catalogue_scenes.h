#pragma once

#include "core/catalog/event_summary.h"
#include "widgets/charts/chart_scene.h"

namespace hodos {

/// The points' ids are the events' indices.
class CatalogueScenes {
public:
    /// False events are left out, and so are the smallest of very many.
    explicit CatalogueScenes(std::vector<const EventSummary*> events = {});

    [[nodiscard]] const ChartScene& magnitudes() const { return magnitudes_; }
    [[nodiscard]] const ChartScene& depths() const { return depths_; }

    // Where an event lies in each; nothing if it lacks a value.
    [[nodiscard]] std::optional<ChartPoint> magnitudePoint(const EventSummary& event) const;
    [[nodiscard]] std::optional<ChartPoint> depthPoint(const EventSummary& event) const;

private:
    Time zero_;
    double unitS_ = 1;
    ProfileLine line_;
    std::vector<Time> countedTimes_; ///< Where no event has a magnitude, their count is drawn instead.
    ChartScene magnitudes_;
    ChartScene depths_;
};

} // namespace hodos
