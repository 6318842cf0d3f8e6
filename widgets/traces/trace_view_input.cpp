#include "widgets/traces/lane_painter.h"
#include "widgets/traces/trace_view.h"

#include <QMouseEvent>

namespace hodos {
namespace {

constexpr double grabPx = 5;
/// The pointer may move by less than this during a click without starting a drag.
constexpr double clickSlopPx = 4;
constexpr double zoomPerNotch = 1.3;

} // namespace

std::optional<LanePoint> TraceView::pointAt(const QPointF& pixel) const {
    const PlotFrame now = frame();
    if (scene_.lanes.empty() || !now.area.contains(pixel)) {
        return std::nullopt;
    }
    // Among lanes at the same distance, the selected one is preferred.
    const LaneLayout layout(scene_, now);
    const auto remoteness = [&](const Lane& lane) {
        return layout.keeps(static_cast<std::size_t>(&lane - scene_.lanes.data()))
                   ? std::abs(now.yPixel(lane.position) - pixel.y()) - (lane.selected ? 1 : 0)
                   : infinity;
    };
    const auto nearest =
        std::min_element(scene_.lanes.begin(), scene_.lanes.end(),
                         [&](const Lane& a, const Lane& b) { return remoteness(a) < remoteness(b); });
    return LanePoint{static_cast<std::size_t>(nearest - scene_.lanes.begin()),
                     nearest->zero.plusSeconds(now.xAt(pixel.x()))};
}

const PickMark* TraceView::pickAt(const QPointF& pixel) const {
    const PlotFrame now = frame();
    const LaneLayout layout(scene_, now);
    const PickMark* nearest = nullptr;
    double nearestPx = infinity;
    for (const PickMark& pick : picks_) {
        const Lane& lane = scene_.lanes[pick.lane];
        const QPointF offset = now.pixel(pick.time.secondsSince(lane.zero), lane.position) - pixel;
        const double apartPx = std::abs(offset.x()) + (role_ == Role::Section ? std::abs(offset.y()) : 0);
        if (std::abs(offset.x()) <= grabPx && apartPx < nearestPx && now.area.contains(pixel) &&
            layout.keeps(pick.lane) &&
            pickRowsPx(now, lane, layout.halfHeightPx(), role_ == Role::Components).contains(pixel.y())) {
            nearest = &pick;
            nearestPx = apartPx;
        }
    }
    return nearest;
}

std::vector<PickMark> TraceView::picksWithGesture() const {
    std::vector<PickMark> shown = picks_;
    if (gesture_ && gesture_->kind == Gesture::Kind::PlacePick) {
        const double uncertaintyS = std::abs(gesture_->draggedS);
        shown.push_back({.lane = gesture_->start->lane,
                         .time = gesture_->start->time,
                         .label = QString("±%1 s").arg(uncertaintyS, 0, 'g', 2),
                         .wave = Wave::Other,
                         .lowerS = uncertaintyS,
                         .upperS = uncertaintyS,
                         .selected = true});
    }
    for (PickMark& pick : shown) {
        if (gesture_ && gesture_->kind == Gesture::Kind::MovePick && pick.pick == gesture_->pick.pick) {
            pick.time = pick.time.plusSeconds(gesture_->draggedS);
        }
    }
    return shown;
}

void TraceView::movePointer(std::optional<QPointF> pixel) {
    // Only the cursor's line and the strip that holds its label are repainted.
    const auto bottomPx = static_cast<int>(frame().area.bottom());
    QRegion stale(0, bottomPx, width(), height() - bottomPx);
    for (const auto& each : {std::exchange(cursorPx_, pixel), pixel}) {
        stale += each ? QRect(static_cast<int>(each->x()) - 2, 0, 5, height()) : QRect();
    }
    redraw(Layer::Cursor, stale);
}

QRegion TraceView::surroundingsOfDraggedPick(double draggedS) const {
    const PlotFrame now = frame();
    if (role_ != Role::Section || LaneLayout(scene_, now).halfHeightPx() > fontMetrics().height()) {
        // The dragged pick's label may displace those of other picks, so everything is repainted.
        return rect();
    }
    const PickMark& pick = gesture_->pick;
    const double seconds = pick.time.secondsSince(scene_.lanes.at(pick.lane).zero) + draggedS;
    const Interval spanPx = Interval{now.xPixel(seconds - pick.lowerS), now.xPixel(seconds + pick.upperS)}
                                .padded(2.0 * fontMetrics().horizontalAdvance(pick.label) + 12)
                                .intersection({0, static_cast<double>(width())});
    const double reachPx = 3.0 * fontMetrics().height();
    return spanPx.empty() ? QRect()
                          : QRectF(spanPx.low, now.yPixel(scene_.lanes[pick.lane].position) - reachPx,
                                   spanPx.size(), 2 * reachPx)
                                .toAlignedRect();
}

bool TraceView::askAtPointer() {
    const auto point = isVisible() ? pointer() : std::nullopt;
    if (point) {
        const PickMark* pick = pickAt(*cursorPx_);
        emit questionAsked(pick ? LanePoint{pick->lane, pick->time} : *point,
                           pick ? std::optional(pick->pick) : std::nullopt,
                           mapToGlobal(cursorPx_->toPoint()));
    }
    return point.has_value();
}

bool TraceView::cancelGesture() {
    const bool active = gesture_.has_value();
    if (const auto ended = std::exchange(gesture_, std::nullopt);
        ended && ended->kind == Gesture::Kind::MovePick) {
        emit pickDragged(std::nullopt);
    }
    redraw(Layer::Marks);
    return active;
}

void TraceView::mousePressEvent(QMouseEvent* event) {
    if (cancelGesture()) {
        return;
    }
    movePointer(event->position());
    Gesture gesture{
        .button = event->button(), .startPx = event->position(), .startFrame = frame(), .start = pointer()};
    if (event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier) {
        if (const PickMark* pick = pickAt(event->position())) {
            gesture.kind = Gesture::Kind::MovePick;
            gesture.pick = *pick;
            emit pickClicked(gesture.pick.pick);
        } else if (role_ == Role::Components && gesture.start) {
            gesture.kind = Gesture::Kind::PlacePick;
        } else if (const auto window = windowAt(event->position())) {
            gesture.kind = Gesture::Kind::MoveWindow;
            std::tie(gesture.window, gesture.grip) = *window;
            emit windowPressed(gesture.window);
        }
    } else if (event->button() == Qt::LeftButton && event->modifiers() == Qt::ShiftModifier &&
               role_ == Role::Windows && gesture.start) {
        gesture.kind = Gesture::Kind::DrawWindow;
    }
    gesture_ = gesture;
}

void TraceView::mouseMoveEvent(QMouseEvent* event) {
    movePointer(event->position());
    if (!gesture_) {
        const Qt::CursorShape idle =
            role_ == Role::Components && pointer() ? Qt::CrossCursor : Qt::ArrowCursor;
        const auto window = windowAt(event->position());
        setCursor(pickAt(event->position()) ? Qt::SizeHorCursor : idle);
        if (window) {
            setCursor(window->second.cursor());
        }
        emit pointerMoved(pointer() ? std::optional(pointer()->time) : std::nullopt);
        return;
    }
    gesture_->dragged =
        gesture_->dragged || (event->position() - gesture_->startPx).manhattanLength() >= clickSlopPx;
    if (!gesture_->dragged) {
        return;
    }
    const PlotFrame& start = gesture_->startFrame;
    const double beforeS = std::exchange(gesture_->draggedS, frame().xAt(event->position().x()) -
                                                                 start.xAt(gesture_->startPx.x()));
    if (gesture_->kind == Gesture::Kind::Pan) {
        const double shiftS = start.xAt(gesture_->startPx.x()) - start.xAt(event->position().x());
        const double shift = start.yAt(gesture_->startPx.y()) - start.yAt(event->position().y());
        showPositions({start.y.low + shift, start.y.high + shift});
        showSeconds({start.x.low + shiftS, start.x.high + shiftS});
    } else if (gesture_->kind == Gesture::Kind::MovePick) {
        redraw(Layer::Marks,
               surroundingsOfDraggedPick(beforeS) + surroundingsOfDraggedPick(gesture_->draggedS));
    } else {
        redraw(Layer::Marks);
    }
    if (gesture_->kind == Gesture::Kind::MovePick) {
        emit pickDragged(std::pair(gesture_->pick.pick, gesture_->pick.time.plusSeconds(gesture_->draggedS)));
    } else if (gesture_->kind == Gesture::Kind::MoveWindow) {
        emit windowMoveRequested(draggedWindow());
    }
}

void TraceView::mouseReleaseEvent(QMouseEvent* event) {
    if (!gesture_ || event->button() != gesture_->button) {
        return;
    }
    mouseMoveEvent(event);
    if (!gesture_) {
        return;
    }
    const Gesture gesture = *gesture_;
    const auto drawn = gesture.kind == Gesture::Kind::DrawWindow && gesture.draggedS != 0
                           ? std::optional(draggedWindow())
                           : std::nullopt;
    cancelGesture();
    if (drawn) {
        emit windowDrawn(*drawn);
    } else if (gesture.kind == Gesture::Kind::MovePick) {
        if (gesture.draggedS != 0) {
            emit pickMoveRequested(gesture.pick.pick, gesture.pick.time.plusSeconds(gesture.draggedS));
        }
    } else if (gesture.kind == Gesture::Kind::PlacePick) {
        emit pickRequested(*gesture.start,
                           gesture.draggedS != 0 ? std::optional(std::abs(gesture.draggedS)) : std::nullopt);
    } else if (!gesture.dragged && gesture.button == Qt::RightButton && gesture.start) {
        askAtPointer();
    } else if (!gesture.dragged && gesture.button == Qt::LeftButton) {
        // A click on a lane's name counts too.
        if (const auto point = pointAt({frame().area.center().x(), gesture.startPx.y()})) {
            emit laneClicked(point->lane);
        }
    }
}

void TraceView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const auto point = pointAt(event->position());
        point && role_ == Role::Section && event->button() == Qt::LeftButton) {
        emit laneDoubleClicked(*point);
    } else {
        mousePressEvent(event);
    }
}

void TraceView::wheelEvent(QWheelEvent* event) {
    constexpr double unitsPerNotch = 120;
    if (gesture_ && gesture_->kind == Gesture::Kind::Pan) {
        return;
    }
    movePointer(event->position());
    const QPoint turn = event->angleDelta();
    const bool sideways = std::abs(turn.x()) > std::abs(turn.y());
    const double notches = (sideways ? turn.x() : turn.y()) / unitsPerNotch;
    const double factor = std::pow(zoomPerNotch, -notches);
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        emit gainChangeRequested(1 / factor);
    } else if (event->modifiers().testFlag(Qt::ShiftModifier)) {
        const Interval shown = frame().y;
        const double anchor = frame().yAt(event->position().y());
        if (role_ == Role::Section && factor * shown.size() > 1e-4 * scene_.allPositions().size()) {
            showPositions({std::lerp(anchor, shown.low, factor), std::lerp(anchor, shown.high, factor)});
        }
    } else if (sideways) {
        panBy(-0.1 * notches);
    } else {
        zoomBy(factor);
    }
}

void TraceView::leaveEvent(QEvent* /*event*/) {
    movePointer(std::nullopt);
    emit pointerMoved(std::nullopt);
}

} // namespace hodos
