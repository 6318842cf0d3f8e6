#pragma once

#include "core/model/time_text.h"
#include "tests/support/dice.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>

#include <numbers>

// What most GoogleTest files need.
namespace hodos::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A full turn, in radians.
inline constexpr double turn = 2 * std::numbers::pi;

inline Opened openBytes(const std::string& bytes) {
    return Opened(std::vector{bytes});
}

inline double number(const CsvRow& row, const char* column) {
    return std::stod(row.at(column));
}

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

} // namespace hodos::test
