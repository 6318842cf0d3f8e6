#include "app/commands/command.h"
#include "app/commands/input/event_input.h"
#include "app/commands/input/trace_input.h"
#include "app/options/console.h"
#include "core/formats/events/pick_csv.h"
#include "core/gather/ground_gather.h"
#include "core/picking/phase_stack.h"
#include "core/support/text.h"

namespace hodos {

namespace {

int runAlign(const Invocation& invocation) {
    const auto windowS = invocation.parsed("--window", parseSecondsWindow);
    const EventInput input(invocation, invocation.has("--rotate") ? EventInput::Selects::Sensors
                                                                  : EventInput::Selects::Channels);
    if (input.gather().sensors.empty()) {
        throw Error(noRecordsCause(input.archive()));
    }
    const Recipe& recipe = input.options().recipe;
    Diagnostics diagnostics;
    const Gather gather =
        selectedFrom(GroundDeriver(GroundDeriver::Signs::Upright)
                         .derive(input.context(), input.archive().inventory, recipe.motion,
                                 recipe.filter ? recipe.filter->lowHz : std::nullopt, diagnostics),
                     input.options().selection);
    const std::string phase = invocation.text("--phase").value_or("");
    const StackRequest request{phase, windowS.value_or(usualStackWindowS(gather, phase, recipe.filter)),
                               recipe, usualStackComponent(gather, phase)};
    PhaseStack stack;
    try {
        stack = stackPhase({gather, input.event(), input.context().predictor}, request, diagnostics);
        if (!stack.stack) {
            throw Error(stack.doubt());
        }
    } catch (const Error&) {
        tell(diagnostics);
        throw;
    }
    if (!stack.doubt().empty()) {
        diagnostics.push_back({Severity::Warning, "", "", stack.doubt()});
    }
    Event aligned{.id = input.event().id};
    PickColumn correlations{"correlation", {}};
    for (const StackedTrace& each : stack.traces) {
        Pick& pick = aligned.picks.emplace_back(alignedPick(each, request, {}));
        pick.mode = PickMode::Automatic;
        pick.author = "hodos";
        pick.comment = each.remark();
        correlations.cells.push_back(fixed(each.correlation, 3));
        if (!each.remark().empty()) {
            diagnostics.push_back(
                {Severity::Warning, pick.channel.text(), "",
                 each.remark() + (each.isInStack() ? "" : "; it keeps its start, with weight 4")});
        }
    }
    diagnostics.push_back(
        {Severity::Note, "", "",
         "aligned from " + fixed(request.windowS.low, 2) + " to " + fixed(request.windowS.high, 2) +
             " s; only the differences are measured, and the mean time is that of the starts"});
    tell(diagnostics);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        writePickCsvWith(stream, style, {&aligned, 1}, correlations);
    });
    return input.exitStatus();
}

} // namespace

Command alignCommand() {
    std::vector<Option> options{
        {"--phase", "NAME", "The phase; it starts from its picks, or else its predictions", true},
        {"--window", "FROM,TO", "What is compared, in seconds about each start; by default a few cycles"}};
    std::ranges::move(optionsOf({"--output", "--origin", "--event", "--model", "--select", "--exclude",
                                 "--band", "--causal", "--units", "--rotate", "--clock"}),
                      std::back_inserter(options));
    return {"align",
            "Line up a phase across the stations by cross-correlation",
            "hodos align demo/teleseism --phase P",
            pathsOption(),
            std::move(options),
            runAlign};
}

} // namespace hodos
