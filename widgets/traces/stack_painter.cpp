#include "widgets/traces/stack_painter.h"

#include "widgets/plot/drawing.h"

#include <QPainter>

namespace hodos {
namespace {

/// Full scale stops short of solid ink, so that the curves still show on it.
constexpr double densestInk = 0.62;

void drawKey(QPainter& painter, const PlotFrame& frame, double gain, const QString& binText) {
    constexpr double barPx = 60;
    painter.setFont(smallFont(painter.font()));
    const QString before = "Mean envelope" + binText + ":  0";
    const QString after = QString::number(1 / gain, 'g', 2);
    const QRectF left = tagBox(painter, before, {});
    QRectF box(0, 0, left.width() + barPx + tagBox(painter, after, {}).width(), left.height() + 2);
    box.moveTopRight(frame.area.topRight() + QPointF(-4, 4));
    drawTag(painter, box, {}, frame.theme.text, faded(frame.theme.background, 0.9));
    painter.drawText(box.adjusted(3, 0, -3, 0), Qt::AlignLeft | Qt::AlignVCenter, before);
    painter.drawText(box.adjusted(3, 0, -3, 0), Qt::AlignRight | Qt::AlignVCenter, after);
    const QRectF bar(box.left() + left.width(), box.top() + 4, barPx, box.height() - 8);
    QLinearGradient shades(bar.topLeft(), bar.topRight());
    shades.setColorAt(0, faded(frame.theme.text, 0));
    shades.setColorAt(1, faded(frame.theme.text, densestInk));
    painter.fillRect(bar, shades);
}

} // namespace

void paintStack(QPainter& painter, const PlotFrame& frame, const EnvelopeStack& stack, double gain,
                const QString& binText) {
    const auto width = static_cast<int>(stack.means.front().size());
    // One row of the image for each row of pixels: viewers of PDF and SVG would blur anything coarser.
    QImage image(width, static_cast<int>(frame.area.height() * width / frame.area.width()),
                 QImage::Format_ARGB32);
    const QColor& ink = frame.theme.text;
    for (int row = 0; row < image.height(); ++row) {
        const double position =
            frame.yAt(frame.area.top() + (row + 0.5) * frame.area.height() / image.height());
        const auto bin = std::min(static_cast<std::size_t>((position - stack.firstEdge) / stack.binSize),
                                  stack.means.size() - 1);
        std::transform(stack.means[bin].begin(), stack.means[bin].end(),
                       reinterpret_cast<QRgb*>(image.scanLine(row)), [&](float mean) {
                           const double share = std::isnan(mean) ? 0 : std::clamp(mean * gain, 0.0, 1.0);
                           return qRgba(ink.red(), ink.green(), ink.blue(),
                                        static_cast<int>(255 * densestInk * share));
                       });
    }
    painter.save();
    painter.drawImage(frame.area, image);
    drawKey(painter, frame, gain, binText);
    painter.restore();
}

} // namespace hodos
