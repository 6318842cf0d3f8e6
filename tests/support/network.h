#pragma once

#include "core/model/event.h"

#include <filesystem>

namespace hodos::test {

/// A made-up network that records a local earthquake, in Steim-2 records of 512 bytes with about 1.25 bytes a
/// sample.
struct Network {
    std::size_t stations = 100; ///< Each has three components.
    double rateHz = 100;
    double fileS = 3600;
    std::size_t filesPerChannel = 1; ///< One after the other, without a gap.

    [[nodiscard]] static Time start() { return *Time::fromCivil({2024, 1, 1}); }
    /// Ten minutes after the start.
    [[nodiscard]] static Hypocentre origin() { return {start().plusSeconds(600), {34, -117}, 10}; }
    [[nodiscard]] std::size_t sampleCount() const;

    /// Writes `records/`, laid out like an SDS archive, with `stations.csv` and `event.csv` beside it.
    void write(const std::filesystem::path& folder) const;
};

} // namespace hodos::test
