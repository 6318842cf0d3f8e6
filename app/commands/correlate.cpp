#include "app/commands/command.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/detect/differential_times.h"
#include "core/formats/phase_files/writers.h"
#include "core/support/text.h"

namespace hodos {

namespace {

CorrelationRequest correlationRequest(const Invocation& invocation, const SharedOptions& options) {
    CorrelationRequest request;
    request.band = options.recipe.filter.value_or(
        Filter{request.band.lowHz, request.band.highHz, !invocation.has("--causal")});
    request.pWindowS = invocation.parsed("--p-window", parseSecondsWindow).value_or(request.pWindowS);
    request.sWindowS = invocation.parsed("--s-window", parseSecondsWindow).value_or(request.sWindowS);
    request.mostLagS = invocation.parsed("--max-lag", numberWithin({0.001, 60})).value_or(request.mostLagS);
    request.leastCorrelation =
        invocation.parsed("--min-correlation", numberWithin({0, 1})).value_or(request.leastCorrelation);
    request.mostApartKm =
        invocation.parsed("--max-separation", numberWithin({0, 20'000})).value_or(request.mostApartKm);
    if (const auto most = invocation.parsed("--neighbours", numberWithin({1, 1e6}))) {
        request.mostNeighbours = static_cast<std::size_t>(*most);
    }
    request.selection = options.selection;
    return request;
}

int runCorrelate(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const CorrelationRequest request = correlationRequest(invocation, options);
    const std::string format = lowercase(invocation.text("--format").value_or("csv"));
    if (format != "csv" && format != "hypodd") {
        throw UsageError("--format: '" + format + "' is not one of csv|hypodd");
    }
    const Dataset dataset = readInputs(invocation);
    if (dataset.archive.segments.empty()) {
        throw Error(noRecordsCause(dataset.archive));
    }
    const std::vector<Event>& events = dataset.events;
    Diagnostics diagnostics;
    const std::vector<DifferentialTime> times =
        differentialTimes(dataset.archive, events, request, diagnostics, consoleProgress("correlating"));
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        if (format == "hypodd") {
            writeHypoDdTimes(stream, events, times, diagnostics);
            return;
        }
        TableWriter table(
            stream, style,
            {{"event_1", true}, {"event_2", true}, {"id", true}, {"phase"}, {"dt_s"}, {"correlation"}});
        for (const DifferentialTime& time : times) {
            table.addRow({events[time.first].id, events[time.second].id, time.channel.text(),
                          time.wave == Wave::P ? "P" : "S", fixed(time.differenceS, 4),
                          fixed(time.correlation, 3)});
        }
    });
    tell(diagnostics);
    tell(times.empty() ? Severity::Warning : Severity::Note,
         counted(times.size(), "time") + " with a correlation of " + exact(request.leastCorrelation) +
             " or more, at " + filterText(request.band));
    return dataset.hasErrors() ? 1 : 0;
}

} // namespace

Command correlateCommand() {
    return {
        "correlate",
        "Measure differential times of neighbouring events",
        "hodos detect demo/swarm --format quakeml -o swarm.xml && hodos correlate demo/swarm swarm.xml",
        pathsOption(),
        optionsOf({"--output", "--select", "--exclude", "--band", "--causal", "--clock"},
                  {{"--format", "csv|hypodd", "A table, or hypoDD's dt.cc; default csv"},
                   {"--p-window", "FROM,TO", "Seconds about the earlier event's P; default -0.2,1"},
                   {"--s-window", "FROM,TO", "The same for S; default -0.5,1.5"},
                   {"--max-lag", "S", "How far it is slid each way from the later event's pick; default 0.3"},
                   {"--min-correlation", "C", "Leave out what correlates less; default 0.8"},
                   {"--max-separation", "KM", "Between hypocentres; default 10"},
                   {"--neighbours", "N", "Pair each event with so many of its nearest; default 50"}}),
        runCorrelate};
}

} // namespace hodos
