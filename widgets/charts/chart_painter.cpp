#include "widgets/charts/chart_painter.h"

#include "widgets/charts/colour_image.h"
#include "widgets/plot/drawing.h"

#include <QPainter>

namespace hodos {
namespace {

using Style = Series::Style;

/// More points than this are stamped into an image, a few pixels each, instead of being drawn one by one.
constexpr std::size_t mostDrawnPoints = 1500;

void drawMarker(QPainter& painter, const QPointF& at, Style style, const QColor& colour, double radiusPx) {
    painter.setPen(style == Style::Points ? QPen(Qt::NoPen) : QPen(colour, style == Style::Halo ? 1.8 : 1.3));
    painter.setBrush(style == Style::Points ? QBrush(colour) : QBrush());
    if (style == Style::Crosses) {
        const double arm = radiusPx + 0.5;
        painter.drawLine(at + QPointF(-arm, -arm), at + QPointF(arm, arm));
        painter.drawLine(at + QPointF(-arm, arm), at + QPointF(arm, -arm));
    } else {
        painter.drawEllipse(at, style == Style::Halo ? 7 : radiusPx, style == Style::Halo ? 7 : radiusPx);
    }
}

/// At the end of `line`.
void drawArrowhead(QPainter& painter, const QLineF& line, const QColor& colour) {
    if (line.length() > 0) {
        const QPointF along = (line.p2() - line.p1()) / line.length();
        const QPointF across(-along.y(), along.x());
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawPolygon(QPolygonF(
            {line.p2() + 4 * along, line.p2() - 6 * along + 4 * across, line.p2() - 6 * along - 4 * across}));
    }
}

/// A dotted line would be lost on an image, so there the rule is solid, with a pale edge.
void drawRule(QPainter& painter, const PlotFrame& frame, const QPolygonF& line, Ink ink, bool onImage) {
    if (onImage) {
        drawFineLines(painter, frame, {&line, 1}, QPen(frame.theme.background, 3));
    }
    drawFineLines(painter, frame, {&line, 1},
                  QPen(colourOf(ink, frame.theme), 1.2, onImage ? Qt::SolidLine : Qt::DotLine));
}

class SeriesPainter {
public:
    SeriesPainter(QPainter& painter, const PlotFrame& frame, const ChartScene& scene)
        : painter_(painter), frame_(frame), scene_(scene), labels_(frame.area) {}

    void paint(const Series& series) {
        const QColor colour = colourOf(series.ink, frame_.theme);
        if (series.style == Style::Orbit) {
            paintOrbit(series);
        } else if (series.style == Style::Arrow) {
            stroke(series, QPen(colour, 1.6));
            drawArrowhead(painter_,
                          {pixel(series.points[0].x, series.points[0].y),
                           pixel(series.points[1].x, series.points[1].y)},
                          colour);
        } else if (series.style == Style::Area) {
            paintArea(series, colour);
        } else if (series.style == Style::Bars) {
            paintBars(series, colour);
        } else if (series.style == Style::Line || series.style == Style::Dashed ||
                   series.style == Style::Band) {
            if (series.style == Style::Band) {
                paintBand(series, colour);
            }
            if (series.style == Style::Band || scene_.image) {
                // A pale edge lifts the line off an image, or a cloud of its own colour.
                stroke(series, QPen(faded(frame_.theme.background, 0.8), series.widthPx + 2, Qt::SolidLine,
                                    Qt::FlatCap));
            }
            stroke(series,
                   QPen(colour, series.widthPx, series.style == Style::Dashed ? Qt::DashLine : Qt::SolidLine,
                        Qt::FlatCap, Qt::RoundJoin));
        } else if (series.points.size() > mostDrawnPoints) {
            stampPoints(series, colour);
        } else {
            paintPoints(series, colour);
        }
    }

