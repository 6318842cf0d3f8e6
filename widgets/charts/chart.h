#pragma once

#include "widgets/charts/chart_scene.h"
#include "widgets/plot/span_grip.h"

namespace hodos {

/// Points, lines and images on two axes. The wheel zooms, a drag pans, and a double click shows all again.
class Chart : public PlotView {
    Q_OBJECT

public:
    explicit Chart(QWidget* parent = nullptr);

    /// The user's zoom holds while the axes' labels and given ranges stay the same.
    void setScene(ChartScene scene);
    /// Repaints these alone.
    void setMarks(std::vector<ChartSpan> spans, std::vector<ChartRule> rules);
    void setDot(std::optional<ChartPoint> dot);
    /// What the pointer shows over a point that has an id.
    void setDescriber(std::function<QString(std::size_t id)> describer) { describer_ = std::move(describer); }
    void fitAll() override;
    void zoomBy(double factor) override;
    void panBy(double shareOfWidth) override;
    /// Takes another chart's zoom in y; an empty range goes back to its own.
    void followY(const hodos::Interval& drawn);

    [[nodiscard]] const ChartScene& scene() const { return scene_; }
    [[nodiscard]] QPointF pixelOf(double x, double y) const {
        return frame().pixel(scene_.drawnX(x), scene_.drawnY(y));
    }

signals:
    /// By the user; empty when they show all again.
    void yZoomed(const hodos::Interval& drawn);
    void pointClicked(std::size_t id);
    /// Anywhere else in the plot, or with Ctrl.
    void placeClicked(double x, double y);
    /// A drag with Shift.
    void rangeSelected(const hodos::Interval& x);
    /// The requests between these two are one gesture.
    void spanDragStarted(std::size_t span);
    void spanDragEnded();
    void spanMoveRequested(std::size_t span, const hodos::Interval& x);

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override { writeChartCsv(stream, scene_); }
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Drag {
        QPointF startPx;
        PlotFrame startFrame;
        bool selects = false;
        std::optional<std::pair<std::size_t, SpanGrip>> span;
        bool moved = false;
    };

    [[nodiscard]] const ChartPoint* pointAt(const QPointF& pixel) const;
    [[nodiscard]] std::optional<std::pair<std::size_t, SpanGrip>> spanAt(const QPointF& pixel) const;
    [[nodiscard]] Interval draggedRange(double endPx) const;
    void showWhole();
    /// By the user.
    void showRanges(const Interval& x, const Interval& y);
    void zoomAbout(const QPointF& pixel, double xFactor, double yFactor);
    void fitMargins();
    void paintCursor(QPainter& painter, const PlotFrame& frame) const;

    ChartScene scene_;
    std::function<QString(std::size_t)> describer_;
    bool zoomed_ = false;
    std::optional<Drag> drag_;
};

} // namespace hodos
