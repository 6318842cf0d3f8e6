#include "widgets/plot/caption.h"

#include <QPainter>

namespace hodos {
namespace {

constexpr double gapPx = 14;

QFont bold(QFont font) {
    font.setBold(true);
    return font;
}

} // namespace

int Caption::heightPx(const QFont& font) {
    return QFontMetrics(font).height() + 12;
}

double Caption::titleWidthPx(const QFont& font) const {
    return title.isEmpty() ? 0 : QFontMetricsF(bold(font)).horizontalAdvance(title) + gapPx;
}

double Caption::widthPx(const QFont& font) const {
    return titleWidthPx(font) + QFontMetricsF(font).horizontalAdvance(detail);
}

Caption Caption::fittedTo(double roomPx, const QFont& font) const {
    Caption fitted = *this;
    const auto isTooWide = [&] { return fitted.widthPx(font) > roomPx; };
    // The title's first two parts, an event's magnitude and time, are never dropped.
    while (isTooWide() && fitted.title.count(", ") > 1) {
        fitted.title = fitted.title.section(", ", 0, -2);
    }
    const QString dot = "·";
    while (isTooWide() && fitted.detail.contains(dot)) {
        fitted.detail = fitted.detail.section(dot, 0, -2).trimmed();
    }
    if (isTooWide()) {
        fitted.detail = QFontMetricsF(font).elidedText(
            fitted.detail, Qt::ElideRight, std::max(roomPx / 2, roomPx - fitted.titleWidthPx(font)));
        fitted.title = QFontMetricsF(bold(font))
                           .elidedText(fitted.title, Qt::ElideRight,
                                       roomPx - Caption{{}, fitted.detail}.widthPx(font) - gapPx + 1);
    }
    return fitted;
}

void Caption::paint(QPainter& painter, const QRectF& line, double indentPx, const Theme& theme) const {
    const QFont font = painter.font();
    const Caption fitted = fittedTo(line.width(), font);
    painter.setPen(theme.faintText);
    painter.drawText(line, Qt::AlignRight | Qt::AlignVCenter, fitted.detail);
    painter.setPen(theme.text);
    painter.setFont(bold(font));
    painter.drawText(
        line.adjusted(std::max(0.0, std::min(indentPx - line.left(), line.width() - fitted.widthPx(font))), 0,
                      0, 0),
        Qt::AlignLeft | Qt::AlignVCenter, fitted.title);
    painter.setFont(font);
}

} // namespace hodos
