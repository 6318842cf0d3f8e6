#pragma once

#include "widgets/plot/plot_view.h"

#include <QFontMetricsF>

namespace hodos {

/// Text that is exported among plots, as on a report.
class TextBlock : public PlotView {
    Q_OBJECT

public:
    /// Wrapped paragraphs.
    TextBlock(const QString& title, QStringList paragraphs);
    /// A table that runs on in further columns, and says how many rows found no room.
    TextBlock(const QString& title, const QString& detail, QStringList headings,
              std::vector<QStringList> rows);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override;

private:
    struct Columns {
        std::vector<double> edgesPx;
        std::size_t blocks = 1; ///< That fit side by side.
        std::size_t lines = 1;
    };

    [[nodiscard]] Columns columnsIn(const QFontMetricsF& metrics, const QSizeF& roomPx) const;
    void paintTable(QPainter& painter, const PlotFrame& frame) const;

    QStringList paragraphs_;
    QStringList headings_;
    std::vector<QStringList> rows_;
};

} // namespace hodos
