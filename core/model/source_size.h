#pragma once

#include "core/model/pick.h"

#include <array>

namespace hodos {

// What bulletins tell of an event's size and fault.

struct Magnitude {
    double value = 0;
    std::string type; ///< "Mw", "ml"; may be empty.
    std::optional<double> uncertainty{};
    std::optional<int> stationCount{};
    std::string originId{};
    std::string method{}; ///< As an origin's.
    Provenance about{};

    bool operator==(const Magnitude&) const = default;
};

/// An amplitude or duration that is not a pick's own reading.
struct Amplitude {
    AmplitudeReading reading;
    ChannelId channel;
    std::string pickId;

    bool operator==(const Amplitude&) const = default;
};

struct StationMagnitude {
    double value = 0;
    std::string type;
    ChannelId channel;
    std::string originId;
    std::string amplitudeId;
    Provenance about;

    bool operator==(const StationMagnitude&) const = default;
};

/// In Aki and Richards's convention.
struct NodalPlane {
    double strikeDeg = 0;
    double dipDeg = 0;
    double rakeDeg = 0;

    bool operator==(const NodalPlane&) const = default;
};

/// How well first motions bear a mechanism out.
struct MechanismQuality {
    std::optional<int> polarities;
    std::optional<double> misfit;       ///< The share of them that are wrong, 0 to 1.
    std::optional<double> distribution; ///< The station distribution ratio, 0 to 1.
    std::optional<double> gapDeg;       ///< In azimuth.

    bool operator==(const MechanismQuality&) const = default;
};

struct Mechanism {
    std::array<std::optional<NodalPlane>, 2> planes;
    std::optional<double> scalarMomentNm;
    std::optional<std::array<double, 6>> tensorNm; ///< rr, tt, pp, rt, rp, tp; r is up, t south and p east.
    std::string originId;                          ///< Of the hypocentre that it started from.
    std::string centroidId;                        ///< Of the origin that was found with the tensor.
    Provenance about;
    MechanismQuality quality{};

    bool operator==(const Mechanism&) const = default;
};

} // namespace hodos
