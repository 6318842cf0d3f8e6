#include "widgets/map/base_map.h"

#include "core/map/graticule.h"
#include "core/map/shorelines.h"
#include "widgets/style/qt_text.h"

#include <QPainter>
#include <QPainterPath>

namespace hodos {

namespace {

constexpr double longestScaleBarPx = 110;

void strokeLines(QPainter& painter, const MapFrame& frame, const std::vector<EarthLine>& lines) {
    for (const EarthLine& line : lines) {
        for (const QPolygonF& part :
             clippedLine(frame.pixels(frame.projection.forward(line)), frame.plot.area)) {
            painter.drawPolyline(part);
        }
    }
}

void fillLand(QPainter& painter, const MapFrame& frame, const ShoreCell& cell) {
    QPainterPath path;
    for (const std::vector<MapPoint>& ring : projectedLand(cell, frame.projection)) {
        const QPolygonF pixels = frame.pixels(ring);
        if (pixels.boundingRect().intersects(frame.plot.area)) {
            path.addPolygon(pixels);
        }
    }
    if (frame.plot.vectorOutput && !frame.plot.area.contains(path.boundingRect())) {
        // SVG ignores the painter's clipping.
        QPainterPath area;
        area.addRect(frame.plot.area);
        path = path.intersected(area);
    }
    painter.drawPath(path);
}

/// Where the line leaves the map: a meridian at the bottom if it can, and a parallel on the left.
void labelLine(QPainter& painter, const MapFrame& frame, const GraticuleLine& line,
               const std::vector<QPolygonF>& parts, LabelSpace& labels) {
    const QRectF& area = frame.plot.area;
    const QString text = toQt(line.label);
    const QSizeF size(painter.fontMetrics().horizontalAdvance(text) + 2, painter.fontMetrics().height());
    std::vector<QPointF> ends;
    for (const QPolygonF& part : parts) {
        ends.insert(ends.end(), {part.front(), part.back()});
    }
    std::erase_if(ends, [&](const QPointF& end) { return area.adjusted(1, 1, -1, -1).contains(end); });
    const auto end = std::ranges::min_element(
        ends, {}, [&](const QPointF& at) { return line.isMeridian ? -at.y() : at.x(); });
    if (end != ends.end()) {
        const QRectF box(
            QPointF(std::max(area.left() + 2, std::min(end->x() + 2, area.right() - size.width() - 1)),
                    std::max(area.top() + 1, end->y() - size.height() - 1)),
            size);
        if (labels.claim(box)) {
            painter.drawText(box, Qt::AlignCenter, text);
        }
    }
}

void paintGraticule(QPainter& painter, const MapFrame& frame, LabelSpace& labels) {
    constexpr double spacingPx = 190;
    for (const GraticuleLine& line :
         graticuleAbout(frame.projection.centre(), frame.reachKm(), spacingPx * frame.kmPerPixel)) {
        const std::vector<QPolygonF> parts =
            clippedLine(frame.pixels(frame.projection.forward(line.points)), frame.plot.area);
        drawFineLines(painter, frame.plot, parts, QPen(faded(frame.plot.theme.faintText, 0.25), 0.7));
        painter.setPen(frame.plot.theme.faintText);
        labelLine(painter, frame, line, parts, labels);
    }
}

QString scaleBarText(const MapFrame& frame, double lengthKm) {
    // Farther out, lengths across the line of sight from the centre are stretched by more than 4%.
    constexpr double trueWithinKm = 3000;
    const QString length =
        lengthKm < 1 ? QString("%1 m").arg(lengthKm * 1000) : QString("%1 km").arg(lengthKm);
    return frame.reachKm() > trueWithinKm ? length + " from the centre" : length;
}

} // namespace

void paintBaseMap(QPainter& painter, const MapFrame& frame, LabelSpace& labels) {
    const Theme& theme = frame.plot.theme;
    const bool isDark = theme.background.lightness() < 128;
    const QColor sea(isDark ? 0x101a26 : 0xe2edf6);
    const QColor land(isDark ? 0x272b30 : 0xfaf8f2);
    const double rimPx = MapProjection::rimKm / frame.kmPerPixel;
    painter.setPen(Qt::NoPen);
    painter.setBrush(sea);
    frame.reachKm() > MapProjection::rimKm ? painter.drawEllipse(frame.plot.area.center(), rimPx, rimPx)
                                           : painter.drawRect(frame.plot.area);

    const std::vector<const ShoreCell*> cells =
        shoreCellsAbout(frame.projection.centre(), frame.reachKm(), frame.kmPerPixel);
    // Smoothed edges would show as seams between the cells.
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(frame.plot.vectorOutput ? QPen(land, 0.5) : QPen(Qt::NoPen));
    painter.setBrush(land);
    for (const ShoreCell* cell : cells) {
        fillLand(painter, frame, *cell);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(Qt::NoBrush);
    const double hairPx = frame.plot.vectorOutput ? 0.6 : 0;
    for (const ShoreCell* cell : cells) {
        painter.setPen(QPen(faded(theme.faintText, 0.75), hairPx));
        strokeLines(painter, frame, cell->shores);
        painter.setPen(QPen(faded(theme.fourth, 0.45), hairPx));
        strokeLines(painter, frame, cell->borders);
    }
    paintGraticule(painter, frame, labels);
}

QRectF scaleBarRoom(const QPainter& painter, const MapFrame& frame) {
    const double linePx = painter.fontMetrics().height();
    const double lengthKm = roundStepBelow(longestScaleBarPx * frame.kmPerPixel);
    const double textPx = painter.fontMetrics().horizontalAdvance(scaleBarText(frame, lengthKm));
    return {frame.plot.area.left() + 8, frame.plot.area.bottom() - 2 * linePx - 12,
            std::max(lengthKm / frame.kmPerPixel, textPx), linePx + 6};
}

void paintScaleBar(QPainter& painter, const MapFrame& frame) {
    const QRectF room = scaleBarRoom(painter, frame);
    const double lengthKm = roundStepBelow(longestScaleBarPx * frame.kmPerPixel);
    const QPointF left = room.bottomLeft();
    const QPointF right = left + QPointF(lengthKm / frame.kmPerPixel, 0);
    painter.setPen(QPen(frame.plot.theme.text, 1.2));
    painter.drawPolyline(QPolygonF({left - QPointF(0, 4), left, right, right - QPointF(0, 4)}));
    painter.drawText(room, Qt::AlignLeft | Qt::AlignTop | Qt::TextDontClip, scaleBarText(frame, lengthKm));
}

} // namespace hodos
