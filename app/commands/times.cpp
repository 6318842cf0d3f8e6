#include "app/commands/console.h"
#include "app/commands/shared_options.h"
#include "core/analysis/defaults.h"
#include "core/io/model_file.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

std::vector<double> distanceList(const std::string& text) {
    std::vector<double> values;
    for (const std::string& item : listItems(text)) {
        values.push_back(numberArgument(item));
        if (values.back() < 0) {
            throw Error("a distance cannot be negative");
        }
    }
    if (values.empty()) {
        throw Error("the list is empty");
    }
    return values;
}

std::vector<Distance> distancesOf(const Invocation& invocation, double surfaceKmPerDegree) {
    const bool inKm = invocation.has("--km");
    if (inKm == invocation.has("--deg")) {
        throw UsageError("give the distances with either --km or --deg");
    }
    const std::vector<double> values = *invocation.parsed(inKm ? "--km" : "--deg", distanceList);
    std::vector<Distance> distances;
    for (const double value : values) {
        distances.push_back(inKm ? Distance{value, value / surfaceKmPerDegree}
                                 : Distance{value * surfaceKmPerDegree, value});
        if (distances.back().deg > 180) {
            throw UsageError(fmt::format(
                "distance {} is past the antipode; long-arc arrivals are listed at the short distance",
                value));
        }
    }
    return distances;
}

/// Those of `names` that have rays. Tells why the others have none, if the user asked for them or none is
/// left.
std::vector<std::string> possiblePhases(const Predictor& predictor, std::vector<std::string> names,
                                        bool askedFor) {
    Diagnostics reasons;
    std::erase_if(names, [&](const std::string& name) {
        const TracedPhase& traced = predictor.trace(name);
        if (traced.misspelled) {
            throw UsageError(traced.problem);
        }
        if (!traced.phase) {
            reasons.push_back({Severity::Warning, "", "", traced.problem});
        }
        return !traced.phase;
    });
    if (names.empty() && !askedFor) {
        reasons.resize(1);
    }
    if (askedFor || names.empty()) {
        tell(reasons);
    }
    return names;
}

int run(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const double depthKm = *invocation.parsed(
        "--depth", [](const std::string& text) { return *checkedDepthKm(numberArgument(text)); });
    const std::vector<Distance> distances =
        distancesOf(invocation, options.model ? options.model->surfaceKmPerDegree() : kmPerDegree);
    const Predictor predictor(options.model ? *options.model : loadModel(defaultModelName(distances)),
                              depthKm);
    tell(Severity::Note,
         "model " + predictor.model().name +
             (predictor.model().tabulated() ? ", whose times are the same for every depth" : ""));

    const std::vector<std::string> asked = listItems(invocation.text("--phases").value_or(""));
    const std::vector<std::string> phases = possiblePhases(
        predictor, asked.empty() ? defaultPhases(predictor.model(), distances) : asked, !asked.empty());
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"phase", true},
                           {"distance_km"},
                           {"distance_deg"},
                           {"time_s"},
                           {"slowness_s_per_km"},
                           {"takeoff_deg"},
                           {"incidence_deg"},
                           {"log_amplitude"}});
        for (const Distance& distance : distances) {
            for (const Arrival& arrival : predictor.arrivals(phases, distance)) {
                table.addRow({arrival.phase, fmt::format("{:.10g}", distance.km),
                              fmt::format("{:.10g}", distance.deg), fixed(arrival.timeS, 6),
                              fixed(arrival.slownessSPerKm, 8), fixed(arrival.takeoffDeg, 3),
                              fixed(arrival.incidenceDeg, 3), fixed(arrival.logAmplitude, 4)});
            }
        }
    });
    return phases.empty() ? 1 : 0;
}

} // namespace

Command timesCommand() {
    return {"times",
            "Predict travel times",
            "hodos times --depth 18 --km 50,200 --phases Pg,Pn,PmP,S33P",
            {},
            optionsOf({"--output", "--model"},
                      {{"--depth", "KM", "Source depth", true},
                       {"--km", "LIST", "Distances in km"},
                       {"--deg", "LIST", "Distances in degrees"},
                       {"--phases", "LIST", "Phase names; default the main P and S phases"}}),
            run};
}

} // namespace hodos
