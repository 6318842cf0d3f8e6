#include "core/catalog/event_summary.h"

#include "core/catalog/event_review.h"
#include "core/catalog/readings.h"
#include "core/support/numbers.h"

#include <functional>

namespace hodos {

EventSummary summaryOf(const Event& event, std::size_t index) {

    EventSummary summary{
        .index = index,
        .id = event.id,
        .description = event.description,
        .type = event.type,
        .time = event.originTime() ? event.originTime() : event.statedTime,
        .picks = static_cast<std::size_t>(std::ranges::count_if(event.picks, std::not_fn(isAmplitudeOnly))),
        .isReviewed = isReviewed(event)};
    if (!summary.time && (event.window || !event.picks.empty())) {
        summary.time = event.window.value_or(event.pickedSpan()).start;
    }
    if (const Origin* origin = event.origin(); origin != nullptr && !origin->isOnGrid()) {
        summary.epicentre = origin->epicentre;
        summary.depthKm = origin->depthKm;
        summary.rmsS = origin->quality.rmsS;
        summary.gapDeg = origin->quality.gapDeg;
    }
    if (const auto detection = Detection::of(event)) {
        summary.score = detection->score;
    }
    if (const Magnitude* magnitude = event.magnitude()) {
        summary.magnitude = magnitude->value;
        summary.magnitudeType = magnitude->type;
    }
    return summary;
}

std::vector<EventSummary> summariesOf(std::span<const Event> events) {
    std::vector<EventSummary> summaries;
    summaries.reserve(events.size());
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (!events[i].id.empty() || !events[i].picks.empty()) {
            summaries.push_back(summaryOf(events[i], i));
        }
    }
    return summaries;
}

ProfileLine ProfileLine::through(std::span<const GeoPoint> epicentres) {
    // Directions are averaged, since longitudes cannot be across 180°.
    std::array<double, 3> sum{};
    for (const GeoPoint& point : epicentres) {
        const double level = std::cos(radians(point.latitudeDeg));
        sum = {sum[0] + level * std::cos(radians(point.longitudeDeg)),
               sum[1] + level * std::sin(radians(point.longitudeDeg)),
               sum[2] + std::sin(radians(point.latitudeDeg))};
    }
    const GeoPoint middle{degrees(std::atan2(sum[2], std::hypot(sum[0], sum[1]))),
                          degrees(std::atan2(sum[1], sum[0]))};
    // Doubled azimuths make opposite directions one.
    double cosines = 0;
    double sines = 0;
    for (const GeoPoint& point : epicentres) {
        const Separation path = separation(middle, point);
        cosines += square(path.distance.km) * std::cos(2 * radians(path.azimuthDeg));
        sines += square(path.distance.km) * std::sin(2 * radians(path.azimuthDeg));
    }
    return {middle, compassDeg(degrees(std::atan2(sines, cosines))) / 2};
}

double ProfileLine::alongKm(const GeoPoint& point) const {
    const Separation path = separation(middle, point);
    return path.distance.km * std::cos(radians(path.azimuthDeg - azimuthDeg));
}

} // namespace hodos
