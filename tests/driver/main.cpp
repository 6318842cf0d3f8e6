// hodos_window_tests [--list | SUITE[.TEST] [Qt Test's options]]; without arguments it runs every suite.

#include "tests/driver/other_process.h"
#include "tests/driver/suites.h"

#include <QApplication>
#include <QMetaMethod>
#include <QTest>

#include <iostream>

namespace hodos::test {

std::map<std::string, Suite>& suites() {
    static std::map<std::string, Suite> all;
    return all;
}

namespace {

/// In the form of GoogleTest's list.
void listTests() {
    const QByteArrayList fixtures{"init", "cleanup", "initTestCase", "cleanupTestCase"};
    for (const auto& [name, suite] : suites()) {
        std::cout << name << ".\n";
        for (int i = suite.type->methodOffset(); i < suite.type->methodCount(); ++i) {
            if (const QByteArray test = suite.type->method(i).name();
                !fixtures.contains(test) && !test.endsWith("_data")) {
                std::cout << "  " << test.constData() << '\n';
            }
        }
    }
}

int runSuites(QStringList arguments) {
    const QString wanted = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    const std::string suiteName = wanted.section('.', 0, 0).toStdString();
    if (!wanted.isEmpty() && !suites().contains(suiteName)) {
        std::cerr << "There is no suite " << suiteName << "; see --list.\n";
        return 2;
    }
    if (wanted.contains('.')) {
        arguments << wanted.section('.', 1);
    }
    int failures = 0;
    for (const auto& [name, suite] : suites()) {
        if (wanted.isEmpty() || name == suiteName) {
            failures += QTest::qExec(suite.make().get(), arguments);
        }
    }
    return failures > 0 ? 1 : 0;
}

} // namespace
} // namespace hodos::test

int main(int argc, char** argv) try {
    if (argc > 1 && std::string_view(argv[1]) == "--list") {
        hodos::test::listTests();
        return 0;
    }
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    QApplication::setAttribute(Qt::AA_Use96Dpi);
    const QStringList arguments = QApplication::arguments();
    return arguments.value(1) == "--serve" ? hodos::test::serveOrders(arguments.value(2).toStdString())
                                           : hodos::test::runSuites(arguments);
} catch (const std::exception& error) {
    std::cerr << "hodos_window_tests: " << error.what() << '\n';
    return 1;
}
