#pragma once

#include "core/map/projection.h"
#include "core/source/double_couple.h"
#include "widgets/charts/chart_scene.h"

#include <memory>

namespace hodos {

struct MapMarker {
    MapMarker(const GeoPoint& where, std::size_t number, QString text = {})
        : place(where), point(EarthPoint::of(where)), id(number), name(std::move(text)) {}

    GeoPoint place;
    EarthPoint point;
    std::size_t id = 0; ///< The owner's number for it, handed back on a click.
    QString name;       ///< Written beside it where there is room, so the first matter most.
    double radiusPx = 5;
    double value = notANumber; ///< For its layer's colour scale.
};

struct MapColourScale {
    QString title; ///< With %1 and %2 for the ends of the range.

    Interval range;
    bool diverging = false; ///< From the P colour through grey to the S colour.
};

/// Markers of one meaning. Of very many, only the first are drawn in full, and the rest as dots.
struct MapLayer {
    enum class Shape : std::uint8_t { Circle, Triangle, Star, Cross };
    enum class Subject : std::uint8_t { None, Event, Station };

    QString name;                    ///< For the legend.
    Subject subject = Subject::None; ///< What a click on it selects.
    Shape shape = Shape::Circle;
    Ink ink = Ink::Text;
    bool isHollow = false;
    std::optional<MapColourScale> scale{};
    std::vector<std::pair<QString, double>> sampleRadiiPx{}; ///< They stand for its name in the legend.
    std::vector<MapMarker> markers{};
};

struct MapLine {
    QString name;
    std::vector<GeoPoint> places;
    Ink ink = Ink::Faint;
    double widthPx = 1;
    bool isDashed = false;
};

struct MapBeachball {
    GeoPoint place;
    DoubleCouple source;
    double radiusPx = 8;
    QPointF offsetPx{}; ///< A line leads back to its place.
    Ink ink = Ink::PWave;
};

struct MapScene {
    QString title{};
    QString detail{};
    QString placeholder{};
    std::vector<MapLine> lines{};
    /// Bottom to top. They are shared, so that a change of one does not copy a whole catalogue.
    std::vector<std::shared_ptr<const MapLayer>> layers{};
    std::vector<GeoPoint> ringed{};
    std::vector<MapBeachball> beachballs{};
    /// The whole view is centred here, and else in the middle of the markers.
    std::optional<GeoPoint> centre{};

    /// Unless it is empty.
    void add(MapLayer layer) {
        if (!layer.markers.empty()) {
            layers.push_back(std::make_shared<const MapLayer>(std::move(layer)));
        }
    }
};

} // namespace hodos