    void paintNames() {
        painter_.setFont(smallFont(painter_.font()));
        for (const Series& series : scene_.series) {
            if (series.naming == Series::Naming::OnCurve) {
                nameOnCurve(series);
            }
        }
    }

private:
    [[nodiscard]] QPointF pixel(double x, double y) const {
        return frame_.pixel(scene_.drawnX(x), scene_.drawnY(y));
    }

    /// Kept near the area, so that a far-off end costs nothing and overflows nothing.
    [[nodiscard]] QPointF nearPixel(double x, double y) const {
        const QRectF near = frame_.area.adjusted(-4, -4, 4, 4);
        const QPointF at = pixel(x, y);
        return {std::clamp(at.x(), near.left(), near.right()), std::clamp(at.y(), near.top(), near.bottom())};
    }

    [[nodiscard]] std::vector<QPolygonF> visibleParts(const Series& series) const {
        std::vector<QPolygonF> parts;
        QPolygonF line;
        for (std::size_t i = 0; i <= series.points.size(); ++i) {
            const QPointF at = i < series.points.size() ? pixel(series.points[i].x, series.points[i].y)
                                                        : QPointF(0, notANumber);
            if (std::isfinite(at.x() + at.y())) {
                line << at;
            } else {
                const std::vector<QPolygonF> inside = clippedLine(std::exchange(line, {}), frame_.area);
                parts.insert(parts.end(), inside.begin(), inside.end());
            }
        }
        return parts;
    }

    void stroke(const Series& series, const QPen& pen) {
        painter_.setPen(pen);
        for (const QPolygonF& part : visibleParts(series)) {
            painter_.drawPolyline(part);
        }
    }

    void paintOrbit(const Series& series) {
        constexpr std::size_t shades = 24;
        constexpr std::size_t mostThickPoints = 300;
        const std::size_t count = series.points.size();
        // The end of the ramp that is lost against the background is left out.
        const Interval ramp =
            frame_.theme.background.lightness() < 128 ? Interval{0.25, 1} : Interval{0, 0.85};
        for (std::size_t shade = 0; shade < shades; ++shade) {
            QPolygonF part;
            for (std::size_t i = shade * count / shades;
                 i < std::min((shade + 1) * count / shades + 1, count); ++i) {
                part << nearPixel(series.points[i].x, series.points[i].y);
            }
            const QColor colour =
                rampColour(std::lerp(ramp.low, ramp.high, static_cast<double>(shade) / (shades - 1)));
            // A pen of one pixel is many times quicker than a wider one.
            painter_.setPen(QPen(colour, count > mostThickPoints && !frame_.vectorOutput ? 0 : 1.5));
            painter_.drawPolyline(part);
            // On a small loop an arrowhead would hide the loop.
            if (const QSizeF loop = part.boundingRect().size();
                shade % 2 == 1 && loop.width() + loop.height() > 24) {
                drawArrowhead(painter_, {part[part.size() - 2], part.back()}, colour);
            }
        }
    }

    void paintBand(const Series& series, const QColor& colour) {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(faded(colour, 0.16));
        QPolygonF outline;
        for (const ChartPoint& point : series.points) {
            if (point.spread.empty()) {
                painter_.drawPolygon(std::exchange(outline, {}));
            } else {
                outline.append(nearPixel(point.x, point.spread.high));
                outline.prepend(nearPixel(point.x, point.spread.low));
            }
        }
        painter_.drawPolygon(outline);
    }

    void paintArea(const Series& series, const QColor& colour) {
        QPolygonF outline;
        std::ranges::transform(series.points, std::back_inserter(outline),
                               [this](const ChartPoint& point) { return nearPixel(point.x, point.y); });
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(faded(colour, 0.22));
        painter_.drawPolygon(outline);
    }

    void paintBars(const Series& series, const QColor& colour) {
        painter_.setPen(QPen(colour, 0.8));
        painter_.setBrush(faded(colour, 0.3));
        for (const ChartPoint& point : series.points) {
            painter_.drawRect(QRectF(nearPixel(0, point.spread.high), nearPixel(point.x, point.spread.low)));
        }
    }

