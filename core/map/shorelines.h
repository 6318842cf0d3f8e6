#pragma once

#include "core/map/projection.h"

#include <string_view>

namespace hodos {

/// What a map shows of one cell of latitude and longitude.
struct ShoreCell {
    EarthPoint middle;
    double radiusKm = 0;         ///< As a chord from `middle`; no point of the cell lies farther.
    std::vector<EarthLine> land; ///< Closed. A point within an odd number of them is dry.
    std::vector<EarthLine> shores;
    std::vector<EarthLine> borders;
};

/// The cells that reach within `radiusKm` of `centre`, in the coarsest of GSHHG's resolutions that suits the
/// scale. They are unpacked when first asked for, and then last as long as the program. Thread-safe.
[[nodiscard]] std::vector<const ShoreCell*> shoreCellsAbout(const GeoPoint& centre, double radiusKm,
                                                            double kmPerPixel);

/// The land of a cell on a map, to be filled by the even-odd rule.
[[nodiscard]] std::vector<std::vector<MapPoint>> projectedLand(const ShoreCell& cell,
                                                               const MapProjection& projection);
/// By the even-odd rule.
[[nodiscard]] bool encloses(const std::vector<std::vector<MapPoint>>& rings, const MapPoint& point);

/// Defined by the file that the build makes with pack_shorelines.cpp.
[[nodiscard]] std::u16string_view packedShorelines();

} // namespace hodos
