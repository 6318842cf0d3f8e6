// HYPOINVERSE's station files: format 1 with four letters to a name, and format 2 with all of a channel's
// codes.

#include "core/formats/stations/station_cards.h"
#include "core/support/text.h"

namespace hodos {
namespace {

struct HypoinverseLayout {
    CardColumns station;
    CardColumns network;
    CardColumns channel;
    CardColumns location;
    PositionColumns position;
    std::optional<std::size_t> signColumn; ///< For an elevation below -999 m.

    ChannelEpoch operator()(std::string_view line) const {
        const Card card(line);
        const auto text = [&](CardColumns columns) { return card.text(columns.first, columns.last); };
        ChannelEpoch epoch{.id = {text(network), cardStationCode(card, station), locationCode(text(location)),
                                  text(channel)},
                           .site = cardSite(card, position)};
        if (signColumn && card.at(*signColumn) == '-' && epoch.site->elevationM) {
            epoch.site->elevationM = -std::abs(*epoch.site->elevationM);
        }
        return epoch;
    }
};

constexpr std::array hypoinverseLayouts{
    HypoinverseLayout{.station = {1, 5},
                      .network = {7, 8},
                      .channel = {11, 13},
                      .location = {81, 82},
                      .position = {{{16, 17}, {19, 25}}, {{27, 29}, {31, 37}}, {39, 42}, 4},
                      .signColumn = 86},
    HypoinverseLayout{.station = {1, 4},
                      .network = {67, 68},
                      .channel = {70, 72},
                      .location = {73, 74},
                      .position = {{{6, 7}, {9, 13}}, {{15, 17}, {19, 23}}, {25, 28}, 2}}};

const HypoinverseLayout* hypoinverseLayoutOf(const Source& source) {
    const std::vector<std::string_view> first = firstLines(source);
    const auto* found = std::ranges::find_if(
        hypoinverseLayouts, [&](const HypoinverseLayout& layout) { return areStationCards(first, layout); });
    return found == hypoinverseLayouts.end() ? nullptr : found;
}

Contents readHypoinverseStations(Source& source) {
    const HypoinverseLayout* layout = hypoinverseLayoutOf(source);
    if (layout == nullptr) {
        throw Error("it has no station cards");
    }
    const std::string text = source.readText();
    const std::vector<std::string_view> all = lines(text);
    return readStationCards(source, all, 0, all.size(), *layout);
}

} // namespace

const Format hypoinverseStationFormat{
    "HYPOINVERSE stations", [](const Source& source) { return hypoinverseLayoutOf(source) != nullptr; },
    readHypoinverseStations};

} // namespace hodos
