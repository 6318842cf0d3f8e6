#include "core/map/projection.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <GeographicLib/Geocentric.hpp>

namespace hodos {

namespace {

EarthPoint plus(const EarthPoint& a, const EarthPoint& b, double times = 1) {
    return {a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

double dot(const EarthPoint& a, const EarthPoint& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

} // namespace

EarthPoint EarthPoint::of(const GeoPoint& place) {
    EarthPoint metres;
    GeographicLib::Geocentric::WGS84().Forward(place.latitudeDeg, place.longitudeDeg, 0, metres.x, metres.y,
                                               metres.z);
    return plus({}, metres, 1e-3);
}

GeoPoint EarthPoint::place() const {
    GeoPoint place;
    double heightM = 0;
    GeographicLib::Geocentric::WGS84().Reverse(1e3 * x, 1e3 * y, 1e3 * z, place.latitudeDeg,
                                               place.longitudeDeg, heightM);
    return place;
}

double EarthPoint::chordKmTo(const EarthPoint& other) const {
    const EarthPoint apart = plus(*this, other, -1);
    return std::sqrt(dot(apart, apart));
}

MapProjection::MapProjection(const GeoPoint& centre) : centre_(centre) {
    std::vector<double> rotation(9);
    EarthPoint metres;
    GeographicLib::Geocentric::WGS84().Forward(centre.latitudeDeg, centre.longitudeDeg, -1e3 * earthRadiusKm,
                                               metres.x, metres.y, metres.z, rotation);
    pivot_ = plus({}, metres, 1e-3);
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        axes_[i] = {rotation[i], rotation[3 + i], rotation[6 + i]};
    }
}

MapPoint MapProjection::forward(const EarthPoint& point) const {
    // GeographicLib's own class solves a geodesic for each point, which is too slow for a map that is
    // dragged.
    const EarthPoint ray = plus(point, pivot_, -1);
    const double east = dot(ray, axes_[0]);
    const double north = dot(ray, axes_[1]);
    const double level = std::sqrt(east * east + north * north);
    const double outKm = earthRadiusKm * std::atan2(level, dot(ray, axes_[2]));
    return level > 0 ? MapPoint{outKm * east / level, outKm * north / level} : MapPoint{0, outKm};
}

void MapProjection::appendBent(std::vector<MapPoint>& out, const EarthPoint& from, const EarthPoint& to,
                               int halvings) const {
    constexpr double longestStepKm = 400;
    std::vector<std::pair<EarthPoint, int>> beyond;
    EarthPoint start = from;
    EarthPoint next = to;
    while (true) {
        const MapPoint end = forward(next);
        if (halvings > 0 &&
            square(end.eastKm - out.back().eastKm) + square(end.northKm - out.back().northKm) >=
                square(longestStepKm)) {
            beyond.emplace_back(next, --halvings);
            const EarthPoint sum = plus(start, next);
            next = plus({}, sum, std::sqrt(dot(start, start) / dot(sum, sum)));
            continue;
        }
        out.push_back(end);
        if (beyond.empty()) {
            return;
        }
        start = next;
        next = beyond.back().first;
        halvings = beyond.back().second;
        beyond.pop_back();
    }
}

std::vector<MapPoint> MapProjection::forward(std::span<const EarthPoint> line) const {
    // A line that passes the antipode within metres runs half way round the rim.
    constexpr int mostHalvings = 24;
    std::vector<MapPoint> out;
    out.reserve(line.size());
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (i == 0) {
            out.push_back(forward(line[i]));
        } else {
            appendBent(out, line[i - 1], line[i], mostHalvings);
        }
    }
    return out;
}

std::optional<GeoPoint> MapProjection::reverse(const MapPoint& point) const {
    const double outKm = std::hypot(point.eastKm, point.northKm);
    if (outKm > rimKm) {
        return std::nullopt;
    }
    const double level = outKm > 0 ? std::sin(outKm / earthRadiusKm) / outKm : 0;
    const EarthPoint ray =
        plus(plus(plus({}, axes_[0], level * point.eastKm), axes_[1], level * point.northKm), axes_[2],
             std::cos(outKm / earthRadiusKm));
    // The first round finds how far along the ray the ellipsoid lies.
    const GeoPoint rough = plus(pivot_, ray, earthRadiusKm).place();
    return plus(pivot_, ray, EarthPoint::of(rough).chordKmTo(pivot_)).place();
}

GeoPoint middleOf(std::span<const EarthPoint> points) {
    EarthPoint sum;
    for (const EarthPoint& point : points) {
        sum = plus(sum, point);
    }
    const double length = std::sqrt(dot(sum, sum));
    return length > 0 ? plus({}, sum, earthRadiusKm / length).place() : GeoPoint();
}

GeoCircle parseCircle(std::string_view text) {
    std::vector<double> numbers;
    for (const std::string_view part : split(text, ',')) {
        numbers.push_back(parseNumber(trimmed(part)).value_or(notANumber));
    }
    if (numbers.size() != 3 || !std::isfinite(numbers[0] + numbers[1] + numbers[2]) || numbers[2] <= 0) {
        throw Error("'" + std::string(text) +
                    "' is not a latitude, a longitude and a radius in km, as in 35.7,-117.5,100");
    }
    return {GeoPoint::checked(numbers[0], numbers[1]), numbers[2]};
}

GeoBox GeoBox::about(const GeoPoint& centre, double radiusKm) {
    constexpr double allowanceForFlattening = 1.01;
    const double radiusDeg = allowanceForFlattening * radiusKm / kmPerDegree;
    const Interval latitudes = Interval{centre.latitudeDeg, centre.latitudeDeg}.padded(radiusDeg);
    if (latitudes.low <= -90 || latitudes.high >= 90) {
        return {latitudes.intersection({-90, 90})};
    }
    const double halfDeg =
        degrees(std::asin(std::sin(radians(radiusDeg)) / std::cos(radians(centre.latitudeDeg))));
    return {latitudes, Interval{centre.longitudeDeg, centre.longitudeDeg}.padded(halfDeg)};
}

std::vector<GeoBox> GeoBox::cutAtDateLine() const {
    if (longitudesDeg.low < -180) {
        return {{latitudesDeg, {-180, longitudesDeg.high}}, {latitudesDeg, {longitudesDeg.low + 360, 180}}};
    }
    if (longitudesDeg.high > 180) {
        return {{latitudesDeg, {longitudesDeg.low, 180}}, {latitudesDeg, {-180, longitudesDeg.high - 360}}};
    }
    return {*this};
}

std::vector<GeoPoint> geodesicBetween(const GeoPoint& from, const GeoPoint& to) {
    constexpr double stepKm = 200;
    const Separation path = separation(from, to);
    std::vector<GeoPoint> points;
    for (const double km :
         evenlySpaced({0, path.distance.km}, 2 + static_cast<std::size_t>(path.distance.km / stepKm))) {
        points.push_back(destination(from, path.azimuthDeg, km));
    }
    return points;
}

std::vector<GeoPoint> ellipseAbout(const GeoPoint& centre, double majorKm, double minorKm,
                                   double azimuthDeg) {
    std::vector<GeoPoint> points;
    for (const double angleDeg : evenlySpaced({0, 360}, 121)) {
        const double alongKm = majorKm * std::cos(radians(angleDeg));
        const double acrossKm = minorKm * std::sin(radians(angleDeg));
        points.push_back(destination(centre, azimuthDeg + degrees(std::atan2(acrossKm, alongKm)),
                                     std::hypot(alongKm, acrossKm)));
    }
    return points;
}

} // namespace hodos
