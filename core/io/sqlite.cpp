#include "core/io/sqlite.h"

#include "core/support/diagnostic.h"

#include <sqlite3.h>

#include <cerrno>
#include <cmath>

namespace hodos {
namespace {

using Running = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_reset)>;

struct Binder {
    sqlite3_stmt* statement;
    int index;

    int operator()(std::monostate /*none*/) const { return sqlite3_bind_null(statement, index); }
    int operator()(std::int64_t value) const { return sqlite3_bind_int64(statement, index, value); }
    int operator()(double value) const { return sqlite3_bind_double(statement, index, value); }
    // No destructor: the text outlives the statement's run.
    int operator()(const std::string& value) const {
        return sqlite3_bind_text64(statement, index, value.data(), value.size(), nullptr, SQLITE_UTF8);
    }
};

} // namespace

std::optional<int> SqlRow::indexOf(std::string_view column) {
    for (std::size_t tried = 0; tried < names_.size(); ++tried) {
        if (const std::size_t at = (next_ + tried) % names_.size(); names_[at] == column) {
            next_ = at + 1;
            const auto index = static_cast<int>(at);
            return sqlite3_column_type(statement_, index) != SQLITE_NULL ? std::optional(index)
                                                                         : std::nullopt;
        }
    }
    return std::nullopt;
}

std::string SqlRow::text(std::string_view column) {
    const auto index = indexOf(column);
    const auto* bytes = index ? static_cast<const char*>(sqlite3_column_blob(statement_, *index)) : nullptr;
    return bytes ? std::string(bytes, static_cast<std::size_t>(sqlite3_column_bytes(statement_, *index)))
                 : std::string();
}

std::optional<double> SqlRow::maybeNumber(std::string_view column) {
    const auto index = indexOf(column);
    return index ? std::optional(sqlite3_column_double(statement_, *index)) : std::nullopt;
}

std::optional<std::int64_t> SqlRow::maybeInteger(std::string_view column) {
    const auto index = indexOf(column);
    return index ? std::optional<std::int64_t>(sqlite3_column_int64(statement_, *index)) : std::nullopt;
}

void Database::Closer::operator()(sqlite3* connection) const {
    sqlite3_close_v2(connection);
}

void Database::Closer::operator()(sqlite3_stmt* statement) const {
    sqlite3_finalize(statement);
}

Database::Database() {
    open(":memory:", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
}

Database::Database(const std::filesystem::path& path) {
    // Absolute, so that no name is taken for a URI. SQLite falls back to reading where it may not write.
    const std::u8string name = std::filesystem::absolute(path).u8string();
    open({name.begin(), name.end()}, SQLITE_OPEN_READWRITE);
}

void Database::open(const std::string& name, int flags) {
    constexpr int patienceMs = 2000;
    sqlite3* connection = nullptr;
    const int status = sqlite3_open_v2(name.c_str(), &connection, flags, nullptr);
    connection_.reset(connection);
    check(status);
    sqlite3_busy_timeout(connection, patienceMs);
    // A project may come from anyone, so its triggers and views are disabled.
    sqlite3_db_config(connection, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
    sqlite3_db_config(connection, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
    // A commit is the removal of the journal. Only EXTRA flushes the folder then; otherwise a power cut could
    // bring the journal back, and with it a rollback.
    runScript("PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = ON; PRAGMA synchronous = EXTRA");
}

void Database::check(int status) const {
    if (status == SQLITE_OK || status == SQLITE_DONE) {
        return;
    }
    const int systemError = sqlite3_system_errno(connection_.get());
    if (status == SQLITE_FULL || (status == SQLITE_IOERR &&
                                  (systemError == ENOSPC || systemError == EFBIG || systemError == EDQUOT))) {
        throw Error("the disk is full");
    }
    if (sqlite3_extended_errcode(connection_.get()) == SQLITE_READONLY_DBMOVED) {
        throw Error("the file has been moved or deleted");
    }
    if (status == SQLITE_READONLY || status == SQLITE_CANTOPEN) {
        throw Error("the file or its folder is read-only, or out of reach");
    }
    throw Error(sqlite3_errmsg(connection_.get()));
}

void Database::runScript(const std::string& sql) {
    check(sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

sqlite3_stmt* Database::prepare(const std::string& sql) {
    auto& prepared = prepared_[sql];
    if (!prepared) {
        sqlite3_stmt* statement = nullptr;
        check(sqlite3_prepare_v2(connection_.get(), sql.c_str(), -1, &statement, nullptr));
        prepared.reset(statement);
    }
    return prepared.get();
}

void Database::run(const std::string& sql, const std::vector<SqlValue>& values,
                   const std::function<void(SqlRow&)>& eachRow) {
    const Running running(prepare(sql), sqlite3_reset);
    for (std::size_t i = 0; i < values.size(); ++i) {
        check(std::visit(Binder{running.get(), static_cast<int>(i + 1)}, values[i]));
    }
    int status = sqlite3_step(running.get());
    std::vector<std::string> names(static_cast<std::size_t>(sqlite3_column_count(running.get())));
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] = sqlite3_column_name(running.get(), static_cast<int>(i));
    }
    for (; status == SQLITE_ROW; status = sqlite3_step(running.get())) {
        if (SqlRow row(running.get(), names); eachRow) {
            eachRow(row);
        }
    }
    check(status);
}

std::int64_t Database::insert(const std::string& table, const SqlColumns& row) {
    sqlite3_stmt*& statement = inserts_[table];
    if (!statement) {
        std::string names;
        std::string marks;
        for (const auto& [name, value] : row) {
            names += (names.empty() ? "" : ", ") + std::string(name);
            marks += marks.empty() ? "?" : ", ?";
        }
        statement = prepare("INSERT INTO " + table + " (" + names + ") VALUES (" + marks + ")");
    }
    const Running running(statement, sqlite3_reset);
    for (std::size_t i = 0; i < row.size(); ++i) {
        check(std::visit(Binder{statement, static_cast<int>(i + 1)}, row[i].second));
    }
    check(sqlite3_step(statement));
    return sqlite3_last_insert_rowid(connection_.get());
}

void Database::transaction(const std::function<void()>& work) {
    run("BEGIN IMMEDIATE");
    try {
        work();
        run("COMMIT");
    } catch (...) {
        // It may fail because SQLite has rolled back by itself.
        sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
        throw;
    }
}

std::string Database::bytes() const {
    sqlite3_int64 size = 0;
    const std::unique_ptr<void, decltype(&sqlite3_free)> data(
        sqlite3_serialize(connection_.get(), "main", &size, 0), sqlite3_free);
    if (!data) {
        throw Error("there is not enough memory");
    }
    return {static_cast<const char*>(data.get()), static_cast<std::size_t>(size)};
}

} // namespace hodos
