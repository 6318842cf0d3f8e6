#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text helpers that ignore the process's locale, which Qt sets from the environment.
namespace hodos {

[[nodiscard]] constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
[[nodiscard]] constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Without leading and trailing white space, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowercase(std::string_view text);
[[nodiscard]] std::string uppercase(std::string_view text);

/// Every piece between separators, empty ones too.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
/// The trimmed, non-empty items of a comma-separated list.
[[nodiscard]] std::vector<std::string> listItems(std::string_view text);
[[nodiscard]] std::vector<std::string_view> words(std::string_view text);
/// Lines ended by LF, CRLF or CR.
[[nodiscard]] std::vector<std::string_view> lines(std::string_view text);
[[nodiscard]] std::string joined(const std::vector<std::string>& items, std::string_view separator);

/// The finite number that the whole text spells, with a decimal point.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);
[[nodiscard]] std::optional<int> parseInteger(std::string_view text);
/// 1,820 or 1.820, where the mark could group thousands.
[[nodiscard]] bool couldGroupThousands(std::string_view cell, char mark);

/// Fixed decimals, and never "-0.00".
[[nodiscard]] std::string fixed(double value, int decimals);
/// Empty for an unknown value.
[[nodiscard]] std::string fixed(const std::optional<double>& value, int decimals);
/// The shortest text that reads back as the same number; empty for an unknown value.
[[nodiscard]] std::string exact(const std::optional<double>& value);
/// "1 pick", "3 picks".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// Shell-style match with `*`, `?` and `[ZNE]`, ignoring letter case.
[[nodiscard]] bool matchesGlob(std::string_view pattern, std::string_view text);

/// Sixteen hexadecimal digits by FNV-1a, which unlike std::hash is the same in every build.
[[nodiscard]] std::string digestOf(std::string_view bytes);

} // namespace hodos
