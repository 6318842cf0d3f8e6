#include "core/signal/ground_motion.h"

#include <gtest/gtest.h>

#include <numbers>

namespace hodos {

namespace {

TEST(ResponseRemoval, GivesBackASineAtAnyFrequencyOfALongRecord) {
    constexpr double rateHz = 100;
    constexpr double turn = 2 * std::numbers::pi;
    // A pendulum of 1 s, and then the mean of three samples at twice the rate, which has no delay.
    Response response = Pendulum{1, 1, 0.1}.response();
    response.stages.push_back({.shape = Coefficients{{0.25, 0.5, 0.25}}, .inputRateHz = 2 * rateHz});
    for (const double hertz : {0.05, 0.97, 7.3, 38.1}) {
        const Complex gain = -square(hertz) / Complex(1 - square(hertz), 0.2 * hertz) *
                             square(std::cos(turn * hertz / (4 * rateHz)));
        const auto groundAt = [hertz](std::size_t i) {
            return std::polar(1.0, turn * hertz * static_cast<double>(i) / rateHz);
        };
        std::vector<double> samples(360'000);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            samples[i] = (gain * groundAt(i)).real();
        }
        exchangeResponse(samples, rateHz, response, Units{Units::Kind::Displacement}.response(),
                         {{0.02, 0.03, 40, 45}});
        for (std::size_t i = 170'000; i < 190'000; i += 97) {
            ASSERT_NEAR(samples[i], groundAt(i).real(), 1e-4) << hertz;
        }
    }
}

} // namespace

} // namespace hodos
