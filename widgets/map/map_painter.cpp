#include "widgets/map/map_painter.h"

#include "core/model/geodesy.h"
#include "widgets/charts/chart_painter.h"
#include "widgets/charts/colour_image.h"
#include "widgets/map/base_map.h"
#include "widgets/plot/beachball.h"

#include <QPainter>

namespace hodos {

namespace {

constexpr std::size_t mostFullMarkers = 600;
constexpr double rampWidthPx = 54;

QColor scaleColour(const MapColourScale& scale, double share, const Theme& theme) {
    if (!scale.diverging) {
        return rampColour(1 - share);
    }
    const QColor& end = share < 0.5 ? theme.pWave : theme.sWave;
    const auto mixed = [&](int pale, int full) {
        return qRound(std::lerp(pale, full, std::abs(2 * share - 1)));
    };
    // The middle is grey, since the background's colour would look like a hollow marker.
    constexpr int grey = 170;
    return {mixed(grey, end.red()), mixed(grey, end.green()), mixed(grey, end.blue())};
}

/// A layer's colours, worked out once for all its markers.
class MarkerColours {
public:
    MarkerColours(const MapLayer& layer, const Theme& theme)
        : layer_(layer), plain_(colourOf(layer.ink, theme)) {
        for (const double share : layer.scale ? evenlySpaced({0, 1}, 65) : std::vector<double>()) {
            shades_.push_back(scaleColour(*layer.scale, share, theme));
        }
    }

