#include "core/motion/pulse_match.h"

#include "core/motion/strips.h"

namespace hodos {

PulsePair PulsePair::attenuated(std::size_t component, double tStarS) const {
    PulsePair pair = *this;
    if (OrbitPtr& changed = tStarS > 0 ? pair.held : pair.shown; tStarS != 0) {
        Orbit orbit = *changed;
        std::vector<double> values;
        std::ranges::transform(orbit.zrt.at(component), std::back_inserter(values),
                               [](const Complex& value) { return value.real(); });
        Attenuation{std::abs(tStarS)}.apply(values, orbit.record.grid.rateHz);
        orbit.zrt.at(component) = AnalyticSource(values, orbit.record.grid.rateHz, 0.25).whole();
        changed = std::make_shared<const Orbit>(std::move(orbit));
    }
    return pair;
}

PulsePair::Match PulsePair::bestMatch(std::size_t component, const TimeSpan& window,
                                      const Interval& lagsS) const {
    // Beyond this nothing is left of the upper part of the band.
    const double mostS = std::min(8.0, 4 / shown->band.highHz.value_or(shown->record.grid.rateHz / 4));
    constexpr int reach = 5;
    Match best;
    double stepS = mostS / reach;
    for (int pass = 0; pass < 3; ++pass, stepS /= reach) {
        const double middleS = best.tStarS;
        for (int i = -reach; i <= reach; ++i) {
            const double tStarS = middleS + i * stepS;
            const PulsePair pair = attenuated(component, tStarS);
            const double lagS =
                bestLagS(*pair.shown, *pair.held, component, window, lagsS.padded(std::abs(tStarS)));
            if (const double own = correlation(*pair.shown, *pair.held, component, window, lagS);
                own > best.correlation) {
                best = {tStarS, lagS, own};
            }
        }
    }
    return best;
}

} // namespace hodos
