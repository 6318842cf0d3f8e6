#include "core/rays/flat_ray.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace hodos {
namespace {

double fastestKmS(const FlatRoute& route) {
    double fastest = 0;
    for (const FlatLeg& leg : route) {
        fastest = std::max(fastest, leg.velocityKmS);
    }
    return fastest;
}

std::ptrdiff_t headWaveCount(const FlatRoute& route) {
    return std::count_if(route.begin(), route.end(), std::mem_fn(&FlatLeg::isHeadWave));
}

/// The ray with this sine and cosine in its fastest leg. Both are given, because near grazing the cosine
/// cannot be had from the sine.
FlatRay rayAt(const FlatRoute& route, double sine, double cosine) {
    const double fastest = fastestKmS(route);
    FlatRay ray{.slownessSPerKm = sine / fastest};
    ray.cosines.reserve(route.size());
    ray.runsKm.reserve(route.size());
    for (const FlatLeg& leg : route) {
        const double ratio = leg.velocityKmS / fastest;
        const double legCosine = std::sqrt(square(cosine) + square(sine) * (1 - square(ratio)));
        ray.cosines.push_back(legCosine);
        ray.runsKm.push_back(leg.isHeadWave() ? 0 : leg.thicknessKm() * sine * ratio / legCosine);
        ray.timeS += leg.thicknessKm() * legCosine / leg.velocityKmS;
    }
    return ray;
}

/// The tangent in the fastest leg. Range is concave in it, so Newton's method from 0 never overshoots.
double tangentFor(const FlatRoute& route, double rangeKm) {
    constexpr int mostSteps = 200;
    const double fastest = fastestKmS(route);
    double tangent = 0;
    for (int step = 0; step < mostSteps; ++step) {
        double slopeKm = 0;
        double shortfallKm = rangeKm;
        for (const FlatLeg& leg : route) {
            const double ratio = leg.velocityKmS / fastest;
            const double stretch = 1 + square(tangent) * (1 - square(ratio));
            const double perTangentKm = leg.thicknessKm() * ratio / std::sqrt(stretch);
            shortfallKm -= perTangentKm * tangent;
            slopeKm += perTangentKm / stretch;
        }
        if (shortfallKm <= 1e-12 * rangeKm) {
            break;
        }
        tangent += shortfallKm / slopeKm;
    }
    return tangent;
}

double totalRunKm(const FlatRay& ray) {
    return std::accumulate(ray.runsKm.begin(), ray.runsKm.end(), 0.0);
}

} // namespace

double nearestRangeKm(const FlatRoute& route) {
    return headWaveCount(route) > 0 ? totalRunKm(rayAt(route, 1, 0)) : 0;
}

FlatRay shootFlatRay(const FlatRoute& route, double rangeKm) {
    FlatRay ray;
    if (const std::ptrdiff_t heads = headWaveCount(route); heads > 0) {
        ray = rayAt(route, 1, 0);
        const double shareKm = (rangeKm - totalRunKm(ray)) / static_cast<double>(heads);
        for (std::size_t i = 0; i < route.size(); ++i) {
            ray.runsKm[i] += route[i].isHeadWave() ? shareKm : 0;
        }
    } else {
        const double tangent = tangentFor(route, rangeKm);
        const double cosine = 1 / std::hypot(1.0, tangent);
        ray = rayAt(route, tangent * cosine, cosine);
    }
    ray.timeS += ray.slownessSPerKm * rangeKm;
    return ray;
}

} // namespace hodos
