#pragma once

#include "core/model/channel_id.h"
#include "core/model/provenance.h"
#include "core/model/time.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hodos {

enum class Onset : std::uint8_t { Impulsive, Emergent, Questionable };
enum class Polarity : std::uint8_t { Positive, Negative, Undecidable };
enum class PickMode : std::uint8_t { Manual, Automatic };

/// The size of a swing of the trace, from zero to peak.
struct AmplitudeReading {
    double amplitude = 0;
    std::string unit; ///< "m", "m/s", "nm", "counts"; empty if the file does not say.
    std::optional<double> periodS;
    std::string type{}; ///< "AML", "AMB"; may be empty.
    Provenance about{};

    bool operator==(const AmplitudeReading&) const = default;
};

/// A time in a waveform file's header whose label names no phase.
struct HeaderMarker {
    ChannelId channel;
    std::string name; ///< The header field: "T0".
    Time time;
};

/// An observed onset. What a model predicts is an `Arrival`.
struct Pick {
    static constexpr int worstWeight = 4; ///< The time is not used.
    /// HYPO71's code for a station whose clock is not trusted: only the time from its P to its S is used.
    static constexpr int lagOnlyWeight = 9;

    ChannelId channel; ///< Imported picks may name only a station.
    std::string phase;
    Time time;
    std::optional<double> lowerUncertaintyS;
    std::optional<double> upperUncertaintyS;
    std::optional<Onset> onset;
    std::optional<Polarity> polarity;
    std::optional<int> weight; ///< From 0, the best, to `worstWeight`; or `lagOnlyWeight`.
    PickMode mode = PickMode::Manual;
    std::string author;
    std::string filter; ///< What the trace had been through when it was picked.
    std::string comment;
    std::optional<AmplitudeReading> reading;

    /// Unique within its event, and kept through every edit: a file's publicID, or else one from `identify`.
    std::string id{};
    std::optional<EvaluationStatus> status{};
    bool excluded = false; ///< Its tick for use is off.
    std::string agency{};
    std::optional<Time> created{};
    CarriedXml carried{};

    /// Whether a location may use it. Of several such picks of a station and phase, one counts; see
    /// `countedPicks`.
    [[nodiscard]] bool isUsable() const {
        return !excluded && status != EvaluationStatus::Rejected && weight != worstWeight;
    }
    /// An empty network code, on either side, matches any.
    [[nodiscard]] bool isAtStationOf(const SensorId& sensor) const;

    /// Whether the pick was made on this sensor, or names its station without naming a channel.
    [[nodiscard]] bool belongsTo(const SensorId& sensor) const;
    bool operator==(const Pick&) const = default;
};

/// The pick's standard error: the mean of its two uncertainties, or else 0.05 s at weight 0 and twice as much
/// at each worse weight, or else 0.1 s.
[[nodiscard]] double standardErrorS(const Pick& pick);

/// The pick's own weight, or else the best one whose standard error covers its uncertainty (3 at worst, since
/// 4 tells a locator to ignore it), or else 0. It is 4 for a pick that is not usable.
[[nodiscard]] int weightClass(const Pick& pick);

/// Whether these could be one pick as read from two files, allowing for each format's detail and rounding.
[[nodiscard]] bool isSamePick(const Pick& a, const Pick& b);

/// Onset, phase, first motion and weight in a few characters: "iP↑0".
[[nodiscard]] std::string pickLabel(const Pick& pick);

// The words of pick CSV and QuakeML; empty for unknown. The parsers throw `Error` for any other word.
[[nodiscard]] std::string onsetName(std::optional<Onset> onset);
[[nodiscard]] std::string polarityName(std::optional<Polarity> polarity);
[[nodiscard]] std::string modeName(PickMode mode);
[[nodiscard]] std::string statusName(std::optional<EvaluationStatus> status);
[[nodiscard]] std::optional<EvaluationStatus> parseStatus(std::string_view text);
[[nodiscard]] std::optional<Onset> parseOnset(std::string_view text);
[[nodiscard]] std::optional<Polarity> parsePolarity(std::string_view text);
[[nodiscard]] PickMode parseMode(std::string_view text);
[[nodiscard]] std::optional<int> parseWeight(std::string_view text);

/// Throws `Error` for a negative uncertainty.
[[nodiscard]] std::optional<double> checkedUncertaintyS(std::optional<double> seconds);

} // namespace hodos
