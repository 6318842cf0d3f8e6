#pragma once

#include "core/io/source.h"
#include "core/model/time.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hodos {

/// The names a column may go by. They are compared in lower case with only their letters and digits, so
/// "depthkm" finds `Depth/km` and `depth (km)`.
struct ColumnName {
    struct Unit {
        std::string_view suffix;
        double scale = 1; ///< From this unit to the one the program uses.
    };
    std::vector<std::string_view> names; ///< The first that the header has wins.
    std::vector<Unit> units{};           ///< What may follow a name.
};

/// A table as people and spreadsheets save it. The separator is found by itself: comma, semicolon, tab, bar
/// or spaces. Titles above the header, `#` comments and empty rows are passed over, and decimal commas are
/// read.
class TableReader {
public:
    struct Column {
        std::size_t index = 0;
        double scale = 1;
    };
    using MaybeColumn = std::optional<Column>;

    /// One row's cells. A column that the table lacks reads as empty. Errors name the column.
    class Row {
    public:
        [[nodiscard]] std::size_t line() const { return line_; }
        /// Without the apostrophe that keeps a spreadsheet from running it as a formula.
        [[nodiscard]] std::string text(const MaybeColumn& column) const;
        [[nodiscard]] std::optional<double> maybeNumber(const MaybeColumn& column) const;
        [[nodiscard]] double number(const MaybeColumn& column) const;
        /// From one column, or from a column of dates and one of times of day.
        [[nodiscard]] Time time(const MaybeColumn& column, const MaybeColumn& date) const;

    private:
        friend class TableReader;
        Row(const TableReader& table, std::size_t line, const std::vector<std::string>& cells)
            : table_(table), line_(line), cells_(cells) {}
        [[noreturn]] void fail(const MaybeColumn& column, std::string_view cause) const;

        const TableReader& table_;
        std::size_t line_;
        const std::vector<std::string>& cells_;
    };

    /// Whether one of the first lines is a header with all the `required` columns.
    [[nodiscard]] static bool hasHeader(std::string_view text, const std::vector<ColumnName>& required);

    /// Throws `Error` if there is no such header, or a quote is never closed.
    TableReader(std::string_view text, const std::vector<ColumnName>& required);

    [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
    /// Throws `Error` if the header has the name twice.
    [[nodiscard]] MaybeColumn column(const ColumnName& name) const;

    [[nodiscard]] bool holdsNumbers(const Column& column) const;

    /// A row that throws is left out with a warning.
    void readRows(Source& source, const std::function<void(const Row&)>& read) const;
    /// A row that throws ends the reading, with its line.
    void readAllRows(const std::function<void(const Row&)>& read) const;

private:
    struct Record {
        std::size_t line = 0;
        std::vector<std::string> cells;
    };
    [[nodiscard]] Row row(std::size_t index) const;
    [[nodiscard]] std::optional<double> parseCell(std::string cell) const;

    char separator_ = ',';
    std::size_t headerLine_ = 1;
    std::vector<std::string> header_;
    std::vector<Record> records_;
    bool hasDecimalCommas_ = false;
    bool hasDecimalPoints_ = false;
};

} // namespace hodos
