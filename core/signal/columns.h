#pragma once

#include "core/support/numbers.h"

#include <optional>
#include <vector>

namespace hodos {

/// The least and greatest value in each column of a plot. A column without any has its low above its high.
struct Columns {
    static constexpr float noLow = std::numeric_limits<float>::infinity();

    /// The values count from it, so that a large offset costs a float no precision. The first samples set it.
    std::optional<double> level;
    std::vector<float> lows;
    std::vector<float> highs;

    /// Makes `count` empty columns, keeping the memory.
    void reset(std::size_t count);
    [[nodiscard]] std::size_t size() const { return lows.size(); }
    [[nodiscard]] Interval at(std::size_t column) const {
        return {lows[column] + level.value_or(0), highs[column] + level.value_or(0)};
    }
    /// Of the first `count` columns together.
    [[nodiscard]] Interval extremes(std::size_t count) const;
    /// The median of evenly spread columns; 0 if all are empty.
    [[nodiscard]] double typicalValue() const;
};

} // namespace hodos
