#pragma once

#include "core/model/origin.h"

#include <filesystem>
#include <functional>

namespace hodos {

/// A made-up network that records a swarm of like earthquakes, through gutenberg-coastal.
struct Swarm {
    double radiusKm = 30; ///< Of the network.
    std::size_t stations = 8;
    double lengthS = 3000;
    double rateHz = 50;
    double depthKm = 8;
    std::uint32_t seed = 1;

    struct Source {
        Hypocentre origin;
        double size = 1; ///< The ratio of its P to the noise, at the middle of the network.
    };

    [[nodiscard]] static Time start() { return Time::fromCivil({2024, 3, 4, 9}).value_or(Time()); }
    /// About one every two minutes. The fourth is large, and the fifth follows it within seconds.
    [[nodiscard]] std::vector<Source> sources() const;
    [[nodiscard]] GeoPoint place(std::size_t station) const;
    /// For component 0, 1 or 2, which are Z, N and E.
    [[nodiscard]] std::vector<std::int32_t> samples(std::size_t station, std::size_t component) const;
    /// miniSEED and a list of stations, without the events. `change` may spoil a channel's samples first.
    /// Throws `Error`.
    void write(const std::filesystem::path& folder,
               const std::function<void(std::size_t station, std::vector<std::int32_t>&)>& change = {}) const;
};

} // namespace hodos
