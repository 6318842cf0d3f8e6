#include "core/formats/stations/station_cards.h"

#include "core/support/text.h"

#include <fmt/core.h>

#include <map>

namespace hodos {
namespace {

/// `letters` are those of the positive and the negative hemisphere.
double cardAngleDeg(const Card& card, const AngleColumns& columns, int impliedDecimals,
                    std::string_view letters, char ifBlank) {
    const auto [first, last] = columns.minutes;
    const std::string written = uppercase(card.text(last + 1, last + 1));
    const char letter = written.empty() ? ifBlank : written[0];
    const auto minutes = card.number(first, last, impliedDecimals);
    const int whole = card.integer(columns.degrees.first, columns.degrees.last);
    // Rounding makes 60.00 of 59.996.
    if (!minutes || !Interval{0, 60}.contains(*minutes) || whole < 0 ||
        letters.find(letter) == std::string_view::npos || (written.empty() && card.at(first + 2) != '.') ||
        (first > columns.degrees.last + 1 && isDigit(card.at(first - 1)))) {
        throw Error(fmt::format("columns {}-{} are not degrees, minutes and {} or {}", columns.degrees.first,
                                last + 1, letters[0], letters[1]));
    }
    return (whole + *minutes / 60) * (letter == letters[0] ? 1 : -1);
}

bool isCardComment(std::string_view line) {
    return trimmed(line).empty() || trimmed(line).starts_with('#') || trimmed(line).starts_with('!');
}

std::string someCodes(std::vector<std::string> codes) {
    constexpr std::size_t mostNamed = 10;
    const std::size_t count = codes.size();
    codes.resize(std::min(count, mostNamed));
    return joined(codes, ", ") + (count > mostNamed ? fmt::format(" and {} more", count - mostNamed) : "");
}

/// Keeps the first card of each id, in the order in which an `Inventory` trusts the right one.
std::vector<ChannelEpoch> withoutRepeats(Source& source, std::vector<ChannelEpoch> cards) {
    std::map<std::string, GeoPoint> places;
    std::map<std::string, std::string> spellings;
    std::vector<std::string> repeated;
    std::vector<std::string> moved;
    std::vector<std::string> inBothCases;
    std::vector<ChannelEpoch> kept;
    for (ChannelEpoch& card : cards) {
        const std::string name = card.id.channel.empty() ? card.id.sensor().stationText() : card.id.text();
        const auto [place, isNew] = places.try_emplace(name, card.site->position);
        if (!isNew) {
            (place->second == card.site->position ? repeated : moved).push_back(name);
            continue;
        }
        if (!spellings.try_emplace(uppercase(name), name).second) {
            inBothCases.push_back(uppercase(name));
        }
        kept.push_back(std::move(card));
    }
    if (!repeated.empty()) {
        source.note("",
                    "listed again in the same place, and read from the first line: " + someCodes(repeated));
    }
    if (!moved.empty()) {
        source.warn("", "listed again in another place, and read from the first line: " + someCodes(moved));
    }
    if (!inBothCases.empty()) {
        source.warn(
            "",
            "listed in both letter cases, which Hodos does not tell apart; the one in capitals is used: " +
                someCodes(inBothCases));
    }
    std::reverse(kept.begin(), kept.end());
    std::stable_partition(kept.begin(), kept.end(), [](const ChannelEpoch& card) {
        return card.id.station != uppercase(card.id.station);
    });
    return kept;
}

} // namespace

Site cardSite(const Card& card, const PositionColumns& columns) {
    // Without hemispheres, only a name tells a card from a row of numbers.
    const std::string name = card.text(1, columns.latitude.degrees.first - 1);
    if (std::ranges::none_of(name, isLetter) && card.at(columns.longitude.minutes.last + 1) == ' ' &&
        card.at(columns.latitude.minutes.last + 1) == ' ') {
        throw Error("it has neither a letter in its code nor a hemisphere");
    }
    return {GeoPoint::checked(cardAngleDeg(card, columns.latitude, columns.impliedDecimals, "NS", 'N'),
                              cardAngleDeg(card, columns.longitude, columns.impliedDecimals, "EW", 'W')),
            card.number(columns.elevation.first, columns.elevation.last)};
}

std::string cardStationCode(const Card& card, CardColumns columns) {
    std::string code = card.text(columns.first, columns.last);
    if (words(code).size() != 1 ||
        std::ranges::none_of(code, [](char c) { return isLetter(c) || isDigit(c); })) {
        throw Error(fmt::format("columns {}-{} are no station's code", columns.first, columns.last));
    }
    return code;
}

bool areStationCards(const std::vector<std::string_view>& lines, const CardReader& read) {
    constexpr std::size_t longestCard = 200;
    std::size_t good = 0;
    std::size_t bad = 0;
    for (const std::string_view line : lines) {
        if (!isCardComment(line)) {
            ++(line.size() <= longestCard && readsAny({line}, read) ? good : bad);
        }
    }
    return good > 0 && good >= 2 * bad;
}

Contents readStationCards(Source& source, const std::vector<std::string_view>& lines, std::size_t first,
                          std::size_t end, const CardReader& read) {
    std::vector<ChannelEpoch> cards;
    source.readEach(
        end - first, [&](std::size_t i) { return linePlace(first + i + 1); },
        [&](std::size_t i) {
            if (!isCardComment(lines[first + i])) {
                cards.push_back(read(lines[first + i]));
            }
        });
    return {.epochs = withoutRepeats(source, std::move(cards))};
}

} // namespace hodos
