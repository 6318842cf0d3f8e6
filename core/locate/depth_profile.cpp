#include "core/locate/depth_profile.h"

#include <numeric>

namespace hodos {

DepthProfile::DepthProfile(const HypocentreFit& fit, const TrialSource& place, double scale)
    : held_(fit.within(std::nullopt)),
      depthsKm_(fit.depthsKm().value_or(Interval{place.depthKm, place.depthKm})), scale_(scale) {
    tryFrom(place);
}

ProfilePoint DepthProfile::tryFrom(const TrialSource& start) {
    constexpr double settledKm = 0.02;
    const TrialSource place = held_.refined(start, Loss::Huber, scale_, settledKm);
    return points_.emplace_back(ProfilePoint{place, held_.cost(place, Loss::Huber, scale_)});
}

ProfilePoint DepthProfile::tryDepth(TrialSource from, double depthKm) {
    from.depthKm = depthKm;
    return tryFrom(from);
}

void DepthProfile::scan() {
    constexpr std::array<double, 16> rungsKm{0.5, 3,  7,   12,  18,  25,  34,  45,
                                             65,  90, 120, 160, 220, 320, 450, 620};
    // So far above the least cost, the misfit does not come down again farther on.
    constexpr double hopelessCost = 300;
    const TrialSource solution = points_.front().place;
    const auto follow = [&](auto rung, auto end, double sign) {
        for (ProfilePoint last = points_.front(); rung != end && last.cost < best().cost + hopelessCost;
             ++rung) {
            if (sign * (*rung - solution.depthKm) > 0 && depthsKm_.contains(*rung)) {
                last = tryDepth(last.place, *rung);
            }
        }
    };
    follow(rungsKm.begin(), rungsKm.end(), 1);
    follow(rungsKm.rbegin(), rungsKm.rend(), -1);
}

const ProfilePoint& DepthProfile::best() const {
    return *std::ranges::min_element(points_, {}, &ProfilePoint::cost);
}

double DepthProfile::edgeKm(ProfilePoint inside, double allowance, double stepKm) {
    constexpr int mostNarrowings = 5;
    // A cost within this factor of the allowance is near enough to interpolate from.
    constexpr double nearFactor = 2;
    const double least = best().cost;
    // Where the cost is a parabola, this is linear in depth, and 1 at the edge.
    const auto rise = [&](const ProfilePoint& point) {
        return std::sqrt(std::max(point.cost - least, 0.0) / allowance);
    };
    const double boundKm = stepKm > 0 ? depthsKm_.high : depthsKm_.low;
    ProfilePoint outside = inside;
    while (rise(outside) <= 1) {
        inside = outside;
        if (inside.place.depthKm == boundKm) {
            return boundKm;
        }
        outside =
            tryDepth(inside.place, std::clamp(inside.place.depthKm + stepKm, depthsKm_.low, depthsKm_.high));
        stepKm *= 2;
    }
    for (int count = 0; count < mostNarrowings && rise(outside) > nearFactor; ++count) {
        const ProfilePoint middle =
            tryDepth(inside.place, std::midpoint(inside.place.depthKm, outside.place.depthKm));
        (rise(middle) <= 1 ? inside : outside) = middle;
    }
    return std::lerp(inside.place.depthKm, outside.place.depthKm,
                     (1 - rise(inside)) / (rise(outside) - rise(inside)));
}

Interval DepthProfile::depthsWithin(double allowance, double stepKm) {
    ProfilePoint shallowest = best();
    ProfilePoint deepest = best();
    for (const ProfilePoint& point : points_) {
        if (point.cost <= best().cost + allowance) {
            shallowest = point.place.depthKm < shallowest.place.depthKm ? point : shallowest;
            deepest = point.place.depthKm > deepest.place.depthKm ? point : deepest;
        }
    }
    return {edgeKm(shallowest, allowance, -stepKm), edgeKm(deepest, allowance, stepKm)};
}

} // namespace hodos
