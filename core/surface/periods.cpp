#include "core/surface/periods.h"

namespace hodos {

std::vector<double> periodsFor(const SurfaceStudy& study, const std::string& eventId, const Gather& gather) {
    constexpr std::array ladderS{0.1,  0.12, 0.16, 0.2,  0.25, 0.3,  0.4,  0.5,  0.6,  0.8,
                                 1.0,  1.2,  1.6,  2.0,  2.5,  3.0,  4.0,  5.0,  6.0,  8.0,
                                 10.0, 12.0, 16.0, 20.0, 24.0, 28.0, 32.0, 40.0, 50.0, 60.0};
    constexpr std::ptrdiff_t count = 8;
    constexpr double threeWavelengthsKmPerS = 10;
    constexpr double samplesPerCycle = 4;
    if (!study.periodsS.empty()) {
        return study.periodsS;
    }
    std::ptrdiff_t end = std::ssize(ladderS);
    // The sensors with a distance come first, and in its order.
    if (const std::size_t placed = gather.distances().size(); placed > 0) {
        const SensorRecord& median = gather.sensors[placed / 2];
        const auto stepsUpTo = [&](double periodS) {
            return std::ranges::upper_bound(ladderS, periodS) - ladderS.begin();
        };
        end = std::min(end, std::max(stepsUpTo(median.path->distance.km / threeWavelengthsKmPerS),
                                     stepsUpTo(samplesPerCycle / median.highestRateHz()) + count));
    }
    std::set<double> periodsS(ladderS.begin() + end - count, ladderS.begin() + end);
    if (const auto own = study.byEvent.find(eventId); own != study.byEvent.end()) {
        for (const auto* byPeriod : {&own->second.windowsS, &own->second.loveWindowsS}) {
            for (const auto& [periodS, windows] : *byPeriod) {
                periodsS.insert(periodS);
            }
        }
    }
    return {periodsS.begin(), periodsS.end()};
}

} // namespace hodos
