// HYPO71's station cards, alone or in its input, and SEISAN's STATION0.HYP, which extends that input.

#include "core/formats/stations/station_cards.h"
#include "core/support/text.h"

namespace hodos {
namespace {

constexpr PositionColumns hypo71Position{{{7, 8}, {9, 13}}, {{15, 17}, {18, 22}}, {24, 27}, 3};

ChannelEpoch hypo71Station(std::string_view line) {
    constexpr std::size_t signColumn = 1;
    constexpr std::size_t weightColumn = 2;
    constexpr std::size_t codeEnd = 6;
    const Card card(line);
    // HYPO71 has a star for a station without weight, where SEISAN has the first of five letters.
    ChannelEpoch epoch{
        .id = {"", cardStationCode(card, {weightColumn + (card.at(weightColumn) == '*' ? 1 : 0), codeEnd})},
        .site = cardSite(card, hypo71Position)};
    if (card.at(signColumn) != ' ' && card.at(signColumn) != '-') {
        throw Error("column 1 is neither blank nor a minus");
    }
    // Below -999 m the elevation has no room for its sign.
    if (card.at(signColumn) == '-' && epoch.site->elevationM) {
        epoch.site->elevationM = -std::abs(*epoch.site->elevationM);
    }
    return epoch;
}

bool isHypo71Station(std::string_view line) {
    return areStationCards({line}, hypo71Station);
}

/// The two programs differ in what they make of an incomplete card.
void tellHypo71Assumptions(Source& source, const std::vector<std::string_view>& all, std::size_t first,
                           std::size_t end) {
    bool hasBlankHemisphere = false;
    bool hasImpliedDecimals = false;
    for (std::size_t i = first; i < end; ++i) {
        const Card card(all[i]);
        const auto [from, to] = hypo71Position.longitude.minutes;
        const bool isBlank = card.at(to + 1) == ' ' && !hasBlankHemisphere;
        const bool isImplied = card.text(from, to).find('.') == std::string::npos && !hasImpliedDecimals;
        if (isBlank && isHypo71Station(all[i])) {
            hasBlankHemisphere = true;
            source.note(linePlace(i + 1), "a longitude without E or W is west, as in HYPO71");
        } else if (isImplied && isHypo71Station(all[i])) {
            hasImpliedDecimals = true;
            source.note(linePlace(i + 1), "minutes without a point have three decimals, as in SEISAN");
        }
    }
}

Contents readHypo71Stations(Source& source) {
    const std::string text = source.readText();
    const std::vector<std::string_view> all = lines(text);
    const auto found = hypo71StationLines(all);
    if (!found) {
        throw Error("it has no station cards");
    }
    auto [first, end] = *found;
    const bool hasMoreStations =
        std::any_of(all.begin() + static_cast<std::ptrdiff_t>(end), all.end(), isHypo71Station);
    // A blank line ends the list only if the model follows it.
    for (std::size_t i = end; hasMoreStations && i < all.size(); ++i) {
        end = isHypo71Station(all[i]) ? i + 1 : end;
    }
    Contents contents = readStationCards(source, all, first, end, hypo71Station);
    tellHypo71Assumptions(source, all, first, end);
    return contents;
}

} // namespace

std::optional<std::pair<std::size_t, std::size_t>>
hypo71StationLines(const std::vector<std::string_view>& lines) {
    constexpr std::size_t judgedCount = 8;
    const auto isBlank = [](std::string_view line) { return trimmed(line).empty(); };
    // SEISAN's own example has a remark on the line that ends the stations.
    const auto endsStations = [](std::string_view line) {
        return trimmed(line.substr(0, line.find('!'))).empty() && !line.starts_with('!');
    };
    const auto isSetting = [&](std::string_view line) {
        return isBlank(line) || uppercase(line.substr(0, 10)) == "RESET TEST" || line.starts_with("HEAD ") ||
               trimmed(line) == "HEAD" || trimmed(line).starts_with('#') || trimmed(line).starts_with('!');
    };
    const auto first = std::find_if_not(lines.begin(), lines.end(), isSetting);
    const auto end = std::find_if(first, lines.end(), endsStations);
    if (!areStationCards({first, first + std::min<std::ptrdiff_t>(end - first, judgedCount)},
                         hypo71Station)) {
        return std::nullopt;
    }
    return std::pair(static_cast<std::size_t>(first - lines.begin()),
                     static_cast<std::size_t>(end - lines.begin()));
}

const Format hypo71StationFormat{
    "HYPO71 stations",
    [](const Source& source) { return hypo71StationLines(lines(source.headAsText())).has_value(); },
    readHypo71Stations};

} // namespace hodos
