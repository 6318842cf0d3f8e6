#pragma once

#include "core/model/time_text.h"
#include "tests/support/dice.h"
#include "tests/support/files.h"

#include <gmock/gmock.h>

// What most GoogleTest files need.
namespace hodos::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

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
