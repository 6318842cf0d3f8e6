#include "widgets/charts/chart_labels.h"

#include "widgets/charts/chart_painter.h"
#include "widgets/plot/drawing.h"

#include <QPainter>

namespace hodos {
namespace {

constexpr int gapPx = 6;
constexpr double samplePx = 18;
constexpr double apartPx = 8;

} // namespace

Legend::Legend(const ChartScene& scene, const QFont& font, const Interval& spanPx) : font_(smallFont(font)) {
    const QFontMetricsF metrics(font_);
    const double rowPx = metrics.height() + 1;
    const double captionPx = Caption::heightPx(font);
    double totalPx = 0;
    for (const Series& series : scene.series) {
        if (series.naming == Series::Naming::Legend && !series.points.empty() &&
            scene.placeholder.isEmpty()) {
            entries_.emplace_back(&series,
                                  QRectF(0, 0, samplePx + metrics.horizontalAdvance(series.name) + 1, rowPx));
            totalPx += entries_.back().second.width() + apartPx;
        }
    }
    const Caption caption{scene.title, scene.detail};
    const bool inCaption =
        scene.detail.isEmpty() || caption.widthPx(font) + totalPx + 2 * apartPx < spanPx.size();
    const double firstRowPx = (captionPx - rowPx) / 2;
    QPointF at = inCaption ? QPointF(spanPx.low + caption.titleWidthPx(font), firstRowPx)
                           : QPointF(spanPx.low, captionPx - gapPx);
    for (auto& [series, box] : entries_) {
        box.moveTopLeft(at);
        if (box.right() > spanPx.high && box.left() > spanPx.low) {
            box.moveTopLeft({spanPx.low, box.bottom()});
        }
        at = box.topRight() + QPointF(apartPx, 0);
    }
    headroomPx_ =
        static_cast<int>(std::max(entries_.empty() ? 0 : at.y() + rowPx + gapPx,
                                  scene.legendRows == 0 ? 0 : firstRowPx + scene.legendRows * rowPx + gapPx));
}

void Legend::paint(QPainter& painter, const Theme& theme) const {
    painter.save();
    painter.setFont(font_);
    for (const auto& [series, box] : entries_) {
        paintSample(painter, *series, {box.left() + samplePx / 2 - 2, box.center().y()}, theme);
        painter.setPen(theme.text);
        painter.drawText(box.adjusted(samplePx, 0, 0, 0), Qt::AlignVCenter, series->name);
    }
    painter.restore();
}

int rowNamesWidthPx(const ChartScene& scene, const QFont& font) {
    std::vector<const QString*> texts(scene.rowNames.size());
    std::ranges::transform(scene.rowNames, texts.begin(),
                           [](const ChartRowName& name) { return &name.text; });
    return widestTextPx(std::move(texts), QFontMetrics(smallFont(font))) + 2 * gapPx;
}

void paintRowNames(QPainter& painter, const PlotFrame& frame, const ChartScene& scene) {
    painter.save();
    painter.setFont(smallFont(painter.font()));
    const double linePx = QFontMetricsF(painter.font()).height();
    LabelSpace space(frame.area.adjusted(0, -linePx / 2, 1000, linePx / 2));
    for (const ChartRowName& name : scene.rowNames) {
        const QRectF box(frame.area.right() + gapPx, frame.yPixel(scene.drawnY(name.y)) - linePx / 2, 500,
                         linePx);
        if (space.claim(box.adjusted(0, 1, 0, -1))) {
            painter.setPen(colourOf(name.ink, frame.theme));
            painter.drawText(box, Qt::AlignVCenter, name.text);
        }
    }
    painter.restore();
}

void paintPointNames(QPainter& painter, const PlotFrame& frame, const ChartScene& scene) {
    constexpr double markerPx = 5;
    painter.save();
    painter.setFont(smallFont(painter.font()));
    painter.setPen(frame.theme.faintText);
    std::vector<std::pair<QPointF, QString>> names;
    for (const ChartPointName& name : scene.pointNames) {
        names.emplace_back(frame.pixel(scene.drawnX(name.x), scene.drawnY(name.y)), name.text);
    }
    LabelSpace space(frame.area);
    drawNamesBeside(painter, names, markerPx, space);
    painter.restore();
}

} // namespace hodos
