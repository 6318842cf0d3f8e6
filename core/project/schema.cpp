#include "core/project/schema.h"

#include "core/formats/project_header.h"
#include "core/support/diagnostic.h"

namespace hodos {
namespace {

// Times are nanoseconds since 1970, UTC. A release that changes any of this raises the version and migrates.
constexpr const char* tables = R"(
CREATE TABLE revision (value INTEGER NOT NULL);
CREATE TABLE files (position INTEGER PRIMARY KEY, relative_path TEXT NOT NULL, last_seen_at TEXT NOT NULL);
CREATE TABLE imported_files (digest TEXT PRIMARY KEY);
CREATE TABLE models (role TEXT PRIMARY KEY, name TEXT NOT NULL, text TEXT NOT NULL);
CREATE TABLE station_corrections (station TEXT NOT NULL, network TEXT NOT NULL, clock_s REAL NOT NULL);
CREATE TABLE view (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE measurements (
  position INTEGER PRIMARY KEY, event TEXT NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL,
  period_s REAL, first REAL, second REAL);
CREATE TABLE events (
  key INTEGER PRIMARY KEY, position INTEGER NOT NULL, id TEXT NOT NULL, description TEXT NOT NULL,
  from_header INTEGER NOT NULL, has_local_id INTEGER NOT NULL,
  time_ns INTEGER, latitude REAL, longitude REAL, depth_km REAL, magnitude REAL, magnitude_type TEXT,
  window_start_ns INTEGER, window_end_ns INTEGER);
CREATE INDEX events_by_position ON events (position);
CREATE TABLE picks (
  event INTEGER NOT NULL REFERENCES events ON DELETE CASCADE, position INTEGER NOT NULL,
  network TEXT NOT NULL, station TEXT NOT NULL, location TEXT NOT NULL, channel TEXT NOT NULL,
  phase TEXT NOT NULL, time_ns INTEGER NOT NULL, uncertainty_lower_s REAL, uncertainty_upper_s REAL,
  onset TEXT NOT NULL, polarity TEXT NOT NULL, weight INTEGER, mode TEXT NOT NULL,
  author TEXT NOT NULL, filter TEXT NOT NULL, comment TEXT NOT NULL,
  amplitude REAL, amplitude_unit TEXT, period_s REAL,
  PRIMARY KEY (event, position)) WITHOUT ROWID;
CREATE TABLE solutions (
  event INTEGER PRIMARY KEY REFERENCES events ON DELETE CASCADE, model TEXT NOT NULL,
  major_km REAL, minor_km REAL, major_azimuth_deg REAL, depth_error_km REAL, time_error_s REAL,
  rms_s REAL, gap_deg REAL);
CREATE TABLE arrivals (
  event INTEGER NOT NULL REFERENCES events ON DELETE CASCADE, position INTEGER NOT NULL,
  network TEXT NOT NULL, station TEXT NOT NULL, location TEXT NOT NULL, channel TEXT NOT NULL,
  phase TEXT NOT NULL, time_ns INTEGER NOT NULL, distance_deg REAL, azimuth_deg REAL, residual_s REAL, weight REAL,
  PRIMARY KEY (event, position)) WITHOUT ROWID;
)";

SqlValue sql(std::optional<double> value) {
    return value ? SqlValue(*value) : SqlValue();
}

SqlValue sql(std::optional<Time> time) {
    return time ? SqlValue(time->nanoseconds()) : SqlValue();
}

SqlValue whole(std::size_t value) {
    return static_cast<std::int64_t>(value);
}

std::optional<Time> timeIn(SqlRow& row) {
    const auto ns = row.maybeInteger();
    return ns ? std::optional(std::clamp(Time::fromNanoseconds(*ns), Time::earliest(), Time::latest()))
              : std::nullopt;
}

ChannelId channelIn(SqlRow& row) {
    return {row.text(), row.text(), row.text(), row.text()};
}

void insertPicks(Database& database, std::int64_t key, const std::vector<Pick>& picks) {
    for (std::size_t i = 0; i < picks.size(); ++i) {
        const Pick& pick = picks[i];
        const ChannelId& id = pick.channel;
        const AmplitudeReading reading = pick.reading.value_or(AmplitudeReading());
        database.insert("picks", {key,
                                  whole(i),
                                  id.network,
                                  id.station,
                                  id.location,
                                  id.channel,
                                  pick.phase,
                                  sql(pick.time),
                                  sql(pick.lowerUncertaintyS),
                                  sql(pick.upperUncertaintyS),
                                  onsetName(pick.onset),
                                  polarityName(pick.polarity),
                                  pick.weight ? SqlValue(*pick.weight) : SqlValue(),
                                  modeName(pick.mode),
                                  pick.author,
                                  pick.filter,
                                  pick.comment,
                                  pick.reading ? SqlValue(reading.amplitude) : SqlValue(),
                                  reading.unit,
                                  sql(reading.periodS)});
    }
}

Pick pickIn(SqlRow& row) {
    Pick pick{channelIn(row),
              row.text(),
              timeIn(row).value_or(Time()),
              checkedUncertaintyS(row.maybeNumber()),
              checkedUncertaintyS(row.maybeNumber()),
              parseOnset(row.text()),
              parsePolarity(row.text()),
              parseWeight(row.text()),
              parseMode(row.text()),
              row.text(),
              row.text(),
              row.text()};
    if (const auto amplitude = row.maybeNumber()) {
        pick.reading = AmplitudeReading{*amplitude, row.text(), row.maybeNumber()};
    }
    return pick;
}

void insertSolution(Database& database, std::int64_t key, const Solution& solution) {
    const auto [majorKm, minorKm, azimuthDeg] = solution.ellipse;
    database.insert("solutions",
                    {key, solution.modelName, majorKm, minorKm, azimuthDeg, sql(solution.depthErrorKm),
                     solution.timeErrorS, solution.rmsS, solution.gapDeg});
    for (std::size_t i = 0; i < solution.picks.size(); ++i) {
        const UsedPick& used = solution.picks[i];
        const ChannelId& id = used.channel;
        database.insert("arrivals",
                        {key, whole(i), id.network, id.station, id.location, id.channel, used.phase,
                         sql(used.time), used.distanceDeg, used.azimuthDeg, used.residualS, used.weight});
    }
}

Event eventIn(SqlRow& row) {
    Event event{.id = row.text(),
                .description = row.text(),
                .fromHeader = row.integer() != 0,
                .hasLocalId = row.integer() != 0};
    const auto time = timeIn(row);
    const auto latitudeDeg = row.maybeNumber();
    const double longitudeDeg = row.number();
    if (const auto depthKm = checkedDepthKm(row.maybeNumber()); latitudeDeg) {
        event.origin = Origin{time, GeoPoint::checked(*latitudeDeg, longitudeDeg), depthKm};
    }
    const auto magnitude = row.maybeNumber();
    if (std::string type = row.text(); magnitude) {
        event.magnitude = Magnitude{*magnitude, std::move(type)};
    }
    if (const auto start = timeIn(row)) {
        event.window = TimeSpan{*start, timeIn(row).value_or(*start)};
    }
    return event;
}

} // namespace

void createTables(Database& database) {
    database.runScript("PRAGMA application_id = " + std::to_string(projectApplicationId) +
                       "; PRAGMA user_version = " + std::to_string(Project::formatVersion) + ';' + tables);
}

void insertEvent(Database& database, const Event& event, std::size_t position) {
    std::vector<SqlValue> values{
        {}, whole(position), event.id, event.description, event.fromHeader ? 1 : 0, event.hasLocalId ? 1 : 0};
    const auto addIf = [&values](bool given, std::initializer_list<SqlValue> more) {
        for (const SqlValue& value : more) {
            values.push_back(given ? value : SqlValue());
        }
    };
    const Origin origin = event.origin.value_or(Origin());
    const Magnitude magnitude = event.magnitude.value_or(Magnitude());
    const TimeSpan window = event.window.value_or(TimeSpan());
    addIf(event.origin.has_value(), {sql(origin.time), origin.epicentre.latitudeDeg,
                                     origin.epicentre.longitudeDeg, sql(origin.depthKm)});
    addIf(event.magnitude.has_value(), {magnitude.value, magnitude.type});
    addIf(event.window.has_value(), {sql(window.start), sql(window.end)});
    database.insert("events", values);
    std::int64_t key = 0;
    database.run("SELECT last_insert_rowid()", {}, [&](SqlRow& row) { key = row.integer(); });
    insertPicks(database, key, event.picks);
    if (event.solution) {
        insertSolution(database, key, *event.solution);
    }
}

std::vector<Event> selectEvents(Database& database) {
    std::vector<Event> events;
    std::map<std::int64_t, std::size_t> indices;
    database.run("SELECT * FROM events ORDER BY position", {}, [&](SqlRow& row) {
        indices[row.integer()] = events.size();
        std::ignore = row.integer();
        events.push_back(eventIn(row));
    });
    const auto forEachRow = [&](const std::string& table, bool hasPosition,
                                const std::function<void(Event&, SqlRow&)>& read) {
        database.run("SELECT * FROM " + table + (hasPosition ? " ORDER BY event, position" : ""), {},
                     [&](SqlRow& row) {
                         const auto index = indices.find(row.integer());
                         if (index == indices.end()) {
                             throw Error("a row of the table " + table + " belongs to no event");
                         }
                         if (hasPosition) {
                             std::ignore = row.integer();
                         }
                         read(events[index->second], row);
                     });
    };
    forEachRow("picks", true, [](Event& event, SqlRow& row) { event.picks.push_back(pickIn(row)); });
    forEachRow("solutions", false, [](Event& event, SqlRow& row) {
        event.solution = Solution{row.text(),        {row.number(), row.number(), row.number()},
                                  row.maybeNumber(), row.number(),
                                  row.number(),      row.number()};
    });
    forEachRow("arrivals", true, [](Event& event, SqlRow& row) {
        if (event.solution) {
            event.solution->picks.push_back({channelIn(row), row.text(), timeIn(row).value_or(Time()),
                                             row.number(), row.number(), row.number(), row.number()});
        }
    });
    return events;
}

} // namespace hodos
