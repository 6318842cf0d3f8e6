// The spellings of the unit that a channel senses.

#include "core/model/response.h"
#include "core/support/text.h"

#include <array>
#include <map>
#include <set>
#include <span>

namespace hodos {
namespace {

using UnitTokens = std::span<const std::string>;

/// Lower-case ASCII, without the description that SEED puts after a dash.
std::string plainUnitText(std::string_view written) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 10> signs{{{"µ", "u"},
                                                                                   {"μ", "u"},
                                                                                   {"²", "2"},
                                                                                   {"¹", "1"},
                                                                                   {"⁻", "-"},
                                                                                   {"−", "-"},
                                                                                   {"·", " "},
                                                                                   {"⋅", " "},
                                                                                   {"°", "deg"},
                                                                                   {"%", "percent"}}};
    std::string text = lowercase(trimmed(written)) + ' ';
    text = text.substr(0, text.find(" - "));
    for (const auto& [sign, plain] : signs) {
        for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at)) {
            text.replace(at, sign.size(), plain);
        }
    }
    return text;
}

/// Words, exponents, and any other sign by itself. Signs that only multiply or group are dropped.
std::vector<std::string> unitTokens(std::string_view text) {
    std::vector<std::string> tokens;
    while (!text.empty()) {
        const bool isWord = isLetter(text[0]);
        const bool isExponent = isDigit(text[0]) || text[0] == '-';
        std::size_t size = 1;
        while (size < text.size() && (isWord ? isLetter(text[size]) : isExponent && isDigit(text[size]))) {
            ++size;
        }
        const std::string_view token = text.substr(0, size);
        if (token.find_first_of(" \t*^.()[]_") != 0) {
            tokens.emplace_back(token == "per" ? "/" : token == "squared" ? "2" : token);
        }
        text.remove_prefix(size);
    }
    return tokens;
}

std::string singularUnit(const std::string& word) {
    return word.size() > 3 && word.ends_with('s') ? word.substr(0, word.size() - 1) : word;
}

std::optional<double> metresIn(const std::string& word) {
    static const std::map<std::string, double> symbols{{"m", 1},     {"cm", 1e-2}, {"mm", 1e-3},
                                                       {"um", 1e-6}, {"nm", 1e-9}, {"micron", 1e-6}};
    static const std::map<std::string, double> prefixes{
        {"", 1}, {"centi", 1e-2}, {"milli", 1e-3}, {"micro", 1e-6}, {"nano", 1e-9}};
    const std::string name = singularUnit(word);
    const bool isSpelled = name.ends_with("meter") || name.ends_with("metre");
    const auto& table = isSpelled ? prefixes : symbols;
    const auto found =
        table.find(isSpelled ? name.substr(0, name.size() - std::string_view("meter").size()) : name);
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

/// How often the tokens after a length divide it by a second. Nothing if they do anything else.
std::optional<int> secondsDividing(UnitTokens tokens) {
    int count = 0;
    bool isDivisor = false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i] == "/" && i + 1 < tokens.size()) {
            isDivisor = true;
            continue;
        }
        const std::string word = singularUnit(tokens[i]);
        const auto exponent = i + 1 < tokens.size() ? parseInteger(tokens[i + 1]) : std::nullopt;
        const int power = word == "ss" ? 2 : std::clamp(exponent.value_or(1), -3, 3);
        if ((word != "s" && word != "ss" && word != "sec" && word != "second") || power == 0 ||
            (power > 0) != isDivisor) {
            return std::nullopt;
        }
        count += std::abs(power);
        i += exponent ? 1U : 0U;
    }
    return count <= 2 ? std::optional(count) : std::nullopt;
}

std::optional<InputUnit> oneWordUnit(const std::string& word) {
    constexpr double gravity = 9.80665;
    constexpr auto pressure = InputUnit::Quantity::Pressure;
    static const std::map<std::string, InputUnit> units{{"g", {2, gravity}},
                                                        {"mg", {2, gravity * 1e-3}},
                                                        {"gal", {2, 1e-2}},
                                                        {"mgal", {2, 1e-5}},
                                                        {"ugal", {2, 1e-8}},
                                                        {"pa", {0, 1, pressure}},
                                                        {"pascal", {0, 1, pressure}},
                                                        {"upa", {0, 1e-6, pressure}},
                                                        {"micropascal", {0, 1e-6, pressure}},
                                                        {"hpa", {0, 100, pressure}},
                                                        {"hectopascal", {0, 100, pressure}},
                                                        {"kpa", {0, 1e3, pressure}},
                                                        {"kilopascal", {0, 1e3, pressure}},
                                                        {"bar", {0, 1e5, pressure}},
                                                        {"dbar", {0, 1e4, pressure}},
                                                        {"mbar", {0, 100, pressure}},
                                                        {"millibar", {0, 100, pressure}},
                                                        {"ubar", {0, 0.1, pressure}},
                                                        {"microbar", {0, 0.1, pressure}},
                                                        {"psi", {0, 6894.757, pressure}}};
    const auto found = units.find(singularUnit(word));
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

bool isNoMotion(UnitTokens tokens) {
    static const std::set<std::string> names{
        "v",     "mv",        "uv",      "volt", "millivolt", "microvolt",   "count",       "digital",
        "du",    "a",         "ma",      "amp",  "ampere",    "strain",      "microstrain", "nanostrain",
        "rad",   "mrad",      "urad",    "nrad", "radian",    "microradian", "deg",         "degree",
        "k",     "c",         "degc",    "degk", "kelvin",    "celsiu",      "t",           "nt",
        "tesla", "nanotesla", "percent", "s",    "sec",       "usec",        "second",      "hz",
        "w",     "watt",      "byte",    "bit",  "cycle",     "number",      "unitles"};
    const auto slash = std::find(tokens.begin(), tokens.end(), "/");
    const bool isStrain = metresIn(tokens[0]) && tokens.end() - slash > 1 && metresIn(*(slash + 1));
    return isStrain || names.contains(singularUnit(tokens[0]));
}

} // namespace

std::optional<InputUnit> InputUnit::parse(std::string_view text) {
    constexpr std::size_t longestText = 200;
    // Only the letter case tells milli from mega.
    if (trimmed(text) == "mPa" || trimmed(text) == "MPa") {
        return InputUnit{0, trimmed(text) == "mPa" ? 1e-3 : 1e6, Quantity::Pressure};
    }
    std::vector<std::string> tokens = unitTokens(plainUnitText(text.substr(0, longestText)));
    if (tokens.size() > 2 && tokens[1] == "in") { // "Velocity in meters per second"
        tokens.erase(tokens.begin(), tokens.begin() + 2);
    }
    if (tokens.empty()) {
        return std::nullopt;
    }
    if (tokens.size() == 2 && tokens[0].ends_with("ms") && tokens[1].starts_with('-')) { // "ms-1"
        tokens[0].pop_back();
        tokens.insert(tokens.begin() + 1, "s");
    }
    if (isNoMotion(tokens)) {
        return InputUnit{.quantity = Quantity::Other};
    }
    if (const auto metres = metresIn(tokens[0])) {
        const auto derivative = secondsDividing(UnitTokens(tokens).subspan(1));
        return derivative ? std::optional(InputUnit{*derivative, *metres}) : std::nullopt;
    }
    return tokens.size() == 1 ? oneWordUnit(tokens[0]) : std::nullopt;
}

} // namespace hodos
