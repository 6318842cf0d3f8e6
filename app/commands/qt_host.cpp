#include "app/commands/qt_host.h"

#include "app/ui/application.h"
#include "core/support/diagnostic.h"
#include "widgets/style/theme.h"

namespace hodos {

void silenceQtRemarks() {
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
        if (type == QtCriticalMsg || type == QtFatalMsg) {
            std::fprintf(stderr, "hodos: error: %s\n", qUtf8Printable(message));
        }
    });
}

QtHost::QtHost(bool withWindow) {
    if (!withWindow) {
        // A picture is the same whatever desktop the command is run from.
        qputenv("QT_QPA_PLATFORM", "offscreen");
        for (const char* name : {"QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS"}) {
            qunsetenv(name);
        }
        silenceQtRemarks();
    }
#ifdef Q_OS_LINUX
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") && qEnvironmentVariableIsEmpty("DISPLAY") &&
        qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")) {
        throw Error(
            "there is no display for the window; the subcommands work without one (see hodos --help)");
    }
#endif
    application_ = std::make_unique<QApplication>(argumentCount_, arguments_.data());
    prepareApplication();
    if (!withWindow) {
        QApplication::setPalette(lightPalette());
    }
}

} // namespace hodos
