#include "widgets/charts/ray_diagram.h"

#include "core/io/table_writer.h"
#include "core/rays/model_edit.h"
#include "core/support/text.h"
#include "widgets/plot/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {
namespace {

/// With the source and the station either side of the top, and y downward as on the screen.
QPointF onGlobeKm(const RayDiagram::Scene& scene, double rangeKm, double depthKm) {
    const double radiusKm = scene.model.spherical()->radiusKm();
    const double angleRad = (rangeKm - scene.rangeKm / 2) / radiusKm;
    return (radiusKm - depthKm) * QPointF(std::sin(angleRad), -std::cos(angleRad));
}

QPolygonF arcKm(const RayDiagram::Scene& scene, const Interval& rangesKm, double depthKm) {
    QPolygonF arc;
    for (const double rangeKm : evenlySpaced(rangesKm, 361)) {
        arc << onGlobeKm(scene, rangeKm, depthKm);
    }
    return arc;
}

double pixelsApart(const QPointF& point, const QLineF& line) {
    const QPointF along = line.p2() - line.p1();
    const double share =
        QPointF::dotProduct(point - line.p1(), along) / std::max(QPointF::dotProduct(along, along), 1e-9);
    return QLineF(point, line.pointAt(std::clamp(share, 0.0, 1.0))).length();
}

} // namespace

RayDiagram::RayDiagram(QWidget* parent) : PlotView(parent) {
    setFocusPolicy(Qt::ClickFocus);
    setAccessibleName("Ray diagram");
    setPlaceholder("No rays");
}

void RayDiagram::setScene(Scene scene) {
    constexpr double flatLookingKm = 1000;
    scene_ = std::move(scene);
    std::stable_partition(scene_.rays.begin(), scene_.rays.end(),
                          [](const Ray& ray) { return !ray.selected; });
    double deepestKm = std::max(scene_.sourceDepthKm, mohoKm(scene_.model).value_or(1 / units().factor()));
    double widestKm = scene_.rangeKm;
    for (const Ray& ray : scene_.rays) {
        for (const RayPoint& point : ray.points) {
            deepestKm = std::max(deepestKm, point.depthKm);
            widestKm = std::max(widestKm, std::abs(point.rangeKm));
        }
    }
    globe_ = scene_.model.spherical() != nullptr && std::max(widestKm, deepestKm) > flatLookingKm;
    if (globe_) {
        QPolygonF needed = arcKm(scene_, {0, scene_.rangeKm}, 0);
        needed << onGlobeKm(scene_, 0, scene_.sourceDepthKm);
        for (const Ray& ray : scene_.rays) {
            for (const RayPoint& point : ray.points) {
                needed << onGlobeKm(scene_, point.rangeKm, point.depthKm);
            }
        }
        globeBoundsKm_ = needed.boundingRect();
    }
    setAxes({.xLabel = "Distance (km)", .yLabel = "Depth (km)", .visible = !globe_});
    setRightMargin(globe_ ? 14 : fontMetrics().horizontalAdvance("8.88 / 8.88 km/s") + 6);
    setRanges(Interval{0, scene_.rangeKm}.padded(0.07 * scene_.rangeKm + 1 / units().factor()),
              {-0.16 * deepestKm, 1.18 * deepestKm});
}

QPointF RayDiagram::pixelIn(const PlotFrame& frame, double rangeKm, double depthKm) const {
    if (!globe_) {
        return frame.pixel(rangeKm, depthKm);
    }
    const QRectF room = frame.area.adjusted(80, 14, -80, -12);
    const double pixelsPerKm = std::min(room.width() / std::max(globeBoundsKm_.width(), 1.0),
                                        room.height() / std::max(globeBoundsKm_.height(), 1.0));
    return room.center() + pixelsPerKm * (onGlobeKm(scene_, rangeKm, depthKm) - globeBoundsKm_.center());
}

void RayDiagram::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    if (layer != Layer::Content) {
        return;
    }
    painter.setFont(smallFont(painter.font()));
    if (globe_) {
        paintGlobe(painter, frame);
    } else {
        paintLayers(painter, frame);
    }
    for (const Ray& ray : scene_.rays) {
        paintRay(painter, frame, ray);
    }
    paintEnds(painter, frame);
}

void RayDiagram::paintLayers(QPainter& painter, const PlotFrame& frame) const {
    std::vector<double> topsKm = interfacesKm(scene_.model);
    topsKm.insert(topsKm.begin(), 0);
    LabelSpace space(frame.area.adjusted(0, 0, 1000, 0));
    for (std::size_t i = 0; i < topsKm.size() && topsKm[i] < frame.y.high; ++i) {
        const double topPx = frame.yPixel(topsKm[i]);
        const bool isMoho = topsKm[i] == mohoKm(scene_.model);
        // Each wash covers all below it, so deeper layers come out darker.
        painter.fillRect(
            QRectF(QPointF(frame.area.left(), topPx), frame.area.bottomRight()),
            faded(frame.theme.faintText,
                  isMoho ? 0.1 : 0.15 / static_cast<double>(std::max<std::size_t>(topsKm.size(), 4))));
        painter.setPen(QPen(faded(frame.theme.faintText, i == 0 || isMoho ? 0.9 : 0.4), 1));
        painter.drawLine(QLineF(frame.area.left(), topPx, frame.area.right(), topPx));
        QString text = isMoho ? "Moho" : "";
        if (const FlatModel* flat = scene_.model.flat()) {
            text = QString("%1 / %2 %3")
                       .arg(units().velocityNumber(flat->layers[i].medium.vpKmS, 2),
                            units().velocityNumber(flat->layers[i].medium.vsKmS, 2), units().velocity());
        }
        QRectF box = tagBox(painter, text, {});
        box.moveTopLeft({frame.area.right() + 4, topPx});
        if (space.claim(box)) {
            drawTag(painter, box, text, frame.theme.faintText, Qt::transparent);
        }
    }
}

