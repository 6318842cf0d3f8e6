#pragma once

#include "core/surface/inversion.h"
#include "core/surface/modes.h"

namespace hodos {

/// The damped least-squares fit of a model's shear velocities to a dispersion curve.
class DispersionFit {
public:
    /// `curve` must outlive the fit.
    DispersionFit(const DispersionCurve& curve, const InversionSettings& settings);

    /// Observed minus predicted; empty if a period has no mode.
    [[nodiscard]] std::vector<double> misfitsKmS(const FlatModel& model) const;
    /// The partial derivatives A, and the operator Aᵀ(AAᵀ + r/(1−r)·V)⁻¹.
    [[nodiscard]] std::pair<Matrix, Matrix> linearised(FlatModel model,
                                                       const std::vector<double>& misfits) const;
    /// Each step is measured from the start, not from the step before, so that the damping holds however many
    /// are taken.
    [[nodiscard]] std::optional<FlatModel> solve(const FlatModel& start) const;
    [[nodiscard]] const Matrix& covariance() const { return covariance_; }
    [[nodiscard]] double chiSquared(const std::vector<double>& misfits) const;
    /// With that vs, as far as it may go from `start`.
    [[nodiscard]] Medium movedFrom(const Medium& start, double vsKmS) const;

private:
    [[nodiscard]] Medium withShear(Medium medium, double vsKmS) const;
    [[nodiscard]] ModeRequest requestFor(const DispersionPoint& point) const;
    [[nodiscard]] std::optional<double> predictedKmS(const FlatModel& model, const DispersionPoint& point,
                                                     std::optional<double> nearKmS) const;
    [[nodiscard]] double cost(const FlatModel& model, const std::vector<double>& misfits,
                              const FlatModel& start) const;
    /// Moves the model toward `wantedKmS`, halving the step until the fit improves. Returns the largest
    /// change.
    double stepToward(FlatModel& model, std::vector<double>& misfits, const FlatModel& start,
                      const std::vector<double>& wantedKmS) const;

    const DispersionCurve& curve_;
    InversionSettings settings_;
    Matrix covariance_;
    double tradeOff_;
};

} // namespace hodos
