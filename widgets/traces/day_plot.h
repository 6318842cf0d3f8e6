#pragma once

#include "core/gather/record_overview.h"
#include "widgets/plot/plot_view.h"

namespace hodos {

/// A helicorder: one channel wrapped into rows, with the events marked.
class DayPlot : public PlotView {
    Q_OBJECT

public:
    explicit DayPlot(QWidget* parent = nullptr);

    void setRows(DayRows rows);
    void setGain(double gain);
    void setMarks(std::vector<Time> events, const TimeSpan& shown);

    [[nodiscard]] const DayRows& rows() const { return rows_; }
    [[nodiscard]] QPointF pixelOf(Time time) const { return pixelIn(frame(), time); }

signals:
    void timeClicked(hodos::Time time);
    void gainChangeRequested(double factor);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] QPointF pixelIn(const PlotFrame& frame, Time time) const;
    [[nodiscard]] std::optional<Time> timeAt(const QPointF& pixel) const;
    void paintRow(QPainter& painter, const PlotFrame& frame, std::size_t row) const;
    void paintMarks(QPainter& painter, const PlotFrame& frame) const;

    DayRows rows_;
    std::vector<double> reductions_; ///< By row.
    double gain_ = 1;
    std::vector<Time> events_;
    TimeSpan shown_ = TimeSpan::none();
};

} // namespace hodos
