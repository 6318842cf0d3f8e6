#include "core/model/geodesy.h"

#include "core/support/diagnostic.h"

#include <GeographicLib/Ellipsoid.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <fmt/core.h>

namespace hodos {

GeoPoint GeoPoint::checked(double latitudeDeg, double longitudeDeg) {
    if (!Interval{-90, 90}.contains(latitudeDeg)) {
        throw Error(fmt::format("latitude {} is not between -90 and 90", latitudeDeg));
    }
    if (!Interval{-180, 360}.contains(longitudeDeg)) {
        throw Error(fmt::format("longitude {} is not between -180 and 360", longitudeDeg));
    }
    // The rounding keeps 253.1 from becoming -106.90000000000001.
    return {latitudeDeg, longitudeDeg > 180 ? std::round((longitudeDeg - 360) * 1e10) / 1e10 : longitudeDeg};
}

Separation separation(const GeoPoint& epicentre, const GeoPoint& station) {
    double metres = 0;
    double azimuthDeg = 0;
    double onwardAzimuthDeg = 0;
    GeographicLib::Geodesic::WGS84().Inverse(epicentre.latitudeDeg, epicentre.longitudeDeg,
                                             station.latitudeDeg, station.longitudeDeg, metres, azimuthDeg,
                                             onwardAzimuthDeg);

    static const GeographicLib::Geodesic unitSphere(1, 0);
    const auto& ellipsoid = GeographicLib::Ellipsoid::WGS84();
    double arcRad = 0;
    unitSphere.Inverse(ellipsoid.GeocentricLatitude(epicentre.latitudeDeg), epicentre.longitudeDeg,
                       ellipsoid.GeocentricLatitude(station.latitudeDeg), station.longitudeDeg, arcRad);
    return {{metres / 1000, degrees(arcRad)}, compassDeg(azimuthDeg), compassDeg(onwardAzimuthDeg + 180)};
}

GeoPoint destination(const GeoPoint& start, double azimuthDeg, double distanceKm) {
    GeoPoint end;
    GeographicLib::Geodesic::WGS84().Direct(start.latitudeDeg, start.longitudeDeg, azimuthDeg,
                                            distanceKm * 1000, end.latitudeDeg, end.longitudeDeg);
    return end;
}

bool endAtOneSite(const Separation& a, const Separation& b) {
    constexpr double widestSiteKm = 0.05;
    const double acrossKm = a.distance.km * radians(std::remainder(a.azimuthDeg - b.azimuthDeg, 360));
    return std::hypot(a.distance.km - b.distance.km, acrossKm) < widestSiteKm;
}

} // namespace hodos
