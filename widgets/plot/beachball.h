#pragma once

#include "core/source/double_couple.h"

#include <QPolygonF>

class QColor;
class QPainter;

namespace hodos {

/// The lower hemisphere on an equal-area net, with north up.
struct FocalNet {
    QPointF centre;
    double radiusPx = 1;

    /// An upward ray is drawn where it would come from below.
    [[nodiscard]] QPointF pixelOf(const Axis& ray) const;
    [[nodiscard]] Axis rayAt(const QPointF& pixel) const;
    /// The plane at right angles to `normal`, from rim to rim.
    [[nodiscard]] QPolygonF nodalLine(const Axis& normal) const;

    /// Shades the quadrants of compression.
    void shade(QPainter& painter, const DoubleCouple& source, const QColor& colour) const;
    /// With the painter's pen.
    void drawPlanes(QPainter& painter, const DoubleCouple& source) const;
};

} // namespace hodos
