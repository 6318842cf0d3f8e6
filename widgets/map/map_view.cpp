#include "widgets/map/map_view.h"

#include "core/io/table_writer.h"
#include "core/map/graticule.h"
#include "core/support/text.h"
#include "widgets/map/map_painter.h"
#include "widgets/plot/drawing.h"
#include "widgets/style/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {

namespace {

constexpr Interval mapRadiiKm{0.05, 1.02 * MapProjection::rimKm};

} // namespace

MapView::MapView(QWidget* parent) : PlotView(parent) {
    setFocusPolicy(Qt::ClickFocus);
    setAxes({.visible = false});
}

void MapView::setScene(MapScene scene) {
    scene_ = std::move(scene);
    setCaption(scene_.title, scene_.detail);
    setPlaceholder(scene_.placeholder);
    fitLegend();
}

double MapView::legendTopPx() const {
    return caption() == Caption() ? 2 : Caption::heightPx(font());
}

void MapView::fitLegend() {
    setHeadroom(
        MapLegend(scene_, font(), {frame().area.left(), frame().area.right()}, legendTopPx()).bottomPx());
    if (!isZoomed_) {
        MapView::fitAll();
    }
}

MapFrame MapView::framed(const PlotFrame& plot) const {
    return {plot, projection_,
            2 * radiusKm_ / std::max(1.0, std::min(plot.area.width(), plot.area.height()))};
}

void MapView::showAbout(const GeoPoint& centre, double radiusKm) {
    isZoomed_ = true;
    projection_ = MapProjection(centre);
    radiusKm_ = std::clamp(radiusKm, mapRadiiKm.low, mapRadiiKm.high);
    redraw();
}

void MapView::fitAll() {
    constexpr double aboutOnePlaceKm = 300;
    constexpr double roomForNames = 1.18;
    EarthLine points;
    for (const auto& layer : scene_.layers) {
        std::ranges::transform(layer->markers, std::back_inserter(points), &MapMarker::point);
    }
    const auto extentAbout = [&](const GeoPoint& centre) {
        const MapProjection projection(centre);
        std::pair<Interval, Interval> extent;
        for (const EarthPoint& point : points) {
            const MapPoint at = projection.forward(point);
            extent.first.include(at.eastKm);
            extent.second.include(at.northKm);
        }
        return extent;
    };
    GeoPoint centre = scene_.centre.value_or(middleOf(points));
    double radiusKm = mapRadiiKm.high;
    if (const QSizeF area = frame().area.size(); !points.empty() && !area.isEmpty()) {
        if (!scene_.centre) {
            const auto [east, north] = extentAbout(centre);
            centre = MapProjection(centre).reverse({east.middle(), north.middle()}).value_or(centre);
        }
        const auto [east, north] = extentAbout(centre);
        const double kmPerPixel = std::max(std::max(-east.low, east.high) / area.width(),
                                           std::max(-north.low, north.high) / area.height());
        radiusKm = roomForNames * kmPerPixel * std::min(area.width(), area.height());
    }
    showAbout(centre, radiusKm < mapRadiiKm.low ? aboutOnePlaceKm : radiusKm);
    isZoomed_ = false;
}

void MapView::zoomBy(double factor) {
    const MapFrame now = mapFrame();
    const double radiusKm = std::clamp(radiusKm_ * factor, mapRadiiKm.low, mapRadiiKm.high);
    const MapPoint anchor = now.pointAt(pointerPx().value_or(now.plot.area.center()));
    const double share = projection_.reverse(anchor) ? 1 - radiusKm / radiusKm_ : 0;
    showAbout(
        projection_.reverse({share * anchor.eastKm, share * anchor.northKm}).value_or(projection_.centre()),
        radiusKm);
}

void MapView::panBy(double shareOfWidth) {
    const double eastKm = shareOfWidth * frame().area.width() * mapFrame().kmPerPixel;
    showAbout(projection_.reverse({eastKm, 0}).value_or(projection_.centre()), radiusKm_);
}

std::optional<std::pair<MapLayer::Subject, std::size_t>> MapView::markerAt(const QPointF& pixel) const {
    constexpr double reachPx = 3;
    const MapFrame now = mapFrame();
    std::optional<std::pair<MapLayer::Subject, std::size_t>> nearest;
    double nearestPx = infinity;
    for (const auto& layer : scene_.layers) {
        for (const MapMarker& marker :
             layer->subject == MapLayer::Subject::None ? std::span<const MapMarker>() : layer->markers) {
            const double apartPx = QLineF(now.pixel(marker.point), pixel).length();
            if (apartPx <= std::min(nearestPx, marker.radiusPx + reachPx)) {
                nearest = {layer->subject, marker.id};
                nearestPx = apartPx;
            }
        }
    }
    return nearest;
}

