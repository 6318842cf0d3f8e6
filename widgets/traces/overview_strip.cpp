#include "widgets/traces/overview_strip.h"

#include "core/model/time_text.h"
#include "widgets/plot/drawing.h"
#include "widgets/plot/ticks.h"
#include "widgets/style/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {

namespace {

constexpr double markRowPx = 9;

} // namespace

OverviewStrip::OverviewStrip(QWidget* parent) : QWidget(parent) {
    setFixedHeight(33 + QFontMetrics(smallFont(font())).height());
    setAccessibleName("Overview of all the records");
    setToolTip("All the records. The curve is their activity, and red is what is missing.\nDrag to move the "
               "view, or click an event's mark.");
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void OverviewStrip::setOverview(RecordOverview overview) {
    overview_ = std::move(overview);
    update();
}

void OverviewStrip::setMarks(std::vector<Mark> marks) {
    std::stable_partition(marks.begin(), marks.end(), [](const Mark& mark) { return !mark.isCurrent; });
    if (marks != marks_) {
        marks_ = std::move(marks);
        update();
    }
}

void OverviewStrip::setShown(const TimeSpan& shown) {
    const auto pixels = [this](const TimeSpan& span) {
        return span.empty() ? QPoint() : QPointF(pixelOf(span.start), pixelOf(span.end)).toPoint();
    };
    if (pixels(std::exchange(shown_, shown)) != pixels(shown)) {
        update();
    }
}

QRectF OverviewStrip::band() const {
    return {10, markRowPx, width() - 20.0, 23};
}

double OverviewStrip::pixelOf(Time time) const {
    const double share = overview_.span.empty() ? 0
                                                : time.secondsSince(overview_.span.start) /
                                                      std::max(overview_.span.seconds(), 1.0);
    return band().left() + band().width() * std::clamp(share, -1.0, 2.0);
}

Time OverviewStrip::timeAt(double xPx) const {
    return overview_.span.start.plusSeconds(overview_.span.seconds() *
                                            std::clamp((xPx - band().left()) / band().width(), 0.0, 1.0));
}

void OverviewStrip::paintRecords(QPainter& painter) const {
    const Theme theme = Theme::of(palette());
    const QRectF area = band();
    Interval levels{0, 1};
    std::ranges::for_each(overview_.activity, [&](float level) { levels.include(std::max(level, -0.5F)); });
    levels.low -= 0.1;
    const auto columns = static_cast<std::size_t>(area.width());
    for (std::size_t column = 0; column < columns; ++column) {
        Interval coverage;
        Interval activity;
        const std::size_t first = column * overview_.coverage.size() / columns;
        for (std::size_t bin = first;
             bin < std::max(first + 1, (column + 1) * overview_.coverage.size() / columns); ++bin) {
            coverage.include(overview_.coverage[bin]);
            activity.include(overview_.activity[bin]);
        }
        const double xPx = area.left() + static_cast<double>(column);
        painter.fillRect(QRectF(xPx, area.top(), 1, area.height()),
                         coverage.high > 0 ? theme.grid : faded(theme.warning, 0.12));
        if (const double heightPx = (area.height() - 3) * (activity.high - levels.low) / levels.size();
            heightPx > 0) {
            painter.fillRect(QRectF(xPx, area.bottom() - 3 - heightPx, 1, heightPx),
                             faded(theme.trace, 0.75));
        }
        if (coverage.low < 0.9999) {
            painter.fillRect(QRectF(xPx, area.bottom() - 3, 1, 3),
                             faded(theme.warning, 1 - 0.75 * coverage.low));
        }
    }
}

void OverviewStrip::paintTimes(QPainter& painter) const {
    const QRectF area = band();
    painter.setFont(smallFont(font()));
    painter.setPen(Theme::of(palette()).faintText);
    LabelSpace space(rect());
    const auto label = [&](const QString& text, double leftPx) {
        if (const QRectF box(leftPx, area.bottom(), painter.fontMetrics().horizontalAdvance(text) + 8,
                             painter.fontMetrics().height());
            space.claim(box)) {
            painter.drawText(box, Qt::AlignLeft, text);
        }
    };
    label(toQt(dateTimeText(overview_.span.start, 0)).chopped(3), area.left());
    const double stepS = roundClockStepS(overview_.span.seconds() * 110 / area.width());
    const Time midnight = dayOf(overview_.span.start).start;
    for (Time tick =
             midnight.plusSeconds(stepS * std::ceil(overview_.span.start.secondsSince(midnight) / stepS));
         tick < overview_.span.end; tick = tick.plusSeconds(stepS)) {
        painter.drawLine(QLineF(pixelOf(tick), area.bottom(), pixelOf(tick), area.bottom() + 3));
        label(tick == dayOf(tick).start ? toQt(dateTimeText(tick, 0)).left(10) : clockTickText(tick, stepS),
              pixelOf(tick) + 2);
    }
}

void OverviewStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    if (overview_.span.empty() || overview_.coverage.empty() || band().width() < 1) {
        return;
    }
    paintRecords(painter);
    paintTimes(painter);
    std::vector<int> drawn(static_cast<std::size_t>(width()));
    for (const Mark& mark : marks_) {
        const int kind = mark.isCurrent ? 3 : 2 - static_cast<int>(mark.isReviewed);
        const int xPx = qRound(pixelOf(mark.time));
        // Of many marks on one pixel, an unreviewed one shows.
        if (overview_.span.contains(mark.time) && drawn.at(static_cast<std::size_t>(xPx)) < kind) {
            drawn[static_cast<std::size_t>(xPx)] = kind;
            const QColor colour =
                std::array{theme.pWave, theme.sWave, theme.text}.at(static_cast<std::size_t>(kind - 1));
            painter.fillRect(QRectF(xPx - 1, mark.isCurrent ? 0 : 2, mark.isCurrent ? 3 : 2,
                                    mark.isCurrent ? markRowPx : markRowPx - 3),
                             colour);
        }
    }
    if (shown_.overlaps(overview_.span)) {
        const TimeSpan shown = shown_.intersection(overview_.span);
        painter.setPen(QPen(theme.highlight, 1));
        painter.setBrush(theme.selectionBand);
        painter.drawRect(QRectF(QPointF(pixelOf(shown.start) - 1, band().top()),
                                QPointF(pixelOf(shown.end) + 1, band().bottom() - 1)));
    }
}

void OverviewStrip::mousePressEvent(QMouseEvent* event) {
    constexpr double reachPx = 5;
    const auto apartPx = [&](const Mark& mark) {
        return std::abs(pixelOf(mark.time) - event->position().x());
    };
    const auto nearest = std::ranges::min_element(marks_, {}, apartPx);
    isDragging_ =
        event->position().y() > markRowPx + 2 || nearest == marks_.end() || apartPx(*nearest) > reachPx;
    if (isDragging_) {
        mouseMoveEvent(event);
    } else {
        emit markClicked(std::size_t{nearest->event});
    }
}

void OverviewStrip::mouseMoveEvent(QMouseEvent* event) {
    if (isDragging_ && !overview_.span.empty()) {
        emit timeChosen(timeAt(event->position().x()));
    }
}

} // namespace hodos
