#include "app/ui/application.h"

#include "widgets/style/theme.h"

#include <QApplication>
#include <QIcon>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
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

/// Fusion marks check boxes and the chosen tab by shades of the window, which cannot be seen on a dark one.
class ClearerFusion final : public QProxyStyle {
public:
    ClearerFusion() : QProxyStyle("Fusion") {}

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        QProxyStyle::drawControl(element, option, painter, widget);
        if (const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option);
            element == CE_TabBarTabShape && tab && tab->state.testFlag(State_Selected)) {
            const int topPx = tab->shape == QTabBar::RoundedSouth ? tab->rect.bottom() - 1 : tab->rect.top();
            painter->fillRect(tab->rect.left() + 1, topPx, tab->rect.width() - 2, 2,
                              tab->palette.highlight());
        }
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element == PE_IndicatorCheckBox && option->palette.window().color().lightness() < 128) {
            painter->save();
            painter->setPen(option->palette.placeholderText().color());
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
            painter->restore();
        }
    }
};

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
    QApplication::setStyle(new ClearerFusion);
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
