#pragma once

#include "core/locate/hypocentre_fit.h"

namespace hodos {

/// The best place at one depth.
struct ProfilePoint {
    TrialSource place;
    double cost = 0; ///< Under the Huber loss.
};

/// How the misfit grows with depth when the epicentre and the time are fitted anew at each. The slopes at the
/// solution miss both its kinks at interfaces and its other minima.
class DepthProfile {
public:
    DepthProfile(const HypocentreFit& fit, const TrialSource& place, double scale);

    /// Adds the best place at this one's depth, starting from it.
    ProfilePoint tryFrom(const TrialSource& start);
    /// Tries depths all the way up and down.
    void scan();
    /// The depths at which the cost is within `allowance` of the least, from the shallowest to the deepest.
    /// `stepKm` is a guess at how far they reach.
    [[nodiscard]] Interval depthsWithin(double allowance, double stepKm);

    /// The first is at the solution's depth.
    [[nodiscard]] const std::vector<ProfilePoint>& points() const { return points_; }
    [[nodiscard]] const ProfilePoint& best() const;

private:
    [[nodiscard]] ProfilePoint tryDepth(TrialSource from, double depthKm);
    [[nodiscard]] double edgeKm(ProfilePoint inside, double allowance, double stepKm);

    HypocentreFit held_;
    Interval depthsKm_;
    double scale_;
    std::vector<ProfilePoint> points_;
};

} // namespace hodos
