// Event lists: FDSN event text, USGS CSV, and plain CSV.

#include "core/formats/events/event_table.h"

#include "core/catalog/event_review.h"
#include "core/formats/bulletins/quakeml_schema.h"
#include "core/formats/formats.h"
#include "core/formats/table_columns.h"
#include "core/io/optional_values.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

namespace hodos {
namespace {

ColumnName originTimeColumn() {
    return {{"time", "origintime", "datetime", "timestamp", "date"}, {{"utc"}}};
}

std::vector<ColumnName> requiredOfEvents() {
    return {originTimeColumn(), latitudeColumn(), longitudeColumn()};
}

Contents readEventTable(Source& source) {
    const TableReader table(source.readText(), requiredOfEvents());
    const auto time = table.column(originTimeColumn());
    const auto date = table.column(dateColumn());
    const auto latitude = table.column(latitudeColumn());
    const auto longitude = table.column(longitudeColumn());
    const auto depth = table.column({{"depth", "dep", "evdp"}, {{"km"}, {"m", 1e-3}}});
    const auto id = table.column({{"eventid", "id", "event", "evid"}});
    const auto magnitude = table.column({{"magnitude", "mag", "mw", "ml"}});
    const auto magnitudeType = table.column({{"magtype", "magnitudetype"}});
    const auto place = table.column({{"eventlocationname", "place", "region", "description", "name"}});
    const auto type = table.column({{"eventtype", "type"}});
    const auto originCount = table.column({{"origins"}});

    Contents contents;
    OptionalValues optional(source);
    table.readRows(source, [&](const TableReader::Row& row) {
        optional.setLine(row.line());
        const Time when = row.time(time, date);
        Event event{row.text(id).empty() ? eventIdFor(when) : row.text(id), row.text(place)};
        event.type = schemaWord(*schemaChild("event", "type"), lowercase(row.text(type)));
        // Only Hodos's own table says that an event has no place; in any other a missing one is a fault.
        if (row.text(originCount) == "0") {
            event.statedTime = when;
        } else {
            event.origins = {Origin{{when, GeoPoint::checked(row.number(latitude), row.number(longitude)),
                                     optional([&] { return checkedDepthKm(row.maybeNumber(depth)); })}}};
        }
        if (const auto value = optional([&] { return row.maybeNumber(magnitude); })) {
            event.magnitudes = {Magnitude{*value, row.text(magnitudeType)}};
        }
        contents.events.push_back(std::move(event));
    });
    return contents;
}

std::vector<std::string> scoreCells(const Event& event, const Origin* origin) {
    const OriginQuality quality = origin ? origin->quality : OriginQuality();
    const Detection detection = Detection::of(event).value_or(Detection());
    return {fixed(detection.score, 1), fixed(quality.rmsS, 3),
            fixed(quality.gapDeg, 0),  quality.ellipse ? fixed(quality.ellipse->majorKm, 2) : "",
            detection.templateId,      detection.templateId.empty() ? "" : exact(detection.relativeSize)};
}

} // namespace

const Format eventTableFormat{
    "event list",
    [](const Source& source) { return TableReader::hasHeader(source.headAsText(), requiredOfEvents()); },
    readEventTable};

void writeEventTable(std::ostream& stream, TableStyle style, std::span<const Event> events, bool withScores) {
    std::vector<TableWriter::Column> columns{
        {"event", true},          {"time"},  {"latitude"}, {"longitude"},        {"depth_km"}, {"magnitude"},
        {"magnitude_type", true}, {"picks"}, {"origins"},  {"description", true}};
    if (withScores) {
        columns.insert(columns.end(), {{"score"},
                                       {"rms_s"},
                                       {"gap_deg"},
                                       {"horizontal_error_km"},
                                       {"template", true},
                                       {"relative_size"}});
    }
    TableWriter table(stream, style, columns);
    for (const Event& event : events) {
        const Origin* origin =
            event.origin() != nullptr && !event.origin()->isOnGrid() ? event.origin() : nullptr;
        const Magnitude* magnitude = event.magnitude();
        const auto time = event.originTime() ? event.originTime() : event.statedTime;
        std::vector<std::string> cells{event.id,
                                       time ? isoText(*time) : "",
                                       origin ? fixed(origin->epicentre.latitudeDeg, 5) : "",
                                       origin ? fixed(origin->epicentre.longitudeDeg, 5) : "",
                                       origin ? fixed(origin->depthKm, 3) : "",
                                       magnitude ? fixed(magnitude->value, 2) : "",
                                       magnitude ? magnitude->type : "",
                                       std::to_string(event.picks.size()),
                                       std::to_string(origin != nullptr ? event.origins.size() : 0),
                                       event.description};
        if (withScores) {
            std::ranges::move(scoreCells(event, origin), std::back_inserter(cells));
        }
        table.addRow(std::move(cells));
    }
}

} // namespace hodos
