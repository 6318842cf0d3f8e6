#pragma once

#include "core/model/source_size.h"
#include "core/model/wave.h"

#include <utility>

namespace hodos {

/// North, east and down.
struct Axis {
    double north = 0;
    double east = 0;
    double down = 0;

    /// `fromDownDeg` is a take-off angle: above 90 it points upward.
    [[nodiscard]] static Axis towards(double azimuthDeg, double fromDownDeg);
    [[nodiscard]] double dot(const Axis& other) const {
        return north * other.north + east * other.east + down * other.down;
    }
    [[nodiscard]] Axis cross(const Axis& other) const {
        return {east * other.down - down * other.east, down * other.north - north * other.down,
                north * other.east - east * other.north};
    }
    [[nodiscard]] Axis operator*(double factor) const {
        return {factor * north, factor * east, factor * down};
    }
    [[nodiscard]] Axis operator+(const Axis& other) const {
        return {north + other.north, east + other.east, down + other.down};
    }
    [[nodiscard]] Axis unit() const;
    /// Itself or its opposite.
    [[nodiscard]] Axis downward() const { return down < 0 ? *this * -1 : *this; }
    [[nodiscard]] double azimuthDeg() const;
    [[nodiscard]] double fromDownDeg() const;
    /// North and east on the equal-area net, whose rim is the horizontal at radius 1. Upward ones lie beyond
    /// it.
    [[nodiscard]] std::pair<double, double> onNet() const;
    [[nodiscard]] static Axis atNet(double north, double east);
    bool operator==(const Axis&) const = default;
};

/// A fault's unit normal and slip, by Aki and Richards. Exchanging the two gives the same waves.
struct DoubleCouple {
    Axis normal{0, 1, 0};
    Axis slip{1, 0, 0};

    [[nodiscard]] static DoubleCouple of(const NodalPlane& plane);
    /// By a plane, or else by the tensor's axes. Nothing if it has neither.
    [[nodiscard]] static std::optional<DoubleCouple> of(const Mechanism& mechanism);

    [[nodiscard]] NodalPlane plane() const;
    [[nodiscard]] NodalPlane auxiliaryPlane() const { return DoubleCouple{slip, normal}.plane(); }
    [[nodiscard]] Axis tension() const { return (normal + slip).unit(); }
    [[nodiscard]] Axis pressure() const { return (normal + slip * -1).unit(); }
    /// From -1 to 1, and positive for a compression.
    [[nodiscard]] double pAmplitude(const Axis& ray) const { return 2 * ray.dot(normal) * ray.dot(slip); }
    /// The common logarithm of what it sends along the ray over its RMS on the whole sphere. Scattering fills
    /// the nodes, so it is never below -1.
    [[nodiscard]] double logRadiation(const Axis& ray, Wave wave) const;
    /// By the least rotation that takes `from` to `to`.
    [[nodiscard]] DoubleCouple turned(const Axis& from, const Axis& to) const;
    bool operator==(const DoubleCouple&) const = default;
};

/// The least rotation between them, 0 to 120°.
[[nodiscard]] double kaganAngleDeg(const DoubleCouple& a, const DoubleCouple& b);

/// As it is stored.
[[nodiscard]] NodalPlane inTenths(const NodalPlane& plane);
/// As it is shown, which is the same before and after it is stored.
[[nodiscard]] NodalPlane inWholeDegrees(const NodalPlane& plane);

/// "136/77/165"
[[nodiscard]] std::string planeText(const NodalPlane& plane);
/// Reads that. Throws `Error`.
[[nodiscard]] NodalPlane parsePlane(std::string_view text);

} // namespace hodos
