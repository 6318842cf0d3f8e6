#pragma once

#include "core/model/event.h"

#include <span>

namespace hodos {

/// An event by its preferred origin and magnitude, small enough to keep for a whole catalogue.
struct EventSummary {
    std::size_t index = 0; ///< Among the events.
    std::string id;
    std::string description;
    std::string type;
    std::optional<Time> time; ///< The origin's, or else that of its window or first pick.
    std::optional<GeoPoint> epicentre;
    std::optional<double> depthKm;
    std::optional<double> magnitude;
    std::string magnitudeType;
    std::size_t picks = 0; ///< Without amplitude readings.
    std::optional<double> rmsS;
    std::optional<double> gapDeg;
    bool isReviewed = false;
    std::optional<double> score{}; ///< Of its detection.
};

[[nodiscard]] EventSummary summaryOf(const Event& event, std::size_t index);
/// Without the nameless event of the bare records, unless it has picks.
[[nodiscard]] std::vector<EventSummary> summariesOf(std::span<const Event> events);

/// Places along the line on which the epicentres spread most.
struct ProfileLine {
    GeoPoint middle;
    double azimuthDeg = 90; ///< 0 to 180.

    [[nodiscard]] static ProfileLine through(std::span<const GeoPoint> epicentres);
    [[nodiscard]] double alongKm(const GeoPoint& point) const;
};

} // namespace hodos
