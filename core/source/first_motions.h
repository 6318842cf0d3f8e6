#pragma once

#include "core/gather/gather.h"
#include "core/io/source.h"
#include "core/rays/predictor.h"
#include "core/source/double_couple.h"

namespace hodos {

struct FirstMotion {
    std::string station;
    std::optional<std::size_t> pick{};
    int polarity = 0; ///< 1 for up, -1 for down, and 0 where none was read.
    bool isImpulsive = true;
    double azimuthDeg = 0;
    double takeoffDeg = 0;
    // Standard deviations.
    double azimuthErrorDeg = 1;
    double takeoffErrorDeg = 10;
    std::vector<double>
        otherTakeoffsDeg{}; ///< From depths within the origin's error; as many for every station.
    std::optional<SensorId> sensor{};

    [[nodiscard]] Axis ray() const { return Axis::towards(azimuthDeg, takeoffDeg); }
    [[nodiscard]] bool disagreesWith(const DoubleCouple& source) const {
        return polarity * source.pAmplitude(ray()) < 0;
    }
    bool operator==(const FirstMotion&) const = default;
};

/// A ray for each station that has a P pick or records, from the preferred origin. `predictor` is at its
/// depth. Tells which first motions could not be placed.
[[nodiscard]] std::vector<FirstMotion> firstMotionsOf(const Event& event, const Gather& gather,
                                                      const Inventory& inventory, const Predictor& predictor,
                                                      Diagnostics& diagnostics);

/// "up", "down", or "nodal" where P is under a tenth of its greatest.
[[nodiscard]] std::string predictedMotionText(const DoubleCouple& source, const Axis& ray);
/// The same for the event's preferred mechanism; empty without one, or without a ray.
[[nodiscard]] std::string predictedMotionText(const Event& event, const Separation& path,
                                              const Predictor& predictor);

/// The arrival with the source's radiation in its amplitude, if it has one.
[[nodiscard]] Arrival withRadiation(Arrival arrival, const DoubleCouple& source, double azimuthDeg);

/// Tables with the columns `station,polarity,azimuth_deg,takeoff_deg`.
[[nodiscard]] bool isFirstMotionTable(std::string_view head);
/// By event, in the table's order. Throws `Error`.
[[nodiscard]] std::vector<std::pair<std::string, std::vector<FirstMotion>>>
readFirstMotionTable(Source& source);

} // namespace hodos
