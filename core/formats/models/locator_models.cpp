#include "core/formats/models/locator_models.h"

#include "core/formats/models/stated_layers.h"
#include "core/formats/stations/station_cards.h"
#include "core/support/text.h"

namespace hodos {
namespace {

/// Calls `read`, and gives an `Error` the line at `index`.
template <class Read>
auto atLineIndex(std::size_t index, const Read& read) {
    try {
        return read();
    } catch (const Error& error) {
        throw PlacedError(linePlace(index + 1), error.what());
    }
}

/// Up to `count` numbers in Fortran's fields of `width` columns, with 0 for a blank one. People type these
/// lines and miss the columns, so numbers that stand apart are read as they stand.
std::vector<double> fortranNumbers(std::string_view line, std::size_t count, std::size_t width,
                                   int impliedDecimals) {
    std::vector<double> values;
    const std::vector<std::string_view> parts = words(line);
    const auto isPlain = [&](std::string_view word) {
        // A longer run of digits has implied decimals.
        return parseNumber(word) && (word.find('.') != std::string_view::npos || word.size() < 3);
    };
    // Beside a number with its point, a whole one of three digits is typed as it is meant.
    const bool isTyped = parts.size() >= 2 && parts[0].find('.') != std::string_view::npos &&
                         parts[0].size() <= width && std::ranges::all_of(parts, [&](std::string_view word) {
                             return isPlain(word) || (parseNumber(word) && word.size() == 3);
                         });
    const bool standApart = isTyped || (parts.size() >= 2 && std::ranges::all_of(parts, isPlain));
    const Card card(line);
    for (std::size_t i = 0; i < count; ++i) {
        if (standApart) {
            values.push_back(i < parts.size() ? *parseNumber(parts[i]) : 0);
        } else {
            values.push_back(card.number(i * width + 1, (i + 1) * width, impliedDecimals).value_or(0));
        }
    }
    return values;
}

/// vp, top, perhaps vs, and `N` on the Moho or `B` on the Conrad.
StatedLayer seisanLayer(std::string_view line, std::size_t index) {
    line = line.substr(0, line.find('!'));
    // Density, Q and remarks follow the mark's column.
    constexpr std::size_t markColumn = 21;
    std::size_t mark = std::string_view::npos;
    for (const std::string_view word : words(line)) {
        const auto last = static_cast<std::size_t>(word.data() - line.data()) + word.size() - 1;
        if (mark == std::string_view::npos &&
            std::string_view("NnBb").find(word.back()) != std::string_view::npos &&
            (word.size() == 1 || parseNumber(word.substr(0, word.size() - 1)))) {
            mark = last;
        }
    }
    std::size_t end = std::min(mark, line.size());
    if (const std::size_t blank = line.find(' ', markColumn - 1);
        blank < end && words(line.substr(0, blank)).size() >= 2) {
        end = blank;
    }
    const std::vector<double> values = fortranNumbers(line.substr(0, end), 3, 7, 3);
    return {.line = index + 1,
            .topKm = values[1],
            .medium = {values[0], values[2]},
            .isMantle = mark != std::string_view::npos && (line[mark] == 'N' || line[mark] == 'n')};
}

/// The trial depth, two distances, and vp/vs. Later fields are other settings.
std::optional<double> controlLineRatio(std::string_view line) {
    constexpr CardColumns ratioColumns{16, 20};
    const std::vector<std::string_view> parts = words(line);
    const bool standApart =
        parts.size() >= 4 &&
        std::all_of(parts.begin(), parts.begin() + 4,
                    [](std::string_view word) { return parseNumber(word).has_value(); }) &&
        parts[3].find('.') != std::string_view::npos;
    const auto ratio =
        standApart ? parseNumber(parts[3]) : Card(line).number(ratioColumns.first, ratioColumns.last, 2);
    if (ratio.value_or(0) != 0 && !Interval{1.1, 5}.contains(*ratio)) {
        throw Error("the control line's fourth number is no vp/vs");
    }
    return ratio == 0.0 ? std::nullopt : ratio;
}

StatedLayer crustFileLayer(std::string_view line, std::size_t index) {
    constexpr std::size_t width = 5;
    if (std::ranges::count_if(words(line),
                              [](std::string_view word) { return parseNumber(word).has_value(); }) > 2) {
        throw Error("expected a velocity and a depth; HYPOINVERSE's gradient models (CRT) are not read");
    }
    const std::vector<double> values = fortranNumbers(line, 2, width, 2);
    return {.line = index + 1, .topKm = values[1], .medium = {values[0]}};
}

/// `LAYER depth vp gradient vs gradient density gradient`
StatedLayer nonLinLocLayer(const std::vector<std::string_view>& parts, std::size_t index) {
    enum Word : std::size_t { Top = 1, Vp, VpGradient, Vs, VsGradient, Density };
    if (parts.size() <= VsGradient) {
        throw Error("a LAYER needs its depth, vp and vs, each velocity with its gradient");
    }
    const auto number = [&](Word word) { return numberField(parts[word], "in a LAYER,"); };
    StatedLayer layer{
        index + 1, number(Top), {number(Vp), number(Vs)}, number(VpGradient), number(VsGradient)};
    // NonLinLoc does not use the density, so files hold any filler there.
    if (parts.size() > Density && Interval{1.01, 15}.contains(number(Density))) {
        layer.medium.densityGCm3 = number(Density);
    }
    return layer;
}

} // namespace

std::optional<FlatModel> parseSeisanModel(std::string_view text, Diagnostics& diagnostics) {
    const std::vector<std::string_view> all = lines(text);
    const auto stations = hypo71StationLines(all);
    if (!stations) {
        return std::nullopt;
    }
    std::size_t at = stations->second;
    const auto isBlank = [&] { return trimmed(all[at].substr(0, all[at].find('!'))).empty(); };
    const auto skipBlanks = [&] {
        while (at < all.size() && isBlank()) {
            ++at;
        }
    };
    std::vector<StatedLayer> layers;
    for (skipBlanks(); at < all.size() && !isBlank(); ++at) {
        layers.push_back(atLineIndex(at, [&] { return seisanLayer(all[at], at); }));
    }
    skipBlanks();
    if (at == all.size()) {
        throw PlacedError(linePlace(at),
                          layers.empty()
                              ? "no model follows the stations"
                              : "the file ends before the control line, so the model may be cut short");
    }
    // SEISAN takes every vs from the ratio unless the first layer has one.
    if (layers.front().medium.vsKmS == 0) {
        std::ranges::for_each(layers, [](StatedLayer& layer) { layer.medium.vsKmS = 0; });
    }
    return flatModelOf(std::move(layers), atLineIndex(at, [&] { return controlLineRatio(all[at]); }),
                       diagnostics);
}

std::optional<FlatModel> parseHypoinverseModel(std::string_view text, Diagnostics& diagnostics) {
    // A title, and then a layer whose top is at the surface.
    const std::vector<std::string_view> all = lines(text);
    StatedLayer first;
    if (all.size() < 2 ||
        !readsAny({all[1]}, [&](std::string_view line) { first = crustFileLayer(line, 1); }) ||
        first.topKm > 0 || !Interval{0.1, 15}.contains(first.medium.vpKmS) ||
        (trimmed(all[1]).size() <= 4 && (words(all[0]).empty() || parseNumber(words(all[0]).front())))) {
        return std::nullopt;
    }
    std::vector<StatedLayer> layers;
    for (std::size_t i = 1; i < all.size(); ++i) {
        if (!trimmed(all[i]).empty()) {
            layers.push_back(atLineIndex(i, [&] { return crustFileLayer(all[i], i); }));
        }
    }
    return flatModelOf(std::move(layers), std::nullopt, diagnostics);
}

std::optional<FlatModel> parseNonLinLocModel(std::string_view text, Diagnostics& diagnostics) {
    constexpr std::size_t ratioWord = 6; // Of LOCMETH.
    const std::vector<std::string_view> all = lines(text);
    std::vector<StatedLayer> layers;
    std::optional<double> vpOverVs;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const std::vector<std::string_view> parts = words(all[i].substr(0, all[i].find('#')));
        if (parts.size() > 1 && parts[0] == "LAYER" && parseNumber(parts[1])) {
            layers.push_back(atLineIndex(i, [&] { return nonLinLocLayer(parts, i); }));
        } else if (parts.size() > ratioWord && parts[0] == "LOCMETH" && parseNumber(parts[ratioWord]) > 0.0) {
            vpOverVs = parseNumber(parts[ratioWord]);
        } else if (!parts.empty() &&
                   (parts[0] == "2DTO3DTRANS" || parts[0] == "POLYGON2" || parts[0] == "SOLID")) {
            diagnostics.push_back({Severity::Warning, "", linePlace(i + 1),
                                   "only its LAYER lines are read, and no lateral structure"});
        }
    }
    if (layers.empty()) {
        return std::nullopt;
    }
    // Given a ratio, NonLinLoc takes the times of S from those of P.
    if (vpOverVs) {
        std::ranges::for_each(layers, [](StatedLayer& layer) { layer.medium.vsKmS = 0; });
    }
    return flatModelOf(std::move(layers), vpOverVs, diagnostics);
}

} // namespace hodos
