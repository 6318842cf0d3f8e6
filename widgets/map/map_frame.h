#pragma once

#include "core/map/projection.h"
#include "widgets/plot/plot_frame.h"

#include <QPolygonF>

namespace hodos {

/// Where places lie on one drawing of a map.
struct MapFrame {
    PlotFrame plot;
    MapProjection projection;
    double kmPerPixel = 1;

    [[nodiscard]] QPointF pixel(const MapPoint& point) const {
        return plot.area.center() + QPointF(point.eastKm, -point.northKm) / kmPerPixel;
    }
    [[nodiscard]] QPointF pixel(const EarthPoint& point) const { return pixel(projection.forward(point)); }
    [[nodiscard]] QPolygonF pixels(const std::vector<MapPoint>& line) const {
        QPolygonF all(std::ssize(line));
        std::ranges::transform(line, all.begin(), [this](const MapPoint& point) { return pixel(point); });
        return all;
    }
    [[nodiscard]] MapPoint pointAt(const QPointF& at) const {
        const QPointF km = (at - plot.area.center()) * kmPerPixel;
        return {km.x(), -km.y()};
    }
    /// From the middle to a corner.
    [[nodiscard]] double reachKm() const {
        return std::hypot(plot.area.width(), plot.area.height()) / 2 * kmPerPixel;
    }
};

} // namespace hodos
