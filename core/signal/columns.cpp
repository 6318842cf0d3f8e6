#include "core/signal/columns.h"

#include "core/support/vectors.h"

#include <array>

namespace hodos {

void Columns::reset(std::size_t count) {
    level.reset();
    lows.assign(count, noLow);
    highs.assign(count, -noLow);
}

Interval Columns::extremes(std::size_t count) const {
    Interval range;
    withVectors<32>([&](auto bytes) {
        constexpr std::size_t width = bytes / sizeof(float);
        auto low = Vector<float, width>{} + noLow;
        auto high = -low;
        std::size_t i = 0;
        for (; i + width <= count; i += width) {
            low = lesser(low, loadVector<width>(&lows[i]));
            high = greater(high, loadVector<width>(&highs[i]));
        }
        for (std::size_t lane = 0; lane < width; ++lane) {
            range.include(Interval{low[lane], high[lane]});
        }
        for (; i < count; ++i) {
            range.include(Interval{lows[i], highs[i]});
        }
    });
    return {range.low + level.value_or(0), range.high + level.value_or(0)};
}

double Columns::typicalValue() const {
    const auto filled = [this](std::size_t i) { return lows[i] <= highs[i]; };
    std::size_t first = 0;
    std::size_t end = size();
    while (first < end && !filled(first)) {
        ++first;
    }
    while (first < end && !filled(end - 1)) {
        --end;
    }
    std::array<float, 128> middles{};
    std::size_t count = 0;
    for (std::size_t i = first; i < end; i += (end - first) / middles.size() + 1) {
        middles.at(count) = lows[i] / 2 + highs[i] / 2;
        count += std::isfinite(middles.at(count)) ? 1 : 0;
    }
    std::nth_element(middles.data(), middles.data() + count / 2, middles.data() + count);
    return count > 0 ? middles.at(count / 2) + level.value_or(0) : 0;
}

} // namespace hodos
