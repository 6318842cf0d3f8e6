#pragma once

#include "core/support/numbers.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace hodos {

/// One control, and the expert values behind it. A value that is not given follows the sensitivity or the
/// network.
struct DetectSettings {
    static constexpr Interval sensitivities{1, 9};

    double sensitivity = 5; ///< Higher finds more, and more that is false.
    std::optional<double> leastScore{};
    std::optional<double> fewestStations{};
    std::optional<double> lowHz{};
    std::optional<double> toleranceShare{};
    std::optional<double> deepestKm{};
    std::optional<double> leastSpreads{};

    [[nodiscard]] double neededScore() const {
        return leastScore.value_or(19 * std::pow(1.1, 5 - sensitivity));
    }
    /// What is asked of plain onsets where only so many stations record.
    [[nodiscard]] double neededScoreAt(std::size_t stations) const {
        return leastScore.value_or(neededScore() * std::min(1.0, static_cast<double>(stations + 2) / 10));
    }
    [[nodiscard]] std::size_t neededStations() const {
        return static_cast<std::size_t>(fewestStations.value_or(3));
    }
    [[nodiscard]] double modelErrorShare() const { return toleranceShare.value_or(0.025); }
    [[nodiscard]] double neededSpreads() const {
        return leastSpreads.value_or(7 * std::pow(1.08, 5 - sensitivity));
    }
    bool operator==(const DetectSettings&) const = default;
};

struct ExpertValue {
    std::string_view name; ///< As `--set` takes it.
    std::string_view label;
    std::string_view usually;
    std::optional<double> DetectSettings::*field;
    Interval allowed;

    /// Throws `Error` for a value out of range.
    void set(DetectSettings& settings, std::optional<double> value) const;
};

[[nodiscard]] std::span<const ExpertValue> expertValues();
/// Reads `NAME=VALUE,...`. Throws `Error`.
[[nodiscard]] DetectSettings withExpertValues(DetectSettings settings, std::string_view list);
/// What `withExpertValues` reads.
[[nodiscard]] std::string expertValuesText(const DetectSettings& settings);

} // namespace hodos
