#include "core/project/format1.h"

#include "core/catalog/identity.h"
#include "core/catalog/readings.h"
#include "core/project/event_columns.h"
#include "core/project/schema.h"

namespace hodos {

namespace {

void readOriginAndMagnitude(Event& event, SqlRow& row) {
    if (row.maybeNumber("latitude")) {
        RowFields fields(row);
        Origin origin;
        mapColumns(fields, origin);
        // The row's id is the event's.
        origin.about = {};
        addOrigin(event, std::move(origin));
    }
    if (const auto value = row.maybeNumber("magnitude")) {
        addMagnitude(event, {*value, row.text("magnitude_type")});
    }
}

void readSolution(Event& event, SqlRow& row) {
    if (event.origins.empty()) {
        return;
    }
    Origin solved;
    RowFields fields(row);
    mapColumns(fields, solved);
    Origin& origin = event.origins.front();
    origin.method = Origin::located;
    origin.modelName = solved.modelName;
    origin.quality = solved.quality;
    origin.quality.confidencePercent = 90;
    origin.quality.depthIsFixed = !origin.quality.depthErrorKm;
}

/// An arrival held a copy of its pick's channel, phase and time. If no pick has those any more, it was
/// changed.
void readUsedPick(Event& event, SqlRow& row) {
    if (event.origins.empty()) {
        return;
    }
    RowFields fields(row);
    Pick used;
    mapColumns(fields, used.channel);
    fields("phase", used.phase);
    fields("time_ns", used.time);
    const auto isOfReading = [&](const Pick& pick) {
        return pick.channel == used.channel && pick.phase == used.phase;
    };
    const auto unchanged = std::ranges::find_if(
        event.picks, [&](const Pick& pick) { return isOfReading(pick) && pick.time == used.time; });
    const auto pick =
        unchanged != event.picks.end() ? unchanged : std::ranges::find_if(event.picks, isOfReading);

    OriginArrival arrival;
    mapColumns(fields, arrival);
    arrival.pickId = pick != event.picks.end() ? pick->id : "removed/" + used.channel.text();
    arrival.pick = PickAsUsed::of(unchanged != event.picks.end() ? *unchanged : used);
    event.origins.front().arrivals.push_back(std::move(arrival));
}

/// The release of format 1 counted every repeat of a reading, which made its errors far too small.
void warnOfRepeats(Event& event) {
    const std::vector<std::size_t> standing = standingPicks(event);
    for (std::size_t i = 0; i < standing.size() && !event.origins.empty(); ++i) {
        Origin& origin = event.origins.front();
        const auto isUsed = [&](std::size_t pick) {
            const OriginArrival* arrival = origin.arrivalOf(event.picks[pick]);
            return arrival != nullptr && arrival->isUsed();
        };
        if (standing[i] != i && isUsed(i) && isUsed(standing[i])) {
            origin.warnings = {"It counted repeats of a reading as picks of their own, so its errors are too "
                               "small. Locate again."};
            return;
        }
    }
}

} // namespace

std::vector<Event> selectFormat1Events(Database& database) {
    EventRows rows(database, readOriginAndMagnitude);
    rows.forEachRow("picks", "event, position", [](Event& event, SqlRow& row) {
        RowFields fields(row);
        mapColumns(fields, event.picks.emplace_back());
    });
    std::ranges::for_each(rows.events, identify);
    rows.forEachRow("solutions", "event", readSolution);
    rows.forEachRow("arrivals", "event, position", readUsedPick);
    std::ranges::for_each(rows.events, warnOfRepeats);
    return std::move(rows.events);
}

void dropFormat1Events(Database& database) {
    database.runScript("DROP TABLE arrivals; DROP TABLE solutions; DROP TABLE picks; DROP TABLE events");
    createEventTables(database);
}

} // namespace hodos
