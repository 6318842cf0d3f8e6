#include "core/gather/sensor_axes.h"

#include "core/support/text.h"

#include <algorithm>

namespace hodos {

namespace {

struct DescribedChannel {
    Recording* recording = nullptr;
    const ChannelFacts* facts = nullptr;

    [[nodiscard]] Component named() const { return recording->id.component(); }
    [[nodiscard]] bool isNumbered() const { return isDigit((' ' + recording->id.channel).back()); }
    /// R, T, L and Q lie along a ray, so the compass does not rank them.
    [[nodiscard]] bool isOnRay() const {
        return std::string_view("RTLQ").find(uppercase(' ' + recording->id.channel).back()) !=
               std::string_view::npos;
    }
};

using DescribedChannels = std::vector<DescribedChannel>;

/// Takes the channel with the greatest claim above 0 out of `open`.
template <class Claim>
std::optional<DescribedChannel> takeBest(DescribedChannels& open, Claim claim) {
    const auto best = std::ranges::max_element(open, {}, claim);
    if (best == open.end() || claim(*best) <= 0) {
        return std::nullopt;
    }
    const DescribedChannel taken = *best;
    open.erase(best);
    return taken;
}

int claimToVertical(const DescribedChannel& channel) {
    const bool isNamedSo = channel.named() == Component::Vertical;
    if (channel.facts->isVertical()) {
        return isNamedSo ? 4 : 3;
    }
    // A Z with a dip of 0 is nearly always a placeholder in the metadata. A 3 with one is a horizontal.
    if (isNamedSo && !channel.isNumbered()) {
        return 2;
    }
    return isNamedSo && !channel.facts->dipDeg ? 1 : 0;
}

int claimToHorizontal(const DescribedChannel& channel) {
    // The three axes of a Galperin sensor all dip by 35°, and are no components until they are rotated.
    constexpr double levelDipDeg = 30;
    const bool isLevel = channel.facts->dipFrom != nullptr && std::abs(*channel.facts->dipDeg) < levelDipDeg;
    if (channel.named() == Component::NorthOrRadial || channel.named() == Component::EastOrTransverse) {
        return channel.isNumbered() ? 2 : 3;
    }
    return channel.isNumbered() || (isLevel && channel.facts->azimuthDeg) ? 1 : 0;
}

/// 1 for a channel that lies north and south, and -1 for east and west.
double northness(const DescribedChannel& channel) {
    if (channel.facts->azimuthDeg && !channel.isOnRay()) {
        return std::cos(2 * radians(*channel.facts->azimuthDeg));
    }
    return channel.named() == Component::NorthOrRadial ? 1 : -1;
}

void assignHorizontals(DescribedChannels& open) {
    auto first = takeBest(open, claimToHorizontal);
    auto second = takeBest(open, claimToHorizontal);
    if (!first) {
        return;
    }
    // Two channels that the metadata put on one line cannot be told apart by them.
    constexpr double leastDifference = 0.05;
    const double lead = northness(*first) - (second ? northness(*second) : 0);
    const bool isNamedEast = first->named() == Component::EastOrTransverse &&
                             (!second || second->named() == Component::NorthOrRadial);
    if (std::abs(lead) > leastDifference ? lead < 0 : isNamedEast) {
        std::swap(first, second);
    }
    if (first) {
        first->recording->component = Component::NorthOrRadial;
    }
    if (second) {
        second->recording->component = Component::EastOrTransverse;
    }
}

} // namespace

void assignComponents(SensorRecord& sensor, const std::vector<ChannelFacts>& facts,
                      Diagnostics& diagnostics) {
    using Quantity = InputUnit::Quantity;
    // A tiltmeter or a rotation sensor has components too, unless they would displace a seismometer's.
    const bool hasMotion = std::ranges::count(facts, Quantity::Motion, &ChannelFacts::quantity) > 0;
    DescribedChannels open;
    for (std::size_t i = 0; i < facts.size(); ++i) {
        sensor.channels[i].quantity = facts[i].quantity;
        if (facts[i].quantity == (hasMotion ? Quantity::Motion : Quantity::Other)) {
            open.push_back({&sensor.channels[i], &facts[i]});
        }
    }
    if (const auto vertical = takeBest(open, claimToVertical)) {
        vertical->recording->component = Component::Vertical;
        if (vertical->facts->dipDeg == 0) {
            diagnostics.push_back(
                {Severity::Warning, vertical->recording->id.text(), "",
                 "its metadata say that it lies level; it is shown as the vertical that its name makes it"});
        }
    }
    assignHorizontals(open);
    std::ranges::stable_sort(sensor.channels, {}, &Recording::component);
}

} // namespace hodos
