#include "core/project/station_rows.h"

namespace hodos {

namespace {

constexpr const char* stationEditTables = R"(
CREATE TABLE IF NOT EXISTS channel_edits (
    position INTEGER PRIMARY KEY, network TEXT NOT NULL, station TEXT NOT NULL, location TEXT NOT NULL,
    channel TEXT NOT NULL, start_ns INTEGER NOT NULL, end_ns INTEGER NOT NULL, latitude REAL, longitude REAL,
    elevation_m REAL, depth_m REAL, azimuth_deg REAL, reversed INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS aliases (
    network TEXT NOT NULL, station TEXT NOT NULL, location TEXT NOT NULL, instrument TEXT NOT NULL,
    meant_network TEXT NOT NULL, meant_station TEXT NOT NULL, meant_location TEXT NOT NULL,
    meant_instrument TEXT NOT NULL);
DELETE FROM channel_edits;
DELETE FROM aliases;
)";

SqlValue numberOrNull(std::optional<double> value) {
    return value ? SqlValue(*value) : SqlValue();
}

ChannelEdit channelEditIn(SqlRow& row) {
    ChannelEdit edit{
        .id = {row.text("network"), row.text("station"), row.text("location"), row.text("channel")},
        .span = {Time::fromNanoseconds(row.integer("start_ns")),
                 Time::fromNanoseconds(row.integer("end_ns"))},
        .azimuthDeg = row.maybeNumber("azimuth_deg"),
        .reversed = row.integer("reversed") != 0};
    edit.span = edit.span.intersection({});
    if (const auto latitude = row.maybeNumber("latitude")) {
        edit.site = Site{GeoPoint::checked(*latitude, row.number("longitude")),
                         row.maybeNumber("elevation_m"), row.maybeNumber("depth_m")};
    }
    return edit;
}

} // namespace

void writeStationEdits(Database& database, const StationEdits& edits) {
    database.runScript(stationEditTables);
    for (const auto& [id, span, site, azimuthDeg, reversed] : edits.channels) {
        database.insert("channel_edits",
                        {{"network", id.network},
                         {"station", id.station},
                         {"location", id.location},
                         {"channel", id.channel},
                         {"start_ns", span.start.nanoseconds()},
                         {"end_ns", span.end.nanoseconds()},
                         {"latitude", site ? SqlValue(site->position.latitudeDeg) : SqlValue()},
                         {"longitude", site ? SqlValue(site->position.longitudeDeg) : SqlValue()},
                         {"elevation_m", numberOrNull(site.value_or(Site()).elevationM)},
                         {"depth_m", numberOrNull(site.value_or(Site()).depthM)},
                         {"azimuth_deg", numberOrNull(azimuthDeg)},
                         {"reversed", std::int64_t{reversed ? 1 : 0}}});
    }
    for (const auto& [code, meaning] : edits.aliases) {
        database.insert("aliases", {{"network", code.network},
                                    {"station", code.station},
                                    {"location", code.location},
                                    {"instrument", code.instrument},
                                    {"meant_network", meaning.network},
                                    {"meant_station", meaning.station},
                                    {"meant_location", meaning.location},
                                    {"meant_instrument", meaning.instrument}});
    }
}

StationEdits selectStationEdits(Database& database) {
    StationEdits edits;
    bool hasTables = false;
    database.run("SELECT name FROM sqlite_master WHERE name = 'channel_edits'", {},
                 [&](SqlRow& /*row*/) { hasTables = true; });
    if (!hasTables) {
        return edits;
    }
    database.run("SELECT * FROM channel_edits ORDER BY position", {},
                 [&](SqlRow& row) { edits.channels.push_back(channelEditIn(row)); });
    database.run("SELECT * FROM aliases", {}, [&](SqlRow& row) {
        const SensorId code{row.text("network"), row.text("station"), row.text("location"),
                            row.text("instrument")};
        edits.aliases[code] = {row.text("meant_network"), row.text("meant_station"),
                               row.text("meant_location"), row.text("meant_instrument")};
    });
    return edits;
}

} // namespace hodos
