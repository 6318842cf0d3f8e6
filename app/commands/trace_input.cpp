#include "app/commands/trace_input.h"

#include "app/commands/console.h"
#include "core/support/text.h"

namespace hodos {

std::vector<std::string> TraceInput::optionNames() {
    return {"--output", "--origin", "--event", "--select", "--exclude",
            "--from",   "--to",     "--band",  "--causal", "--clock"};
}

TraceInput::TraceInput(const Invocation& invocation)
    : options_(invocation), dataset_(readInputs(invocation)) {
    Diagnostics diagnostics;
    eventIndex_ = chooseEvent(dataset_.archive, dataset_.events, options_.event, diagnostics);
    window_ = options_.window(event());
    for (const SegmentPtr& segment : archive().segments) {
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

void TraceInput::forEach(
    const std::function<void(const Segment&, const Trace&, SampleGrid::Indices)>& use) const {
    Diagnostics diagnostics;
    for (const SegmentPtr& segment : segments_) {
        use(*segment, applyRecipe(options_.recipe, decodeSegment(*segment, diagnostics)),
            segment->grid.indicesWithin(window_));
    }
    tell(diagnostics);
}

std::string noRecordsCause(const Archive& archive) {
    if (!archive.segments.empty()) {
        return "none of the " + counted(archive.segments.size(), "segment") +
               " is left by --select, --exclude, --from, --to and --band";
    }
    const std::size_t stations = archive.inventory.stationCount();
    return "there are no waveforms in these files" +
           (stations > 0 ? ", only metadata of " + counted(stations, "station") : "");
}

} // namespace hodos
