#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

// All calls to SQLite go through here. Values are always bound, never spliced into SQL. Failures throw
// `Error`.

namespace hodos {

using SqlValue = std::variant<std::monostate, std::int64_t, double, std::string>;

/// Values by the names of their columns.
using SqlColumns = std::vector<std::pair<std::string_view, SqlValue>>;

/// One row of a result. A column that it lacks reads as null.
class SqlRow {
public:
    SqlRow(sqlite3_stmt* statement, const std::vector<std::string>& names)
        : statement_(statement), names_(names) {}

    [[nodiscard]] std::string text(std::string_view column);
    [[nodiscard]] std::optional<double> maybeNumber(std::string_view column);
    [[nodiscard]] std::optional<std::int64_t> maybeInteger(std::string_view column);
    [[nodiscard]] double number(std::string_view column) { return maybeNumber(column).value_or(0); }
    [[nodiscard]] std::int64_t integer(std::string_view column) { return maybeInteger(column).value_or(0); }

private:
    /// Nothing for null.
    [[nodiscard]] std::optional<int> indexOf(std::string_view column);

    sqlite3_stmt* statement_;
    const std::vector<std::string>& names_;
    std::size_t next_ = 0; ///< Columns are mostly asked for in order, so the search starts here.
};

class Database {
public:
    /// An empty one in memory.
    Database();
    /// A file that exists. Opening it changes nothing, except to take back an edit that a crash cut short.
    explicit Database(const std::filesystem::path& path);

    /// Several statements, without values.
    void runScript(const std::string& sql);
    void run(const std::string& sql, const std::vector<SqlValue>& values = {},
             const std::function<void(SqlRow&)>& eachRow = {});
    /// Every row of one table names the same columns. Returns the new row's key.
    std::int64_t insert(const std::string& table, const SqlColumns& row);
    /// All or nothing, and on the disk when it returns.
    void transaction(const std::function<void()>& work);

    /// The database as a file would hold it.
    [[nodiscard]] std::string bytes() const;

private:
    struct Closer {
        void operator()(sqlite3* connection) const;
        void operator()(sqlite3_stmt* statement) const;
    };

    void open(const std::string& name, int flags);
    void check(int status) const;
    [[nodiscard]] sqlite3_stmt* prepare(const std::string& sql);

    std::unique_ptr<sqlite3, Closer> connection_;
    std::map<std::string, std::unique_ptr<sqlite3_stmt, Closer>> prepared_;
    std::map<std::string, sqlite3_stmt*> inserts_; ///< By table.
};

} // namespace hodos
