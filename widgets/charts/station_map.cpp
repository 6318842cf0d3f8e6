#include "widgets/charts/station_map.h"

#include "core/support/numbers.h"
#include "widgets/plot/drawing.h"
#include "widgets/style/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {

StationMap::StationMap(QWidget* parent) : QWidget(parent) {
    setFixedSize(132, 150);
    setAccessibleName("Station map");
}

void StationMap::setStations(std::vector<Station> stations, const QString& unit) {
    std::stable_partition(stations.begin(), stations.end(),
                          [](const Station& station) { return !station.selected; });
    setVisible(!stations.empty());
    if (stations == stations_ && unit == unit_) {
        return;
    }
    stations_ = std::move(stations);
    unit_ = unit;
    double farthest = 1e-3;
    for (const Station& station : stations_) {
        farthest = std::max(farthest, station.distance);
    }
    const double step = std::pow(10, std::floor(std::log10(farthest))) / 2;
    ringDistance_ = std::min(std::ceil(farthest / step) * step, unit == "°" ? 180 : infinity);
    update();
}

double StationMap::radiusPx() const {
    return std::min(width() / 2 - 6, height() / 2 - fontMetrics().height());
}

QPointF StationMap::pixelOf(double azimuthDeg, double distance) const {
    const double outPx = radiusPx() * distance / ringDistance_;
    return QRectF(rect()).center() +
           outPx * QPointF(std::sin(radians(azimuthDeg)), -std::cos(radians(azimuthDeg)));
}

void StationMap::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    const QPointF centre = pixelOf(0, 0);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(faded(theme.faintText, 0.35));
    painter.setBrush(theme.background);
    painter.drawEllipse(centre, radiusPx(), radiusPx());
    painter.drawEllipse(centre, radiusPx() / 2, radiusPx() / 2);
    for (const double azimuthDeg : {0, 90}) {
        painter.drawLine(pixelOf(azimuthDeg, ringDistance_), pixelOf(azimuthDeg, -ringDistance_));
    }
    painter.setPen(theme.faintText);
    painter.setFont(smallFont(font()));
    painter.drawText(rect(), Qt::AlignTop | Qt::AlignHCenter, "N");
    painter.drawText(rect(), Qt::AlignBottom | Qt::AlignHCenter,
                     "radius " + QString::number(ringDistance_) + unit_);
    for (const Station& station : stations_) {
        const QPointF at = pixelOf(station.azimuthDeg, station.distance);
        const double sizePx = station.selected ? 5.5 : 3.2;
        const QColor colour = station.selected ? palette().color(QPalette::Highlight) : theme.trace;
        painter.setPen(station.hidden ? faded(colour, 0.3) : colour);
        painter.setBrush(station.picked || station.selected ? painter.pen().color() : theme.background);
        if (station.selected) {
            painter.drawLine(centre, at);
        }
        painter.drawPolygon(QPolygonF({at + QPointF(0, -sizePx), at + QPointF(sizePx, 0.8 * sizePx),
                                       at + QPointF(-sizePx, 0.8 * sizePx)}));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.warning);
    painter.drawEllipse(centre, 2.5, 2.5);
}

void StationMap::mousePressEvent(QMouseEvent* event) {
    constexpr double reachPx = 12;
    const auto apartPx = [&](const Station& station) {
        return QLineF(pixelOf(station.azimuthDeg, station.distance), event->position()).length();
    };
    const auto nearest =
        std::min_element(stations_.begin(), stations_.end(),
                         [&](const Station& a, const Station& b) { return apartPx(a) < apartPx(b); });
    if (nearest != stations_.end() && apartPx(*nearest) <= reachPx) {
        emit stationClicked(std::size_t{nearest->number});
    }
}

} // namespace hodos
