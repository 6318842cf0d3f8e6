#include "core/signal/filter.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

struct Corner {
    std::optional<double> value; ///< Nothing for an open side.
    std::optional<bool> isPeriod;
};

Corner parseCorner(std::string_view written) {
    std::string text = lowercase(trimmed(written));
    Corner corner;
    if (text.empty()) {
        return corner;
    }
    if (text.ends_with("hz") || text.ends_with('s')) {
        corner.isPeriod = text.ends_with('s');
        text.resize(text.size() - (*corner.isPeriod ? 1 : 2));
    }
    const auto value = parseNumber(text);
    if (!value || *value < 0 || *value > 1e7 || (*value > 0 && *value < 1e-7)) {
        throw Error(fmt::format("'{}' is not a frequency or a period", trimmed(written)));
    }
    corner.value = *value > 0 ? value : std::nullopt;
    return corner;
}

} // namespace

Filter parseBand(std::string_view text) {
    const std::vector<std::string_view> sides = split(text, ',');
    if (sides.size() != 2) {
        throw Error(
            fmt::format("'{}' is not a band; write LOW,HIGH in Hz (1,10) or periods (15s,100s)", text));
    }
    const Corner first = parseCorner(sides[0]);
    const Corner second = parseCorner(sides[1]);
    if (!first.value && !second.value) {
        throw Error("a band needs at least one corner");
    }
    const bool periods = first.isPeriod.value_or(false) || second.isPeriod.value_or(false);
    if (first.value && second.value && first.isPeriod.value_or(false) != second.isPeriod.value_or(false)) {
        throw Error(fmt::format("'{}' mixes Hz and periods; write 1,10 or 15s,100s", text));
    }
    const auto frequency = [](std::optional<double> periodS) {
        return periodS ? std::optional(1 / *periodS) : std::nullopt;
    };
    Filter filter =
        periods ? Filter{frequency(second.value), frequency(first.value)} : Filter{first.value, second.value};
    if (filter.lowHz && filter.highHz) {
        // "100s,15s" is the same band with its corners in order of frequency.
        if (periods && *filter.lowHz > *filter.highHz) {
            std::swap(filter.lowHz, filter.highHz);
        }
        if (*filter.lowHz >= *filter.highHz) {
            throw Error(fmt::format("in '{}' the low corner is not below the high one", text));
        }
    }
    return filter;
}

bool readsAsPeriods(const Filter& filter) {
    return filter.highHz.value_or(filter.lowHz.value_or(1)) < 0.5;
}

std::string bandText(const Filter& filter) {
    const double topHz = filter.highHz.value_or(filter.lowHz.value_or(1));
    const bool periods = readsAsPeriods(filter);
    if (filter.lowHz && filter.highHz) {
        const std::string inSeconds = fmt::format("{:g}-{:g} s", 1 / topHz, 1 / *filter.lowHz);
        const std::string inHertz = fmt::format("{:g}-{:g} Hz", *filter.lowHz, topHz);
        // 0.7-2 s, rather than 0.5-1.42857 Hz.
        return periods || inSeconds.size() + 4 < inHertz.size() ? inSeconds : inHertz;
    }
    return fmt::format("{} {:g} {}", filter.lowHz ? "high-pass" : "low-pass", periods ? 1 / topHz : topHz,
                       periods ? "s" : "Hz");
}

std::string filterText(const Filter& filter) {
    return bandText(filter) + (filter.zeroPhase ? " zero-phase" : " causal");
}

} // namespace hodos
