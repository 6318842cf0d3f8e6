#pragma once

#include <random>

namespace hodos::test {

/// Seeded, so that a failure can be repeated.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}
    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    double normal(double sigma = 1) { return std::normal_distribution(0.0, sigma)(engine_); }
    std::size_t below(std::size_t count) { return engine_() % count; }
    std::mt19937& engine() { return engine_; }

private:
    std::mt19937 engine_;
};

} // namespace hodos::test
