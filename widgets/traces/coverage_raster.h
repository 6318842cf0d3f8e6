#pragma once

#include "core/signal/columns.h"

#include <QColor>
#include <QImage>

#include <span>

namespace hodos {

/// From a lane's values to pixels below the top of the plot, clipped before anything is drawn.
struct LaneMapping {
    double baselinePx = 0;
    double centre = 0;
    double pixelsPerUnit = 0;
    Interval allowedPx;

    [[nodiscard]] double operator()(double value) const {
        return std::min(std::max(baselinePx - (value - centre) * pixelsPerUnit, allowedPx.low),
                        allowedPx.high);
    }
};

/// Draws columns as antialiased vertical spans in one colour. A span only marks its two ends, and one sweep
/// down the image fills them all, so a frame costs its pixels once however tall and many the spans are.
class CoverageRaster {
public:
    static constexpr double halfPenPx = 0.36;

    struct Pen {
        double pixelRatio = 1;
        std::size_t subcolumns = 1; ///< In a column of the device's pixels.
        std::size_t width = 1;      ///< In subcolumns. A lane has this many less one to spare.
    };
    struct Line {
        const Columns* columns = nullptr;
        LaneMapping mapping;
    };
    struct Strip {
        QImage image; ///< Valid until the next call.
        int firstRow = 0;
    };

    /// The rows that the lines can touch, of a plot of `pixels`. Uses all cores.
    [[nodiscard]] Strip draw(std::span<const Line> lines, const Pen& pen, const QSize& pixels,
                             const QColor& colour);

private:
    std::vector<QRgb> pixels_;
    std::vector<std::vector<float>> steps_; ///< For each band of columns; all 0 between calls.
};

} // namespace hodos
