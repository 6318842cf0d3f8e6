#pragma once

#include "widgets/map/map_frame.h"
#include "widgets/map/map_scene.h"

class QPainter;

namespace hodos {

/// The base map, the scene's lines and markers, their names, and the scale bar.
void paintMap(QPainter& painter, const MapFrame& frame, const MapScene& scene);

/// What the layers mean, in rows above the map. The scene must outlive it.
class MapLegend {
public:
    MapLegend(const MapScene& scene, const QFont& font, const Interval& spanPx, double topPx);

    [[nodiscard]] int bottomPx() const { return bottomPx_; }
    void paint(QPainter& painter, const Theme& theme) const;

private:
    struct Entry {
        const MapLayer* layer = nullptr;
        QString text;
        double radiusPx = 0; ///< 0 for the layer's colour scale.
        QRectF box{};
    };

    QFont font_;
    std::vector<Entry> entries_;
    int bottomPx_ = 0;
};

} // namespace hodos
