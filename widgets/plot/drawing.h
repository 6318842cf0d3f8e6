#pragma once

#include "widgets/plot/plot_frame.h"

#include <QFont>
#include <QLineF>
#include <QPen>
#include <QPolygonF>
#include <QRectF>

#include <optional>
#include <span>
#include <vector>

class QFontMetrics;
class QPainter;

// Small tools that the painters share.
namespace hodos {

/// The parts of a line that lie inside `area`. Qt dashes and strokes a line along its whole length, and SVG
/// export ignores clipping, so lines are cut before they are drawn.
[[nodiscard]] std::vector<QPolygonF> clippedLine(const QPolygonF& line, const QRectF& area);

/// On the screen its edges go to whole pixels, which is crisper and several times faster.
void fillBox(QPainter& painter, const PlotFrame& frame, const QRectF& box, const QColor& colour);
/// Of many texts it lays out only the longest, since all of them would take longer than a frame.
[[nodiscard]] int widestTextPx(std::vector<const QString*> texts, const QFontMetrics& metrics);

/// Draws a vertical line. On the screen a wide one is filled as rectangles, since Qt is slow to stroke any
/// line wider than a hairline.
void drawUpright(QPainter& painter, const PlotFrame& frame, double xPx, const Interval& rows, double widthPx,
                 const QColor& colour, bool dotted = false);
/// On the screen this draws hairlines side by side, which is faster than stroking a wider line.
void drawFineLines(QPainter& painter, const PlotFrame& frame, std::span<const QPolygonF> lines,
                   const QPen& pen);

[[nodiscard]] QFont scaledFont(QFont font, double factor, bool bold = false);
/// For the labels in and beside a plot.
[[nodiscard]] QFont smallFont(const QFont& font, bool bold = false);

void drawSourceStar(QPainter& painter, const QPointF& centre, const QColor& colour);

/// Hands out room for labels so that none overlap.
class LabelSpace {
public:
    explicit LabelSpace(const QRectF& area) : area_(area) {}

    /// Takes `box` if it is inside the area and free.
    bool claim(const QRectF& box);

private:
    QRectF area_;
    std::vector<QRectF> taken_;
};

/// Of the ring about a selected point.
constexpr double ringRadiusPx = 10;

/// Each name goes on whichever side of its point is free, and is left out if none is. It keeps clear of a
/// ring.
void drawNamesBeside(QPainter& painter, const std::vector<std::pair<QPointF, QString>>& names,
                     double markerPx, LabelSpace& space, std::span<const QPointF> ringed = {});

/// The box that `drawTag` needs for `text` in the painter's font, centred on `centre`.
[[nodiscard]] QRectF tagBox(const QPainter& painter, const QString& text, const QPointF& centre);
/// Text on a rounded patch, so that it reads over traces.
void drawTag(QPainter& painter, const QRectF& box, const QString& text, const QColor& ink,
             const QColor& patch);

/// What the pointer is over, on the axis below it and within a view `widthPx` wide.
void drawPointerTag(QPainter& painter, const PlotFrame& frame, const QString& text, double xPx,
                    double widthPx);

} // namespace hodos
