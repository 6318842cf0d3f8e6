#pragma once

#include "core/model/geodesy.h"

#include <array>
#include <optional>
#include <span>
#include <string_view>

namespace hodos {

/// A place on the ellipsoid, in km from the Earth's centre. Projecting it again takes no sine or cosine.
struct EarthPoint {
    double x = 0;
    double y = 0;
    double z = 0;

    [[nodiscard]] static EarthPoint of(const GeoPoint& place);
    [[nodiscard]] GeoPoint place() const;
    [[nodiscard]] double chordKmTo(const EarthPoint& other) const;
};

using EarthLine = std::vector<EarthPoint>;

struct MapPoint {
    double eastKm = 0;
    double northKm = 0;
};

/// Azimuthal equidistant, with north up at its centre. It has no seam at 180° or at a pole, and shows the
/// whole globe as a disc. Distances from the centre are true to 0.5%, and near it to 0.01%.
class MapProjection {
public:
    static constexpr double rimKm = 180 * kmPerDegree;

    explicit MapProjection(const GeoPoint& centre = {});

    [[nodiscard]] const GeoPoint& centre() const { return centre_; }
    [[nodiscard]] MapPoint forward(const EarthPoint& point) const;
    /// With more points wherever the line bends on the map.
    [[nodiscard]] std::vector<MapPoint> forward(std::span<const EarthPoint> line) const;
    /// Nothing beyond the rim.
    [[nodiscard]] std::optional<GeoPoint> reverse(const MapPoint& point) const;

private:
    void appendBent(std::vector<MapPoint>& out, const EarthPoint& from, const EarthPoint& to,
                    int halvings) const;

    GeoPoint centre_;
    EarthPoint pivot_;               ///< One Earth's radius below the centre.
    std::array<EarthPoint, 3> axes_; ///< East, north and up.
};

/// The place that a map of these points is best centred on.
[[nodiscard]] GeoPoint middleOf(std::span<const EarthPoint> points);

struct GeoCircle {
    GeoPoint centre;
    double radiusKm = 0;

    [[nodiscard]] bool contains(const GeoPoint& place) const {
        return separation(centre, place).distance.km <= radiusKm;
    }
};

/// Reads `LAT,LON,KM`. Throws `Error`.
[[nodiscard]] GeoCircle parseCircle(std::string_view text);

/// Latitudes, and longitudes that may run on beyond 180°.
struct GeoBox {
    Interval latitudesDeg{-90, 90};
    Interval longitudesDeg{-180, 180};

    /// It holds the whole circle.
    [[nodiscard]] static GeoBox about(const GeoPoint& centre, double radiusKm);
    /// One box, or two that meet at 180°.
    [[nodiscard]] std::vector<GeoBox> cutAtDateLine() const;
    bool operator==(const GeoBox&) const = default;
};

[[nodiscard]] std::vector<GeoPoint> geodesicBetween(const GeoPoint& from, const GeoPoint& to);
/// With half axes in km.
[[nodiscard]] std::vector<GeoPoint> ellipseAbout(const GeoPoint& centre, double majorKm, double minorKm,
                                                 double azimuthDeg);

} // namespace hodos
