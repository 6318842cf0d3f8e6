#include "core/io/table_reader.h"

#include "core/io/csv.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

std::string comparable(std::string_view name) {
    std::string key = lowercase(name);
    std::erase_if(key, [](char c) { return !isLetter(c) && !isDigit(c); });
    return key;
}

std::vector<TableReader::Column> columnsNamed(const std::vector<std::string>& header,
                                              const ColumnName& wanted) {
    std::vector<std::string> keys;
    std::transform(header.begin(), header.end(), std::back_inserter(keys), comparable);
    std::vector<TableReader::Column> found;
    for (auto name = wanted.names.begin(); name != wanted.names.end() && found.empty(); ++name) {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (!keys[i].starts_with(*name)) {
                continue;
            }
            const std::string_view suffix = std::string_view(keys[i]).substr(name->size());
            const auto unit =
                std::find_if(wanted.units.begin(), wanted.units.end(),
                             [&](const ColumnName::Unit& each) { return each.suffix == suffix; });
            if (suffix.empty() || unit != wanted.units.end()) {
                found.push_back({i, suffix.empty() ? 1 : unit->scale});
            }
        }
    }
    return found;
}

struct Header {
    std::vector<std::string> cells;
    char separator = ',';
    std::size_t line = 1;
    std::string_view body;
};

std::optional<Header> headerIn(std::string_view line, const std::vector<ColumnName>& required) {
    // FDSN text and many hand-made lists put a # before the header.
    line.remove_prefix(std::min(line.find_first_not_of("# "), line.size()));
    for (const char separator : {',', ';', '\t', '|', ' '}) {
        if (separator == ' ' && line.find_first_of(",;|") != std::string_view::npos) {
            break;
        }
        try {
            const std::vector<std::string> cells = CsvScanner(line, separator, 1).next();
            if (cells.size() > 1 &&
                std::all_of(required.begin(), required.end(),
                            [&](const ColumnName& name) { return !columnsNamed(cells, name).empty(); })) {
                return Header{cells, separator};
            }
        } catch (const Error&) {
            continue; // A title with a stray quote.
        }
    }
    return std::nullopt;
}

/// Blanks separate the words of any report, so they make a table only if every row has the header's width.
bool isRegular(const Header& header) {
    constexpr std::size_t checkedBytes = 16'384;
    std::vector<std::string_view> rows = lines(header.body.substr(0, checkedBytes));
    rows.resize(rows.size() - (header.body.size() > checkedBytes ? 1 : 0));
    return std::all_of(rows.begin(), rows.end(), [&](std::string_view row) {
        return trimmed(row).empty() || trimmed(row).starts_with('#') ||
               words(row).size() == header.cells.size();
    });
}

std::optional<Header> findHeader(std::string_view text, const std::vector<ColumnName>& required) {
    constexpr std::size_t searchedBytes = 32'768;
    constexpr std::size_t searchedLines = 100;
    const std::vector<std::string_view> top = lines(text.substr(0, searchedBytes));
    std::optional<Header> best;
    for (std::size_t i = 0; i < std::min(top.size(), searchedLines); ++i) {
        // A comment may look like a header, so a real header below it takes precedence.
        const bool commented = trimmed(top[i]).starts_with('#');
        if (auto header = headerIn(top[i], required)) {
            best = std::move(header);
            best->line = i + 1;
            best->body = text.substr(static_cast<std::size_t>(top[i].data() - text.data()) + top[i].size());
        }
        if (best && !commented && !trimmed(top[i]).empty()) {
            break;
        }
    }
    return best && (best->separator != ' ' || isRegular(*best)) ? best : std::nullopt;
}

std::optional<double> withDecimalComma(std::string cell) {
    std::replace(cell.begin(), cell.end(), ',', '.');
    return parseNumber(cell);
}

} // namespace

bool TableReader::hasHeader(std::string_view text, const std::vector<ColumnName>& required) {
    return findHeader(text, required).has_value();
}

TableReader::TableReader(std::string_view text, const std::vector<ColumnName>& required) {
    const auto header = findHeader(text, required);
    if (!header) {
        std::vector<std::string> names;
        names.reserve(required.size());
        for (const ColumnName& name : required) {
            names.emplace_back(name.names.front());
        }
        throw Error("no header line with the columns " + joined(names, ", "));
    }
    constexpr std::size_t mostCells = 50'000'000;
    std::size_t cellCount = 0;
    separator_ = header->separator;
    headerLine_ = header->line;
    header_ = header->cells;
    for (CsvScanner scanner(header->body, separator_, headerLine_); !scanner.atEnd();) {
        Record record{scanner.line()};
        try {
            record.cells = scanner.next();
        } catch (const Error& error) {
            throw PlacedError(linePlace(record.line), error.what());
        }
        const bool repeatsHeader = record.cells == header_;
        while (!record.cells.empty() && record.cells.back().empty()) {
            record.cells.pop_back();
        }
        for (const std::string& cell : record.cells) {
            const bool hasComma = cell.find(',') != std::string::npos;
            hasDecimalCommas_ =
                hasDecimalCommas_ || (hasComma && !couldGroupThousands(cell, ',') && withDecimalComma(cell));
            hasDecimalPoints_ = hasDecimalPoints_ || (cell.find('.') != std::string::npos &&
                                                      !couldGroupThousands(cell, '.') && parseNumber(cell));
        }
        if (!record.cells.empty() && !repeatsHeader) {
            record.cells.shrink_to_fit();
            if ((cellCount += record.cells.size()) > mostCells) {
                throw PlacedError(linePlace(record.line),
                                  fmt::format("the table has more than {} cells; split it", mostCells));
            }
            records_.push_back(std::move(record));
        }
    }
}