    void paintPoints(const Series& series, const QColor& colour) {
        const bool crowded = series.points.size() > 200;
        for (const ChartPoint& point : series.points) {
            if (const QPointF at = pixel(point.x, point.y); frame_.area.contains(at)) {
                if (!point.spread.empty()) {
                    painter_.setPen(QPen(faded(colour, 0.6), 1));
                    painter_.drawLine(nearPixel(point.x, point.spread.low),
                                      nearPixel(point.x, point.spread.high));
                }
                if (scene_.image && series.style == Style::Points) {
                    drawMarker(painter_, at, series.style, frame_.theme.background, 4.2);
                }
                drawMarker(painter_, at, series.style, faded(colour, crowded ? 0.65 : 0.9),
                           crowded ? 2.2 : 3.2);
                if (!crowded) {
                    loneMarkers_.push_back(at);
                }
            }
        }
    }

    /// Each point darkens its pixels a little more, so that a cloud shows where it is dense.
    void stampPoints(const Series& series, const QColor& colour) {
        QImage image(frame_.area.size().toSize(), QImage::Format_ARGB32);
        image.fill(colour.rgb() & RGB_MASK);
        auto* pixels = reinterpret_cast<QRgb*>(image.bits());
        for (const ChartPoint& point : series.points) {
            const QPointF at = pixel(point.x, point.y) - frame_.area.topLeft() - QPointF(0.5, 0.5);
            if (!(at.x() >= 0 && at.y() >= 0 && at.x() < image.width() - 1 && at.y() < image.height() - 1)) {
                continue;
            }
            QRgb* corner = pixels + static_cast<std::ptrdiff_t>(at.y()) * image.width() +
                           static_cast<std::ptrdiff_t>(at.x());
            for (QRgb* cell : {corner, corner + 1, corner + image.width(), corner + image.width() + 1}) {
                const auto alpha = static_cast<QRgb>(qAlpha(*cell));
                *cell = (*cell & RGB_MASK) | (alpha + (255 - alpha) * 3 / 8) << 24;
            }
        }
        painter_.drawImage(frame_.area.topLeft(), image);
    }

    [[nodiscard]] bool hidesAPoint(const QRectF& box) const {
        return std::ranges::any_of(loneMarkers_, [near = box.adjusted(-3, -3, 3, 3)](const QPointF& at) {
            return near.contains(at);
        });
    }

    /// As near to the curve's end as there is room.
    void nameOnCurve(const Series& series) {
        const std::vector<QPolygonF> parts = visibleParts(series);
        // The branch that reaches farthest.
        QPolygonF line = parts.empty() ? QPolygonF() : std::ranges::max(parts, {}, [](const QPolygonF& part) {
            return part.boundingRect().right();
        });
        if (series.points.size() == 1) {
            line << pixel(series.points[0].x, series.points[0].y) + QPointF(0, -11);
        }
        for (qsizetype step = 4 * (line.size() - 1); step >= 0; --step) {
            const QPointF at =
                QLineF(line[step / 4], line[(step + 3) / 4]).pointAt(static_cast<double>(step % 4) / 4);
            if (const QRectF box = tagBox(painter_, series.name, at);
                !hidesAPoint(box) && labels_.claim(box)) {
                drawTag(painter_, box, series.name, colourOf(series.ink, frame_.theme),
                        faded(frame_.theme.background, 0.85));
                return;
            }
        }
    }

