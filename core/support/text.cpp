#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace hodos {
namespace {

constexpr std::string_view blanks = " \t\r\n\f\v";

template <class Number>
std::optional<Number> parseWhole(std::string_view text) {
    constexpr std::string_view typographicMinus = "\u2212";
    text = trimmed(text);
    const bool negated = text.starts_with(typographicMinus);
    if (negated || text.starts_with('+')) {
        text.remove_prefix(negated ? typographicMinus.size() : 1);
        if (text.starts_with('-')) {
            return std::nullopt;
        }
    }
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return negated ? -value : value;
}

/// The length of the pattern element at the front if it matches `c`, else 0.
std::size_t matchOne(std::string_view pattern, char c) {
    const std::size_t close = pattern.find(']');
    if (pattern.starts_with('[') && close != std::string_view::npos) {
        const std::string_view set = pattern.substr(1, close - 1);
        const bool inverted = set.starts_with('!');
        bool found = set.find(c) != std::string_view::npos;
        for (std::size_t i = 1; i + 1 < set.size(); ++i) {
            found = found || (set[i] == '-' && set[i - 1] <= c && c <= set[i + 1]);
        }
        return found != inverted ? close + 1 : 0;
    }
    return pattern.starts_with('?') || pattern.starts_with(c) ? 1 : 0;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00a0";
    while (!text.empty()) {
        if (blanks.find(text.front()) != std::string_view::npos) {
            text.remove_prefix(1);
        } else if (blanks.find(text.back()) != std::string_view::npos) {
            text.remove_suffix(1);
        } else if (text.starts_with(noBreakSpace)) {
            text.remove_prefix(noBreakSpace.size());
        } else if (text.ends_with(noBreakSpace)) {
            text.remove_suffix(noBreakSpace.size());
        } else {
            break;
        }
    }
    return text;
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

std::string uppercase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

std::vector<std::string> listItems(std::string_view text) {
    std::vector<std::string> items;
    for (const std::string_view piece : split(text, ',')) {
        if (!trimmed(piece).empty()) {
            items.emplace_back(trimmed(piece));
        }
    }
    return items;
}

std::vector<std::string_view> words(std::string_view text) {
    std::vector<std::string_view> result;
    std::size_t start = text.find_first_not_of(blanks);
    while (start != std::string_view::npos) {
        const std::size_t end = text.find_first_of(blanks, start);
        result.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(blanks, end);
    }
    return result;
}

std::vector<std::string_view> lines(std::string_view text) {
    std::vector<std::string_view> result;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
        result.push_back(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
    }
    return result;
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < items.size(); ++i) {
        result.append(i == 0 ? "" : separator).append(items[i]);
    }
    return result;
}

std::optional<double> parseNumber(std::string_view text) {
    const auto value = parseWhole<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<int> parseInteger(std::string_view text) {
    return parseWhole<int>(text);
}

std::string fixed(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (text.find_first_not_of("-0.") == std::string::npos && text.starts_with('-')) {
        text.erase(0, 1);
    }
    return text;
}

std::string fixed(const std::optional<double>& value, int decimals) {
    return value ? fixed(*value, decimals) : std::string();
}

std::string exact(const std::optional<double>& value) {
    return value ? fmt::format("{}", *value) : std::string();
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

bool matchesGlob(std::string_view pattern, std::string_view text) {
    const std::string glob = uppercase(pattern);
    const std::string name = uppercase(text);
    std::size_t globAt = 0;
    std::size_t nameAt = 0;
    std::size_t afterStar = std::string::npos;
    std::size_t starMatchEnd = 0;
    while (nameAt < name.size()) {
        if (globAt < glob.size() && glob[globAt] == '*') {
            afterStar = ++globAt;
            starMatchEnd = nameAt;
        } else if (const std::size_t used = matchOne(std::string_view(glob).substr(globAt), name[nameAt])) {
            globAt += used;
            ++nameAt;
        } else if (afterStar != std::string::npos) {
            globAt = afterStar;
            nameAt = ++starMatchEnd;
        } else {
            return false;
        }
    }
    return glob.find_first_not_of('*', globAt) == std::string::npos;
}

std::string digestOf(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
    }
    return fmt::format("{:016x}", hash);
}

bool couldGroupThousands(std::string_view cell, char mark) {
    cell.remove_prefix(cell.starts_with('-') ? 1 : 0);
    const std::size_t at = cell.find(mark);
    return at >= 1 && at <= 3 && cell.size() == at + 4 && !cell.starts_with('0');
}

} // namespace hodos
