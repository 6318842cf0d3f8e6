#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// The quoting rules of CSV, both ways.
namespace hodos {

/// Splits text into records of cells. A space as the separator stands for any run of blanks.
class CsvScanner {
public:
    CsvScanner(std::string_view text, char separator, std::size_t firstLine)
        : rest_(text), separator_(separator), line_(firstLine) {}

    [[nodiscard]] bool atEnd() const { return rest_.empty(); }
    /// The line on which the next record starts.
    [[nodiscard]] std::size_t line() const { return line_; }
    /// Cells are trimmed unless quoted; a `#` comment line has none. Throws `Error` if a quote is never
    /// closed.
    [[nodiscard]] std::vector<std::string> next();

private:
    void skipBlanks();
    [[nodiscard]] std::string quotedText();

    std::string_view rest_;
    char separator_;
    std::size_t line_;
};

/// A cell, in quotes if it needs them.
[[nodiscard]] std::string csvQuoted(std::string_view cell);

/// Users' text behind an apostrophe if a spreadsheet would take it for a formula.
[[nodiscard]] std::string guardedText(std::string_view text);
/// The exact inverse of `guardedText`.
[[nodiscard]] std::string unguardedText(std::string_view cell);

} // namespace hodos
