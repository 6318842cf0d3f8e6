#include "core/formats/models/crust_on_earth.h"

#include "core/support/diagnostic.h"

#include <algorithm>

namespace hodos {

namespace {

/// The medium just below that depth, or just below the Moho if that is deeper.
Node mantleAt(const SphericalModel& earth, double depthKm) {
    const double withinKm = std::max(depthKm, earth.mohoKm.value_or(0));
    const auto below = std::ranges::upper_bound(earth.nodes, withinKm, {}, &Node::depthKm);
    const Node& above = below[-1];
    const double share = (withinKm - above.depthKm) / (below->depthKm - above.depthKm);
    Node node{depthKm, above.medium};
    node.medium.vpKmS = std::lerp(above.medium.vpKmS, below->medium.vpKmS, share);
    node.medium.vsKmS = std::lerp(above.medium.vsKmS, below->medium.vsKmS, share);
    return node;
}

} // namespace

VelocityModel crustOnEarth(const VelocityModel& crust, const VelocityModel& earth) {
    constexpr double slowestMantleKmS = 7.2;
    constexpr double deepestMohoKm = 300;
    if (crust.flat() == nullptr || earth.spherical() == nullptr) {
        throw Error(crust.flat() == nullptr
                        ? crust.name + " is not flat layers, so it cannot be the crust of CRUST+EARTH"
                        : earth.name + " is not spherical, so it cannot be the Earth of CRUST+EARTH");
    }
    const std::vector<Layer>& layers = crust.flat()->layers;
    const SphericalModel& sphere = *earth.spherical();
    const double ownMohoKm = sphere.mohoKm.value_or(0);
    const Layer& mantle = layers[crust.flat()->mantleLayer];
    const bool hasMantle = mantle.medium.vpKmS >= slowestMantleKmS;
    const double mohoKm = hasMantle ? mantle.topKm : std::max(mantle.topKm, ownMohoKm);
    const double joinKm = std::max(mohoKm, ownMohoKm);
    if (mohoKm == 0 || joinKm > deepestMohoKm) {
        throw Error(crust.name +
                    (mohoKm == 0 ? " has no crust to put on " : " has its Moho too deep to stand on ") +
                    earth.name + "; name its first layer of mantle 'mantle'");
    }

    SphericalModel joined{.mohoKm = mohoKm};
    for (std::size_t i = 0; i < layers.size() && layers[i].topKm < mohoKm; ++i) {
        joined.nodes.push_back({layers[i].topKm, layers[i].medium});
        joined.nodes.push_back(
            {i + 1 < layers.size() ? std::min(layers[i + 1].topKm, mohoKm) : mohoKm, layers[i].medium});
    }
    joined.nodes.push_back(mantleAt(sphere, mohoKm));
    if (mohoKm < joinKm) {
        joined.nodes.push_back(mantleAt(sphere, joinKm));
    }
    for (const Node& node : sphere.nodes) {
        (node.depthKm > joinKm ? joined.nodes : joined.sourceSide).push_back(node);
    }
    joined.sourceSide.push_back(mantleAt(sphere, joinKm));
    VelocityModel model{crust.name + '+' + earth.name, std::move(joined)};
    checkModel(model);
    return model;
}

} // namespace hodos
