#pragma once

#include "core/locate/observation.h"
#include "core/rays/source_times.h"
#include "core/support/linear_algebra.h"

namespace hodos {

/// One observation against a trial hypocentre.
struct Misfit {
    Separation path;
    std::optional<double> residualS; ///< Nothing where the phase does not arrive.
    std::array<double, 4> slopes{};  ///< Of the predicted time: per km east, north and down, and per second.
    double travelS = 0;              ///< The predicted time, or lag.
};

/// How much a residual of `u` scaled errors costs.
enum class Loss : std::uint8_t {
    Cauchy, ///< So little for a wild pick that it cannot drag the answer.
    Huber   ///< Its square up to two errors, and beyond that in proportion.
};

/// Geiger's method with damping and reweighting. It refers to `times`, which must outlive it.
class HypocentreFit {
public:
    HypocentreFit(const SourceTimes& times, std::vector<Observation> observations,
                  std::optional<Interval> depthsKm)
        : times_(times), observations_(std::move(observations)), depthsKm_(depthsKm) {}

    [[nodiscard]] const std::vector<Observation>& observations() const { return observations_; }
    /// Where the depth may go; nothing if it is held.
    [[nodiscard]] const std::optional<Interval>& depthsKm() const { return depthsKm_; }
    [[nodiscard]] HypocentreFit with(std::vector<Observation> others) const {
        return {times_, std::move(others), depthsKm_};
    }
    [[nodiscard]] HypocentreFit within(std::optional<Interval> depthsKm) const {
        return {times_, observations_, depthsKm};
    }
    /// Whether any time is absolute. Lags alone say nothing of the origin time.
    [[nodiscard]] bool hasClock() const;
    [[nodiscard]] std::size_t unknowns() const { return 2U + (depthsKm_ ? 1U : 0U) + (hasClock() ? 1U : 0U); }

    [[nodiscard]] std::vector<Misfit> misfits(const TrialSource& place) const {
        return misfits(place, times_.from(place.depthKm));
    }
    [[nodiscard]] std::vector<Misfit> misfits(const TrialSource& place,
                                              const SourceTimes::Source& source) const;
    /// Each residual in units of its error; infinite where there is none.
    [[nodiscard]] std::vector<double> scaledResiduals(const TrialSource& place) const;
    /// With all errors taken `scale` times as large.
    [[nodiscard]] double cost(const TrialSource& place, Loss loss, double scale) const;
    /// It stops once a step is shorter than `settledKm`.
    [[nodiscard]] TrialSource refined(TrialSource place, Loss loss, double scale,
                                      double settledKm = 1e-3) const;
    /// Of east, north, depth and time, if the errors are as stated.
    [[nodiscard]] Matrix covariance(const TrialSource& place) const;

    /// The share of its weight that a pick keeps.
    [[nodiscard]] static double keptWeight(Loss loss, double u);

private:
    [[nodiscard]] double costOf(const std::vector<Misfit>& misfits, Loss loss, double scale) const;

    const SourceTimes& times_;
    std::vector<Observation> observations_;
    std::optional<Interval> depthsKm_;
};

} // namespace hodos
