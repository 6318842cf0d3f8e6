#include "app/commands/trace_input.h"

#include "app/options/console.h"
#include "core/archive/slice.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/gather/ground_gather.h"
#include "core/support/text.h"

namespace hodos {

std::vector<std::string> TraceInput::optionNames() {
    return {"--output",   "--origin", "--event",        "--select", "--exclude", "--from",
            "--to",       "--band",   "--causal",       "--clock",  "--units",   "--pre-filter",
            "--pendulum", "--rotate", "--back-azimuth", "--model"};
}

TraceInput::TraceInput(const Invocation& invocation)
    : options_(invocation), dataset_(readInputs(invocation)) {
    Diagnostics diagnostics;
    eventIndex_ = chooseEvent(dataset_.archive, dataset_.events, options_.event, diagnostics);
    window_ = options_.window(event());
    for (const SegmentPtr& segment :
         options_.recipe.motion.isAsRecorded() ? archive().segments : derivedSegments()) {
        const auto [first, end] = segment->grid.indicesWithin(window_);
        if (first == end || !options_.selection.accepts(segment->id)) {
            continue;
        }
        const FilterFit fit = options_.recipe.fitAt(segment->grid.rateHz);
        if (fit != FilterFit::Whole) {
            diagnostics.push_back({Severity::Warning, segment->id.text(), "", std::string(fitRemark(fit))});
        }
        if (fit != FilterFit::NothingPasses) {
            segments_.push_back(segment);
        }
    }
    tell(diagnostics);
    if (segments_.empty()) {
        throw Error(noRecordsCause(archive()));
    }
}

std::vector<SegmentPtr> TraceInput::derivedSegments() const {
    const Recipe& recipe = options_.recipe;
    // Without its time, the event leaves no record out.
    Event place;
    if (const Origin* origin = event().origin()) {
        place.origins = {Origin{{std::nullopt, origin->epicentre, origin->depthKm}}};
    }
    Diagnostics untold;
    const Gather recorded = (recipe.motion.rotation == Rotation::None ? gatherFor : wholeSensorsFor)(
        archive(), place, options_.selection, untold);
    const auto model = options_.modelFor(dataset_);
    const Predictor predictor(model ? *model : loadModel(defaultModelName(recorded.distances())),
                              sourceDepthKm(place, untold));
    Diagnostics diagnostics;
    Gather derived = GroundDeriver().derive({recorded, place, predictor}, archive().inventory, recipe.motion,
                                            recipe.filter ? recipe.filter->lowHz : std::nullopt, diagnostics);
    tell(diagnostics);
    // The output has no column in which to say that a channel is not what was asked for.
    if (const std::size_t count = std::erase_if(
            derived.sensors, [](const SensorRecord& sensor) { return !sensor.shortfall.empty(); });
        count > 0) {
        if (derived.sensors.empty()) {
            throw Error("no sensor can be given as " + recipe.motion.text());
        }
        tell(Severity::Warning,
             "left out " + counted(count, "sensor") + " that cannot be given as " + recipe.motion.text());
    }
    std::vector<SegmentPtr> segments = derived.segments();
    std::stable_sort(segments.begin(), segments.end(),
                     [](const SegmentPtr& a, const SegmentPtr& b) { return a->id < b->id; });
    return segments;
}

void TraceInput::read(const SegmentPtr& segment, Diagnostics& diagnostics,
                      const std::function<void(const Trace&)>& use) const {
    // Nearly two days at 100 Hz.
    constexpr std::size_t mostAtOnce = std::size_t{1} << 24;
    const SampleGrid::Indices wanted = indicesOf(*segment);
    if (segment->grid.count <= mostAtOnce) {
        use(Slice::whole(segment).samples(options_.recipe, diagnostics).part(wanted));
        return;
    }
    for (std::size_t first = wanted.first; first < wanted.end; first += mostAtOnce) {
        use(Slice{segment, {first, std::min(wanted.end, first + mostAtOnce)}}.samples(options_.recipe,
                                                                                      diagnostics));
    }
}

} // namespace hodos
