#include "widgets/plot/beachball.h"

#include "core/support/numbers.h"

#include <QPainter>
#include <QPainterPath>

namespace hodos {

namespace {

Axis levelDirectionOf(const Axis& normal) {
    return Axis::towards(normal.azimuthDeg(), 90);
}

/// From one end of the strike to the other, by way of `middle`.
QPolygonF halfCircle(const FocalNet& net, const Axis& strike, const Axis& middle) {
    QPolygonF line;
    for (const double angle : evenlySpaced({0, std::numbers::pi}, net.radiusPx > 40 ? 61 : 17)) {
        const auto [north, east] = (strike * std::cos(angle) + middle * std::sin(angle)).onNet();
        line << net.centre + net.radiusPx * QPointF(east, -north);
    }
    return line;
}

Axis strikeOf(const Axis& normal) {
    return Axis{0, 0, 1}.cross(levelDirectionOf(normal));
}

} // namespace

QPointF FocalNet::pixelOf(const Axis& ray) const {
    const auto [north, east] = ray.downward().onNet();
    return centre + radiusPx * QPointF(east, -north);
}

Axis FocalNet::rayAt(const QPointF& pixel) const {
    const QPointF place = (pixel - centre) / radiusPx;
    return Axis::atNet(-place.y(), place.x());
}

QPolygonF FocalNet::nodalLine(const Axis& normal) const {
    return halfCircle(*this, strikeOf(normal),
                      levelDirectionOf(normal) * -normal.down +
                          Axis{0, 0, std::hypot(normal.north, normal.east)});
}

void FocalNet::shade(QPainter& painter, const DoubleCouple& source, const QColor& colour) const {
    // Compression is on the positive side of both planes or of neither, so an odd number of these outlines
    // hold it.
    QPainterPath path;
    path.addPolygon(halfCircle(*this, {1, 0, 0}, {0, 1, 0}) + halfCircle(*this, {-1, 0, 0}, {0, -1, 0}));
    for (const Axis& normal : {source.normal, source.slip}) {
        path.addPolygon(nodalLine(normal) +
                        halfCircle(*this, strikeOf(normal) * -1, levelDirectionOf(normal)));
    }
    painter.fillPath(path, colour);
}

void FocalNet::drawPlanes(QPainter& painter, const DoubleCouple& source) const {
    painter.drawPolyline(nodalLine(source.normal));
    painter.drawPolyline(nodalLine(source.slip));
}

} // namespace hodos
