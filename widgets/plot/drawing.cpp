#include "widgets/plot/drawing.h"

#include "core/support/numbers.h"

#include <QPainter>

namespace hodos {
namespace {

/// The share of the way from `from` to `to` during which a coordinate is within `bounds`.
Interval shareWithin(double from, double to, const Interval& bounds) {
    if (from == to) {
        return bounds.contains(from) ? Interval{0, 1} : Interval{};
    }
    const double atLow = (bounds.low - from) / (to - from);
    const double atHigh = (bounds.high - from) / (to - from);
    return Interval{std::min(atLow, atHigh), std::max(atLow, atHigh)}.intersection({0, 1});
}

} // namespace

std::vector<QPolygonF> clippedLine(const QPolygonF& line, const QRectF& area) {
    std::vector<QPolygonF> parts;
    bool joined = false;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QLineF piece(line[i - 1], line[i]);
        const Interval inside =
            shareWithin(piece.x1(), piece.x2(), {area.left(), area.right()})
                .intersection(shareWithin(piece.y1(), piece.y2(), {area.top(), area.bottom()}));
        if (!inside.empty()) {
            if (!joined) {
                parts.emplace_back() << piece.pointAt(inside.low);
            }
            parts.back() << piece.pointAt(inside.high);
        }
        joined = !inside.empty() && inside.high == 1;
    }
    // Qt writes a line of no length into a PDF as invalid syntax.
    std::erase_if(parts, [](const QPolygonF& part) { return part.boundingRect().size().isNull(); });
    return parts;
}

QFont scaledFont(QFont font, double factor, bool bold) {
    font.setPointSizeF(QFontInfo(font).pointSizeF() * factor);
    font.setBold(bold);
    return font;
}

QFont smallFont(const QFont& font, bool bold) {
    return scaledFont(font, 0.9, bold);
}

