#pragma once

#include "core/formats/formats.h"
#include "core/io/optional_values.h"

// What the readers of phase files share.

namespace hodos {

/// A line of fixed columns, counted from 1 as the formats' manuals do. Columns past its end are blank.
class Card {
public:
    explicit Card(std::string_view line);

    [[nodiscard]] char at(std::size_t column) const;
    /// Trimmed.
    [[nodiscard]] std::string text(std::size_t first, std::size_t last) const;
    /// As Fortran reads it: without a point, the last `impliedDecimals` digits are the fraction. Nothing for
    /// a blank field. Throws `Error`, naming the columns.
    [[nodiscard]] std::optional<double> number(std::size_t first, std::size_t last,
                                               int impliedDecimals = 0) const;
    /// 0 for a blank field. Throws `Error`, naming the columns.
    [[nodiscard]] int integer(std::size_t first, std::size_t last) const;

private:
    std::string line_;
    std::vector<std::size_t> starts_; ///< Of each character, and then the line's end. ///< An accented letter
                                      ///< is one column of several bytes.
};

/// `Card::number`, but nothing for a bad field. The stars of a Fortran overflow need no warning.
[[nodiscard]] std::optional<double> optionalNumber(const Card& card, std::size_t first, std::size_t last,
                                                   OptionalValues& optional, int impliedDecimals = 0);

/// Each throws `Error`, naming `what`.
[[nodiscard]] double numberField(std::string_view text, std::string_view what);
[[nodiscard]] int integerField(std::string_view text, std::string_view what);

/// `seconds` after a whole minute; they may be 60 and more. Throws `Error` if there is no such minute.
[[nodiscard]] Time timeAfter(const CivilTime& minute, double seconds);

[[nodiscard]] std::optional<Onset> onsetOfLetter(char letter);
[[nodiscard]] std::optional<Polarity> polarityOfLetter(char letter);

/// Takes in a weight column, where 5 to 8 read as 4 and 9 is `Pick::lagOnlyWeight`. Throws `Error`.
void setWeightDigit(Pick& pick, char digit);

/// Keeps in the comment a value for which a pick has no field.
void addRemark(Pick& pick, std::string_view name, std::optional<double> value, std::string_view unit);

/// The first lines of a text file that are not blank and, unless `withComments`, do not start with `#`.
[[nodiscard]] std::vector<std::string_view> firstLines(const Source& source, bool withComments = false);

/// Whether `read` gets through one of the lines without an `Error`.
[[nodiscard]] bool readsAny(const std::vector<std::string_view>& lines,
                            const std::function<void(std::string_view)>& read);

/// Calls `read` for every line of the file. One that throws is left out with a warning.
void readLines(Source& source, const std::function<void(std::string_view)>& read);
/// The same, and tells `optional` which line it is.
void readLines(Source& source, OptionalValues& optional, const std::function<void(std::string_view)>& read);

/// Drops the events that hold nothing, and names those without an id after their time.
[[nodiscard]] Contents namedByTime(std::vector<Event> events);

} // namespace hodos
