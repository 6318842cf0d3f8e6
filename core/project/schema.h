#pragma once

#include "core/io/sqlite.h"
#include "core/project/project.h"

// The tables of a project file, and how values become their rows.

namespace hodos {

void createTables(Database& database);
/// Those of events and their parts alone, with the format's version.
void createEventTables(Database& database);

/// Under a key of its own, which the rows of its picks and measurements refer to.
void insertEvent(Database& database, Event event, std::size_t position);
/// In order of position.
[[nodiscard]] std::vector<Event> selectEvents(Database& database);

/// The rows of `events`, and a way to hand the rows of other tables to the events that they belong to.
class EventRows {
public:
    /// `readMore` may take further columns of each row.
    explicit EventRows(Database& database, const std::function<void(Event&, SqlRow&)>& readMore = {});

    void forEachRow(const std::string& table, const std::string& order,
                    const std::function<void(Event&, SqlRow&)>& read);

    std::vector<Event> events;

private:
    Database& database_;
    std::map<std::int64_t, std::size_t> indices_; ///< By key.
};

} // namespace hodos
