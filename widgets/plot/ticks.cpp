#include "widgets/plot/ticks.h"

#include "core/model/time_text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

constexpr double dayS = 86'400;

} // namespace

double roundClockStepS(double roughS) {
    if (roughS < 1) {
        const double powerS = std::pow(10, std::floor(std::log10(roughS)));
        for (const double multiple : {1, 2, 5, 10}) {
            if (multiple * powerS >= roughS) {
                return multiple * powerS;
            }
        }
    }
    for (const double roundS :
         {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 10'800, 21'600, 43'200}) {
        if (roundS >= roughS) {
            return roundS;
        }
    }
    return std::ceil(roughS / dayS) * dayS;
}

QString clockTickText(Time tick, double stepS) {
    if (stepS >= dayS / 8) {
        return toQt(dateTimeText(tick, 0)).mid(5, 11);
    }
    int decimals = 0;
    for (double scaled = stepS; decimals < 9 && std::abs(scaled - std::round(scaled)) > 1e-6 * scaled;
         scaled *= 10) {
        ++decimals;
    }
    return toQt(clockText(tick, decimals));
}

QList<double> logarithmicTicks(const Interval& range, double step) {
    QList<double> multiples{1};
    if (step < 0.8) {
        multiples = step < 0.27 ? QList<double>{1, 1.5, 2, 3, 4, 5, 7} : QList<double>{1, 2, 5};
    }
    QList<double> ticks;
    const int stride = std::max(1, static_cast<int>(step));
    for (auto power = static_cast<int>(std::floor(std::max(range.low, -300.0)));
         power <= std::min(range.high, 300.0); power += stride) {
        for (const double multiple : multiples) {
            ticks << power + std::log10(multiple);
        }
    }
    return ticks;
}

} // namespace hodos
