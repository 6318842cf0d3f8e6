#pragma once

#include "core/support/numbers.h"

namespace hodos {

inline constexpr double earthRadiusKm = 6371;
inline constexpr double kmPerDegree = radians(earthRadiusKm);

/// Geographic coordinates on WGS84.
struct GeoPoint {
    double latitudeDeg = 0;
    double longitudeDeg = 0;

    /// Accepts longitudes from -180 to 360 and folds them into -180 to 180. Throws `Error` out of range.
    [[nodiscard]] static GeoPoint checked(double latitudeDeg, double longitudeDeg);
    bool operator==(const GeoPoint&) const = default;
};

/// An epicentral distance in both measures, which differ by up to 0.3% from a fixed ratio.
struct Distance {
    double km = 0;  ///< Along the WGS84 geodesic; flat models use it.
    double deg = 0; ///< Between geocentric latitudes; spherical models use it.

    bool operator==(const Distance&) const = default;
};

/// Where a station lies as seen from an epicentre.
struct Separation {
    Distance distance;
    double azimuthDeg = 0;     ///< At the epicentre, towards the station, 0 to 360.
    double backAzimuthDeg = 0; ///< At the station, towards the epicentre.
};

[[nodiscard]] Separation separation(const GeoPoint& epicentre, const GeoPoint& station);
[[nodiscard]] GeoPoint destination(const GeoPoint& start, double azimuthDeg, double distanceKm);

/// Whether two paths from one place end within 50 m of each other, as those to two sensors in one vault do.
[[nodiscard]] bool endAtOneSite(const Separation& a, const Separation& b);

} // namespace hodos
