#include "core/picking/swing.h"

namespace hodos {

std::optional<Swing> swingAt(const Trace& trace, Time time) {
    const SampleGrid& grid = trace.grid();
    if (const double position = grid.positionOf(time);
        position < 1 || position + 2 >= static_cast<double>(grid.count)) {
        return std::nullopt;
    }
    auto first = static_cast<std::size_t>(grid.positionOf(time));
    std::size_t last = first + 1;
    const double sense = trace.value(last) >= trace.value(first) ? 1 : -1;
    while (first > 0 && sense * (trace.value(first) - trace.value(first - 1)) >= 0) {
        --first;
    }
    while (last + 1 < grid.count && sense * (trace.value(last + 1) - trace.value(last)) >= 0) {
        ++last;
    }
    if (first == 0 || last + 1 == grid.count) {
        return std::nullopt;
    }
    const auto turningPoint = [&](std::size_t index) {
        const auto [offset, value] =
            parabolicPeak(trace.value(index - 1), trace.value(index), trace.value(index + 1));
        return std::pair((static_cast<double>(index) + offset) / grid.rateHz, value);
    };
    const auto [fromS, from] = turningPoint(first);
    const auto [toS, to] = turningPoint(last);
    return std::isfinite(from + to) ? std::optional(Swing{grid.start.plusSeconds((fromS + toS) / 2),
                                                          std::abs(to - from) / 2, 2 * (toS - fromS)})
                                    : std::nullopt;
}

Pick readingOf(const ChannelId& channel, const Swing& swing, const Units& units, const std::string& unit) {
    // IASPEI's IAML is the trace of a Wood-Anderson of magnification 1.
    const bool isStandard = units.kind == Units::Kind::WoodAndersonIaspei && unit == "m";
    return {.channel = channel,
            .phase = isStandard ? "IAML" : "AMP",
            .time = swing.middle,
            .reading = AmplitudeReading{swing.amplitude / (isStandard ? Units::iaspeiMagnification : 1), unit,
                                        swing.periodS}};
}

} // namespace hodos
