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
};

/// How much a residual of `u` scaled errors costs.
enum class Loss : std::uint8_t {
    Cauchy, ///< So little for a wild pick that it cannot drag the answer.
    Huber   ///< Its square up to two errors, and beyond that in proportion.
};

/// Geiger's method with damping and reweighting. It refers to `times`, which must outlive it.
class HypocentreFit {
public:
    HypocentreFit(const SourceTimes& times, std::vector<Observation> observations, bool depthIsFree,
                  bool usesElevations)
        : times_(times), observations_(std::move(observations)), depthIsFree_(depthIsFree),
          usesElevations_(usesElevations) {}

    [[nodiscard]] std::vector<Misfit> misfits(const TrialSource& place,
                                              const SourceTimes::Source& source) const;
    /// Each residual in units of its error; infinite where there is none.
    [[nodiscard]] std::vector<double> scaledResiduals(const TrialSource& place) const;
    /// With all errors taken `scale` times as large.
    [[nodiscard]] double cost(const TrialSource& place, Loss loss, double scale) const;
    [[nodiscard]] TrialSource refined(TrialSource place, Loss loss, double scale) const;
    /// Of east, north, depth and time, if the errors are as stated.
    [[nodiscard]] Matrix covariance(const TrialSource& place) const;

    /// The share of its weight that a pick keeps.
    [[nodiscard]] static double keptWeight(Loss loss, double u);

private:
    [[nodiscard]] double costOf(const std::vector<Misfit>& misfits, Loss loss, double scale) const;

    const SourceTimes& times_;
    std::vector<Observation> observations_;
    bool depthIsFree_;
    bool usesElevations_;
};

} // namespace hodos
