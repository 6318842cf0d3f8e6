#pragma once

#include "core/model/time_text.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>

#include <random>

// What most GoogleTest files need.
namespace hodos::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The text of the `Error` that `action` throws; empty if it throws none.
template <class Action>
std::string errorOf(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

/// Seeded, so that a failure can be repeated.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}
    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    std::size_t below(std::size_t count) { return engine_() % count; }
    std::mt19937& engine() { return engine_; }

private:
    std::mt19937 engine_;
};

} // namespace hodos::test
