#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace hodos {

/// A 4-pole Butterworth filter: band-pass with both corners, high-pass with only the low one, low-pass with
/// only the high one.
struct Filter {
    std::optional<double> lowHz;
    std::optional<double> highHz;
    bool zeroPhase = false;

    bool operator==(const Filter&) const = default;
    bool operator<(const Filter& other) const {
        return std::tie(lowHz, highHz, zeroPhase) < std::tie(other.lowHz, other.highHz, other.zeroPhase);
    }
};

/// Reads `1,10` (Hz) or `15s,100s` (periods). An empty side or 0 leaves that side open: `1,` is a high-pass
/// and `,20s` keeps periods up to 20 s. Throws `Error`.
[[nodiscard]] Filter parseBand(std::string_view text);
/// Whether the corners are all below 0.5 Hz, where seismologists think in periods.
[[nodiscard]] bool readsAsPeriods(const Filter& filter);
/// "1-10 Hz", "15-100 s", "high-pass 1 Hz".
[[nodiscard]] std::string bandText(const Filter& filter);
/// `bandText` with "causal" or "zero-phase".
[[nodiscard]] std::string filterText(const Filter& filter);

/// What becomes of a filter at a sampling rate that cannot hold its corners.
enum class FilterFit : std::uint8_t {
    Whole,
    HighPassOnly, ///< The upper corner is at or past Nyquist.
    Unfiltered,   ///< The same, for a low-pass.
    NothingPasses ///< The lower corner is at or past Nyquist.
};
[[nodiscard]] FilterFit filterFit(const Filter& filter, double rateHz);
/// A few words to mark a trace with; empty for `Whole`.
[[nodiscard]] std::string_view fitRemark(FilterFit fit);

/// One second-order section, with a0 = 1.
struct Biquad {
    double b0 = 1;
    double b1 = 0;
    double b2 = 0;
    double a1 = 0;
    double a2 = 0;

    /// One step, of one channel or of a vector of them.
    template <class Value>
    [[nodiscard]] Value next(const Value& x, std::array<Value, 2>& state) const {
        const Value y = b0 * x + state[0];
        state = {b1 * x + state[1] - a1 * y, b2 * x - a2 * y};
        return y;
    }
};
/// This is added to every input to keep a decaying tail out of the subnormal numbers, which are slow. It is
/// too small to show in a float.
inline constexpr double subnormalGuard = 1e-100;

/// Sections, unlike one polynomial, stay stable for corners far below the rate.
[[nodiscard]] std::vector<Biquad> butterworthSections(const Filter& filter, double rateHz);

/// How many samples at the start of a run stand for the level that the signal had before it.
[[nodiscard]] std::size_t levelSamples(const Filter& filter, double rateHz);
/// After this many samples, what came before them is below a float's precision.
[[nodiscard]] double memorySamples(const Filter& filter, double rateHz);

/// How much later a sharp onset shows than it is: when the response to an impulse reaches a fifth of its
/// peak. It is negative for the precursor of a zero-phase filter.
[[nodiscard]] double onsetDelayS(const Filter& filter);

/// Filters in place. Each run between missing samples is filtered alone, and starts at rest on its own level,
/// so that an offset makes no spike.
void applyFilter(const Filter& filter, double rateHz, std::span<double> samples);

} // namespace hodos
