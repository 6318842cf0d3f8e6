#include "tests/support/refraction.h"

#include "tests/support/dice.h"

#include <cmath>
#include <cstring>
#include <numbers>

namespace hodos::test {

double RefractionShot::firstBreakS(int receiver) const {
    const double interceptS = 2 * thicknessM * std::sqrt(1 / (slowMS * slowMS) - 1 / (fastMS * fastMS));
    return std::min(offsetM(receiver) / slowMS, interceptS + offsetM(receiver) / fastMS);
}

std::string RefractionShot::bytes() const {
    constexpr std::uint16_t samples = 1600;
    constexpr std::uint16_t stepMicroseconds = 250;
    constexpr std::int16_t delayMs = -20;
    const auto wavelet = [](double afterS, double hertz) {
        return afterS < 0 ? 0 : std::sin(2 * std::numbers::pi * hertz * afterS) * std::exp(-hertz * afterS);
    };
    Dice dice(static_cast<std::uint32_t>(number));
    std::string all;
    for (int receiver = 1; receiver <= receivers; ++receiver) {
        std::string trace(240 + sizeof(float) * samples, '\0');
        const auto put = [&](std::size_t byte, auto value) {
            std::memcpy(&trace[byte - 1], &value, sizeof value);
        };
        put(9, std::int32_t{number});
        put(13, std::int32_t{receiver});
        put(37, static_cast<std::int32_t>(std::lround(offsetM(receiver))));
        put(71, std::int16_t{-100});
        put(73, std::int32_t{50'000'000});
        put(81, static_cast<std::int32_t>(50'000'000 + std::lround(100 * offsetM(receiver))));
        put(109, delayMs);
        put(115, samples);
        put(117, stepMicroseconds);
        for (std::size_t i = 0; i < samples; ++i) {
            const double timeS = delayMs / 1e3 + static_cast<double>(i) * stepMicroseconds / 1e6;
            put(241 + sizeof(float) * i,
                static_cast<float>(dice.normal(0.01) - wavelet(timeS - firstBreakS(receiver), 80) +
                                   20 * wavelet(timeS - offsetM(receiver) / 170, 25)));
        }
        all += trace;
    }
    return all;
}

} // namespace hodos::test