    QPainter& painter_;
    const PlotFrame& frame_;
    const ChartScene& scene_;
    LabelSpace labels_;
    std::vector<QPointF> loneMarkers_; ///< Labels avoid these markers, but may cover points of a dense cloud.
};

} // namespace

QColor colourOf(Ink ink, const Theme& theme) {
    return std::array{theme.text,      theme.faintText, theme.pWave,   theme.sWave,
                      theme.otherWave, theme.fourth,    theme.warning, theme.highlight}
        .at(static_cast<std::size_t>(ink));
}

void paintSample(QPainter& painter, const Series& series, const QPointF& centre, const Theme& theme) {
    const QColor colour = colourOf(series.ink, theme);
    if (series.style == Style::Points || series.style == Style::Rings || series.style == Style::Crosses) {
        drawMarker(painter, centre, series.style, colour, 3.2);
    } else if (series.style == Style::Area) {
        painter.fillRect(QRectF(centre - QPointF(7, 4), QSizeF(14, 8)), faded(colour, 0.22));
    } else {
        painter.setPen(
            QPen(colour, series.widthPx, series.style == Style::Dashed ? Qt::DashLine : Qt::SolidLine));
        painter.drawLine(centre - QPointF(7, 0), centre + QPointF(7, 0));
    }
}

void paintChart(QPainter& painter, const PlotFrame& frame, const ChartScene& scene) {
    painter.save();
    if (scene.image) {
        paintColourImage(painter, frame, scene);
    }
    painter.setClipRect(frame.area);
    SeriesPainter series(painter, frame, scene);
    for (const Series& each : scene.series) {
        series.paint(each);
    }
    series.paintNames();
    painter.restore();
}

void paintChartMarks(QPainter& painter, const PlotFrame& frame, const ChartScene& scene) {
    const QRectF& area = frame.area;
    painter.setFont(smallFont(painter.font()));
    LabelSpace labels(area);
    const auto label = [&](const QString& text, const QPointF& corner, const QColor& colour) {
        QRectF box = tagBox(painter, text, {});
        box.moveBottomLeft(corner + QPointF(2, -2));
        if (!text.isEmpty() && labels.claim(box)) {
            drawTag(painter, box, text, colour, faded(frame.theme.background, 0.85));
        }
    };
    for (const ChartSpan& span : scene.spans) {
        const QColor colour = colourOf(span.ink, frame.theme);
        const QRectF box = QRectF(QPointF(frame.xPixel(scene.drawnX(span.x.low)), area.top()),
                                  QPointF(frame.xPixel(scene.drawnX(span.x.high)), area.bottom())) &
                           area;
        fillBox(painter, frame, box, faded(colour, 0.13));
        if (span.draggable && !box.isEmpty()) {
            for (const double xPx : {box.left(), box.right()}) {
                drawUpright(painter, frame, xPx, {box.top(), box.bottom()}, 1.2, faded(colour, 0.8));
            }
        }
        label(span.label, box.bottomLeft(), colour);
    }
    for (const ChartSpan& span : scene.rowSpans) {
        const QRectF box = QRectF(QPointF(area.left(), frame.yPixel(span.x.low)),
                                  QPointF(area.right(), frame.yPixel(span.x.high)))
                               .normalized() &
                           area;
        fillBox(painter, frame, box, faded(colourOf(span.ink, frame.theme), 0.2));
        label(span.label, box.bottomLeft(), colourOf(span.ink, frame.theme));
    }
    if (scene.dot && area.contains(frame.pixel(scene.dot->x, scene.dot->y))) {
        drawMarker(painter, frame.pixel(scene.dot->x, scene.dot->y), Style::Points, frame.theme.warning, 5);
    }
    for (const ChartRule& rule : scene.rules) {
        const QPointF at = rule.upright ? QPointF(frame.xPixel(scene.drawnX(rule.at)), area.bottom())
                                        : QPointF(area.left(), frame.yPixel(scene.drawnY(rule.at)));
        if (area.contains(at)) {
            drawRule(painter, frame,
                     {at, rule.upright ? QPointF(at.x(), area.top()) : QPointF(area.right(), at.y())},
                     rule.ink, scene.image.has_value());
            label(rule.label, at, colourOf(rule.ink, frame.theme));
        }
    }
}

} // namespace hodos
