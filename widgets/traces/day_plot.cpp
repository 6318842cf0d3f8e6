#include "widgets/traces/day_plot.h"

#include "core/io/table_writer.h"
#include "core/map/graticule.h"
#include "core/model/time_text.h"
#include "core/support/numbers.h"
#include "widgets/plot/drawing.h"
#include "widgets/style/qt_text.h"

#include <QMouseEvent>
#include <QPainter>
#include <fmt/core.h>

namespace hodos {

namespace {

/// The round factor by which a row that shakes throughout is drawn smaller. At full size it would be a solid
/// block.
double reductionOf(const DayRows& rows, std::size_t row) {
    constexpr double mostOverUsual = 3;
    std::vector<double> swings;
    for (const Interval& bin :
         std::span(rows.extremes).subspan(row * rows.columnsPerRow, rows.columnsPerRow)) {
        if (!bin.empty()) {
            swings.push_back(bin.size() / 2);
        }
    }
    const double overUsual = swings.empty() || !(rows.usualSwing > 0) ? 0 : median(swings) / rows.usualSwing;
    return overUsual > mostOverUsual ? roundStepBelow(overUsual) : 1;
}

} // namespace

DayPlot::DayPlot(QWidget* parent) : PlotView(parent) {
    setFocusPolicy(Qt::ClickFocus);
    setAccessibleName("Day plot");
}

void DayPlot::setRows(DayRows rows) {
    rows_ = std::move(rows);
    reductions_.clear();
    for (std::size_t row = 0; row < rows_.rowCount; ++row) {
        reductions_.push_back(reductionOf(rows_, row));
    }
    setRightMargin(std::ranges::any_of(reductions_, [](double each) { return each > 1; })
                       ? 3 * fontMetrics().height()
                       : 14);
    const bool inSeconds = rows_.rowS <= 120;
    setAxes(
        {.xLabel = inSeconds ? "Seconds after the row's time (UTC)" : "Minutes after the row's time (UTC)"});
    setRanges({0, rows_.rowS / (inSeconds ? 1 : 60)}, {-1, static_cast<double>(rows_.rowCount)});
}

void DayPlot::setGain(double gain) {
    if (std::exchange(gain_, gain) != gain) {
        redraw();
    }
}

void DayPlot::setMarks(std::vector<Time> events, const TimeSpan& shown) {
    events_ = std::move(events);
    shown_ = shown;
    redraw(Layer::Marks);
}

QPointF DayPlot::pixelIn(const PlotFrame& frame, Time time) const {
    const double position = time.secondsSince(rows_.start) / rows_.rowS;
    return frame.pixel(frame.x.high * (position - std::floor(position)), std::floor(position));
}

std::optional<Time> DayPlot::timeAt(const QPointF& pixel) const {
    const PlotFrame now = frame();
    if (rows_.rowCount == 0 || !now.area.contains(pixel)) {
        return std::nullopt;
    }
    const double row =
        std::clamp(std::round(now.yAt(pixel.y())), 0.0, static_cast<double>(rows_.rowCount - 1));
    return rows_.start.plusSeconds(rows_.rowS * (row + now.xAt(pixel.x()) / now.x.high));
}

void DayPlot::paintRow(QPainter& painter, const PlotFrame& frame, std::size_t row) const {
    // The noise takes this share of a row, and a large event no more than these many rows each way.
    constexpr double usualShare = 0.09;
    constexpr double mostRows = 1;
    const double perValue =
        rows_.usualSwing > 0 ? gain_ * usualShare / rows_.usualSwing / reductions_[row] : 0;
    const auto yPx = [&](double value) {
        return std::clamp(
            frame.yPixel(static_cast<double>(row) - std::clamp(value * perValue, -mostRows, mostRows)),
            frame.area.top(), frame.area.bottom());
    };
    const double ratio = frame.vectorOutput ? 2 : painter.deviceTransform().m11();
    const std::size_t columns =
        std::min(rows_.columnsPerRow, static_cast<std::size_t>(frame.area.width() * ratio));
    const double widthPx = frame.area.width() / static_cast<double>(columns);
    QList<QRectF> boxes;
    for (std::size_t column = 0; column < columns; ++column) {
        Interval values;
        for (std::size_t i = column * rows_.columnsPerRow / columns;
             i < (column + 1) * rows_.columnsPerRow / columns; ++i) {
            values.include(rows_.extremes[row * rows_.columnsPerRow + i]);
        }
        if (!values.empty()) {
            boxes << QRectF(frame.area.left() + widthPx * static_cast<double>(column), yPx(values.high),
                            widthPx, std::max(1 / ratio, yPx(values.low) - yPx(values.high)));
        }
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(row % 2 == 0 ? frame.theme.trace : frame.theme.pWave);
    painter.drawRects(boxes);
    if (reductions_[row] > 1) {
        // Each row needs its factor, so the type shrinks to the row's height.
        painter.save();
        QFont font = painter.font();
        font.setPixelSize(std::clamp(qRound(1.15 * frame.area.height() / frame.y.size()), 6,
                                     std::max(6, QFontInfo(font).pixelSize())));
        painter.setFont(font);
        painter.setPen(frame.theme.warning);
        painter.drawText(QPointF(frame.area.right() + 3, frame.yPixel(static_cast<double>(row)) +
                                                             painter.fontMetrics().xHeight() / 2.0),
                         QString("÷%1").arg(reductions_[row]));
        painter.restore();
    }
}

void DayPlot::paintMarks(QPainter& painter, const PlotFrame& frame) const {
    const double rowPx = frame.area.height() / frame.y.size();
    const TimeSpan shown = shown_.intersection(rows_.span());
    for (std::size_t row = 0; row < rows_.rowCount && !shown.empty() && !frame.exporting; ++row) {
        const double first = shown.start.secondsSince(rows_.start) / rows_.rowS - static_cast<double>(row);
        if (const Interval own = Interval{first, first + shown.seconds() / rows_.rowS}.intersection({0, 1});
            own.size() > 0) {
            const QRectF box(frame.xPixel(own.low * frame.x.high),
                             frame.yPixel(static_cast<double>(row)) - rowPx / 2,
                             std::max(2.0, own.size() * frame.area.width()), rowPx);
            painter.fillRect(box, faded(frame.theme.highlight, 0.25));
        }
    }
    painter.setPen(QPen(frame.theme.background, 0));
    painter.setBrush(frame.theme.sWave);
    for (const Time event : events_) {
        if (const QPointF at = pixelIn(frame, event); event >= rows_.start && event < rows_.span().end) {
            painter.drawPolygon(QPolygonF({at + QPointF(0, -1), at + QPointF(-4, -8), at + QPointF(4, -8)}));
        }
    }
}

void DayPlot::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    if (layer == Layer::Marks) {
        paintMarks(painter, frame);
    } else if (const auto time = pointerPx() ? timeAt(*pointerPx()) : std::nullopt;
               layer == Layer::Cursor && time) {
        drawPointerTag(painter, frame, toQt(clockText(*time, 0)), pointerPx()->x(), width());
    } else if (layer == Layer::Content) {
        painter.setRenderHint(QPainter::Antialiasing, false);
        painter.setFont(smallFont(font()));
        const double linePx = painter.fontMetrics().height();
        const auto stride =
            static_cast<std::size_t>(std::ceil(linePx * frame.y.size() / frame.area.height()));
        for (std::size_t row = 0; row < rows_.rowCount; ++row) {
            paintRow(painter, frame, row);
            const Time start = rows_.start.plusSeconds(rows_.rowS * static_cast<double>(row));
            const bool namesDay =
                rows_.span().seconds() > 86'400 &&
                (row == 0 ||
                 dayOf(start) != dayOf(start.plusSeconds(-rows_.rowS * static_cast<double>(stride))));
            if (row % stride == 0) {
                painter.setPen(frame.theme.faintText);
                painter.drawText(QRectF(0, frame.yPixel(static_cast<double>(row)) - linePx / 2,
                                        frame.area.left() - 5, linePx),
                                 Qt::AlignRight | Qt::AlignVCenter,
                                 toQt(dateTimeText(start, 0)).mid(namesDay ? 5 : 11, 5));
            }
        }
    }
}

void DayPlot::writeCsv(std::ostream& stream) const {
    TableWriter table(stream, TableStyle::Csv, {{"time"}, {"low"}, {"high"}});
    for (std::size_t i = 0; i < rows_.extremes.size(); ++i) {
        if (const Interval& bin = rows_.extremes[i]; !bin.empty()) {
            table.addRow({isoText(rows_.start
                                      .plusSeconds(rows_.rowS * static_cast<double>(i) /
                                                   static_cast<double>(rows_.columnsPerRow))
                                      .rounded(6)),
                          fmt::format("{:.6g}", bin.low), fmt::format("{:.6g}", bin.high)});
        }
    }
}

void DayPlot::mousePressEvent(QMouseEvent* event) {
    if (const auto time = timeAt(event->position())) {
        emit timeClicked(*time);
    }
}

void DayPlot::mouseMoveEvent(QMouseEvent* /*event*/) {
    redraw(Layer::Cursor);
}

void DayPlot::wheelEvent(QWheelEvent* event) {
    emit gainChangeRequested(std::pow(1.3, event->angleDelta().y() / 120.0));
}

void DayPlot::leaveEvent(QEvent* /*event*/) {
    redraw(Layer::Cursor);
}

} // namespace hodos
