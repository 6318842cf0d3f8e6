#include "core/source/double_couple.h"

#include "core/support/diagnostic.h"
#include "core/support/linear_algebra.h"
#include "core/support/numbers.h"
#include "core/support/text.h"

namespace hodos {

Axis Axis::towards(double azimuthDeg, double fromDownDeg) {
    const double level = std::sin(radians(fromDownDeg));
    return {level * std::cos(radians(azimuthDeg)), level * std::sin(radians(azimuthDeg)),
            std::cos(radians(fromDownDeg))};
}

Axis Axis::unit() const {
    return *this * (1 / std::sqrt(dot(*this)));
}

double Axis::azimuthDeg() const {
    return compassDeg(degrees(std::atan2(east, north)));
}

std::pair<double, double> Axis::onNet() const {
    // The radius is √2 sin(i/2).
    const double scale = 1 / std::sqrt(std::max(1 + down, 1e-12));
    return {scale * north, scale * east};
}

Axis Axis::atNet(double north, double east) {
    return towards(degrees(std::atan2(east, north)),
                   2 * degrees(std::asin(std::min(1.0, std::hypot(north, east) / std::numbers::sqrt2))));
}

double Axis::fromDownDeg() const {
    return degrees(std::atan2(std::hypot(north, east), down));
}

DoubleCouple DoubleCouple::of(const NodalPlane& plane) {
    const Axis normal = Axis::towards(plane.strikeDeg + 90, 180 - plane.dipDeg);
    const Axis strike = Axis::towards(plane.strikeDeg, 90);
    return {normal, strike * std::cos(radians(plane.rakeDeg)) +
                        normal.cross(strike) * std::sin(radians(plane.rakeDeg))};
}

std::optional<DoubleCouple> DoubleCouple::of(const Mechanism& mechanism) {
    if (const auto plane = mechanism.planes[0] ? mechanism.planes[0] : mechanism.planes[1]) {
        return of(*plane);
    }
    if (!mechanism.tensorNm) {
        return std::nullopt;
    }
    // North is -t, east is p, and down is -r.
    const auto [rr, tt, pp, rt, rp, tp] = *mechanism.tensorNm;
    const std::array<std::array<double, 3>, 3> rows{{{tt, -tp, rt}, {-tp, pp, -rp}, {rt, -rp, rr}}};
    Matrix tensor(3, 3);
    for (std::size_t i = 0; i < 9; ++i) {
        tensor(i / 3, i % 3) = rows.at(i / 3).at(i % 3);
    }
    const std::vector<PrincipalAxis> axes = principalAxes(tensor);
    const auto axisOf = [](const PrincipalAxis& each) {
        return Axis{each.direction[0], each.direction[1], each.direction[2]};
    };
    const Axis t = axisOf(axes.front());
    const Axis p = axisOf(axes.back());
    return axes.front().value > axes.back().value
               ? std::optional(DoubleCouple{(t + p).unit(), (t + p * -1).unit()})
               : std::nullopt;
}

NodalPlane DoubleCouple::plane() const {
    const double sense = normal.down > 0 ? -1 : 1;
    const Axis up = normal * sense;
    const double strikeDeg = compassDeg(up.azimuthDeg() - 90);
    const Axis strike = Axis::towards(strikeDeg, 90);
    return {strikeDeg, 180 - up.fromDownDeg(),
            degrees(std::atan2(sense * slip.dot(up.cross(strike)), sense * slip.dot(strike)))};
}

double DoubleCouple::logRadiation(const Axis& ray, Wave wave) const {
    constexpr double meanSquareP = 4.0 / 15;
    constexpr double meanSquareS = 2.0 / 5;
    const double squareP = square(pAmplitude(ray));
    const double squareS = square(ray.dot(normal)) + square(ray.dot(slip)) - squareP;
    return std::log10(std::max(0.01, wave == Wave::P ? squareP / meanSquareP : squareS / meanSquareS)) / 2;
}

DoubleCouple DoubleCouple::turned(const Axis& from, const Axis& to) const {
    const Axis sine = from.cross(to);
    const double cosine = from.dot(to);
    const auto turn = [&](const Axis& axis) {
        return (axis * cosine + sine.cross(axis) + sine * (sine.dot(axis) / (1 + cosine))).unit();
    };
    return cosine > -0.9999 ? DoubleCouple{turn(normal), turn(slip)} : *this;
}

double kaganAngleDeg(const DoubleCouple& a, const DoubleCouple& b) {
    const double t = a.tension().dot(b.tension());
    const double p = a.pressure().dot(b.pressure());
    const double n = a.tension().cross(a.pressure()).dot(b.tension().cross(b.pressure()));
    return degrees(
        std::acos(std::clamp((std::max({t + p + n, t - p - n, p - t - n, n - t - p}) - 1) / 2, -1.0, 1.0)));
}

NodalPlane inTenths(const NodalPlane& plane) {
    return {std::round(10 * plane.strikeDeg) / 10, std::round(10 * plane.dipDeg) / 10,
            std::round(10 * plane.rakeDeg) / 10};
}

NodalPlane inWholeDegrees(const NodalPlane& plane) {
    const NodalPlane stored = inTenths(plane);
    return {compassDeg(std::round(stored.strikeDeg)), std::round(stored.dipDeg), std::round(stored.rakeDeg)};
}

std::string planeText(const NodalPlane& plane) {
    const NodalPlane whole = inWholeDegrees(plane);
    return fixed(whole.strikeDeg, 0) + '/' + fixed(whole.dipDeg, 0) + '/' + fixed(whole.rakeDeg, 0);
}

NodalPlane parsePlane(std::string_view text) {
    std::vector<double> angles;
    std::ranges::transform(split(text, '/'), std::back_inserter(angles), [](std::string_view part) {
        return parseNumber(trimmed(part)).value_or(notANumber);
    });
    if (angles.size() != 3 || !Interval{0, 360}.contains(angles[0]) || !Interval{0, 90}.contains(angles[1]) ||
        !Interval{-180, 180}.contains(angles[2])) {
        throw Error("'" + std::string(text) +
                    "' is not STRIKE/DIP/RAKE, from 0 to 360, 0 to 90 and -180 to 180");
    }
    return {angles[0], angles[1], angles[2]};
}

} // namespace hodos
