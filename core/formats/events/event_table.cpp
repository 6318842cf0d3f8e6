// Event lists: FDSN event text, USGS CSV, and plain CSV.

#include "core/formats/formats.h"
#include "core/formats/table_columns.h"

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

    Contents contents;
    table.readRows(source, [&](const TableReader::Row& row) {
        const Hypocentre origin{row.time(time, date),
                                GeoPoint::checked(row.number(latitude), row.number(longitude)),
                                checkedDepthKm(row.maybeNumber(depth))};
        Event event{
            row.text(id).empty() ? eventIdFor(origin) : row.text(id), row.text(place), {Origin{origin}}};
        if (const auto value = row.maybeNumber(magnitude)) {
            event.magnitudes = {Magnitude{*value, row.text(magnitudeType)}};
        }
        contents.events.push_back(std::move(event));
    });
    return contents;
}

} // namespace

const Format eventTableFormat{
    "event list",
    [](const Source& source) { return TableReader::hasHeader(source.headAsText(), requiredOfEvents()); },
    readEventTable};

} // namespace hodos
