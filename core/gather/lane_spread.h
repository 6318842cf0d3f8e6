#pragma once

#include "core/gather/section_layout.h"

#include <span>

namespace hodos {

/// Moves crowded traces of a section apart, by as little as it takes and without changing their order.
class LaneSpread {
public:
    /// `positions` are in rising order. A section of many traces is read as a picture, and is left alone.
    explicit LaneSpread(std::vector<double> positions);

    [[nodiscard]] double drawnPosition(std::size_t lane) const { return drawn_.at(lane); }
    [[nodiscard]] double leastGap() const { return gap_; }
    [[nodiscard]] bool movesAny() const { return drawn_ != true_; }

    /// The curve bent so that it crosses each trace at that trace's own time.
    [[nodiscard]] SectionBranch bent(const SectionBranch& branch) const;

private:
    std::vector<double> true_;
    std::vector<double> drawn_;
    double gap_ = 0;
};

} // namespace hodos
