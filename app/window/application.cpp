#include "app/window/application.h"

#include "widgets/theme.h"

#include <QApplication>
#include <QIcon>
#include <QPainter>
#include <QSettings>
#include <QSvgRenderer>

namespace hodos {
namespace {

constexpr const char* schemeKey = "colours";

/// As the desktop had it before any palette of ours was set.
bool desktopIsDark() {
    static const bool dark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    return dark;
}

void applyColourScheme(const QString& scheme) {
    const bool dark = (desktopIsDark() && scheme != "light") || scheme == "dark";
    QApplication::setPalette(dark ? darkPalette() : lightPalette());
}

QIcon programIcon() {
    QPixmap pixmap(128, 128);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    QSvgRenderer(QString(":/icons/hodos.svg")).render(&painter);
    painter.end();
    return pixmap;
}

} // namespace

void prepareApplication() {
    QApplication::setOrganizationName("Hodos");
    QApplication::setApplicationName("hodos");
    QApplication::setApplicationDisplayName("Hodos");
    QApplication::setApplicationVersion(HODOS_VERSION);
    QApplication::setDesktopFileName("org.hodos.Hodos");
    QApplication::setWindowIcon(programIcon());
    QApplication::setStyle("Fusion");
    applyColourScheme(chosenColourScheme());
}

void chooseColourScheme(const QString& scheme) {
    QSettings().setValue(schemeKey, scheme);
    applyColourScheme(scheme);
}

QString chosenColourScheme() {
    return QSettings().value(schemeKey, "system").toString();
}

} // namespace hodos
