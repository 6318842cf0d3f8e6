// Event lists: FDSN event text, USGS CSV, and plain CSV.

#include "core/io/formats.h"
#include "core/io/table_columns.h"

namespace hodos {
namespace {

ColumnName timeColumn() {
    return {{"time", "origintime", "datetime", "timestamp", "date"}, {{"utc"}}};
}

std::vector<ColumnName> required() {
    return {timeColumn(), latitudeColumn(), longitudeColumn()};
}

Contents read(Source& source) {
    const TableReader table(source.readText(), required());
    const auto time = table.column(timeColumn());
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
        const Origin origin{row.time(time, date),
                            GeoPoint::checked(row.number(latitude), row.number(longitude)),
                            checkedDepthKm(row.maybeNumber(depth))};
        Event event{row.text(id).empty() ? eventIdFor(origin) : row.text(id), row.text(place), origin};
        if (const auto value = row.maybeNumber(magnitude)) {
            event.magnitude = Magnitude{*value, row.text(magnitudeType)};
        }
        contents.events.push_back(std::move(event));
    });
    return contents;
}

} // namespace

const Format eventTableFormat{
    "event list",
    [](const Source& source) { return TableReader::hasHeader(source.headAsText(), required()); }, read};

} // namespace hodos
