#include "core/io/csv.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace hodos {
namespace {

/// Apostrophes in front do not count, so that text which already has one survives the round trip.
bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' ");
    return first != std::string_view::npos && text.find_first_of("=+-@\t\r", first) == first;
}

/// A spreadsheet's error value also starts with #, and its row must not vanish unnoticed.
bool isComment(std::string_view line) {
    constexpr std::array errors{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
    return line.starts_with('#') && std::none_of(errors.begin(), errors.end(),
                                                 [&](const char* error) { return line.starts_with(error); });
}

} // namespace

void CsvScanner::skipBlanks() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(separator_ == '\t' ? " " : " \t"), rest_.size()));
}

std::string CsvScanner::quotedText() {
    std::string text;
    while (rest_.starts_with('"')) {
        const std::size_t close = rest_.find('"', 1);
        if (close == std::string_view::npos) {
            throw Error("a quote is never closed");
        }
        text += rest_.substr(1, close - 1);
        rest_.remove_prefix(close + 1);
        text += rest_.starts_with('"') ? "\"" : "";
    }
    line_ += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    return text;
}

std::vector<std::string> CsvScanner::next() {
    // As many as a spreadsheet has.
    constexpr std::size_t mostColumns = 16'384;
    const std::array enders{separator_, separator_ == ' ' ? '\t' : separator_, '\r', '\n'};
    std::vector<std::string> cells;
    skipBlanks();
    bool more = !isComment(rest_);
    while (more) {
        // FDSN's bar-separated text has no quoting, so there only a cell that ends in a quote too is a quoted
        // one.
        const bool mayBeQuoted =
            separator_ != '|' || trimmed(rest_.substr(0, rest_.find_first_of("|\r\n"))).ends_with('"');
        std::string cell = mayBeQuoted ? quotedText() : std::string();
        const std::size_t end = std::min(rest_.find_first_of(enders.data(), 0, enders.size()), rest_.size());
        if (cells.size() == mostColumns) {
            throw Error("the row has more than " + std::to_string(mostColumns) + " cells");
        }
        cells.push_back(cell.append(trimmed(rest_.substr(0, end))));
        rest_.remove_prefix(end);
        more = !rest_.empty() && rest_.front() != '\r' && rest_.front() != '\n';
        rest_.remove_prefix(more ? 1 : 0);
        skipBlanks();
    }
    rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
    rest_.remove_prefix(std::min<std::size_t>(rest_.starts_with("\r\n") ? 2 : 1, rest_.size()));
    ++line_;
    return cells;
}

std::string csvQuoted(std::string_view cell) {
    if (cell.find_first_of(",;\"\t\r\n") == std::string_view::npos && trimmed(cell) == cell &&
        !cell.starts_with('#')) {
        return std::string(cell);
    }
    std::string quoted = "\"";
    for (const char c : cell) {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string guardedText(std::string_view text) {
    return (looksLikeFormula(text) ? "'" : "") + std::string(text);
}

std::string unguardedText(std::string_view cell) {
    return std::string(cell.substr(cell.starts_with('\'') && looksLikeFormula(cell) ? 1 : 0));
}

} // namespace hodos
