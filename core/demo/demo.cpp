#include "core/demo/demo.h"

#include "core/demo/synthetic.h"
#include "core/formats/models/model_file.h"
#include "core/formats/quakeml/quakeml_writer.h"
#include "core/io/file.h"
#include "core/records/mseed_library.h"
#include "core/support/task.h"

#include <fmt/core.h>

namespace hodos {
namespace {

struct Scenario {
    Event event;
    std::string model;
    char stationLetter = 'L';
    std::string instrument;
    std::size_t stationCount = 0;
    Interval distancesKm;
    Interval windowS;
    double rateHz = 1;
    SyntheticMotion (*synthesise)(const SyntheticRecipe&, const Predictor&) = nullptr;
    std::optional<GeoPoint> centre{}; ///< Of the stations, if it is not the epicentre.
};

/// Stations on a spiral, at slightly uneven steps, so that all azimuths and distances are covered.
GeoPoint stationPosition(const Scenario& scenario, std::size_t index) {
    constexpr double goldenAngleDeg = 137.5;
    const auto number = static_cast<double>(index);
    const double share =
        (number + 0.2 * std::sin(2.4 * number)) / static_cast<double>(scenario.stationCount - 1);
    const GeoPoint exact = destination(scenario.centre.value_or(scenario.event.origin()->epicentre),
                                       40 + goldenAngleDeg * number,
                                       std::lerp(scenario.distancesKm.low, scenario.distancesKm.high, share));
    return {std::round(exact.latitudeDeg * 1e4) / 1e4, std::round(exact.longitudeDeg * 1e4) / 1e4};
}

std::string stationCode(const Scenario& scenario, std::size_t index) {
    return fmt::format("SY{}{:02}", scenario.stationLetter, index + 1);
}

std::string recordsOf(const Scenario& scenario, std::size_t index, const Predictor& predictor) {
    const Hypocentre& origin = *scenario.event.origin();
    const SyntheticRecipe recipe{scenario.windowS.low, scenario.rateHz,
                                 static_cast<std::size_t>(scenario.windowS.size() * scenario.rateHz),
                                 separation(origin.epicentre, stationPosition(scenario, index)),
                                 static_cast<std::uint32_t>(index + 1)};
    const SyntheticMotion motion = scenario.synthesise(recipe, predictor);
    const double cosine = std::cos(radians(recipe.path.backAzimuthDeg));
    const double sine = std::sin(radians(recipe.path.backAzimuthDeg));
    const std::array<std::pair<char, std::array<double, 3>>, 3> fromZrt{
        {{'Z', {1, 0, 0}}, {'N', {0, -cosine, sine}}, {'E', {0, -sine, -cosine}}}};
    std::string bytes;
    for (const auto& [letter, weights] : fromZrt) {
        std::vector<std::int32_t> counts(recipe.count);
        for (std::size_t i = 0; i < counts.size(); ++i) {
            counts[i] = static_cast<std::int32_t>(std::lround(weights[0] * motion.zrt[0][i] +
                                                              weights[1] * motion.zrt[1][i] +
                                                              weights[2] * motion.zrt[2][i]));
        }
        bytes += packMseed2(Trace({"XX", stationCode(scenario, index), "", scenario.instrument + letter},
                                  origin.time->plusSeconds(recipe.startS), recipe.rateHz, counts));
    }
    return bytes;
}

std::string stationText(const Scenario& scenario) {
    std::string text = "#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth|Azimuth|Dip|"
                       "SensorDescription|Scale|ScaleFreq|ScaleUnits|SampleRate|StartTime|EndTime\n";
    for (std::size_t i = 0; i < scenario.stationCount; ++i) {
        const GeoPoint position = stationPosition(scenario, i);
        for (const char letter : {'Z', 'N', 'E'}) {
            text += fmt::format("XX|{}||{}{}|{}|{}|0|0|{}|{}|Synthetic|1e9|1|M/S|{}|2020-01-01T00:00:00|\n",
                                stationCode(scenario, i), scenario.instrument, letter, position.latitudeDeg,
                                position.longitudeDeg, letter == 'E' ? 90 : 0, letter == 'Z' ? -90 : 0,
                                scenario.rateHz);
        }
    }
    return text;
}

/// The sensors are flat in velocity.
std::string responseText(const Scenario& scenario) {
    std::string text;
    for (std::size_t i = 0; i < scenario.stationCount; ++i) {
        for (const char letter : {'Z', 'N', 'E'}) {
            text += fmt::format("* NETWORK : XX\n* STATION : {}\n* LOCATION :\n* CHANNEL : {}{}\n* INPUT "
                                "UNIT : M\nZEROS 1\nPOLES 0\nCONSTANT 1e9\n",
                                stationCode(scenario, i), scenario.instrument, letter);
        }
    }
    return text;
}

void writeScenario(const Scenario& scenario, const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw Error(fmt::format("{}: cannot make the folder: {}", folder.string(), error.message()));
    }
    const Predictor predictor(loadModel(scenario.model), *scenario.event.origin()->depthKm);
    parallelFor(scenario.stationCount, {}, [&](std::size_t i) {
        replaceFile(folder / fmt::format("XX.{}.mseed", stationCode(scenario, i)),
                    recordsOf(scenario, i, predictor));
    });
    replaceFile(folder / "stations.txt", stationText(scenario));
    replaceFile(folder / "responses.pz", responseText(scenario));
    replaceFile(folder / "event.xml", [&](std::ostream& stream) {
        Diagnostics none;
        writeQuakeMl(stream, {&scenario.event, 1}, none);
    });
}

} // namespace

