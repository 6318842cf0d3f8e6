#include "widgets/trace_painter.h"

#include "widgets/stack_painter.h"

#include <QPainter>

namespace hodos {

/// From a lane's values to pixels below the top of the plot, clipped before anything is drawn.
struct TracePainter::Mapping {
    double baselinePx = 0;
    double centre = 0;
    double pixelsPerUnit = 0;
    Interval allowedPx;

    [[nodiscard]] double operator()(double value) const {
        return std::min(std::max(baselinePx - (value - centre) * pixelsPerUnit, allowedPx.low),
                        allowedPx.high);
    }
};

namespace {

/// Lines are antialiased sideways too while there are few enough to see it.
constexpr std::size_t mostSmoothLanes = 120;
constexpr double dotsFromPxPerSample = 9;

/// The typical level in view. A median keeps the quiet part before an onset on the lane's own line.
double centreOf(const std::vector<Interval>& columns) {
    constexpr std::size_t mostSampled = 128;
    const auto filled = static_cast<std::size_t>(std::count_if(
        columns.begin(), columns.end(), [](const Interval& column) { return !column.empty(); }));
    const std::size_t stride = filled / mostSampled + 1;
    std::vector<double> middles;
    std::size_t seen = 0;
    for (const Interval& column : columns) {
        if (!column.empty() && seen++ % stride == 0) {
            middles.push_back(column.middle());
        }
    }
    return middles.empty() ? 0 : median(middles);
}

std::optional<double> peakAbout(double centre, std::span<const Interval> columns) {
    Interval all;
    for (const Interval& column : columns) {
        all.include(column);
    }
    return all.empty() ? std::nullopt : std::optional(std::max(all.high - centre, centre - all.low));
}

template <class Mapping>
void drawAsLines(QPainter& painter, const PlotFrame& frame, const std::vector<Interval>& columns,
                 const Mapping& mapping) {
    QPolygonF line;
    const auto flush = [&] {
        painter.drawPolyline(line);
        line.clear();
    };
    const double stepPx = frame.area.width() / static_cast<double>(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].empty()) {
            flush();
            continue;
        }
        double fromPx = frame.area.top() + mapping(columns[i].low);
        double toPx = frame.area.top() + mapping(columns[i].high);
        if (!line.isEmpty() && std::abs(line.back().y() - toPx) < std::abs(line.back().y() - fromPx)) {
            std::swap(fromPx, toPx);
        }
        const double leftPx = frame.area.left() + static_cast<double>(i) * stepPx;
        if (line.isEmpty() || line.back().y() != fromPx) {
            line << QPointF(leftPx, fromPx);
        }
        line << QPointF(leftPx + stepPx, toPx);
    }
    flush();
}

template <class Mapping>
void drawSampleDots(QPainter& painter, const PlotFrame& frame, const Lane& lane, const Mapping& mapping) {
    for (const EnvelopePtr& envelope : lane.traces) {
        const SampleGrid& grid = envelope->trace().grid();
        if (frame.area.width() / (frame.x.size() * grid.rateHz) < dotsFromPxPerSample) {
            continue;
        }
        const auto [first, end] =
            grid.indicesWithin({lane.zero.plusSeconds(frame.x.low), lane.zero.plusSeconds(frame.x.high)});
        for (std::size_t i = first; i < end; ++i) {
            if (const double value = envelope->trace().value(i); std::isfinite(value)) {
                painter.drawEllipse(QPointF(frame.xPixel(grid.timeOf(i).secondsSince(lane.zero)),
                                            frame.area.top() + mapping(value)),
                                    1.8, 1.8);
            }
        }
    }
}

} // namespace

double laneHalfHeightPx(const TraceScene& scene, const PlotFrame& frame) {
    if (scene.inRows()) {
        return 0.47 * frame.area.height() / frame.y.size();
    }
    // By the mean spacing, so that the height does not jump as lanes scroll in and out.
    const double lanesInView =
        static_cast<double>(scene.lanes.size() + 1) * frame.y.size() / scene.allPositions().size();
    return std::max(0.8 * frame.area.height() / std::max(lanesInView, 2.5), 2.0);
}

std::optional<double> TracePainter::peakOf(std::size_t lane) const {
    return lane < lanes_.size() ? lanes_[lane].peak : std::nullopt;
}

void TracePainter::measure(const TraceScene& scene, double startS, double columnS) {
    // With less of the body waves than this in view, the analyst is looking at what follows them.
    constexpr double leastBodyShare = 0.05;
    double commonPeak = 0;
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
        const Lane& lane = scene.lanes[i];
        LaneColumns& columns = lanes_[i];
        for (const EnvelopePtr& envelope : lane.traces) {
            envelope->addToColumns(lane.zero, startS, columnS, columns.values);
        }
        columns.centre = scene.asImage ? 0 : centreOf(columns.values);
        columns.peak = peakAbout(columns.centre, columns.values);
        columns.fullScale = columns.peak.value_or(0);
        commonPeak = std::max(commonPeak, columns.fullScale);
        if (scene.scale.mode == TraceScale::Mode::BodyWaves && lane.bodyWavesEnd) {
            const auto all = static_cast<double>(columns.values.size());
            const double count =
                std::min((lane.bodyWavesEnd->secondsSince(lane.zero) - startS) / columnS, all);
            if (count > leastBodyShare * all) {
                const auto early = std::span(columns.values).first(static_cast<std::size_t>(count));
                columns.fullScale = peakAbout(columns.centre, early).value_or(columns.fullScale);
            }
        }
    }
    for (LaneColumns& columns : lanes_) {
        columns.fullScale = scene.scale.mode == TraceScale::Mode::Common ? commonPeak : columns.fullScale;
    }
}