    [[nodiscard]] const QColor& of(double value) const {
        if (!layer_.scale || std::isnan(value)) {
            return plain_;
        }
        const double share =
            std::clamp((value - layer_.scale->range.low) / layer_.scale->range.size(), 0.0, 1.0);
        return shades_[static_cast<std::size_t>(
            std::lround(share * static_cast<double>(shades_.size() - 1)))];
    }

private:
    const MapLayer& layer_;
    QColor plain_;
    std::vector<QColor> shades_;
};

void drawMapMarker(QPainter& painter, const MapLayer& layer, const QPointF& at, double radiusPx,
                   const QColor& colour, const Theme& theme) {
    using Shape = MapLayer::Shape;
    const bool isOutline = layer.isHollow || layer.shape == Shape::Cross;
    painter.setPen(isOutline ? QPen(colour, 1.3) : QPen(faded(theme.text, 0.7), 0));
    painter.setBrush(layer.isHollow ? faded(theme.background, 0.7)
                                    : faded(colour, layer.shape == Shape::Circle ? 0.85 : 1));
    const double r = radiusPx;
    if (layer.shape == Shape::Circle) {
        painter.drawEllipse(at, r, r);
    } else if (layer.shape == Shape::Triangle) {
        painter.drawPolygon(
            QPolygonF({at + QPointF(0, -1.15 * r), at + QPointF(r, 0.7 * r), at + QPointF(-r, 0.7 * r)}));
    } else if (layer.shape == Shape::Star) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(faded(theme.background, 0.85));
        painter.drawEllipse(at, 7, 7);
        drawSourceStar(painter, at, colour);
    } else {
        painter.drawLines({QLineF(-0.8 * r, -0.8 * r, 0.8 * r, 0.8 * r).translated(at),
                           QLineF(-0.8 * r, 0.8 * r, 0.8 * r, -0.8 * r).translated(at)});
    }
}

using PlacedMarkers = std::vector<std::pair<const MapMarker*, QPointF>>;

void stampDots(QPainter& painter, const QRectF& area, std::span<const PlacedMarkers::value_type> markers,
               const MarkerColours& colours) {
    QImage dots(area.size().toSize() + QSize(3, 3), QImage::Format_ARGB32_Premultiplied);
    dots.fill(0);
    for (const auto& [marker, at] : markers) {
        const QPoint corner = (at - area.topLeft()).toPoint();
        for (const int row : {corner.y(), corner.y() + 1}) {
            std::fill_n(reinterpret_cast<QRgb*>(dots.scanLine(row)) + corner.x(), 2,
                        colours.of(marker->value).rgb());
        }
    }
    painter.drawImage(area.topLeft() - QPointF(1, 1), dots);
}

/// Returns those that were drawn in full.
PlacedMarkers paintMarkers(QPainter& painter, const MapFrame& frame, const MapLayer& layer) {
    PlacedMarkers shown;
    for (const MapMarker& marker : layer.markers) {
        if (const QPointF at = frame.pixel(marker.point); frame.plot.area.contains(at)) {
            shown.emplace_back(&marker, at);
        }
    }
    const MarkerColours colours(layer, frame.plot.theme);
    if (shown.size() > mostFullMarkers) {
        stampDots(painter, frame.plot.area, std::span(shown).subspan(mostFullMarkers), colours);
        shown.resize(mostFullMarkers);
    }
    for (const auto& [marker, at] : shown) {
        drawMapMarker(painter, layer, at, marker->radiusPx, colours.of(marker->value), frame.plot.theme);
    }
    return shown;
}

void paintBeachballs(QPainter& painter, const MapFrame& frame, const std::vector<MapBeachball>& balls,
                     LabelSpace& labels) {
    const Theme& theme = frame.plot.theme;
    for (const MapBeachball& ball : balls) {
        const QPointF at = frame.pixel(EarthPoint::of(ball.place));
        if (!frame.plot.area.contains(at)) {
            continue;
        }
        const QPointF north = frame.pixel(EarthPoint::of(destination(ball.place, 0, 1))) - at;
        const FocalNet net{{}, ball.radiusPx};
        // One that stands beside its place goes to the other side rather than over the map's edge.
        const QRectF room =
            frame.plot.area.adjusted(ball.radiusPx, ball.radiusPx, -ball.radiusPx, -ball.radiusPx);
        const QPointF beside = at + ball.offsetPx;
        const QPointF offsetPx(
            beside.x() < room.left() || beside.x() > room.right() ? -ball.offsetPx.x() : ball.offsetPx.x(),
            beside.y() < room.top() || beside.y() > room.bottom() ? -ball.offsetPx.y() : ball.offsetPx.y());
        labels.claim(QRectF(at + offsetPx, QSizeF())
                         .adjusted(-ball.radiusPx, -ball.radiusPx, ball.radiusPx, ball.radiusPx));
        painter.save();
        painter.setPen(QPen(theme.text, 0.8));
        painter.drawLine(at + offsetPx * 0.2, at + offsetPx);
        painter.translate(at + offsetPx);
        // Away from the map's centre, north is not up.
        painter.rotate(degrees(std::atan2(north.x(), -north.y())));
        painter.setBrush(theme.background);
        painter.drawEllipse(net.centre, net.radiusPx, net.radiusPx);
        net.shade(painter, ball.source, colourOf(ball.ink, theme));
        painter.restore();
    }
}

void paintMapLines(QPainter& painter, const MapFrame& frame, const std::vector<MapLine>& lines) {
    for (const MapLine& line : lines) {
        EarthLine points;
        std::ranges::transform(line.places, std::back_inserter(points), EarthPoint::of);
        drawFineLines(painter, frame.plot,
                      clippedLine(frame.pixels(frame.projection.forward(points)), frame.plot.area),
                      QPen(faded(colourOf(line.ink, frame.plot.theme), std::min(1.0, line.widthPx)),
                           line.widthPx, line.isDashed ? Qt::DashLine : Qt::SolidLine));
    }
}

} // namespace

