#include "widgets/charts/colour_image.h"

#include "widgets/plot/drawing.h"

#include <QPainter>

namespace hodos {
namespace {

constexpr int shades = 255;

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto part = static_cast<float>(share);
    return QColor::fromRgbF(std::lerp(from.redF(), to.redF(), part),
                            std::lerp(from.greenF(), to.greenF(), part),
                            std::lerp(from.blueF(), to.blueF(), part));
}

/// The last entry is for missing values.
QList<QRgb> colourTable(const ChartImage& image, const Theme& theme) {
    QList<QRgb> table;
    for (int shade = 0; shade < shades; ++shade) {
        const double share = shade / (shades - 1.0);
        table << (image.diverging ? mixed(theme.background, share < 0.5 ? theme.sWave : theme.pWave,
                                          std::abs(2 * share - 1))
                                  : rampColour(share))
                     .rgb();
    }
    return table << 0;
}

void paintKey(QPainter& painter, const PlotFrame& frame, const ChartImage& image, const QList<QRgb>& table) {
    QImage ramp(1, shades, QImage::Format_RGB32);
    for (int shade = 0; shade < shades; ++shade) {
        ramp.setPixel(0, shades - 1 - shade, table[shade]);
    }
    const QRectF bar(frame.area.right() + 5, frame.area.top(), 8, frame.area.height());
    painter.drawImage(bar, ramp);
    const QRectF beside(bar.right() + 3, bar.top(), colourKeyWidthPx, bar.height());
    const auto levelText = [&](double level) {
        return QString::number(level, 'f', image.levels.size() < 5 ? 1 : 0);
    };
    painter.setPen(frame.theme.faintText);
    painter.drawText(beside, Qt::AlignTop, levelText(image.levels.high));
    painter.drawText(beside.adjusted(0, 0, -22, 0), Qt::AlignVCenter | Qt::TextWordWrap, image.unit);
    painter.drawText(beside, Qt::AlignBottom, levelText(image.levels.low));
}

} // namespace

QColor rampColour(double share) {
    // Five of the colours of Smith and van der Walt's viridis.
    constexpr std::array<QRgb, 5> stops{0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};
    const double position = std::clamp(share, 0.0, 1 - 1e-9) * (stops.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return mixed(stops.at(below), stops.at(below + 1), position - std::floor(position));
}

void paintColourImage(QPainter& painter, const PlotFrame& frame, const ChartScene& scene) {
    const ChartImage& image = *scene.image;
    const auto columns = static_cast<int>(image.columns);
    const auto rows = static_cast<int>(image.values.size() / image.columns);
    const QList<QRgb> table = colourTable(image, frame.theme);
    QImage cells(columns, rows, QImage::Format_Indexed8);
    cells.setColorTable(table);
    for (int row = 0; row < rows; ++row) {
        const auto first = image.values.begin() + static_cast<std::ptrdiff_t>(row) * columns;
        std::transform(first, first + columns, cells.scanLine(rows - 1 - row), [&](float value) {
            const double share = (value - image.levels.low) / std::max(image.levels.size(), 1e-30);
            return static_cast<uchar>(
                std::isnan(share) ? shades : std::lround(std::clamp(share, 0.0, 1.0) * (shades - 1)));
        });
    }
    // Only the part in view is scaled up, however far the chart is zoomed.
    const QRectF whole(frame.pixel(scene.drawnX(image.x.low), scene.drawnY(image.y.high)),
                       frame.pixel(scene.drawnX(image.x.high), scene.drawnY(image.y.low)));
    const QRectF shown = whole & frame.area;
    const QTransform toCells = QTransform::fromTranslate(-whole.left(), -whole.top()) *
                               QTransform::fromScale(columns / whole.width(), rows / whole.height());
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    if (!shown.isEmpty()) {
        painter.drawImage(shown, cells.convertToFormat(QImage::Format_ARGB32_Premultiplied),
                          toCells.mapRect(shown));
    }
    painter.setFont(smallFont(painter.font()));
    paintKey(painter, frame, image, table);
    painter.restore();
}

} // namespace hodos
