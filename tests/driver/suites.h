#pragma once

#include <QObject>

#include <map>
#include <memory>
#include <string>

namespace hodos::test {

/// A class of Qt tests. All of them are one program, since each further program costs a compile and a link.
struct Suite {
    const QMetaObject* type = nullptr;
    std::unique_ptr<QObject> (*make)() = nullptr;
};

/// By class name.
[[nodiscard]] std::map<std::string, Suite>& suites();

template <class Tests>
bool addSuite() {
    const auto make = []() -> std::unique_ptr<QObject> { return std::make_unique<Tests>(); };
    return suites()
        .emplace(Tests::staticMetaObject.className(), Suite{&Tests::staticMetaObject, make})
        .second;
}

} // namespace hodos::test

#define HODOS_SUITE(Tests) const bool added##Tests = hodos::test::addSuite<Tests>();
