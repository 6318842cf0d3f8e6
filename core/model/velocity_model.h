#pragma once

#include "core/model/geodesy.h"
#include "core/model/wave.h"

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace hodos {

struct Medium {
    double vpKmS = 0;
    double vsKmS = 0;
    std::optional<double> densityGCm3;
    // Quality factors, which only t* needs.
    std::optional<double> qp{};
    std::optional<double> qs{};

    [[nodiscard]] double velocityKmS(Wave wave) const { return wave == Wave::P ? vpKmS : vsKmS; }
    /// The given density, or else the Nafe-Drake curve's for this vp.
    [[nodiscard]] double densityOrTypicalGCm3() const;
    bool operator==(const Medium&) const = default;
};

struct Layer {
    double topKm = 0;
    Medium medium;

    bool operator==(const Layer&) const = default;
};

/// Homogeneous layers from the surface down; the last is a half-space, and the first may be water.
struct FlatModel {
    static constexpr std::size_t mostLayers = 500;

    std::vector<Layer> layers;
    std::size_t mantleLayer = 0; ///< Its top is the Moho. 0 in a bare half-space, which has none.

    /// A depth on an interface counts as just above it.
    [[nodiscard]] std::size_t layerAt(double depthKm) const;
    /// 1 under water, and else 0. Body waves start, end and are reflected at its top.
    [[nodiscard]] std::size_t topSolidLayer() const {
        return layers.size() > 1 && layers[0].medium.vsKmS == 0 ? 1 : 0;
    }
    [[nodiscard]] double seaFloorKm() const { return layers[topSolidLayer()].topKm; }
    bool operator==(const FlatModel&) const = default;
};

struct Node {
    double depthKm = 0;
    Medium medium;

    bool operator==(const Node&) const = default;
};

/// Velocities linear in depth between nodes, from the surface to the centre. A depth given twice is a
/// discontinuity.
struct SphericalModel {
    static constexpr std::size_t mostNodes = 10'000;

    std::vector<Node> nodes;
    std::optional<double> mohoKm;
    /// Where the top of `nodes` is only the stations' crust: what lies about a distant source, down to where
    /// both agree.
    std::vector<Node> sourceSide{};

    [[nodiscard]] double radiusKm() const { return nodes.back().depthKm; }
    /// From the top to the bottom of the fluid core; nothing in a model without one.
    [[nodiscard]] std::optional<Interval> outerCoreKm() const;
    [[nodiscard]] std::vector<double> discontinuitiesKm() const;
    [[nodiscard]] double seaFloorKm() const;
    bool operator==(const SphericalModel&) const = default;
};

/// Times read from a table, the same for every source depth.
struct TabulatedModel {
    struct Column {
        std::string phase;
        std::vector<std::optional<double>> timesS;

        bool operator==(const Column&) const = default;
    };
    std::vector<double> distancesDeg;
    std::vector<Column> columns;

    bool operator==(const TabulatedModel&) const = default;
};

struct VelocityModel {
    std::string name;
    std::variant<FlatModel, SphericalModel, TabulatedModel> structure;

    [[nodiscard]] const FlatModel* flat() const { return std::get_if<FlatModel>(&structure); }
    [[nodiscard]] const SphericalModel* spherical() const { return std::get_if<SphericalModel>(&structure); }
    [[nodiscard]] const TabulatedModel* tabulated() const { return std::get_if<TabulatedModel>(&structure); }

    [[nodiscard]] double surfaceKmPerDegree() const;
    /// 0 without water on top.
    [[nodiscard]] double seaFloorKm() const;
    /// The distance along this model's own surface, which is what phases take.
    [[nodiscard]] double rangeKm(const Distance& distance) const;
    /// The inverse of `rangeKm`.
    [[nodiscard]] Distance distanceAt(double rangeKm) const;
    bool operator==(const VelocityModel&) const = default;
};

/// The reach of flat layers. Beyond it the Earth's curvature and the mantle's gradient tell.
inline constexpr double crustalReachKm = 900;

// Each throws `Error` with the cause. `above` is the previous row, or null for the first.
void checkLayer(const Layer& layer, const Layer* above);
void checkNode(const Node& node, const Node* above);
void checkModel(const VelocityModel& model);

} // namespace hodos
