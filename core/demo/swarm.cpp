#include "core/demo/swarm.h"

#include "core/formats/models/model_file.h"
#include "core/io/file.h"
#include "core/rays/predictor.h"
#include "core/records/mseed_library.h"
#include "core/support/task.h"

#include <fmt/core.h>

#include <random>

namespace hodos {

namespace {

constexpr GeoPoint swarmMiddle{38.3, 22};

/// The standard's distributions differ between libraries, and its engines do not.
double shareFrom(std::mt19937& random) {
    return static_cast<double>(random()) / std::mt19937::max();
}

/// One wave's shape at one sensor: tones under a sharp, decaying envelope, so that it can start between
/// samples.
class Wavelet {
public:
    Wavelet(std::uint32_t seed, double highHz) {
        std::mt19937 random(seed);
        for (auto& [hz, phase] : tones_) {
            hz = std::lerp(2, highHz, shareFrom(random));
            phase = radians(360 * shareFrom(random));
        }
    }

    void addTo(std::vector<double>& values, double rateHz, double onsetS, double amplitude) const {
        constexpr double lengthS = 12;
        for (auto i = static_cast<std::size_t>(onsetS * rateHz) + 1;
             i < std::min(values.size(), static_cast<std::size_t>((onsetS + lengthS) * rateHz)); ++i) {
            const double t = static_cast<double>(i) / rateHz - onsetS;
            const double envelope =
                (1 - std::exp(-t / 0.03)) * (std::exp(-t / 0.5) + 0.2 * std::exp(-t / 1.5));
            for (const auto& [hz, phase] : tones_) {
                values[i] += amplitude * envelope * std::sin(radians(360 * hz * t) + phase) / 3;
            }
        }
    }

private:
    std::array<std::pair<double, double>, 24> tones_;
};

} // namespace

std::vector<Swarm::Source> Swarm::sources() const {
    std::mt19937 random(seed);
    std::vector<Source> all;
    const GeoPoint centre = destination(swarmMiddle, 70, radiusKm / 4);
    for (double timeS = 70; timeS < lengthS - 120;) {
        const GeoPoint epicentre = destination(centre, 360 * shareFrom(random), 0.2 * shareFrom(random));
        all.push_back({{start().plusSeconds(timeS).rounded(3), epicentre, depthKm},
                       all.size() == 3 ? 200 : 6 * std::pow(10, shareFrom(random))});
        timeS += all.size() == 4 ? 9 : 40 + 160 * shareFrom(random);
    }
    return all;
}

GeoPoint Swarm::place(std::size_t station) const {
    const auto number = static_cast<double>(station);
    return destination(swarmMiddle, 137.5 * number,
                       radiusKm * std::sqrt((number + 0.5) / static_cast<double>(stations)));
}

std::vector<std::int32_t> Swarm::samples(std::size_t station, std::size_t component) const {
    constexpr double noiseCounts = 12;
    const auto own = static_cast<std::uint32_t>(std::size_t{1000} * seed + 6 * station + 2 * component);
    std::mt19937 random(own);
    std::vector<double> values(static_cast<std::size_t>(lengthS * rateHz));
    for (double& value : values) {
        value = 2 * noiseCounts * (shareFrom(random) + shareFrom(random) + shareFrom(random) - 1.5);
    }
    const Predictor predictor(loadModel("gutenberg-coastal"), depthKm);
    const Wavelet p(own, 0.35 * rateHz);
    const Wavelet s(own + 1, 0.25 * rateHz);
    for (const Source& source : sources()) {
        const Distance distance = separation(source.origin.epicentre, place(station)).distance;
        const double amplitude =
            noiseCounts * source.size * std::hypot(radiusKm / 4, depthKm) / std::hypot(distance.km, depthKm);
        const double originS = source.origin.time.value().secondsSince(start());
        p.addTo(values, rateHz, originS + predictor.firstArrival("P", distance).value().timeS,
                amplitude * (component == 0 ? 1 : 0.3));
        s.addTo(values, rateHz, originS + predictor.firstArrival("S", distance).value().timeS,
                amplitude * (component == 0 ? 0.8 : 2.5));
    }
    std::vector<std::int32_t> counts(values.size());
    std::ranges::transform(values, counts.begin(),
                           [](double value) { return static_cast<std::int32_t>(std::lround(value)); });
    return counts;
}

void Swarm::write(const std::filesystem::path& folder,
                  const std::function<void(std::size_t, std::vector<std::int32_t>&)>& change) const {
    createFolders(folder);
    const auto codeOf = [](std::size_t station) { return fmt::format("SYS{:02}", station + 1); };
    parallelFor(stations, {}, [&](std::size_t station) {
        std::string bytes;
        for (std::size_t component = 0; component < 3; ++component) {
            std::vector<std::int32_t> counts = samples(station, component);
            if (change) {
                change(station, counts);
            }
            bytes += packMseed2(
                Trace({"XX", codeOf(station), "", std::string(rateHz < 80 ? "BH" : "HH") + "ZNE"[component]},
                      start(), rateHz, counts));
        }
        replaceFile(folder / fmt::format("XX.{}.mseed", codeOf(station)), bytes);
    });
    std::string list = "network,station,latitude,longitude\n";
    for (std::size_t station = 0; station < stations; ++station) {
        list += fmt::format("XX,{},{:.6f},{:.6f}\n", codeOf(station), place(station).latitudeDeg,
                            place(station).longitudeDeg);
    }
    replaceFile(folder / "stations.csv", list);
}

} // namespace hodos