void drawSourceStar(QPainter& painter, const QPointF& centre, const QColor& colour) {
    QPolygonF star;
    for (int corner = 0; corner < 10; ++corner) {
        const double angleRad = radians(36 * corner);
        star << centre + (corner % 2 == 0 ? 8 : 3.4) * QPointF(std::sin(angleRad), -std::cos(angleRad));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(star);
}

void drawNamesBeside(QPainter& painter, const std::vector<std::pair<QPointF, QString>>& names,
                     double markerPx, LabelSpace& space, std::span<const QPointF> ringed) {
    const QFontMetricsF metrics(painter.font());
    for (const auto& [at, text] : names) {
        // No name covers another's point. Points that overlap share the first one's room.
        space.claim(QRectF(at, QSizeF()).adjusted(1 - markerPx, 1 - markerPx, markerPx - 1, markerPx - 1));
    }
    for (const auto& [at, text] : names) {
        const QSizeF size(metrics.horizontalAdvance(text) + 1, metrics.ascent());
        const double gapPx = std::ranges::count(ringed, at) > 0 ? ringRadiusPx + 2 : markerPx;
        for (const QPointF& offset :
             {QPointF(gapPx, -size.height() / 2), QPointF(-gapPx - size.width(), -size.height() / 2),
              QPointF(-size.width() / 2, -gapPx - size.height()), QPointF(-size.width() / 2, gapPx)}) {
            if (const QRectF box(at + offset, size); space.claim(box)) {
                painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
                break;
            }
        }
    }
}

bool LabelSpace::claim(const QRectF& box) {
    if (!area_.contains(box) || std::any_of(taken_.begin(), taken_.end(),
                                            [&](const QRectF& other) { return other.intersects(box); })) {
        return false;
    }
    taken_.push_back(box);
    return true;
}

QRectF tagBox(const QPainter& painter, const QString& text, const QPointF& centre) {
    const QFontMetricsF metrics(painter.font());
    QRectF box(0, 0, metrics.horizontalAdvance(text) + 6, metrics.height());
    box.moveCenter(centre);
    return box;
}

void drawTag(QPainter& painter, const QRectF& box, const QString& text, const QColor& ink,
             const QColor& patch) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(patch);
    painter.drawRoundedRect(box, 3, 3);
    painter.setPen(ink);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

void drawPointerTag(QPainter& painter, const PlotFrame& frame, const QString& text, double xPx,
                    double widthPx) {
    QRectF box = tagBox(painter, text, {xPx, 0}).adjusted(-2, -1, 2, 1);
    box.moveTop(frame.area.bottom() + 4);
    box.moveLeft(std::max(0.0, std::min(box.left(), widthPx - box.width())));
    drawTag(painter, box, text, frame.theme.background, frame.theme.text);
}

void fillBox(QPainter& painter, const PlotFrame& frame, const QRectF& box, const QColor& colour) {
    painter.setRenderHint(QPainter::Antialiasing, frame.exporting);
    painter.fillRect(box, colour);
    painter.setRenderHint(QPainter::Antialiasing);
}

int widestTextPx(std::vector<const QString*> texts, const QFontMetrics& metrics) {
    const auto measured = texts.size() > 40 ? texts.begin() + 4 : texts.end();
    std::ranges::partial_sort(texts, measured, std::greater(),
                              [](const QString* text) { return text->size(); });
    int widthPx = 0;
    std::for_each(texts.begin(), measured, [&](const QString* text) {
        widthPx = std::max(widthPx, metrics.horizontalAdvance(text->left(200)));
    });
    const auto hasLetters = [](const QString& text) {
        return std::ranges::any_of(text, [](QChar c) { return c.isLetter(); });
    };
    // A text that was not measured may have wider letters, so one character's width is added.
    return widthPx + (measured != texts.end() && hasLetters(*texts.front()) ? metrics.averageCharWidth() : 0);
}

void drawUpright(QPainter& painter, const PlotFrame& frame, double xPx, const Interval& rows, double widthPx,
                 const QColor& colour, bool dotted) {
    if (frame.vectorOutput || widthPx < 2) {
        const QPolygonF line{{xPx, rows.low}, {xPx, rows.high}};
        drawFineLines(painter, frame, {&line, 1},
                      QPen(colour, widthPx, dotted ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap));
        return;
    }
    const double periodPx = dotted ? 3 * widthPx : rows.size();
    for (int i = 0; i * periodPx < rows.size(); ++i) {
        fillBox(painter, frame,
                QRectF(xPx - widthPx / 2, rows.low + i * periodPx, widthPx, dotted ? widthPx : periodPx),
                colour);
    }
}

void drawFineLines(QPainter& painter, const PlotFrame& frame, std::span<const QPolygonF> lines,
                   const QPen& pen) {
    if (frame.vectorOutput) {
        painter.setPen(pen);
        std::ranges::for_each(lines, [&](const QPolygonF& line) { painter.drawPolyline(line); });
        return;
    }
    const double ratio = painter.deviceTransform().m11();
    const double widthPx = pen.widthF() * ratio;
    const int strands = std::max(1, static_cast<int>(std::ceil(widthPx - 0.1)));
    QPen hair(faded(pen.color(), pen.color().alphaF() * std::min(1.0, widthPx / strands)), 0, Qt::SolidLine,
              Qt::FlatCap);
    QList<qreal> dashes = pen.dashPattern();
    std::ranges::for_each(dashes, [&](qreal& length) { length *= widthPx; });
    hair.setDashPattern(dashes);
    painter.setPen(hair);
    QPolygonF strand;
    for (const QPolygonF& line : lines) {
        for (int i = 0; i < strands; ++i) {
            const double offset = strands > 1 ? (widthPx - 1) * (i / (strands - 1.0) - 0.5) / ratio : 0;
            strand.resize(line.size());
            for (qsizetype j = 0; j < line.size(); ++j) {
                const QPointF along =
                    line[std::min(j + 1, line.size() - 1)] - line[std::max<qsizetype>(j - 1, 0)];
                strand[j] = line[j] + QPointF(-along.y(), along.x()) *
                                          (offset / std::sqrt(QPointF::dotProduct(along, along) + 1e-12));
            }
            painter.drawPolyline(strand);
        }
    }
}

} // namespace hodos
