#include "widgets/style/theme.h"

namespace hodos {
namespace {

QPalette paletteOf(const QColor& window, const QColor& base, const QColor& text, const QColor& faintText,
                   const QColor& highlight) {
    QPalette palette(window, window);
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::Highlight, highlight);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, faintText);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, faded(faintText, 0.7));
    }
    return palette;
}

} // namespace

Theme Theme::of(const QPalette& palette) {
    if (palette.color(QPalette::Window).lightness() < 128) {
        return {.background = 0x15181d,
                .text = 0xdfe3e8,
                .faintText = 0x98a1ad,
                .grid = 0x242931,
                .trace = 0xa4adb9,
                .selectedTrace = 0xffffff,
                .selectionBand = QColor(255, 214, 102, 30),
                .pWave = 0x56b4e9,
                .sWave = 0xe69f00,
                .otherWave = 0x2fc79a,
                .warning = 0xff8a75,
                .fourth = 0xcc79a7,
                .highlight = 0xf0d060};
    }
    return {.background = 0xffffff,
            .text = 0x1f2630,
            .faintText = 0x667080,
            .grid = 0xeceff3,
            .trace = 0x46505e,
            .selectedTrace = 0x05080c,
            .selectionBand = QColor(255, 196, 0, 44),
            .pWave = 0x0072b2,
            .sWave = 0xd55e00,
            .otherWave = 0x009e73,
            .warning = 0xb3261e,
            .fourth = 0xb0508a,
            .highlight = 0xb8860b};
}

QColor Theme::colourOf(Wave wave) const {
    if (wave == Wave::Other) {
        return otherWave;
    }
    return wave == Wave::P ? pWave : sWave;
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QPalette lightPalette() {
    return paletteOf(0xf3f4f6, 0xffffff, 0x1f2630, 0x667080, 0x3b6ea5);
}

QPalette darkPalette() {
    return paletteOf(0x23272e, 0x15181d, 0xdfe3e8, 0x98a1ad, 0x3b6ea5);
}

} // namespace hodos
