#include "widgets/plot/text_block.h"

#include "core/support/diagnostic.h"

#include <QPainter>

namespace hodos {

TextBlock::TextBlock(const QString& title, QStringList paragraphs) : TextBlock(title, {}, {}, {}) {
    paragraphs_ = std::move(paragraphs);
}

TextBlock::TextBlock(const QString& title, const QString& detail, QStringList headings,
                     std::vector<QStringList> rows)
    : headings_(std::move(headings)), rows_(std::move(rows)) {
    setMinimumSize(0, 0);
    setAxes({.visible = false});
    setCaption(title, detail);
}

TextBlock::Columns TextBlock::columnsIn(const QFontMetricsF& metrics, const QSizeF& roomPx) const {
    std::vector<double> edgesPx{0};
    for (qsizetype column = 0; column < headings_.size(); ++column) {
        double widthPx = metrics.horizontalAdvance(headings_[column]);
        for (const QStringList& row : rows_) {
            widthPx = std::max(widthPx, metrics.horizontalAdvance(row.value(column)));
        }
        edgesPx.push_back(edgesPx.back() + widthPx + metrics.height() * 0.6);
    }
    return {edgesPx,
            static_cast<std::size_t>(std::max(1.0, roomPx.width() / (edgesPx.back() + metrics.height() / 2))),
            static_cast<std::size_t>(std::max(1.0, roomPx.height() / metrics.height() - 1))};
}

void TextBlock::paintTable(QPainter& painter, const PlotFrame& frame) const {
    // Smaller type is better than rows left out.
    constexpr double smallestPt = 5;
    QFont font = painter.font();
    Columns columns = columnsIn(QFontMetricsF(font), frame.area.size());
    while (columns.blocks * columns.lines < rows_.size() && font.pointSizeF() > smallestPt) {
        font.setPointSizeF(font.pointSizeF() - 0.5);
        columns = columnsIn(QFontMetricsF(font), frame.area.size());
    }
    painter.setFont(font);
    const QFontMetricsF metrics(font);
    const std::vector<double>& edgesPx = columns.edgesPx;
    const std::size_t blocks = columns.blocks;
    const std::size_t perBlock = std::min(columns.lines, (rows_.size() + blocks - 1) / blocks);
    const std::size_t shown = rows_.size() > blocks * perBlock ? blocks * perBlock - 1 : rows_.size();
    const auto cornerOf = [&](std::size_t row) {
        const std::size_t block = row / perBlock;
        return frame.area.topLeft() +
               QPointF(frame.area.width() * static_cast<double>(block) / static_cast<double>(blocks),
                       metrics.height() * static_cast<double>(row % perBlock + 1));
    };
    const auto drawRow = [&](const QStringList& cells, const QPointF& corner) {
        for (std::size_t i = 0; i + 1 < edgesPx.size(); ++i) {
            painter.drawText(QRectF(corner + QPointF(edgesPx[i], 0),
                                    QSizeF(edgesPx[i + 1] - edgesPx[i], metrics.height())),
                             i < 2 ? Qt::AlignLeft : Qt::AlignRight, cells.value(static_cast<qsizetype>(i)));
        }
    };
    for (std::size_t row = 0; row < shown; ++row) {
        if (row % perBlock == 0) {
            painter.setPen(frame.theme.faintText);
            drawRow(headings_, cornerOf(row) - QPointF(0, metrics.height()));
        }
        painter.setPen(frame.theme.text);
        drawRow(rows_[row], cornerOf(row));
    }
    if (shown < rows_.size()) {
        painter.drawText(cornerOf(shown) + QPointF(0, metrics.ascent()),
                         QString("and %1 more").arg(rows_.size() - shown));
    }
}

void TextBlock::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    if (layer == Layer::Content) {
        painter.setPen(frame.theme.text);
        painter.drawText(frame.area, Qt::TextWordWrap, paragraphs_.join('\n'));
        paintTable(painter, frame);
    }
}

void TextBlock::writeCsv(std::ostream& /*stream*/) const {
    throw Error("a report has no one table of numbers; write it as PDF, PNG or SVG");
}

} // namespace hodos
