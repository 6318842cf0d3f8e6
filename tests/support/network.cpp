#include "tests/support/network.h"

#include "core/model/time_text.h"
#include "core/records/mseed_library.h"
#include "core/support/task.h"

#include <fmt/core.h>

#include <fstream>
#include <random>

namespace hodos::test {
namespace {

/// Noise over microseisms, with a decaying P and S.
std::vector<std::int32_t> samplesOf(const SampleGrid& grid, double distanceKm, std::size_t seed) {
    std::minstd_rand random(seed + 1);
    std::vector<std::int32_t> samples(grid.count);
    double swell = 0;
    double swellRate = 0;
    const double firstS = grid.start.secondsSince(*Network::origin().time);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const auto bits = random();
        const double noise = static_cast<double>(bits % 61 + bits / 61 % 61) - 60;
        swellRate += noise / 500 - swellRate / 300 - swell / 9000;
        swell += swellRate;
        double size = 1;
        for (const auto& [velocityKmS, peak] : {std::pair(6.0, 20), std::pair(3.5, 60)}) {
            const double afterS = firstS + static_cast<double>(i) / grid.rateHz - distanceKm / velocityKmS;
            size += afterS > 0 && afterS < 60 ? peak * std::exp(-afterS / 8) : 0;
        }
        samples[i] = static_cast<std::int32_t>(5000 + swell + size * noise);
    }
    return samples;
}

} // namespace

std::size_t Network::sampleCount() const {
    return 3 * stations * filesPerChannel * static_cast<std::size_t>(fileS * rateHz);
}

void Network::write(const std::filesystem::path& folder) const {
    const auto distanceKm = [this](std::size_t station) {
        return 10 + 290 * static_cast<double>(station) / static_cast<double>(stations);
    };
    parallelFor(3 * stations, {}, [&](std::size_t channel) {
        const ChannelId id{"XX", fmt::format("S{:03}", channel / 3), "",
                           std::string("HH") + "ZNE"[channel % 3]};
        const std::filesystem::path own = folder / "records/2024/XX" / id.station / (id.channel + ".D");
        std::filesystem::create_directories(own);
        for (std::size_t file = 0; file < filesPerChannel; ++file) {
            const SampleGrid grid{start().plusSeconds(fileS * static_cast<double>(file)), rateHz,
                                  static_cast<std::size_t>(fileS * rateHz)};
            std::ofstream(own / fmt::format("{}.D.2024.{:03}", id.text(), file + 1), std::ios::binary)
                << packMseed2({id, grid.start, rateHz,
                               samplesOf(grid, distanceKm(channel / 3), channel * filesPerChannel + file)});
        }
    });
    std::ofstream list(folder / "stations.csv");
    list << "network,station,latitude,longitude\n";
    for (std::size_t i = 0; i < stations; ++i) {
        const GeoPoint site = destination(origin().epicentre, 137.5 * static_cast<double>(i), distanceKm(i));
        list << fmt::format("XX,S{:03},{:.5f},{:.5f}\n", i, site.latitudeDeg, site.longitudeDeg);
    }
    std::ofstream(folder / "event.csv")
        << fmt::format("time,latitude,longitude,depth\n{},{},{},{}\n", isoText(*origin().time),
                       origin().epicentre.latitudeDeg, origin().epicentre.longitudeDeg, *origin().depthKm);
}

} // namespace hodos::test
