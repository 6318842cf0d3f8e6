#pragma once

#include "core/model/time.h"
#include "widgets/plot/caption.h"
#include "widgets/plot/plot_frame.h"
#include "widgets/style/display_units.h"

#include <QWidget>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <ostream>

namespace hodos {

/// The base of every plot: QCustomPlot's axes, layers and export, in the theme's colours. Subclasses paint
/// with a plain QPainter and get the input events themselves, so QCustomPlot's large header stays in one
/// file.
class PlotView : public QWidget {
    Q_OBJECT

public:
    /// Bottom to top. A layer redraws over a kept picture of those below, and only where it has changed.
    enum class Layer : std::uint8_t { Content, Marks, Cursor };

    struct Axes {
        QString xLabel;
        QString yLabel;                ///< Empty hides the axis.
        std::optional<Time> clockZero; ///< If set, x is seconds after it and its ticks are times of day.
        bool yGrowsDown = true;
        bool visible = true;
        bool xIsLog =
            false; ///< The axis's values are common logarithms, and its labels the numbers themselves.
        bool yIsLog = false;
        bool yGrid = false;
        bool sharesY = false;     ///< With the plot on its left, whose labels serve for both.
        bool isFlushLeft = false; ///< It has no y axis, and need not line up with a plot that has.
    };

    explicit PlotView(QWidget* parent = nullptr);

    /// Shown above the plot, left and right, and in exports.
    void setCaption(const QString& title, const QString& detail);
    /// Says what is missing, in place of the plot. Empty shows the plot.
    void setPlaceholder(const QString& text);

    /// For the axes whose labels name km, s or km/s.
    void setUnits(const DisplayUnits& units);
    [[nodiscard]] const DisplayUnits& units() const { return units_; }

    /// About the pointer if it is over the plot. A factor below 1 zooms in.
    virtual void zoomBy(double /*factor*/) {}
    virtual void panBy(double /*shareOfWidth*/) {}
    virtual void fitAll() {}
    /// Back to the range that the view opened on.
    virtual void showDefaultWindow() { fitAll(); }

    [[nodiscard]] const Caption& caption() const { return caption_; }
    [[nodiscard]] const QString& placeholder() const { return placeholder_; }
    [[nodiscard]] PlotFrame frame() const;
    [[nodiscard]] QString xLabel() const;
    /// Nothing while the pointer is elsewhere.
    [[nodiscard]] const std::optional<QPointF>& pointerPx() const { return pointerPx_; }
    [[nodiscard]] int rightMarginPx() const { return rightMarginPx_; }
    /// How often a layer has been painted.
    [[nodiscard]] int paintCount(Layer layer) const {
        return paintCounts_.at(static_cast<std::size_t>(layer));
    }

    /// PNG, PDF or SVG by extension, or the plot's numbers for CSV. Throws `Error`.
    void exportTo(const QString& path, const QSize& pixels);
    /// The same for all the visible plots within `figure`, each in its place. The numbers are those of the
    /// first.
    static void exportFigure(QWidget& figure, const QString& path);
    [[nodiscard]] static bool canExportTo(const QString& path);

protected:
    void setAxes(const Axes& axes);
    void setRanges(const Interval& x, const Interval& y);
    void setRightMargin(int pixels);
    /// At least this much room above the axes, the caption's included.
    void setHeadroom(int pixels);
    /// Everything, once control returns to the event loop.
    void redraw();
    /// `Marks` or `Cursor` alone; all of it, or a part.
    void redraw(Layer layer);
    void redraw(Layer layer, const QRegion& part);

    /// The painter is not clipped to the axes, so that labels can go in the margins. Never reads, filters or
    /// waits.
    virtual void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) = 0;
    virtual void writeCsv(std::ostream& stream) const = 0;

    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    class Canvas;

    void paint(Layer layer, QPainter& painter, bool exporting, bool vectorOutput);
    void restyle();
    /// A clock axis names the days that are in view.
    void labelXAxis();
    using Placed = std::vector<std::pair<PlotView*, QRect>>;
    static void exportPlaced(const Placed& plots, const QString& path, const QSize& pixels);

    Canvas* plot_;
    Axes axes_;
    DisplayUnits units_;
    int rightMarginPx_ = 14;
    int headroomPx_ = 0;
    Caption caption_;
    std::optional<QPointF> pointerPx_;
    bool showsFocus_ = false;
    QString placeholder_;
    std::array<int, 3> paintCounts_{};
};

} // namespace hodos