void TracePainter::paintAsImage(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                                double pixelRatio) {
    const auto columnCount = static_cast<std::size_t>(frame.area.width() * pixelRatio);
    lanes_.resize(scene.lanes.size());
    for (LaneColumns& columns : lanes_) {
        columns.values.assign(columnCount, {});
    }
    measure(scene, frame.x.low, frame.x.size() / static_cast<double>(columnCount));
    std::vector<StackInput> inputs;
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
        inputs.push_back({scene.lanes[i].position, lanes_[i].values, lanes_[i].fullScale});
    }
    // About a trace a bin or more, so that few bins are empty, and no bin thinner than two pixels.
    const double lanesInView =
        static_cast<double>(inputs.size()) * frame.y.size() / scene.allPositions().size();
    const double binSize =
        scene.inRows() ? 1
                       : roundBinSize(frame.y, std::max(std::min(lanesInView, frame.area.height() / 2), 8.0));
    const QString unit = scene.positionLabel.endsWith("(km)") ? " km" : "°";
    paintStack(painter, frame, stackEnvelopes(inputs, frame.y, binSize, columnCount), scene.scale.gain,
               scene.inRows() ? QString() : QString(" in bins of %1%2").arg(binSize).arg(unit));
}

void TracePainter::paint(QPainter& painter, const PlotFrame& frame, const TraceScene& scene) {
    const double pixelRatio = frame.vectorOutput ? 1 : painter.deviceTransform().m11();
    if (scene.asImage) {
        paintAsImage(painter, frame, scene, pixelRatio);
    } else {
        paintAsLines(painter, frame, scene, pixelRatio);
    }
}

void TracePainter::paintAsLines(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                                double pixelRatio) {
    const QSize pixels = (frame.area.size() * pixelRatio).toSize();
    const int subcolumns = scene.lanes.size() <= mostSmoothLanes && pixelRatio < 2 ? 2 : 1;
    const int penColumns = frame.vectorOutput ? 1 : std::max(1, static_cast<int>(pixelRatio * subcolumns));
    const double columnS = frame.x.size() / (pixels.width() * subcolumns);
    const double halfHeightPx = laneHalfHeightPx(scene, frame);
    const double reachPx = scene.scale.clipLevel * halfHeightPx;
    const Interval plotPx = Interval{0, frame.area.height()}.padded(2);

    lanes_.resize(scene.lanes.size());
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
        const bool inView =
            plotPx.padded(reachPx).contains(frame.yPixel(scene.lanes[i].position) - frame.area.top());
        lanes_[i].values.assign(
            inView ? static_cast<std::size_t>(pixels.width() * subcolumns + penColumns - 1) : 0, {});
    }
    measure(scene, frame.x.low - columnS * (penColumns - 1) / 2, columnS);

    painter.save();
    painter.setClipRect(frame.area);
    raster_.resize(pixels);
    for (const bool selected : {false, true}) {
        const QColor colour = selected ? frame.theme.selectedTrace : frame.theme.trace;
        painter.setBrush(colour);
        painter.setPen(QPen(colour, 0.7, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
        for (std::size_t i = 0; i < lanes_.size(); ++i) {
            if (scene.lanes[i].selected != selected || !lanes_[i].peak) {
                continue;
            }
            const double peak = lanes_[i].fullScale;
            const double baselinePx = frame.yPixel(scene.lanes[i].position) - frame.area.top();
            // A dead channel stays a flat line: rounding in a filter is not blown up to full height.
            const Mapping mapping{baselinePx, lanes_[i].centre,
                                  peak > 1e-12 * std::abs(lanes_[i].centre) + 1e-80
                                      ? halfHeightPx * scene.scale.gain / peak
                                      : 0,
                                  Interval{baselinePx, baselinePx}.padded(reachPx).intersection(plotPx)};
            if (frame.vectorOutput) {
                drawAsLines(painter, frame, lanes_[i].values, mapping);
            } else {
                rasterise(lanes_[i], mapping, pixelRatio, subcolumns, penColumns);
            }
            drawSampleDots(painter, frame, scene.lanes[i], mapping);
        }
        if (auto [image, firstRow] = raster_.take(colour); !image.isNull()) {
            image.setDevicePixelRatio(pixelRatio);
            painter.drawImage(frame.area.topLeft() + QPointF(0, firstRow / pixelRatio), image);
        }
    }
    painter.restore();
}

void TracePainter::rasterise(const LaneColumns& columns, const Mapping& mapping, double pixelRatio,
                             int subcolumns, int penColumns) {
    const double halfPenPx = 0.36 * pixelRatio;
    const float weight = 1.0F / static_cast<float>(subcolumns);
    const int count = static_cast<int>(columns.values.size()) - penColumns + 1;
    for (int i = 0; i < count; ++i) {
        // The pen is wider than a subcolumn, so each takes in its neighbours.
        Interval values;
        for (const Interval& each :
             std::span(columns.values.data() + i, static_cast<std::size_t>(penColumns))) {
            values.include(each);
        }
        if (!values.empty()) {
            raster_.addSpan(
                i / subcolumns,
                Interval{mapping(values.high) * pixelRatio, mapping(values.low) * pixelRatio}.padded(
                    halfPenPx),
                weight);
        }
    }
}

} // namespace hodos
