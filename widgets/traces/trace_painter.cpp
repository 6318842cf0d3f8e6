#include "widgets/traces/trace_painter.h"

#include "core/support/task.h"
#include "widgets/traces/stack_painter.h"

#include <QPainter>

namespace hodos {

namespace {

/// Lines are antialiased sideways too while there are few enough to see it.
constexpr std::size_t mostSmoothLanes = 120;
constexpr double dotsFromPxPerSample = 9;

/// Dots on lanes that are thinner would run together.
constexpr double dotsFromHalfHeightPx = 8;
/// The most samples that one frame reads. While fewer are in view, the columns' edges are exact.
constexpr double samplesReadPerFrame = 4e6;

std::optional<double> peakAbout(double centre, const Interval& range) {
    return range.empty() ? std::nullopt : std::optional(std::max(range.high - centre, centre - range.low));
}

/// Widened to the device's pixels, which a fractional scale factor puts between the logical ones.
PlotFrame onWholePixels(const PlotFrame& plot, const QPainter& painter) {
    if (plot.vectorOutput) {
        return plot;
    }
    PlotFrame frame = plot;
    const QTransform toDevice = painter.deviceTransform();
    frame.area = toDevice.inverted().mapRect(QRectF(toDevice.mapRect(plot.area).toAlignedRect()));
    frame.x = {plot.xAt(frame.area.left()), plot.xAt(frame.area.right())};
    frame.y = {plot.yAt(frame.area.top()), plot.yAt(frame.area.bottom())};
    return frame;
}

CoverageRaster::Pen tracePen(const TraceScene& scene, const PlotFrame& frame, double pixelRatio) {
    CoverageRaster::Pen pen{pixelRatio, scene.lanes.size() <= mostSmoothLanes && pixelRatio < 2 ? 2U : 1U};
    if (!frame.vectorOutput) {
        pen.width = static_cast<std::size_t>(std::max(1.0, pixelRatio * static_cast<double>(pen.subcolumns)));
    }
    return pen;
}

void drawAsLines(QPainter& painter, const PlotFrame& frame, const Columns& columns,
                 const LaneMapping& mapping) {
    QPolygonF line;
    const auto flush = [&] {
        painter.drawPolyline(line);
        line.clear();
    };
    const double stepPx = frame.area.width() / static_cast<double>(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns.at(i).empty()) {
            flush();
            continue;
        }
        double fromPx = frame.area.top() + mapping(columns.at(i).low);
        double toPx = frame.area.top() + mapping(columns.at(i).high);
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

void drawSampleDots(QPainter& painter, const PlotFrame& frame, const Lane& lane, const LaneMapping& mapping) {
    for (const EnvelopePtr& envelope : lane.tracesFor(frame.x)) {
        const SampleGrid& grid = envelope->trace().grid();
        if (frame.area.width() / (frame.x.size() * grid.rateHz) < dotsFromPxPerSample) {
            continue;
        }
        const auto [first, end] = grid.indicesWithin(lane.spanOf(frame.x));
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

std::optional<double> TracePainter::peakOf(std::size_t lane) const {
    const auto found = std::ranges::lower_bound(measured_, lane, {}, &MeasuredLane::lane);
    return found != measured_.end() && found->lane == lane ? found->peak : std::nullopt;
}

void TracePainter::measure(const TraceScene& scene, const PlotFrame& frame,
                           const std::function<bool(std::size_t)>& wanted, double startS, double columnS,
                           std::size_t count) {
    // With less of the body waves than this in view, the analyst is looking at what follows them.
    constexpr double leastBodyShare = 0.05;
    std::size_t used = 0;
    for (std::size_t i = 0; i < scene.lanes.size(); ++i) {
        if (wanted(i)) {
            measured_.resize(std::max(measured_.size(), used + 1));
            measured_[used++].lane = i;
        }
    }
    measured_.resize(used);
    const auto all = static_cast<double>(count);
    const double mostRead = samplesReadPerFrame / (static_cast<double>(used) * all);
    parallelFor(used, {}, [&](std::size_t i) {
        MeasuredLane& own = measured_[i];
        const Lane& lane = scene.lanes[own.lane];
        own.columns.reset(count);
        for (const EnvelopePtr& envelope : lane.tracesFor(frame.x)) {
            envelope->addToColumns({lane.zero, startS, columnS, mostRead}, own.columns);
        }
        // A median keeps the quiet part before an onset on the lane's own line.
        own.centre = scene.asImage ? 0 : own.columns.typicalValue();
        own.peak = peakAbout(own.centre, own.columns.extremes(count));
        own.fullScale = own.peak.value_or(0);
        if (scene.scale.mode == TraceScale::Mode::BodyWaves && lane.bodyWavesEnd) {
            const double early =
                std::min((lane.bodyWavesEnd->secondsSince(lane.zero) - startS) / columnS, all);
            if (early > leastBodyShare * all) {
                own.fullScale = peakAbout(own.centre, own.columns.extremes(static_cast<std::size_t>(early)))
                                    .value_or(own.fullScale);
            }
        }
    });
    if (scene.scale.mode == TraceScale::Mode::Common && used > 0) {
        const double commonPeak =
            std::ranges::max_element(measured_, {}, &MeasuredLane::fullScale)->fullScale;
        std::ranges::for_each(measured_, [&](MeasuredLane& own) { own.fullScale = commonPeak; });
    }
}

bool TracePainter::repeatsLastFrame(const TraceScene& scene, const PlotFrame& frame, double pixelRatio) {
    std::vector<double> numbers{frame.area.width(),
                                frame.area.height(),
                                frame.x.low,
                                frame.x.high,
                                frame.y.low,
                                frame.y.high,
                                pixelRatio,
                                scene.scale.gain,
                                scene.scale.clipLevel,
                                static_cast<double>(scene.scale.mode),
                                LaneLayout(scene, frame).halfHeightPx(),
                                static_cast<double>(frame.theme.trace.rgb())};
    std::vector<std::weak_ptr<const Envelope>> envelopes;
    for (const Lane& lane : scene.lanes) {
        const std::vector<EnvelopePtr>& own = lane.tracesFor(frame.x);
        envelopes.insert(envelopes.end(), own.begin(), own.end());
        numbers.insert(numbers.end(),
                       {lane.position, static_cast<double>(lane.selected), static_cast<double>(own.size()),
                        own.empty() ? 0 : own.front()->grid().start.secondsSince(lane.zero),
                        lane.bodyWavesEnd.value_or(Time()).secondsSince(lane.zero)});
    }
    const bool same = !frame.exporting && numbers == lastNumbers_ &&
                      std::ranges::equal(envelopes, lastEnvelopes_, [](const auto& a, const auto& b) {
                          return !a.owner_before(b) && !b.owner_before(a);
                      });
    lastNumbers_ = frame.exporting || scene.asImage ? std::vector<double>() : std::move(numbers);
    lastEnvelopes_ = std::move(envelopes);
    return same;
}

void TracePainter::paintAsImage(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                                double pixelRatio) {
    const auto columnCount = static_cast<std::size_t>(frame.area.width() * pixelRatio);
    measure(
        scene, frame, [](std::size_t /*lane*/) { return true; }, frame.x.low,
        frame.x.size() / static_cast<double>(columnCount), columnCount);
    std::vector<StackInput> inputs;
    inputs.reserve(measured_.size());
    for (const MeasuredLane& own : measured_) {
        inputs.push_back({scene.lanes[own.lane].position, &own.columns, own.fullScale});
    }
    // A bin holds about one trace or more, so that few bins are empty, and is at least two pixels tall.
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
    const bool repeats = repeatsLastFrame(scene, frame, pixelRatio);
    if (scene.asImage) {
        paintAsImage(painter, frame, scene, pixelRatio);
    } else {
        paintAsLines(painter, frame, scene, pixelRatio, repeats);
    }
}

void TracePainter::paintAsLines(QPainter& painter, const PlotFrame& plot, const TraceScene& scene,
                                double pixelRatio, bool repeats) {
    const LaneLayout layout(scene, plot);
    const PlotFrame frame = onWholePixels(plot, painter);
    const QSize pixels = (frame.area.size() * pixelRatio).toSize();
    const CoverageRaster::Pen pen = tracePen(scene, frame, pixelRatio);
    const std::size_t columnCount = static_cast<std::size_t>(pixels.width()) * pen.subcolumns;
    const double columnS = frame.x.size() / static_cast<double>(columnCount);
    if (!repeats) {
        measure(
            scene, frame, [&](std::size_t lane) { return layout.draws(lane); },
            frame.x.low - columnS * static_cast<double>(pen.width - 1) / 2, columnS,
            columnCount + pen.width - 1);
    }

    const auto mappingOf = [&](const MeasuredLane& own) {
        const double baselinePx = frame.yPixel(scene.lanes[own.lane].position) - frame.area.top();
        // A dead channel stays a flat line: rounding in a filter is not blown up to full height.
        const bool isDead = own.fullScale <= 1e-12 * std::abs(own.centre) + 1e-36;
        return LaneMapping{baselinePx, own.centre,
                           isDead ? 0 : layout.halfHeightPx() * scene.scale.gain / own.fullScale,
                           Interval{baselinePx, baselinePx}
                               .padded(scene.scale.clipLevel * layout.halfHeightPx())
                               .intersection(Interval{0, frame.area.height()}.padded(2))};
    };
    painter.save();
    painter.setClipRect(plot.area);
    for (const bool selected : {false, true}) {
        const QColor colour = selected ? frame.theme.selectedTrace : frame.theme.trace;
        painter.setBrush(colour);
        painter.setPen(QPen(colour, 0.7, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
        std::vector<CoverageRaster::Line> lines;
        for (const MeasuredLane& own : measured_) {
            const LaneMapping mapping = mappingOf(own);
            if (scene.lanes[own.lane].selected != selected || !own.peak || mapping.allowedPx.empty()) {
                continue;
            }
            if (frame.vectorOutput) {
                drawAsLines(painter, frame, own.columns, mapping);
            } else {
                lines.push_back({&own.columns, mapping});
            }
            if (layout.halfHeightPx() >= dotsFromHalfHeightPx) {
                drawSampleDots(painter, frame, scene.lanes[own.lane], mapping);
            }
        }
        const auto which = static_cast<std::size_t>(selected);
        if (!repeats) {
            strips_.at(which) = rasters_.at(which).draw(lines, pen, pixels, colour);
        }
        if (const auto& [image, firstRow] = strips_.at(which); !image.isNull()) {
            painter.drawImage(frame.area.topLeft() + QPointF(0, firstRow / pixelRatio), image);
        }
    }
    painter.restore();
}

} // namespace hodos
