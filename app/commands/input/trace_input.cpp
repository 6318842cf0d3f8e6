#include "app/commands/input/trace_input.h"

#include "app/options/console.h"
#include "core/archive/slice.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/gather/ground_gather.h"
#include "core/support/text.h"

#include <utility>

namespace hodos {

std::vector<std::string> TraceInput::optionNames() {
    return {"--output",   "--origin", "--event",  "--select",       "--exclude", "--from",
            "--to",       "--band",   "--causal", "--clock",        "--units",   "--pre-filter",
            "--pendulum", "--t-star", "--rotate", "--back-azimuth", "--model"};
}

TraceInput::TraceInput(const Invocation& invocation)
    : options_(invocation), dataset_(readInputs(invocation)) {
    Diagnostics diagnostics;
    eventIndex_ = chooseEvent(dataset_.archive, dataset_.events, options_.event, diagnostics);
    window_ = options_.window(event());
    Gather derived = derivedGather(diagnostics);
    tell(std::exchange(diagnostics, {}));
    gather_ = withoutShortfalls(std::move(derived), options_.recipe, diagnostics);
    tell(diagnostics);
    segments_ = gather_.segments();
    std::erase_if(segments_, [&](const SegmentPtr& segment) { return indicesOf(*segment).size() == 0; });
    std::ranges::stable_sort(segments_, {}, [](const SegmentPtr& segment) { return std::tie(segment->id); });
    if (segments_.empty()) {
        throw Error(noRecordsCause(archive()));
    }
}

Gather TraceInput::derivedGather(Diagnostics& diagnostics) {
    const Recipe& recipe = options_.recipe;
    // Without its time, the event leaves no record out. A shot that is asked for by name has only its own.
    Event place;
    if (const Origin* origin = event().origin()) {
        place.origins = {*origin};
        place.origins[0].time = event().isShot() && !options_.event.id.empty() ? origin->time : std::nullopt;
    }
    Gather recorded = (recipe.motion.rotation == Rotation::None ? gatherFor : wholeSensorsFor)(
        archive(), place, options_.selection, stationRemarks_);
    if (recipe.motion.isAsRecorded()) {
        return recorded;
    }
    std::ranges::copy_if(stationRemarks_, std::back_inserter(diagnostics),
                         [](const Diagnostic& each) { return each.severity != Severity::Note; });
    std::erase_if(stationRemarks_, [](const Diagnostic& each) { return each.severity != Severity::Note; });
    const auto model = options_.modelFor(dataset_);
    Diagnostics untold;
    const Predictor predictor(model ? *model : loadModel(defaultModelName(place, recorded.distances())),
                              sourceDepthKm(place, untold));
    return selectedFrom(
        GroundDeriver().derive({recorded, place, predictor}, archive().inventory, recipe.motion,
                               recipe.filter ? recipe.filter->lowHz : std::nullopt, diagnostics),
        options_.selection);
}

void TraceInput::read(const SegmentPtr& segment, Diagnostics& diagnostics,
                      const std::function<void(const Trace&)>& use) const {
    readProcessed(segment, indicesOf(*segment), options_.recipe, diagnostics, use);
}

} // namespace hodos
