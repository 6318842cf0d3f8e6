#include "core/project/schema.h"

#include "core/formats/project_header.h"
#include "core/project/event_columns.h"
#include "core/support/diagnostic.h"

namespace hodos {

namespace {

constexpr const char* tablesBesideEvents = R"(
CREATE TABLE revision (value INTEGER NOT NULL);
CREATE TABLE files (position INTEGER PRIMARY KEY, relative_path TEXT NOT NULL, last_seen_at TEXT NOT NULL);
CREATE TABLE imported_files (digest TEXT PRIMARY KEY);
CREATE TABLE models (role TEXT PRIMARY KEY, name TEXT NOT NULL, text TEXT NOT NULL);
CREATE TABLE station_corrections (station TEXT NOT NULL, network TEXT NOT NULL, clock_s REAL NOT NULL);
CREATE TABLE view (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE measurements (
  position INTEGER PRIMARY KEY, event TEXT NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL,
  period_s REAL, first REAL, second REAL);
)";

/// Calls `visit` with the table and the member of each of an event's lists.
template <class Visit>
void forEachList(Visit visit) {
    visit("picks", &Event::picks);
    visit("origins", &Event::origins);
    visit("magnitudes", &Event::magnitudes);
    visit("amplitudes", &Event::amplitudes);
    visit("station_magnitudes", &Event::stationMagnitudes);
    visit("mechanisms", &Event::mechanisms);
}

template <class Item>
std::string declarationsOf() {
    Item item;
    RowFields fields;
    mapColumns(fields, item);
    return fields.declarations();
}

/// `keys` are the numbers that give the row its place.
template <class Item>
std::int64_t insertRow(Database& database, const std::string& table, Item& item,
                       std::initializer_list<std::pair<std::string_view, std::int64_t>> keys) {
    RowFields fields;
    for (auto [name, key] : keys) {
        fields(name, key);
    }
    mapColumns(fields, item);
    return database.insert(table, fields.columns());
}

template <class Item>
Item itemIn(SqlRow& row) {
    Item item;
    RowFields fields(row);
    mapColumns(fields, item);
    return item;
}

} // namespace

void createTables(Database& database) {
    database.runScript("PRAGMA application_id = " + std::to_string(projectApplicationId) + ';' +
                       tablesBesideEvents);
    createEventTables(database);
}

void createEventTables(Database& database) {
    const std::string owner =
        "event INTEGER NOT NULL REFERENCES events ON DELETE CASCADE, position INTEGER NOT NULL, ";
    std::string script = "PRAGMA user_version = " + std::to_string(Project::formatVersion) +
                         "; CREATE TABLE events (key INTEGER PRIMARY KEY, position INTEGER NOT NULL, " +
                         declarationsOf<Event>() + "); CREATE INDEX events_by_position ON events (position);";
    forEachList([&]<class Item>(const std::string& table, std::vector<Item> Event::* /*list*/) {
        script += "CREATE TABLE " + table + " (" + owner + declarationsOf<Item>() +
                  ", PRIMARY KEY (event, position));";
    });
    database.runScript(script + "CREATE TABLE arrivals (" + owner + "origin_position INTEGER NOT NULL, " +
                       declarationsOf<OriginArrival>() +
                       ", PRIMARY KEY (event, origin_position, position));");
}

void insertEvent(Database& database, Event event, std::size_t position) {
    const auto whole = [](std::size_t index) { return static_cast<std::int64_t>(index); };
    const std::int64_t key = insertRow(database, "events", event, {{"position", whole(position)}});
    forEachList([&](const std::string& table, auto list) {
        for (std::size_t i = 0; i < (event.*list).size(); ++i) {
            insertRow(database, table, (event.*list)[i], {{"event", key}, {"position", whole(i)}});
        }
    });
    for (std::size_t origin = 0; origin < event.origins.size(); ++origin) {
        std::vector<OriginArrival>& arrivals = event.origins[origin].arrivals;
        for (std::size_t i = 0; i < arrivals.size(); ++i) {
            insertRow(database, "arrivals", arrivals[i],
                      {{"event", key}, {"origin_position", whole(origin)}, {"position", whole(i)}});
        }
    }
}

EventRows::EventRows(Database& database, const std::function<void(Event&, SqlRow&)>& readMore)
    : database_(database) {
    database.run("SELECT * FROM events ORDER BY position", {}, [&](SqlRow& row) {
        indices_[row.integer("key")] = events.size();
        Event& event = events.emplace_back(itemIn<Event>(row));
        if (readMore) {
            readMore(event, row);
        }
    });
}

void EventRows::forEachRow(const std::string& table, const std::string& order,
                           const std::function<void(Event&, SqlRow&)>& read) {
    database_.run("SELECT * FROM " + table + " ORDER BY " + order, {}, [&](SqlRow& row) {
        const auto index = indices_.find(row.integer("event"));
        if (index == indices_.end()) {
            throw Error("a row of the table " + table + " belongs to no event");
        }
        read(events[index->second], row);
    });
}

std::vector<Event> selectEvents(Database& database) {
    EventRows rows(database);
    forEachList([&]<class Item>(const std::string& table, std::vector<Item> Event::*list) {
        rows.forEachRow(table, "event, position",
                        [list](Event& event, SqlRow& row) { (event.*list).push_back(itemIn<Item>(row)); });
    });
    rows.forEachRow("arrivals", "event, origin_position, position", [](Event& event, SqlRow& row) {
        const auto origin = static_cast<std::size_t>(row.integer("origin_position"));
        if (origin >= event.origins.size()) {
            throw Error("a row of the table arrivals belongs to no origin");
        }
        event.origins[origin].arrivals.push_back(itemIn<OriginArrival>(row));
    });
    return std::move(rows.events);
}

} // namespace hodos
