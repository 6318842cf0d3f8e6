#include "app/commands/command.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/rays/flat_names.h"
#include "core/rays/t_star.h"
#include "core/source/first_motions.h"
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

int countArgument(const std::string& text) {
    constexpr int most = 10;
    const auto count = parseInteger(text);
    if (!count || *count < 0 || *count > most) {
        throw Error(fmt::format("'{}' is not a whole number from 0 to {}", text, most));
    }
    return *count;
}

/// Those of `--phases`, then all within `--reflections` and `--conversions`.
std::vector<std::string> askedPhases(const Invocation& invocation, const Predictor& predictor) {
    constexpr std::size_t mostNames = 100'000;
    std::vector<std::string> names = listItems(invocation.text("--phases").value_or(""));
    const auto reflections = invocation.parsed("--reflections", countArgument);
    const auto conversions = invocation.parsed("--conversions", countArgument);
    if (!reflections && !conversions) {
        return names;
    }
    if (!predictor.model().flat()) {
        throw UsageError("--reflections and --conversions need a flat model, and " + predictor.model().name +
                         " is not one");
    }
    const auto listed = listFlatPhases(*predictor.model().flat(), std::max(predictor.sourceDepthKm(), 0.0),
                                       {reflections.value_or(0), conversions.value_or(0)}, mostNames);
    if (!listed) {
        throw Error(
            fmt::format("that is more than {} phases; allow fewer reflections or conversions", mostNames));
    }
    std::copy_if(listed->begin(), listed->end(), std::back_inserter(names),
                 [own = names](const std::string& name) {
                     return std::find(own.begin(), own.end(), name) == own.end();
                 });
    return names;
}

int runTimes(const Invocation& invocation) {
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

    tell(reachWarnings(predictor.model(), distances));
    const auto plane = invocation.parsed("--mechanism", parsePlane);
    const auto azimuthDeg = invocation.parsed("--azimuth", numberWithin({-360, 360}));
    if (plane.has_value() != azimuthDeg.has_value()) {
        throw UsageError("--mechanism and --azimuth go together");
    }
    const std::vector<std::string> asked = askedPhases(invocation, predictor);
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
                           {"log_amplitude"},
                           {"t_star_s"}});
        for (const Distance& distance : distances) {
            std::vector<Arrival> arrivals = predictor.arrivals(phases, distance);
            for (Arrival& arrival : arrivals) {
                arrival =
                    plane ? withRadiation(arrival, DoubleCouple::of(*plane), azimuthDeg.value()) : arrival;
            }
            if (invocation.has("--rank")) {
                rankByAmplitude(arrivals);
            }
            for (const Arrival& arrival : arrivals) {
                table.addRow({arrival.phase, fmt::format("{:.10g}", distance.km),
                              fmt::format("{:.10g}", distance.deg), fixed(arrival.timeS, 6),
                              fixed(arrival.slownessSPerKm, 8), fixed(arrival.takeoffDeg, 3),
                              fixed(arrival.incidenceDeg, 3), fixed(arrival.logAmplitude, 4),
                              fixed(tStarS(predictor, arrival, distance), 4)});
            }
        }
    });
    return phases.empty() ? 1 : 0;
}

} // namespace

Command timesCommand() {
    return {
        "times",
        "Predict travel times",
        "hodos times --depth 18 --km 50,200 --phases Pg,Pn,PmP,S33P",
        {},
        optionsOf({"--output", "--model"},
                  {{"--depth", "KM", "Source depth", true},
                   {"--km", "LIST", "Distances in km"},
                   {"--deg", "LIST", "Distances in degrees"},
                   {"--phases", "LIST", "Phase names; default the main P and S phases"},
                   {"--reflections", "N", "In a flat model, every phase with up to N reflections"},
                   {"--conversions", "N", "...and up to N conversions between P and S"},
                   {"--mechanism", "STRIKE/DIP/RAKE", "Put this fault's radiation into the amplitudes"},
                   {"--azimuth", "DEG", "...toward a station in this direction"},
                   {"--rank", "", "At each distance, the largest amplitude first instead of the earliest"}}),
        runTimes};
}

} // namespace hodos
