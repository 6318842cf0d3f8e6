#pragma once

#include "widgets/plot/plot_frame.h"

#include <optional>

namespace hodos {

/// Where a range of x is held by the pointer: by one edge, or as a whole.
struct SpanGrip {
    Interval start;
    bool movesLow = true;
    bool movesHigh = true;

    /// Nothing if the pixel is not on the span.
    [[nodiscard]] static std::optional<SpanGrip> at(double xPx, const Interval& span,
                                                    const PlotFrame& frame) {
        constexpr double grabPx = 5;
        const double toLowPx = std::abs(xPx - frame.xPixel(span.low));
        const double toHighPx = std::abs(xPx - frame.xPixel(span.high));
        if (std::min(toLowPx, toHighPx) <= grabPx) {
            return SpanGrip{span, toLowPx < toHighPx, toLowPx >= toHighPx};
        }
        return span.contains(frame.xAt(xPx)) ? std::optional(SpanGrip{span}) : std::nullopt;
    }

    [[nodiscard]] Qt::CursorShape cursor() const {
        return movesLow && movesHigh ? Qt::OpenHandCursor : Qt::SizeHorCursor;
    }

    /// An edge stops short of the other one.
    [[nodiscard]] Interval movedBy(double shift) const {
        const double most = movesLow && movesHigh ? infinity : 0.98 * start.size();
        return {start.low + (movesLow ? std::min(shift, most) : 0),
                start.high + (movesHigh ? std::max(shift, -most) : 0)};
    }
};

} // namespace hodos