TableReader::MaybeColumn TableReader::column(const ColumnName& name) const {
    const std::vector<Column> found = columnsNamed(header_, name);
    if (found.size() > 1) {
        throw PlacedError(linePlace(headerLine_),
                          fmt::format("the columns '{}' and '{}' mean the same; remove one",
                                      header_[found[0].index], header_[found[1].index]));
    }
    return found.empty() ? std::nullopt : MaybeColumn(found.front());
}

bool TableReader::holdsNumbers(const Column& column) const {
    return std::any_of(records_.begin(), records_.end(), [&](const Record& record) {
        return column.index < record.cells.size() && withDecimalComma(record.cells[column.index]).has_value();
    });
}

TableReader::Row TableReader::row(std::size_t index) const {
    const Record& record = records_[index];
    if (record.cells.size() > header_.size()) {
        throw Error(fmt::format(
            "the row has {} cells and the header {}; put quotes round a cell that holds a separator",
            record.cells.size(), header_.size()));
    }
    return {*this, record.line, record.cells};
}

void TableReader::readRows(Source& source, const std::function<void(const Row&)>& read) const {
    if (records_.empty()) {
        source.note("", "it has a header but no rows");
    }
    source.readEach(
        records_.size(), [this](std::size_t i) { return linePlace(records_[i].line); },
        [&](std::size_t i) { read(row(i)); });
}

void TableReader::readAllRows(const std::function<void(const Row&)>& read) const {
    for (std::size_t i = 0; i < records_.size(); ++i) {
        try {
            read(row(i));
        } catch (const Error& error) {
            throw PlacedError(linePlace(records_[i].line), error.what());
        }
    }
}

std::optional<double> TableReader::parseCell(std::string cell) const {
    if (cell.find(',') == std::string::npos) {
        return hasDecimalCommas_ && !hasDecimalPoints_ && couldGroupThousands(cell, '.') ? std::nullopt
                                                                                         : parseNumber(cell);
    }
    const bool commaIsDecimal = hasDecimalCommas_ || (separator_ == ';' && !hasDecimalPoints_);
    return commaIsDecimal ? withDecimalComma(std::move(cell)) : std::nullopt;
}

void TableReader::Row::fail(const MaybeColumn& column, std::string_view cause) const {
    throw Error(column ? fmt::format("column '{}': {}", table_.header_[column->index], cause)
                       : std::string(cause));
}

std::string TableReader::Row::text(const MaybeColumn& column) const {
    return column && column->index < cells_.size() ? unguardedText(cells_[column->index]) : std::string();
}

std::optional<double> TableReader::Row::maybeNumber(const MaybeColumn& column) const {
    const std::string cell(trimmed(text(column)));
    for (const std::string_view unknown : {"", "-", "na", "n/a", "#n/a", "nan", "null", "none"}) {
        if (lowercase(cell) == unknown) {
            return std::nullopt;
        }
    }
    const auto value = table_.parseCell(cell);
    if (!value) {
        fail(column,
             withDecimalComma(cell)
                 ? fmt::format("'{}' could have decimals or thousands; use one decimal mark and no grouping",
                               cell)
                 : fmt::format("'{}' is not a number", cell));
    }
    return *value * column->scale;
}

double TableReader::Row::number(const MaybeColumn& column) const {
    const auto value = maybeNumber(column);
    if (!value) {
        fail(column, "a number is needed");
    }
    return *value;
}

Time TableReader::Row::time(const MaybeColumn& column, const MaybeColumn& date) const {
    const std::string cell = text(column);
    const bool onlyTimeOfDay = date && date->index != column->index && cell.find(':') <= 2;
    const std::string written = onlyTimeOfDay ? text(date) + ' ' + cell : cell;
    try {
        const Time time = parseTime(written);
        // Spreadsheets drop the time of day when they take the column for dates.
        if (written.find_first_of(":T") == std::string::npos && written.size() <= 11) {
            throw Error(fmt::format("'{}' has no time of day", written));
        }
        return time;
    } catch (const Error& error) {
        fail(column, error.what());
    }
}

} // namespace hodos
