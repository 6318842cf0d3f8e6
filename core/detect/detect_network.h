#pragma once

#include "core/gather/gather.h"
#include "core/map/projection.h"
#include "core/model/velocity_model.h"
#include "core/model/wave.h"

namespace hodos {

/// A place in km from the middle of a network.
struct LocalPoint {
    double eastKm = 0;
    double northKm = 0;
    double downKm = 0;

    [[nodiscard]] double levelKmTo(const LocalPoint& other) const {
        return std::sqrt(square(eastKm - other.eastKm) + square(northKm - other.northKm));
    }
};

/// A predicted time, with its change for each km that the source moves east, north and down.
struct LocalTime {
    double timeS = 0;
    std::array<double, 3> slopes{};
};

/// One site's sensors, the best first. They stand in for each other through gaps.
struct DetectStation {
    std::vector<const SensorRecord*> sensors;
    LocalPoint place;

    /// The best of those that record most of `span`; null if none records any.
    [[nodiscard]] const SensorRecord* sensorFor(const TimeSpan& span) const;
};

/// The stations that are searched, and the model's first arrivals among them. It points into the gather.
class DetectNetwork {
public:
    /// Tells which sensors are left out. Throws `Error` if fewer than three stations are left.
    DetectNetwork(const Gather& gather, const VelocityModel& model, std::optional<double> deepestKm,
                  Diagnostics& diagnostics);

    [[nodiscard]] const std::vector<DetectStation>& stations() const { return stations_; }
    /// From a station to its nearest neighbour, at the median.
    [[nodiscard]] double spacingKm() const { return spacingKm_; }
    /// How far from the middle, and how deep, sources are sought.
    [[nodiscard]] double reachKm() const { return reachKm_; }
    [[nodiscard]] double deepestKm() const { return depthsKm_.back(); }

    /// NaN where the model has no arrival.
    [[nodiscard]] LocalTime predict(const LocalPoint& source, std::size_t station, Wave wave) const;
    /// Nearest first.
    [[nodiscard]] std::vector<std::size_t> nearestStations(const LocalPoint& source, std::size_t most) const;
    [[nodiscard]] LocalPoint localOf(const Hypocentre& origin) const;
    [[nodiscard]] GeoPoint placeOf(const LocalPoint& point) const;

private:
    void tabulate(const VelocityModel& model, double deepestKm);

    MapProjection projection_;
    std::vector<DetectStation> stations_;
    double spacingKm_ = 0;
    double reachKm_ = 0;
    // Both grow with the square of their index, since times bend most near the station.
    std::vector<double> distancesKm_;
    std::vector<double> depthsKm_;
    std::array<std::vector<double>, 2> timesS_; ///< Of P and S, by depth and then by distance.
};

/// A trace for each segment that has samples within `span`.
[[nodiscard]] std::vector<Trace> tracesWithin(const Recording& recording, const TimeSpan& span,
                                              Diagnostics& diagnostics);

} // namespace hodos
