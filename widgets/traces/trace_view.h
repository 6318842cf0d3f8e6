#pragma once

#include "widgets/plot/plot_view.h"
#include "widgets/plot/span_grip.h"
#include "widgets/traces/overlay_painter.h"
#include "widgets/traces/trace_painter.h"

#include <cstdint>

namespace hodos {

/// A moment on one lane.
struct LanePoint {
    std::size_t lane = 0;
    Time time;
};

/// A stretch of time that is shaded, and can be dragged.
struct LaneWindow {
    std::size_t number = 0;          ///< The owner's, handed back in requests.
    std::optional<std::size_t> lane; ///< Nothing for all of them.
    TimeSpan span;
    QString label{};
    bool selected = false;
};

/// Traces with curves and picks over them. It owns only its zoom: every edit is a request to its owner.
/// Painting and zooming are in trace_view.cpp, the mouse is in trace_view_input.cpp, and windows are in
/// trace_view_windows.cpp.
class TraceView : public PlotView {
    Q_OBJECT

public:
    enum class Role : std::uint8_t {
        Section,    ///< A click selects a lane, and a drag pans.
        Components, ///< A click picks, and a drag from it sets the uncertainty. A pick runs through all
                    ///< lanes.
        Windows     ///< A drag moves or resizes a window, and with Shift draws one; elsewhere it pans.
    };

    explicit TraceView(Role role, QWidget* parent = nullptr);

    /// Keeps the zoom. A pick's lane is an index into the scene's lanes.
    void setScene(TraceScene scene, std::vector<PickMark> picks);
    /// Changes what the lanes draw, and nothing else.
    void setTraces(const std::function<void(std::size_t, Lane&)>& fill);
    /// Repaints the picks alone.
    void setPicks(std::vector<PickMark> picks);
    /// Shades this time on the selected lanes, to show what another view is looking at.
    void setHighlight(const TimeSpan& span);
    void setWindows(std::vector<LaneWindow> windows);
    void setOverlay(TraceOverlay overlay) {
        overlay_ = std::move(overlay);
        redraw();
    }
    [[nodiscard]] const TraceOverlay& overlay() const { return overlay_; }
    /// A line through all lanes.
    void setMoment(std::optional<Time> time);

    [[nodiscard]] const std::vector<LaneWindow>& windows() const { return windows_; }
    [[nodiscard]] const TraceScene& scene() const { return scene_; }
    [[nodiscard]] const std::vector<PickMark>& picks() const { return picks_; }

    /// What the time axis spans on the selected lane, or else on the first; empty without lanes.
    [[nodiscard]] TimeSpan shownSpan() const;

    void showSeconds(const Interval& seconds);
    void showPositions(const Interval& positions);
    void showAllLanes();
    /// Puts each moment above its place in the other view, until the next scene.
    void matchMarginOf(const TraceView& other) { setRightMargin(other.rightMarginPx()); }
    /// Scrolls as little as it takes to bring the lane into view.
    void revealLane(std::size_t lane);
    void fitAll() override;
    void zoomBy(double factor) override;
    void panBy(double shareOfWidth) override;

    /// What the pointer is over, if it is over the plot.
    [[nodiscard]] std::optional<LanePoint> pointer() const;
    [[nodiscard]] QPointF pixelOf(const LanePoint& point) const;
    /// Emits `questionAsked` for what the pointer is over. False if it is not over the plot.
    bool askAtPointer();
    /// Drops the drag in progress without a request. False if there was none.
    bool cancelGesture();

signals:
    void laneClicked(std::size_t lane);
    void laneDoubleClicked(const hodos::LanePoint& point);
    void pickClicked(std::size_t pick);
    void pickRequested(const hodos::LanePoint& point, std::optional<double> uncertaintyS);
    /// Where a drag has the pick so far; nothing once it is over.
    void pickDragged(std::optional<std::pair<std::size_t, hodos::Time>> pickAndTime);
    void pickMoveRequested(std::size_t pick, hodos::Time time);
    /// Starts a gesture: the move requests until the next press belong together.
    void windowPressed(const hodos::LaneWindow& window);
    void windowMoveRequested(const hodos::LaneWindow& moved);
    void windowDrawn(const hodos::LaneWindow& drawn);
    /// Nothing when it leaves the plot.
    void pointerMoved(std::optional<hodos::Time> time);
    void gainChangeRequested(double factor);
    /// "What is this?" `pick` is the pick that is there, if any.
    void questionAsked(const hodos::LanePoint& point, std::optional<std::size_t> pick,
                       const QPoint& globalPosition);
    void secondsShown(const hodos::Interval& seconds);
    void positionsShown();

protected:
    void paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) override;
    void writeCsv(std::ostream& stream) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Gesture {
        enum class Kind : std::uint8_t { Pan, MovePick, PlacePick, MoveWindow, DrawWindow };
        Kind kind = Kind::Pan;
        Qt::MouseButton button = Qt::LeftButton;
        QPointF startPx;
        PlotFrame startFrame;
        std::optional<LanePoint> start;
        PickMark pick; ///< As it was, for `MovePick`.
        LaneWindow window;
        SpanGrip grip;
        double draggedS = 0;
        bool dragged = false; ///< It has moved too far to be a click.
    };

    void movePointer(std::optional<QPointF> pixel);
    /// The region to repaint when the dragged pick arrives at this place or leaves it.
    [[nodiscard]] QRegion surroundingsOfDraggedPick(double draggedS) const;
    [[nodiscard]] std::optional<LanePoint> pointAt(const QPointF& pixel) const;
    [[nodiscard]] const PickMark* pickAt(const QPointF& pixel) const;
    [[nodiscard]] std::vector<PickMark> picksWithGesture() const;
    [[nodiscard]] Interval secondsOf(const LaneWindow& window) const;
    [[nodiscard]] std::optional<std::pair<LaneWindow, SpanGrip>> windowAt(const QPointF& pixel) const;
    /// Where the drag in progress has its window.
    [[nodiscard]] LaneWindow draggedWindow() const;
    void paintWindows(QPainter& painter, const PlotFrame& frame) const;
    void paintHighlight(QPainter& painter, const PlotFrame& frame) const;
    void paintCursor(QPainter& painter, const PlotFrame& frame) const;

    Role role_;
    TraceScene scene_;
    std::vector<PickMark> picks_;
    std::vector<LaneWindow> windows_;
    std::optional<Time> moment_;
    TraceOverlay overlay_;
    TimeSpan highlight_ = TimeSpan::none();
    TracePainter tracePainter_;
    std::optional<QPointF> cursorPx_; ///< Where the cursor is drawn.
    std::optional<Gesture> gesture_;
};

} // namespace hodos
