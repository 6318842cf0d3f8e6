#include "core/picking/arrival_guide.h"

#include "core/support/linear_algebra.h"
#include "core/support/numbers.h"
#include "core/support/statistics.h"

#include <algorithm>
#include <numeric>

namespace hodos {

namespace {

constexpr double usualVpOverVs = 1.73;
constexpr double sScatterOverP = 2.2;

double shareOfP(const Expectation& wave) {
    return wave.wave == Wave::S ? usualVpOverVs : 1;
}

} // namespace

ArrivalGuide::ArrivalGuide(std::vector<Expectation> expected)
    : expected_(std::move(expected)), nearestS_(infinity), residualsS_(expected_.size()),
      weights_(expected_.size()) {
    for (const Expectation& wave : expected_) {
        nearestS_ = std::min(nearestS_, wave.travelS);
    }
    for (const Expectation& wave : expected_) {
        rows_.push_back(rowOf(wave));
    }
    fit(std::vector<std::optional<double>>(expected_.size()));
}

ArrivalGuide::Row ArrivalGuide::rowOf(const Expectation& wave) const {
    // An origin is known the less well the farther off its stations are.
    const double originS = 0.4 + 0.007 * nearestS_;
    const double placeKm = 1.5 + 0.05 * nearestS_;
    // Another region's crust is about a tenth faster or slower. Below the crust the models are good.
    const double modelS =
        0.1 * shareOfP(wave) * std::min(wave.travelS / shareOfP(wave), 20 + 0.01 * wave.travelS);
    return {originS,
            modelS,
            wave.wave == Wave::S ? modelS / 2 : 0,
            placeKm * wave.secondsPerKm[0],
            placeKm * wave.secondsPerKm[1],
            2 * placeKm * wave.secondsPerKm[2]};
}

double ArrivalGuide::scatterS(std::size_t wave) const {
    const Expectation& own = expected_[wave];
    // It grows with the path through the crust, and no further.
    const double pS = std::min(0.1 + 0.012 * own.travelS / shareOfP(own), 1.0);
    return roughness_ * pS * (own.wave == Wave::S ? sScatterOverP : 1);
}

Forecast ArrivalGuide::firstForecast(std::size_t wave) const {
    const Row& row = rows_[wave];
    return {expected_[wave].travelS,
            std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), square(scatterS(wave))))};
}

std::vector<std::optional<std::size_t>>
ArrivalGuide::associate(const std::vector<std::vector<OnsetChance>>& chances) const {
    constexpr std::size_t steps = 49;
    // Stations share the model's errors, so many of them say no more than about this many independent ones.
    constexpr double mostStations = 6;
    const auto withChances =
        static_cast<double>(std::ranges::count_if(chances, [](const auto& each) { return !each.empty(); }));
    const double share = std::min(1.0, mostStations / std::max(withChances, 1.0));
    std::vector<std::optional<std::size_t>> best(chances.size());
    double bestScore = -infinity;
    for (const double shift : evenlySpaced({-3, 3}, steps)) {
        for (const double stretch : evenlySpaced({-3, 3}, steps)) {
            std::vector<std::optional<std::size_t>> chosen(chances.size());
            double score = -(square(shift) + square(stretch)) / 2;
            for (std::size_t i = 0; i < chances.size(); ++i) {
                const Row& row = rows_[i];
                const double curveS = expected_[i].travelS + shift * row[0] + stretch * row[1];
                // The source is not moved here, so a part of its error counts as scatter.
                const double variance = square(1.5 * scatterS(i)) + (square(row[3]) + square(row[4])) / 4;
                double most = 0;
                for (std::size_t k = 0; k < chances[i].size(); ++k) {
                    if (const double gain =
                            chances[i][k].evidence - square(chances[i][k].timeS - curveS) / (2 * variance);
                        gain > most) {
                        most = gain;
                        chosen[i] = k;
                    }
                }
                score += share * most;
            }
            if (score > bestScore) {
                bestScore = score;
                best = std::move(chosen);
            }
        }
    }
    return best;
}

void ArrivalGuide::fit(const std::vector<std::optional<double>>& timesS) {
    constexpr int rounds = 4;
    constexpr std::size_t fewestForRoughness = 6;
    std::vector<double> misfits(timesS.size());
    roughness_ = 1;
    for (int round = 0; round < rounds; ++round) {
        normal_ = {};
        right_ = {};
        for (std::size_t i = 0; i < timesS.size(); ++i) {
            residualsS_[i] = timesS[i].value_or(expected_[i].travelS) - expected_[i].travelS;
            // Cauchy's weights let a wrong onset go.
            weights_[i] = timesS[i] ? 1 / (square(scatterS(i)) + square(misfits[i] / 2)) : 0;
            for (std::size_t j = 0; j < unknowns; ++j) {
                right_.at(j) += weights_[i] * rows_[i].at(j) * residualsS_[i];
                for (std::size_t k = 0; k < unknowns; ++k) {
                    normal_.at(j).at(k) += weights_[i] * rows_[i].at(j) * rows_[i].at(k);
                }
            }
        }
        std::vector<double> inSigmas;
        for (std::size_t i = 0; i < timesS.size() && round + 1 < rounds; ++i) {
            if (timesS[i]) {
                const Forecast others = forecast(i);
                misfits[i] = (*timesS[i] - others.timeS) * scatterS(i) / others.sigmaS;
                inSigmas.push_back(misfits[i] / scatterS(i));
            }
        }
        if (inSigmas.size() >= fewestForRoughness) {
            roughness_ = std::clamp(roughness_ * robustSigma(inSigmas), 1.0, 3.0);
        }
    }
}

Forecast ArrivalGuide::forecast(std::size_t wave) const {
    const std::vector<double> row(rows_[wave].begin(), rows_[wave].end());
    Matrix normal(unknowns, unknowns);
    std::vector<double> right(unknowns);
    for (std::size_t j = 0; j < unknowns; ++j) {
        right[j] = right_.at(j) - weights_[wave] * row[j] * residualsS_[wave];
        for (std::size_t k = 0; k < unknowns; ++k) {
            // The 1 is what is known of each unknown beforehand.
            normal(j, k) = normal_.at(j).at(k) - weights_[wave] * row[j] * row[k] + (j == k ? 1 : 0);
        }
    }
    const std::vector<double> gain = inverse(normal) * row;
    return {expected_[wave].travelS + std::inner_product(gain.begin(), gain.end(), right.begin(), 0.0),
            std::sqrt(std::inner_product(gain.begin(), gain.end(), row.begin(), square(scatterS(wave))))};
}

} // namespace hodos
