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

/// One row of a result, read from left to right.
class SqlRow {
public:
    explicit SqlRow(sqlite3_stmt* statement) : statement_(statement) {}

    [[nodiscard]] std::string text();
    [[nodiscard]] std::optional<double> maybeNumber();
    [[nodiscard]] std::optional<std::int64_t> maybeInteger();
    [[nodiscard]] double number() { return maybeNumber().value_or(0); }
    [[nodiscard]] std::int64_t integer() { return maybeInteger().value_or(0); }

private:
    sqlite3_stmt* statement_;
    int column_ = 0;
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
    void insert(const std::string& table, const std::vector<SqlValue>& values);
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

    std::unique_ptr<sqlite3, Closer> connection_;
    std::map<std::string, std::unique_ptr<sqlite3_stmt, Closer>> prepared_;
};

} // namespace hodos
