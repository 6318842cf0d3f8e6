#pragma once

#include "widgets/style/theme.h"

#include <QFont>
#include <QRectF>

class QPainter;

namespace hodos {

/// The line above a plot: its title on the left, and details on the right.
struct Caption {
    QString title;
    QString detail; ///< Parts are joined by a middle dot, the weightiest first.

    [[nodiscard]] static int heightPx(const QFont& font);
    [[nodiscard]] double titleWidthPx(const QFont& font) const;
    [[nodiscard]] double widthPx(const QFont& font) const;
    /// Whole parts go before any word is cut: first the title's last ones, then the detail's.
    [[nodiscard]] Caption fittedTo(double roomPx, const QFont& font) const;
    /// It starts at `indentPx` unless it needs the room to the left of that.
    void paint(QPainter& painter, const QRectF& line, double indentPx, const Theme& theme) const;

    bool operator==(const Caption&) const = default;
};

} // namespace hodos