void MapView::paintLayer(Layer layer, QPainter& painter, const PlotFrame& plot) {
    const MapFrame now = framed(plot);
    if (layer == Layer::Content) {
        paintMap(painter, now, scene_);
        MapLegend(scene_, font(), {plot.area.left(), plot.area.right()}, legendTopPx())
            .paint(painter, plot.theme);
    } else if (layer == Layer::Marks) {
        painter.setPen(QPen(plot.theme.highlight, 2));
        painter.setBrush(Qt::NoBrush);
        for (const GeoPoint& place : scene_.ringed) {
            if (const QPointF at = now.pixel(EarthPoint::of(place));
                plot.area.contains(at) && !plot.exporting) {
                painter.drawEllipse(at, ringRadiusPx, ringRadiusPx);
            }
        }
    } else if (pointerPx() && plot.area.contains(*pointerPx()) && !drag_) {
        const auto marker = describer_ ? markerAt(*pointerPx()) : std::nullopt;
        if (const auto place = projection_.reverse(now.pointAt(*pointerPx()))) {
            const int decimals = std::max(1, qCeil(std::log10(kmPerDegree / now.kmPerPixel)));
            const QString text =
                marker ? describer_(marker->first, marker->second) : toQt(placeText(*place, decimals));
            QRectF box = tagBox(painter, text, {});
            box.moveBottomRight(plot.area.bottomRight() - QPointF(3, 3));
            box.moveLeft(std::max(box.left(), 0.0));
            drawTag(painter, box, text, plot.theme.background, plot.theme.text);
        }
    }
}

void MapView::writeCsv(std::ostream& stream) const {
    TableWriter table(stream, TableStyle::Csv,
                      {{"series", true}, {"name", true}, {"latitude"}, {"longitude"}, {"value"}});
    const auto addRow = [&](const QString& series, const QString& name, const GeoPoint& place, double value) {
        table.addRow({series.toStdString(), name.toStdString(), fixed(place.latitudeDeg, 5),
                      fixed(place.longitudeDeg, 5), std::isnan(value) ? "" : fixed(value, 3)});
    };
    for (const auto& layer : scene_.layers) {
        for (const MapMarker& marker : layer->markers) {
            addRow(layer->name,
                   marker.name.isEmpty() && describer_ && layer->subject != MapLayer::Subject::None
                       ? describer_(layer->subject, marker.id)
                       : marker.name,
                   marker.place, marker.value);
        }
    }
    for (const MapLine& line : scene_.lines) {
        for (const GeoPoint& place : line.places) {
            addRow(line.name, "", place, notANumber);
        }
    }
}

void MapView::resizeEvent(QResizeEvent* event) {
    PlotView::resizeEvent(event);
    fitLegend();
}

void MapView::mousePressEvent(QMouseEvent* event) {
    drag_ = {event->position(), mapFrame()};
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double clickSlopPx = 4;
    redraw(Layer::Cursor);
    if (drag_) {
        const QPointF shift = event->position() - drag_->startPx;
        const MapFrame& start = drag_->startFrame;
        drag_->moved = drag_->moved || shift.manhattanLength() >= clickSlopPx;
        if (const auto centre = start.projection.reverse(start.pointAt(start.plot.area.center() - shift));
            centre && drag_->moved) {
            showAbout(*centre, radiusKm_);
        }
    }
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
    if (!drag || drag->moved || event->button() != Qt::LeftButton || !frame().area.contains(drag->startPx)) {
        return;
    }
    if (const auto marker = markerAt(drag->startPx); marker && event->modifiers() == Qt::NoModifier) {
        // What the click selects may change the scene, which must not move away from under the pointer.
        isZoomed_ = true;
        emit markerClicked(marker->first, marker->second);
    } else if (const auto place = projection_.reverse(mapFrame().pointAt(drag->startPx))) {
        emit placeClicked(*place);
    }
}

void MapView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    fitAll();
}

void MapView::wheelEvent(QWheelEvent* event) {
    zoomBy(std::pow(1.3, -(event->angleDelta().y() + event->angleDelta().x()) / 120.0));
}

void MapView::leaveEvent(QEvent* /*event*/) {
    redraw(Layer::Cursor);
}

} // namespace hodos
