#include "core/gather/ground_record.h"

#include "core/gather/ground_gather.h"
#include "core/gather/sensor_health.h"
#include "core/model/time_text.h"
#include "core/signal/filter.h"
#include "core/signal/resample.h"

namespace hodos {
namespace {

/// Every `step`th sample, after a low-pass that leaves the wanted band alone.
Trace thinned(const Trace& trace, std::size_t step) {
    if (step == 1) {
        return trace;
    }
    const SampleGrid& grid = trace.grid();
    const double rateHz = grid.rateHz / static_cast<double>(step);
    std::vector<double> values = trace.values();
    applyFilter({std::nullopt, 0.3 * rateHz, true}, grid.rateHz, values);
    std::vector<double> kept;
    for (std::size_t i = 0; i < values.size(); i += step) {
        kept.push_back(values[i]);
    }
    return {trace.id(), grid.start, rateHz, kept};
}

SensorRecord derivedSensor(const SectionContext& context, const Inventory& inventory, SensorRecord sensor,
                           const GroundRequest& request, Diagnostics& diagnostics) {
    GroundMotion motion = request.motion;
    motion.units.kind = motion.units.kind == Units::Kind::Counts && !request.keepsCounts
                            ? Units::Kind::Displacement
                            : motion.units.kind;
    motion.rotation = motion.backAzimuthDeg || sensor.path ? Rotation::Zrt : Rotation::Zne;
    if (request.verticalOnly) {
        const Recording* vertical = sensor.channel(Component::Vertical);
        if (!vertical || vertical->component != Component::Vertical) {
            throw Error("it has no vertical");
        }
        sensor.channels = {Recording(*vertical)};
        motion.rotation = Rotation::None;
    }
    std::erase_if(sensor.channels,
                  [](const Recording& each) { return each.quantity != InputUnit::Quantity::Motion; });
    if (sensor.channels.empty()) {
        throw Error("it does not sense the ground's motion");
    }
    const Gather one{{sensor}};
    const GatherHealth health = healthOf(one, context.event, {});
    for (const auto& [id, own] : health) {
        if (!own.clipped.empty()) {
            diagnostics.push_back({Severity::Warning, id.text(), "",
                                   "it is clipped at " + clockText(own.clipped.front().start, 0) +
                                       ", which falsifies what is measured there"});
        }
    }
    Diagnostics told;
    sensor = GroundDeriver(GroundDeriver::Signs::Upright)
                 .derive({one, context.event, context.predictor}, inventory, motion, request.lowestHz, told)
                 .sensors.front();
    if (sensor.isUnrotated() || (!request.verticalOnly && !hasThreeComponents(sensor))) {
        throw Error(told.back().cause);
    }
    diagnostics.insert(diagnostics.end(), told.begin(), told.end());
    return sensor;
}

} // namespace

GroundRecord readGroundRecord(const SectionContext& context, const Inventory& inventory,
                              const SensorRecord& sensor, const GroundRequest& request,
                              Diagnostics& diagnostics) {
    const SensorRecord derived = derivedSensor(context, inventory, sensor, request, diagnostics);
    const std::vector<TimeSpan> stretches = derived.stretches();
    TimeSpan span = request.near ? derived.stretchAt(*request.near)
                                 : *std::max_element(stretches.begin(), stretches.end(),
                                                     [](const TimeSpan& a, const TimeSpan& b) {
                                                         return a.seconds() < b.seconds();
                                                     });
    if (span.seconds() > longestEventRecordS) {
        const Time start = context.event.originTime().value_or(request.near.value_or(span.start));
        span = span.intersection(eventWindow(std::clamp(start, span.start, span.end), sensor.path));
    }
    const double rateHz = derived.highestRateHz();
    const auto step = static_cast<std::size_t>(
        std::max(1.0, rateHz / (request.samplesPerCycle * request.highestHz.value_or(rateHz))));
    GroundRecord record{sensor.id,
                        sensor.label,
                        sensor.site,
                        sensor.path,
                        request.motion.backAzimuthDeg,
                        context.event.originTime(),
                        derived.channels[0].segments[0]->units,
                        {span.start, rateHz / static_cast<double>(step)}};
    record.grid.count = static_cast<std::size_t>(record.grid.positionOf(span.end) + 1e-6) + 1;
    record.unit = unitOf(*derived.channels[0].segments[0]);
    record.sourceDepthKm = context.event.origin() ? context.event.origin()->depthKm : std::nullopt;
    if (!record.backAzimuthDeg && sensor.path) {
        record.backAzimuthDeg = sensor.path->backAzimuthDeg;
    }
    for (const Recording& recording : derived.channels) {
        std::vector<Trace> traces;
        for (const SegmentPtr& segment : recording.segments) {
            if (const auto indices = segment->grid.indicesWithin(span); indices.size() > 0) {
                traces.push_back(thinned(decodePart(*segment, indices, diagnostics), step));
            }
        }
        record.channels.push_back(recording.id);
        record.components.push_back(resampled(traces, record.grid));
    }

    return record;
}

} // namespace hodos
