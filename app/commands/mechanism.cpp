#include "app/commands/command.h"
#include "app/commands/input/bulletin_input.h"
#include "app/options/console.h"
#include "app/options/pick_output.h"
#include "app/options/source_options.h"
#include "core/gather/defaults.h"
#include "core/io/file_list.h"
#include "core/source/focal_study.h"
#include "core/source/mechanism_search.h"
#include "core/support/text.h"

namespace hodos {

namespace {

struct SoughtMechanism {
    Event event;
    std::vector<FirstMotion> motions;
    std::vector<MechanismSolution> solutions{};
};

/// From the tables of rays among the paths, if there are any.
std::vector<SoughtMechanism> tabulatedMotions(const Invocation& invocation) {
    std::vector<SoughtMechanism> all;
    Diagnostics toldWithThePicks;
    for (const ListedFile& file : listFiles(invocation.paths, toldWithThePicks, {})) {
        bool isTable = false;
        try {
            Source source(file.path);
            if (isTable = isFirstMotionTable(source.headAsText()); isTable) {
                for (auto& [id, motions] : readFirstMotionTable(source)) {
                    all.push_back({{.id = id}, std::move(motions)});
                }
                tell(source.diagnostics());
                tell(Severity::Note, "the rays and first motions are those of " + file.path.string());
            }
        } catch (const Error& error) {
            if (isTable) {
                throw Error(describe(failureOf(file.path, error, Severity::Error)));
            }
        }
    }
    if (const auto id = invocation.text("--event")) {
        std::erase_if(all, [&](const SoughtMechanism& each) { return each.event.id != *id; });
    }
    return all;
}

std::vector<SoughtMechanism> pickedMotions(const BulletinInput& input) {
    const VelocityModel model = input.modelFor(distancesIn(input.placedPicks()));
    std::vector<SoughtMechanism> all;
    Diagnostics diagnostics;
    for (const Event& event : input.events()) {
        if (event.originTime() && !event.picks.empty()) {
            all.push_back(
                {event, firstMotionsOf(event, {}, input.inventory(),
                                       Predictor(model, sourceDepthKm(event, diagnostics)), diagnostics)});
        }
    }
    tell(diagnostics);
    return all;
}

void writeSolutions(std::ostream& stream, TableStyle style, const std::vector<SoughtMechanism>& all) {
    TableWriter table(stream, style,
                      {{"event", true},
                       {"strike"},
                       {"dip"},
                       {"rake"},
                       {"uncertainty_deg"},
                       {"polarities"},
                       {"misfit_percent"},
                       {"quality"},
                       {"probability_percent"},
                       {"distribution_percent"},
                       {"strike_2"},
                       {"dip_2"},
                       {"rake_2"}});
    for (const SoughtMechanism& each : all) {
        for (const MechanismSolution& solution : each.solutions) {
            const NodalPlane a = inWholeDegrees(solution.source.plane());
            const NodalPlane b = inWholeDegrees(solution.source.auxiliaryPlane());
            table.addRow({each.event.id, fixed(a.strikeDeg, 0), fixed(a.dipDeg, 0), fixed(a.rakeDeg, 0),
                          fixed(solution.uncertaintyDeg, 0), std::to_string(solution.fit.polarities),
                          fixed(100 * solution.fit.misfit, 0), std::string(1, solution.grade()),
                          fixed(100 * solution.probability, 0), fixed(100 * solution.fit.distribution, 0),
                          fixed(b.strikeDeg, 0), fixed(b.dipDeg, 0), fixed(b.rakeDeg, 0)});
        }
    }
}

int runMechanism(const Invocation& invocation) {
    const PickExporter* exporter = invocation.has("--format") ? &chosenPickFormat(invocation) : nullptr;
    std::vector<SoughtMechanism> all = tabulatedMotions(invocation);
    int status = 0;
    if (all.empty()) {
        const BulletinInput input(invocation);
        all = pickedMotions(input);
        status = input.exitStatus();
    } else if (exporter != nullptr || invocation.has("--origin") || invocation.has("--model") ||
               invocation.has("--select") || invocation.has("--exclude")) {
        throw UsageError("a table of rays has no origin and no channels, so --format, --origin, --model, "
                         "--select and --exclude do not apply");
    } else if (const auto output = invocation.text("--output")) {
        refuseToExportOver({}, *output);
    }
    Diagnostics diagnostics;
    std::vector<Event> events;
    const TaskControl control = consoleProgress("searching");
    for (SoughtMechanism& each : all) {
        try {
            each.solutions = searchMechanism(each.motions, chosenWideGaps(invocation)).solutions;
            keepSolution(each.event, each.solutions.front());
        } catch (const Error& error) {
            diagnostics.push_back({Severity::Warning, "event " + each.event.id, "", error.what()});
        }
        events.push_back(each.event);
        if (control.progress) {
            control.progress(events.size(), all.size());
        }
    }
    tell(diagnostics);
    if (diagnostics.size() == all.size()) {
        throw Error("no mechanism could be had");
    }
    if (exporter) {
        writePicks(invocation, *exporter, events);
    } else {
        writeOutput(invocation,
                    [&](std::ostream& stream, TableStyle style) { writeSolutions(stream, style, all); });
    }
    return status;
}

} // namespace

Command mechanismCommand() {
    return {
        "mechanism",
        "Find focal mechanisms from first motions",
        "hodos autopick demo/local -o picks.csv && hodos mechanism demo/local picks.csv",
        pathsOption(),
        optionsOf(BulletinInput::optionNames(),
                  {wideGapsOption(),
                   {"--format", pickFormatNames(), "Print the events with their mechanisms in this format"}}),
        runMechanism};
}

} // namespace hodos
