#pragma once

#include "core/support/numbers.h"

#include <QColor>
#include <QImage>

#include <vector>

namespace hodos {

/// Antialiased vertical spans in one colour. A span only marks its two ends, and one sweep down the image
/// fills them all, so a frame costs its pixels once however tall and many the spans are.
class CoverageRaster {
public:
    /// Keeps its memory from frame to frame.
    void resize(const QSize& pixels);

    /// `rows` is in pixels with fractions, and may run off the image. `weight` is the share of the column
    /// covered.
    void addSpan(int column, const Interval& rows, float weight) {
        const double top = std::max(rows.low, 0.0);
        const double bottom = std::min(rows.high, static_cast<double>(size_.height()));
        if (top < bottom) {
            addEdge(column, top, weight);
            addEdge(column, bottom, -weight);
            touchedRows_.include(Interval{top, bottom});
        }
    }

    struct Strip {
        QImage image;
        int firstRow = 0;
    };
    /// The rows that were touched, which are then clear again.
    [[nodiscard]] Strip take(const QColor& colour);

private:
    void addEdge(int column, double row, float step) {
        const auto whole = static_cast<std::ptrdiff_t>(row);
        const auto fraction = static_cast<float>(row - static_cast<double>(whole));
        float* cell = steps_.data() + whole * size_.width() + column;
        cell[0] += step * (1 - fraction);
        cell[size_.width()] += step * fraction;
    }

    QSize size_;
    std::vector<float> steps_; ///< The change in coverage from the row above, with two spare rows.
    Interval touchedRows_;
};

} // namespace hodos
