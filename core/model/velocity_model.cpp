#include "core/model/velocity_model.h"

#include "core/support/diagnostic.h"

#include <fmt/core.h>

namespace hodos {
namespace {

void checkMedium(const Medium& medium, bool mayBeFluid) {
    constexpr double fastestKmS = 50;
    constexpr double slowestKmS = 0.01;
    if (medium.vpKmS > fastestKmS) {
        throw Error(fmt::format("vp {:g} is too fast for km/s; is it in m/s?", medium.vpKmS));
    }
    const bool fluid = mayBeFluid && medium.vsKmS == 0;
    if (!(medium.vpKmS >= slowestKmS) || !(medium.vsKmS >= slowestKmS || fluid)) {
        throw Error(fmt::format("vp and vs must be at least {} km/s", slowestKmS));
    }
    if (medium.vsKmS >= medium.vpKmS) {
        throw Error(fmt::format("vs {:g} is not below vp {:g}", medium.vsKmS, medium.vpKmS));
    }
    if (medium.qp.value_or(1) < 1 || medium.qs.value_or(1) < 1) {
        throw Error("Q must be at least 1; give Q itself, and not its inverse");
    }
    if (medium.densityGCm3 && !Interval{0.1, 30}.contains(*medium.densityGCm3)) {
        throw Error(fmt::format("density {:g} is not between 0.1 and 30 g/cm3", *medium.densityGCm3));
    }
}

template <class Row>
void checkRows(const std::vector<Row>& rows, std::size_t most, void (*checkRow)(const Row&, const Row*)) {
    if (rows.empty() || rows.size() > most) {
        throw Error(fmt::format("a model needs 1 to {} rows, but this has {}", most, rows.size()));
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        checkRow(rows[i], i > 0 ? &rows[i - 1] : nullptr);
    }
}

} // namespace

double Medium::densityOrTypicalGCm3() const {
    // Brocher's (2005) polynomial, within the range it was fitted to.
    const double vp = std::clamp(vpKmS, 1.5, 8.5);
    return densityGCm3.value_or(vp *
                                (1.6612 + vp * (-0.4721 + vp * (0.0671 + vp * (-0.0043 + vp * 0.000106)))));
}

std::size_t FlatModel::layerAt(double depthKm) const {
    std::size_t layer = 0;
    while (layer + 1 < layers.size() && layers[layer + 1].topKm < depthKm) {
        ++layer;
    }
    return layer;
}

std::optional<Interval> SphericalModel::outerCoreKm() const {
    const auto fluid = [](const Node& node) { return node.medium.vsKmS == 0; };
    const auto seaFloor = std::find_if_not(nodes.begin(), nodes.end(), fluid);
    const auto top = std::find_if(seaFloor, nodes.end(), fluid);
    if (top == nodes.end()) {
        return std::nullopt;
    }
    return Interval{top->depthKm, std::prev(std::find_if_not(top, nodes.end(), fluid))->depthKm};
}

std::vector<double> SphericalModel::discontinuitiesKm() const {
    std::vector<double> depths;
    for (std::size_t i = 1; i < nodes.size(); ++i) {
        if (nodes[i].depthKm == nodes[i - 1].depthKm && nodes[i].medium != nodes[i - 1].medium) {
            depths.push_back(nodes[i].depthKm);
        }
    }
    return depths;
}

double SphericalModel::seaFloorKm() const {
    const auto solid =
        std::find_if(nodes.begin(), nodes.end(), [](const Node& node) { return node.medium.vsKmS > 0; });
    return solid != nodes.end() ? solid->depthKm : 0;
}

double VelocityModel::seaFloorKm() const {
    if (flat()) {
        return flat()->seaFloorKm();
    }
    return spherical() ? spherical()->seaFloorKm() : 0;
}

double VelocityModel::surfaceKmPerDegree() const {
    return spherical() ? radians(spherical()->radiusKm()) : kmPerDegree;
}

double VelocityModel::rangeKm(const Distance& distance) const {
    return flat() ? distance.km : distance.deg * surfaceKmPerDegree();
}

Distance VelocityModel::distanceAt(double rangeKm) const {
    return {rangeKm, rangeKm / surfaceKmPerDegree()};
}

void checkLayer(const Layer& layer, const Layer* above) {
    if (above != nullptr && layer.medium.vsKmS == 0) {
        throw Error("only the first layer may be water, with a vs of 0");
    }
    checkMedium(layer.medium, true);
    if (!above && layer.topKm != 0) {
        throw Error(fmt::format("the first layer's top must be 0 km, but is {:g}", layer.topKm));
    }
    if (above && !(layer.topKm > above->topKm)) {
        throw Error(
            fmt::format("top {:g} km is not below the previous one, {:g} km", layer.topKm, above->topKm));
    }
    if (layer.topKm > earthRadiusKm) {
        throw Error(fmt::format("top {:g} is too deep for km; is it in metres?", layer.topKm));
    }
}

void checkNode(const Node& node, const Node* above) {
    constexpr double largestRadiusKm = 100'000;
    checkMedium(node.medium, true);
    if (!above && node.depthKm != 0) {
        throw Error(fmt::format("the first depth must be 0 km, but is {:g}", node.depthKm));
    }
    if (above && !(node.depthKm >= above->depthKm)) {
        throw Error(
            fmt::format("depth {:g} km is above the previous one, {:g} km", node.depthKm, above->depthKm));
    }
    if (node.depthKm > largestRadiusKm) {
        throw Error(fmt::format("depth {:g} is too deep for km; is it in metres?", node.depthKm));
    }
    if (above && node.depthKm > above->depthKm && (node.medium.vsKmS == 0) != (above->medium.vsKmS == 0)) {
        throw Error("solid and fluid must meet at a discontinuity: give that depth twice");
    }
}

void checkModel(const VelocityModel& model) {
    if (const FlatModel* flat = model.flat()) {
        checkRows(flat->layers, FlatModel::mostLayers, checkLayer);
        if (flat->layers.back().medium.vsKmS == 0) {
            throw Error("water needs a solid layer under it");
        }
        if (flat->mantleLayer >= flat->layers.size()) {
            throw Error("the mantle is not one of the layers");
        }
    } else if (const SphericalModel* sphere = model.spherical()) {
        checkRows(sphere->nodes, SphericalModel::mostNodes, checkNode);
        if (sphere->radiusKm() <= 0) {
            throw Error("a spherical model must reach from the surface to the centre");
        }
    }
}

} // namespace hodos
