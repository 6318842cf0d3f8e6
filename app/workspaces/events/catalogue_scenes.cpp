#include "app/workspaces/events/catalogue_scenes.h"

#include "core/catalog/event_review.h"
#include "core/model/time_text.h"
#include "widgets/style/qt_text.h"

#include <algorithm>

namespace hodos {

CatalogueScenes::CatalogueScenes(std::vector<const EventSummary*> events) {
    constexpr std::size_t mostDrawn = 5000;
    constexpr double dayS = 86'400;
    std::erase_if(events, [](const EventSummary* event) { return event->type == falseEventType; });
    QString detail;
    if (events.size() > mostDrawn) {
        std::ranges::nth_element(
            events, events.begin() + mostDrawn, std::greater(),
            [](const EventSummary* event) { return event->magnitude.value_or(-infinity); });
        events.resize(mostDrawn);
        detail = QString("the largest %1").arg(mostDrawn);
    }
    TimeSpan span = TimeSpan::none();
    std::vector<GeoPoint> epicentres;
    for (const EventSummary* event : events) {
        if (event->time) {
            span.include({*event->time, *event->time});
        }
        if (event->epicentre) {
            epicentres.push_back(*event->epicentre);
        }
    }
    zero_ = span.empty() ? Time() : span.start.rounded(0);
    const bool isInDays = !span.empty() && span.seconds() > 2 * dayS;
    unitS_ = isInDays ? dayS : 1;
    line_ = ProfileLine::through(epicentres);
    const QString start = toQt(dateTimeText(zero_, 0));
    magnitudes_ = {.axes = {.xLabel = isInDays ? "Days after " + start : "Time (UTC)",
                            .yLabel = "Magnitude",
                            .clockZero = isInDays ? std::nullopt : std::optional(zero_)},
                   .title = "Magnitude and time",
                   .detail = detail};
    if (std::ranges::none_of(events,
                             [](const EventSummary* event) { return event->magnitude.has_value(); })) {
        std::ranges::for_each(events, [this](const EventSummary* event) {
            countedTimes_.push_back(event->time.value_or(Time::latest()));
        });
        std::ranges::sort(countedTimes_);
        magnitudes_.axes.yLabel = "Events so far";
        magnitudes_.title = "Count and time";
    }
    depths_ = {.axes = {.xLabel = QString("Toward %1° from the middle (km)").arg(qRound(line_.azimuthDeg)),
                        .yLabel = "Depth (km)"},
               .title = "Depth section",
               .detail = detail,
               .yGrowsDown = true};
    for (const auto& [scene, pointOf] : {std::pair(&magnitudes_, &CatalogueScenes::magnitudePoint),
                                         {&depths_, &CatalogueScenes::depthPoint}}) {
        Series reviewed{"reviewed", Series::Style::Points, Ink::PWave};
        Series unreviewed{"unreviewed", Series::Style::Rings, Ink::SWave};
        for (const EventSummary* event : events) {
            if (const auto point = (this->*pointOf)(*event)) {
                (event->isReviewed ? reviewed : unreviewed).points.push_back(*point);
            }
        }
        scene->placeholder = reviewed.points.empty() && unreviewed.points.empty()
                                 ? "No event in the table has these values."
                                 : "";
        scene->series = {std::move(reviewed), std::move(unreviewed)};
    }
}

std::optional<ChartPoint> CatalogueScenes::magnitudePoint(const EventSummary& event) const {
    if (event.time && !countedTimes_.empty()) {
        return ChartPoint{
            event.time->secondsSince(zero_) / unitS_,
            static_cast<double>(std::ranges::upper_bound(countedTimes_, *event.time) - countedTimes_.begin()),
            {},
            event.index};
    }
    return event.time && event.magnitude
               ? std::optional(
                     ChartPoint{event.time->secondsSince(zero_) / unitS_, *event.magnitude, {}, event.index})
               : std::nullopt;
}

std::optional<ChartPoint> CatalogueScenes::depthPoint(const EventSummary& event) const {
    return event.epicentre && event.depthKm
               ? std::optional(ChartPoint{line_.alongKm(*event.epicentre), *event.depthKm, {}, event.index})
               : std::nullopt;
}

} // namespace hodos
