#include "widgets/plot/amount_text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hodos {
namespace {

bool takesPrefixes(const QString& unit) {
    return unit == "m" || unit.startsWith("m/");
}

QString superscript(int number) {
    const QString plain = "-0123456789";
    const QString raised = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
    QString text = QString::number(number);
    for (QChar& letter : text) {
        letter = raised[plain.indexOf(letter)];
    }
    return text;
}

} // namespace

ScaledUnit::ScaledUnit(double size, const QString& unit) : name(unit) {
    constexpr std::array prefixes{"m", "µ", "n", "p"};
    const int thousands =
        std::isnormal(size) ? static_cast<int>(std::clamp(std::floor(std::log10(2 * size) / 3), -99.0, 99.0))
                            : 0;
    factor = std::pow(1000, -thousands);
    if (takesPrefixes(unit) && thousands < 0 && -thousands <= std::ssize(prefixes)) {
        name.prepend(prefixes.at(static_cast<std::size_t>(-1 - thousands)));
    } else if (thousands != 0) {
        name.prepend("10" + superscript(3 * thousands) + ' ');
    }
}

QString amplitudeText(double peak, const QString& unit) {
    if (takesPrefixes(unit) && peak > 1e-12 && peak < 500) {
        const ScaledUnit scaled(peak, unit);
        return "±" + QString::number(peak * scaled.factor, 'g', 3) + ' ' + scaled.name;
    }
    const int digits = peak >= 100 && peak < 1e6 ? 1 + static_cast<int>(std::log10(peak)) : 3;
    return "±" + QString::number(peak, 'g', digits) + ' ' + unit;
}

} // namespace hodos
