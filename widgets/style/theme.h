#pragma once

#include "core/model/wave.h"

#include <QColor>
#include <QPalette>

namespace hodos {

/// The colours of every plot. The phase colours are Okabe and Ito's, which colour-blind eyes tell apart.
struct Theme {
    QColor background;
    QColor text;
    QColor faintText;
    QColor grid;
    QColor trace;
    QColor selectedTrace;
    QColor selectionBand;
    QColor pWave;
    QColor sWave;
    QColor otherWave;
    QColor warning;
    QColor fourth; ///< For a series that is no type of wave.
    QColor highlight;

    /// Light or dark, to go with the palette.
    [[nodiscard]] static Theme of(const QPalette& palette);
    [[nodiscard]] QColor colourOf(Wave wave) const;
};

[[nodiscard]] QColor faded(QColor colour, double opacity);

[[nodiscard]] QPalette lightPalette();
[[nodiscard]] QPalette darkPalette();

} // namespace hodos
