#pragma once

#include "tests/driver/driver.h"

#include <QApplication>
#include <QProcess>

namespace hodos::test {

/// Adds a pick with a phase name of its own to the demo's local earthquake.
void addDemoPick(Driver& app);

/// What an `OtherProcess` runs: it does what each line of its standard input says, and answers it.
[[nodiscard]] int serveOrders(const std::filesystem::path& home);

/// The real window in a process of its own, which can be killed.
class OtherProcess : public QProcess {
public:
    explicit OtherProcess(const std::filesystem::path& home) {
        start(QCoreApplication::applicationFilePath(), {"--serve", home.c_str()});
    }
    ~OtherProcess() override { crash(); }

    QString answer() {
        while (!canReadLine() && waitForReadyRead()) {
        }
        return readLine();
    }

    QString order(const std::string& text) {
        write((text + '\n').c_str());
        return answer();
    }

    /// SIGKILL.
    void crash() {
        kill();
        waitForFinished();
    }
};

} // namespace hodos::test