void paintMap(QPainter& painter, const MapFrame& frame, const MapScene& scene) {
    painter.save();
    painter.setClipRect(frame.plot.area);
    painter.setFont(smallFont(painter.font()));
    LabelSpace labels(frame.plot.area);
    labels.claim(scaleBarRoom(painter, frame));
    paintBaseMap(painter, frame, labels);
    paintMapLines(painter, frame, scene.lines);
    std::vector<std::pair<QPointF, QString>> names;
    for (const auto& layer : scene.layers) {
        auto place = names.begin();
        for (const auto& [marker, at] : paintMarkers(painter, frame, *layer)) {
            if (layer->shape == MapLayer::Shape::Star) {
                labels.claim(QRectF(at, QSizeF()).adjusted(-5, -5, 5, 5));
            }
            if (!marker->name.isEmpty()) {
                place = names.emplace(place, at, marker->name) + 1;
            }
        }
    }
    paintBeachballs(painter, frame, scene.beachballs, labels);
    painter.setPen(frame.plot.theme.text);
    std::vector<QPointF> ringed(scene.ringed.size());
    std::ranges::transform(scene.ringed, ringed.begin(),
                           [&](const GeoPoint& place) { return frame.pixel(EarthPoint::of(place)); });
    // A backing keeps a name readable over a swarm of events.
    painter.setBackground(faded(frame.plot.theme.background, 0.7));
    painter.setBackgroundMode(Qt::OpaqueMode);
    drawNamesBeside(painter, names, 6, labels, ringed);
    painter.setBackgroundMode(Qt::TransparentMode);
    paintScaleBar(painter, frame);
    painter.restore();
    painter.setPen(QPen(faded(frame.plot.theme.faintText, 0.7), 0));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(frame.plot.area);
}

MapLegend::MapLegend(const MapScene& scene, const QFont& font, const Interval& spanPx, double topPx)
    : font_(smallFont(font)) {
    for (const auto& layer : scene.layers) {
        for (const auto& [text, radiusPx] : layer->sampleRadiiPx) {
            entries_.push_back({layer.get(), text, radiusPx});
        }
        if (const auto& scale = layer->scale) {
            entries_.push_back({layer.get(), scale->title.arg(scale->range.low).arg(scale->range.high), 0});
        } else if (layer->sampleRadiiPx.empty()) {
            entries_.push_back({layer.get(), layer->name, 5});
        }
    }
    const QFontMetricsF metrics(font_);
    const double rowPx = metrics.height() + 6;
    QPointF next(spanPx.low, topPx);
    for (Entry& entry : entries_) {
        const double widthPx = (entry.radiusPx > 0 ? 2 * entry.radiusPx + 2 : rampWidthPx) + 4 +
                               metrics.horizontalAdvance(entry.text);
        if (next.x() > spanPx.low && next.x() + widthPx > spanPx.high) {
            next = {spanPx.low, next.y() + rowPx};
        }
        entry.box = {next, QSizeF(widthPx, rowPx)};
        next.rx() += widthPx + 11;
    }
    bottomPx_ = static_cast<int>(std::ceil(entries_.empty() ? topPx : next.y() + rowPx + 1));
}

void MapLegend::paint(QPainter& painter, const Theme& theme) const {
    painter.save();
    painter.setFont(font_);
    for (const Entry& entry : entries_) {
        const QPointF left(entry.box.left(), entry.box.center().y());
        if (entry.radiusPx > 0) {
            drawMapMarker(painter, *entry.layer, left + QPointF(entry.radiusPx + 1, 0), entry.radiusPx,
                          colourOf(entry.layer->ink, theme), theme);
        } else {
            QLinearGradient ramp(left, left + QPointF(rampWidthPx, 0));
            for (const double share : evenlySpaced({0, 1}, 9)) {
                ramp.setColorAt(share, scaleColour(*entry.layer->scale, share, theme));
            }
            painter.fillRect(QRectF(left - QPointF(0, 4), QSizeF(rampWidthPx, 8)), ramp);
        }
        painter.setPen(theme.text);
        painter.drawText(entry.box, Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, entry.text);
    }
    painter.restore();
}

} // namespace hodos