void RayDiagram::paintGlobe(QPainter& painter, const PlotFrame& frame) const {
    const SphericalModel& sphere = *scene_.model.spherical();
    const Interval coreKm = sphere.outerCoreKm().value_or(Interval{});
    std::vector<double> depthsKm = sphere.discontinuitiesKm();
    depthsKm.insert(depthsKm.begin(), 0);
    for (const double depthKm : depthsKm) {
        QPolygonF circle;
        for (const double angleRad : evenlySpaced({0, 2 * std::numbers::pi}, 721)) {
            circle << pixelIn(frame, angleRad * sphere.radiusKm(), depthKm);
        }
        const bool major = depthKm == 0 || depthKm == coreKm.low || depthKm == coreKm.high;
        if (major) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(faded(frame.theme.faintText, depthKm == 0 ? 0.06 : 0.11));
            painter.drawPolygon(circle.intersected(frame.area));
        }
        painter.setPen(QPen(faded(frame.theme.faintText, major ? 0.8 : 0.18), 1));
        for (const QPolygonF& part : clippedLine(circle, frame.area)) {
            painter.drawPolyline(part);
        }
    }
    for (const auto& [name, depthKm] : {std::pair{"outer core", coreKm.low}, {"inner core", coreKm.high}}) {
        const QRectF box =
            tagBox(painter, name,
                   coreKm.empty() ? QPointF() : pixelIn(frame, scene_.rangeKm / 2, depthKm) + QPointF(0, 14));
        if (frame.area.contains(box)) {
            drawTag(painter, box, name, frame.theme.faintText, Qt::transparent);
        }
    }
}

void RayDiagram::paintRay(QPainter& painter, const PlotFrame& frame, const Ray& ray) const {
    QPolygonF line;
    for (std::size_t i = 0; i < ray.points.size(); ++i) {
        const RayPoint& point = ray.points[i];
        line << pixelIn(frame, point.rangeKm, point.depthKm);
        if (i + 1 == ray.points.size() || ray.points[i + 1].wave != point.wave) {
            painter.setPen(QPen(faded(frame.theme.colourOf(point.wave), ray.selected ? 1 : 0.3),
                                ray.selected ? 2.2 : 1, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            painter.drawPolyline(line);
            line = {line.back()};
        }
    }
}

void RayDiagram::paintEnds(QPainter& painter, const PlotFrame& frame) const {
    const QPointF station = pixelIn(frame, scene_.rangeKm, 0);
    drawSourceStar(painter, pixelIn(frame, 0, scene_.sourceDepthKm), frame.theme.warning);
    painter.setBrush(frame.theme.text);
    painter.drawPolygon(QPolygonF({station, station + QPointF(-5, -9), station + QPointF(5, -9)}));
    QRectF box = tagBox(painter, scene_.station, station + QPointF(0, -8));
    box.moveLeft(globe_ ? station.x() + 6 : station.x() - 6 - box.width());
    drawTag(painter, box, scene_.station, frame.theme.text, Qt::transparent);

    QRectF key = tagBox(painter, "— P", {});
    key.moveBottomLeft(frame.area.bottomLeft() + QPointF(4, -2));
    drawTag(painter, key, "— P", frame.theme.pWave, Qt::transparent);
    drawTag(painter, key.translated(key.width(), 0), "— S", frame.theme.sWave, Qt::transparent);
}

void RayDiagram::mousePressEvent(QMouseEvent* event) {
    double nearestPx = 8;
    QString phase;
    for (const Ray& ray : scene_.rays) {
        for (std::size_t i = 1; i < ray.points.size(); ++i) {
            if (const double apartPx =
                    pixelsApart(event->position(), {pixelOf(ray.points[i - 1]), pixelOf(ray.points[i])});
                apartPx < nearestPx) {
                nearestPx = apartPx;
                phase = ray.phase;
            }
        }
    }
    if (!phase.isEmpty()) {
        emit rayClicked(phase);
    }
}

void RayDiagram::writeCsv(std::ostream& stream) const {
    TableWriter table(stream, TableStyle::Csv,
                      {{"phase", true}, {"ray"}, {"distance_km"}, {"depth_km"}, {"wave"}});
    for (std::size_t i = 0; i < scene_.rays.size(); ++i) {
        for (const RayPoint& point : scene_.rays[i].points) {
            table.addRow({scene_.rays[i].phase.toStdString(), std::to_string(i + 1), fixed(point.rangeKm, 3),
                          fixed(point.depthKm, 3), point.wave == Wave::P ? "P" : "S"});
        }
    }
}

} // namespace hodos
