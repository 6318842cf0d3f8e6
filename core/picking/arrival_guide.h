#pragma once

#include "core/model/wave.h"

#include <array>
#include <optional>
#include <vector>

namespace hodos {

/// What a model predicts of one wave at one station.
struct Expectation {

    Wave wave = Wave::P;
    double travelS = 0;
    /// What moving the source by a km to the north, to the east and downward adds to the travel time.
    std::array<double, 3> secondsPerKm{};
};

/// A time after the origin, with its standard deviation.
struct Forecast {
    double timeS = 0;
    double sigmaS = 0;
};

/// An onset that could be the wave, with the log of the odds that it is no noise.
struct OnsetChance {
    double timeS = 0;
    double evidence = 0;
};

/// Says where each wave should arrive, given the onsets found at the other stations. Their residuals are
/// fitted, as in locating, by a shift of the origin's time and place, and by a share of the travel time for
/// the model's error.
class ArrivalGuide {
public:
    explicit ArrivalGuide(std::vector<Expectation> expected);

    /// Before any onset is known.
    [[nodiscard]] Forecast firstForecast(std::size_t wave) const;

    /// For each wave, the index of the chance that belongs to the best curve through all stations' chances.
    [[nodiscard]] std::vector<std::optional<std::size_t>>
    associate(const std::vector<std::vector<OnsetChance>>& chances) const;

    /// `timesS` has an entry for each wave, with nothing where no onset is known.
    void fit(const std::vector<std::optional<double>>& timesS);

    /// From all the fitted onsets but that wave's own.
    [[nodiscard]] Forecast forecast(std::size_t wave) const;

private:
    static constexpr std::size_t unknowns = 6;
    using Row = std::array<double, unknowns>;

    /// The change of its time for one standard deviation of each unknown.
    [[nodiscard]] Row rowOf(const Expectation& wave) const;
    /// What the ground under its station, and the picking, add to its time.
    [[nodiscard]] double scatterS(std::size_t wave) const;

    std::vector<Expectation> expected_;
    std::vector<Row> rows_;

    double nearestS_ = 0;
    double roughness_ = 1; ///< By how much the residuals scatter more than is usual.
    std::vector<double> residualsS_;
    std::vector<double> weights_; ///< Inverse variances; 0 without an onset.
    std::array<Row, unknowns> normal_{};
    Row right_{};
};

} // namespace hodos
