#include "core/archive/epoch_split.h"

#include "core/model/time_text.h"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace hodos {

namespace {

bool areSameResponse(const ResponsePtr& a, const ResponsePtr& b, double rateHz) {
    constexpr double tolerance = 1e-4;
    if (a == b || !a || !b) {
        return a == b;
    }
    return std::ranges::all_of(std::array{1e-4, 1e-2, 0.1, 0.35}, [&](double shareOfRate) {
        const Complex first = a->perMetre(shareOfRate * rateHz);
        return std::abs(first - b->perMetre(shareOfRate * rateHz)) <= tolerance * std::abs(first);
    });
}

bool areSameFacts(const ChannelFacts& a, const ChannelFacts& b, double rateHz) {
    // Recorders write their GPS position into each file, and it wanders by metres.
    constexpr double samePlaceKm = 0.05;
    const bool samePlace = a.site && b.site
                               ? separation(a.site->position, b.site->position).distance.km < samePlaceKm
                               : a.site.has_value() == b.site.has_value();
    return samePlace && a.dipDeg == b.dipDeg && a.azimuthDeg == b.azimuthDeg &&
           a.isReversed() == b.isReversed() && areSameResponse(a.response, b.response, rateHz);
}

/// The first samples of the stretches between the epochs' bounds, and then the count of all.
std::vector<std::size_t> boundsWithin(const Segment& segment, const Inventory& inventory) {
    const SampleGrid& grid = segment.grid;
    std::set<std::size_t> bounds{0, grid.count};
    for (const ChannelEpoch* epoch : inventory.epochsOf(segment.id, grid.span())) {
        // A record's header holds up to its last sample, so only the next one's start is a bound.
        for (const Time time : {epoch->span.start, epoch->ofRecord ? Time::latest() : epoch->span.end}) {
            if (time > grid.start && time <= grid.span().end) {
                bounds.insert(grid.indicesWithin({time, Time::latest()}).first);
            }
        }
    }
    return {bounds.begin(), bounds.end()};
}

/// One epoch often ends at 23:59 or 23:59:59 and the next starts at midnight. Such a hole is no epoch of its
/// own.
bool isHole(const SampleGrid& part, const ChannelFacts& facts, const ChannelFacts& before) {
    constexpr double longestHoleS = 60;
    const auto inStationFile = [](const ChannelEpoch* epoch) { return epoch != nullptr && !epoch->ofRecord; };
    const auto isLost = [&](auto source) {
        return inStationFile(before.*source) && !inStationFile(facts.*source);
    };
    return part.span().seconds() <= longestHoleS &&
           std::ranges::any_of(
               std::array{&ChannelFacts::siteFrom, &ChannelFacts::dipFrom, &ChannelFacts::responseFrom},
               isLost);
}

std::vector<std::size_t> cutsIn(const Segment& segment, const Inventory& inventory) {
    const std::vector<std::size_t> bounds = boundsWithin(segment, inventory);
    std::vector<std::size_t> cuts;
    std::optional<ChannelFacts> before;
    for (std::size_t i = 0; bounds.size() > 2 && i + 1 < bounds.size(); ++i) {
        const SampleGrid part = segment.grid.part({bounds[i], bounds[i + 1]});
        const Time middle = part.timeOf(part.count / 2);
        ChannelFacts facts = inventory.factsOf(segment.id, {middle, middle}, part.rateHz);
        if (before && i + 2 < bounds.size() && isHole(part, facts, *before)) {
            continue;
        }
        if (before && !areSameFacts(*before, facts, part.rateHz)) {
            cuts.push_back(bounds[i]);
        }
        before = std::move(facts);
    }
    return cuts;
}

} // namespace

std::vector<SegmentPtr> splitAtEpochs(const std::vector<SegmentPtr>& segments, const Inventory& inventory,
                                      Diagnostics& diagnostics) {
    std::vector<SegmentPtr> result;
    for (const SegmentPtr& segment : segments) {
        std::size_t first = 0;
        for (const std::size_t cut : cutsIn(*segment, inventory)) {
            result.push_back(
                std::make_shared<const Segment>(sliceSegment(*segment, {std::exchange(first, cut), cut})));
            diagnostics.push_back({Severity::Note, segment->id.text(), isoText(segment->grid.timeOf(cut)),
                                   "its metadata change within the record, which is taken as two"});
        }
        result.push_back(first == 0 ? segment
                                    : std::make_shared<const Segment>(
                                          sliceSegment(*segment, {first, segment->grid.count})));
    }
    return result;
}

} // namespace hodos