void writeDemo(const std::filesystem::path& folder) {
    Event local{localDemoEventId,
                "Synthetic local earthquake",
                {Origin{{Time::fromCivil({2024, 3, 1, 12}), {34.2, -117.4}, 11}}},
                {Magnitude{3.2, "ML"}}};
    local.mechanisms = {{.planes = {NodalPlane{20, 90, 0}, NodalPlane{290, 90, 180}},
                         .about = {.creation = {.author = "true"}}}};
    local.magnitudes.front().about.creation.author = "true";
    writeScenario({.event = local,
                   .model = "gutenberg-coastal",
                   .stationLetter = 'L',
                   .instrument = "HH",
                   .stationCount = 20,
                   .distancesKm = {14, 260},
                   .windowS = {-20, 160},
                   .rateHz = 100,
                   .synthesise = synthesiseLocal},
                  folder / "local");
    writeScenario({.event = {"synthetic-teleseism",
                             "Synthetic teleseism",
                             {Origin{{Time::fromCivil({2024, 3, 2, 6}), {38.3, 142.4}, 30}}},
                             {Magnitude{7.2, "Mw"}}},
                   .model = "iasp91",
                   .stationLetter = 'T',
                   .instrument = "MH",
                   .stationCount = 20,
                   .distancesKm = {28 * kmPerDegree, 92 * kmPerDegree},
                   .windowS = {-120, 4680},
                   .rateHz = 2,
                   .synthesise = synthesiseTeleseism},
                  folder / "teleseism");
    writeScenario({.event = {"synthetic-array",
                             "Synthetic teleseism at an array",
                             {Origin{{Time::fromCivil({2024, 3, 3, 18}), {12.1, -88.6}, 25}}},
                             {Magnitude{7, "Mw"}}},
                   .model = "iasp91",
                   .stationLetter = 'A',
                   .instrument = "MH",
                   .stationCount = 12,
                   .distancesKm = {20, 150},
                   .windowS = {0, 2400},
                   .rateHz = 2,
                   .synthesise = synthesiseTeleseism,
                   .centre = GeoPoint{35, -117}},
                  folder / "array");
}

} // namespace hodos
