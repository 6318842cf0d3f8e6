#include "widgets/traces/trace_scene.h"

#include "core/io/table_writer.h"
#include "core/support/text.h"

#include <utility>

namespace hodos {

const std::vector<EnvelopePtr>& Lane::tracesFor(const Interval& seconds) const {
    return !details.empty() && detailed.intersection(spanOf(seconds)) == spanOf(seconds) ? details : traces;
}

Interval TraceScene::recordedSeconds() const {
    Interval seconds;
    for (const Lane& lane : lanes) {
        TimeSpan span = lane.recorded;
        for (const EnvelopePtr& envelope : lane.traces) {
            span.include(envelope->grid().span());
        }
        if (!span.empty()) {
            seconds.include(Interval{span.start.secondsSince(lane.zero), span.end.secondsSince(lane.zero)});
        }
    }
    return seconds;
}

Interval TraceScene::allPositions() const {
    Interval positions;
    for (const Lane& lane : lanes) {
        positions.include(lane.position);
    }
    if (positions.empty()) {
        return {0, 1};
    }
    const double spacing = positions.size() / static_cast<double>(std::max<std::size_t>(lanes.size(), 2) - 1);
    const double margin = positions.size() > 1e-6 ? std::max(spacing, 0.03 * positions.size())
                                                  : std::max(1.0, 0.05 * positions.high);
    positions = positions.padded(inRows() ? 0.5 : margin);
    const bool hasCurves =
        std::any_of(curves.begin(), curves.end(), [](const Curve& curve) { return !curve.branches.empty(); });
    // Room for the curves' labels, which would otherwise hide the last station's onsets.
    positions.high += hasCurves ? 0.06 * positions.size() : 0;
    return positions;
}

double TraceScene::highestRateHz() const {
    double rateHz = 0;
    for (const Lane& lane : lanes) {
        for (const EnvelopePtr& envelope : lane.traces) {
            rateHz = std::max(rateHz, envelope->grid().rateHz);
        }
    }
    return rateHz > 0 ? rateHz : 1;
}

void writeSceneCsv(std::ostream& stream, const TraceScene& scene, const std::vector<PickMark>& picks,
                   const Interval& seconds) {
    TableWriter table(stream, TableStyle::Csv,
                      {{"kind"}, {"name", true}, {"position"}, {"time_s"}, {"value"}});
    for (const Lane& lane : scene.lanes) {
        Time lastEnd = Time::earliest();
        for (const EnvelopePtr& envelope : lane.tracesFor(seconds)) {
            const Trace& trace = envelope->trace();
            const SampleGrid& grid = envelope->grid();
            const auto [first, end] = grid.indicesWithin(lane.spanOf(seconds));
            if (first < end && !envelope->hasSamples()) {
                throw Error("the samples in view do not fit the memory budget; zoom in, or use hodos dump");
            }
            // Neighbouring slices of a long record share a sample, which must be written only once.
            const bool repeatsOne = std::abs(grid.positionOf(std::exchange(lastEnd, grid.span().end))) < 1e-3;
            for (std::size_t i = std::max<std::size_t>(first, repeatsOne ? 1 : 0); i < end; ++i) {
                table.addRow({"trace", trace.id().text(), fixed(lane.truePosition.value_or(lane.position), 4),
                              fixed(trace.grid().timeOf(i).secondsSince(lane.zero), 6),
                              trace.text(trace.value(i))});
            }
        }
    }
    for (const Curve& curve : scene.curves) {
        for (const SectionBranch& branch : curve.branches) {
            for (const SectionPoint& point : branch) {
                table.addRow({curve.ofSecondModel ? "second_model" : "prediction", curve.label.toStdString(),
                              fixed(point.position, 4), fixed(point.seconds, 6),
                              fixed(point.logAmplitude, 3)});
            }
        }
    }
    for (const PickMark& pick : picks) {
        const Lane& lane = scene.lanes[pick.lane];
        table.addRow({"pick", pick.label.toStdString(), fixed(lane.truePosition.value_or(lane.position), 4),
                      fixed(pick.time.secondsSince(lane.zero), 6), ""});
    }
}

} // namespace hodos
