#pragma once

#include "core/model/velocity_model.h"
#include "core/support/diagnostic.h"
#include "core/support/numbers.h"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace hodos {

/// The text is no phase name in the model's grammar.
class PhaseNameError : public Error {
public:
    using Error::Error;
};

/// The name is well formed, but no ray can follow it in this model from this depth.
class ImpossiblePhase : public Error {
public:
    using Error::Error;
};

/// A predicted onset. What an analyst observes is a `Pick`.
struct Arrival {
    std::string phase;
    double timeS = 0; ///< After the origin.
    double slownessSPerKm = 0;
    std::optional<double> takeoffDeg;   ///< From straight down; above 90 the ray starts upward.
    std::optional<double> incidenceDeg; ///< From the vertical at the station.
    std::optional<double> logAmplitude; ///< log10 of mm on a Wood-Anderson, for magnitude 5.
    bool longArc = false;               ///< It comes from the side opposite the source.
    std::size_t branch = 0;
};

/// A point of a ray, and the type of wave that led to it.
struct RayPoint {
    double rangeKm = 0; ///< Along the surface from the epicentre; negative on the long arc.
    double depthKm = 0;
    Wave wave = Wave::P;
};

struct CurvePoint {
    double rangeKm = 0;
    double timeS = 0;
    std::optional<double> logAmplitude;
};

/// One named phase from one source depth: the single interface to flat, spherical and tabulated times.
/// It is a set of branches, on each of which a range has one arrival. Immutable, so threads share it freely.
class Phase {
public:
    explicit Phase(std::string name) : name_(std::move(name)) {}
    Phase(const Phase&) = delete;
    Phase& operator=(const Phase&) = delete;
    virtual ~Phase() = default;

    [[nodiscard]] const std::string& name() const { return name_; }
    /// Earliest first; none where the phase does not reach.
    [[nodiscard]] std::vector<Arrival> arrivalsAt(double rangeKm) const;
    /// Each branch at those of the ascending `rangesKm` that it reaches, and at its own ends among them.
    [[nodiscard]] std::vector<std::vector<CurvePoint>> curve(std::span<const double> rangesKm) const;
    /// The path of an arrival on `branch`; empty where the model has no rays.
    [[nodiscard]] virtual std::vector<RayPoint> ray(std::size_t branch, double rangeKm) const;

protected:
    void addBranch(const Interval& reachKm) { branches_.push_back(reachKm); }
    /// `rangeKm` lies within the branch. The name and the branch are filled in by the caller.
    [[nodiscard]] virtual Arrival arrivalOn(std::size_t branch, double rangeKm) const = 0;

private:
    std::string name_;
    std::vector<Interval> branches_;
};

using PhasePtr = std::shared_ptr<const Phase>;

inline constexpr std::size_t longestPhaseName = 100;

/// Throws `PhaseNameError` or `ImpossiblePhase`, whose text names the phase and says why.
/// Costs microseconds in a flat model and milliseconds in a spherical one.
[[nodiscard]] PhasePtr tracePhase(const VelocityModel& model, const std::string& name, double sourceDepthKm);

} // namespace hodos
