#pragma once

#include "core/support/numbers.h"
#include "widgets/style/theme.h"

#include <QRectF>

namespace hodos {

/// What a painter needs to know of the plot it draws on. Pixels are logical ones.
struct PlotFrame {
    QRectF area;
    Interval x;
    Interval y;
    bool yGrowsDown = true;
    Theme theme;
    bool exporting = false;
    bool vectorOutput = false; ///< PDF or SVG, where images would blur.

    [[nodiscard]] double xPixel(double value) const {
        return area.left() + (value - x.low) / x.size() * area.width();
    }
    [[nodiscard]] double yPixel(double value) const {
        return area.top() + (yGrowsDown ? value - y.low : y.high - value) / y.size() * area.height();
    }
    [[nodiscard]] QPointF pixel(double xValue, double yValue) const {
        return {xPixel(xValue), yPixel(yValue)};
    }
    [[nodiscard]] double xAt(double pixelX) const {
        return x.low + (pixelX - area.left()) / area.width() * x.size();
    }
    [[nodiscard]] double yAt(double pixelY) const {
        const double fromTop = (pixelY - area.top()) / area.height() * y.size();
        return yGrowsDown ? y.low + fromTop : y.high - fromTop;
    }
};

} // namespace hodos
