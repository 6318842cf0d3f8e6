#include "core/gather/lane_spread.h"

#include <algorithm>

namespace hodos {

LaneSpread::LaneSpread(std::vector<double> positions) : true_(std::move(positions)), drawn_(true_) {
    constexpr std::size_t mostLanes = 72;
    constexpr double shareOfMeanSpacing = 0.85;
    constexpr double mostShareOfRange = 1.0 / 20;
    if (true_.size() < 2 || true_.size() > mostLanes) {
        return;
    }
    const double range =
        true_.back() > true_.front() ? true_.back() - true_.front() : std::max(0.05 * true_.back(), 1.0);
    gap_ = range * std::min(shareOfMeanSpacing / static_cast<double>(true_.size() - 1), mostShareOfRange);
    // Neighbours that are too close are pooled, and each pool is centred on its members' mean.
    struct Pool {
        std::size_t first = 0;
        double count = 0;
        double sum = 0;
    };
    const auto startOf = [this](const Pool& pool) {
        return std::max(pool.sum / pool.count - gap_ * (pool.count - 1) / 2, 0.0);
    };
    std::vector<Pool> pools;
    for (std::size_t i = 0; i < true_.size(); ++i) {
        Pool pool{i, 1, true_[i]};
        while (!pools.empty() && startOf(pools.back()) + gap_ * pools.back().count > startOf(pool)) {
            pool = {pools.back().first, pools.back().count + pool.count, pools.back().sum + pool.sum};
            pools.pop_back();
        }
        pools.push_back(pool);
        for (std::size_t k = pool.first; k <= i; ++k) {
            drawn_[k] = startOf(pool) + gap_ * static_cast<double>(k - pool.first);
        }
    }
}

SectionBranch LaneSpread::bent(const SectionBranch& branch) const {
    if (true_.empty()) {
        return branch;
    }
    // A curve has a point at each station, but for rounding.
    const double slack = 1e-9 * (1 + true_.back());
    SectionBranch result;
    for (std::size_t i = 0; i < branch.size(); ++i) {
        const SectionPoint& point = branch[i];
        const auto first =
            static_cast<std::size_t>(std::ranges::lower_bound(true_, point.position - slack) - true_.begin());
        const auto end =
            static_cast<std::size_t>(std::ranges::upper_bound(true_, point.position + slack) - true_.begin());
        const auto add = [&](double position) {
            result.push_back({point.seconds, position, point.logAmplitude});
        };
        if (first < end) {
            const bool isRising = branch.back().position >= branch.front().position;
            if (i == 0 || std::abs(branch[i - 1].position - point.position) > slack) {
                add(drawn_[isRising ? first : end - 1]);
                add(drawn_[isRising ? end - 1 : first]);
            }
        } else if (first == 0 || first == true_.size()) {
            const std::size_t nearest = std::min(first, true_.size() - 1);
            add(point.position + drawn_[nearest] - true_[nearest]);
        } else {
            add(std::lerp(drawn_[first - 1], drawn_[first],
                          (point.position - true_[first - 1]) / (true_[first] - true_[first - 1])));
        }
    }
    return result;
}

} // namespace hodos
