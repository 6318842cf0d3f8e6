#pragma once

#include "core/model/pick.h"
#include "core/model/site.h"

#include <vector>

namespace hodos {

/// Where and when a source was. SAC headers often give the place without the time.
struct Hypocentre {
    std::optional<Time> time;
    GeoPoint epicentre;
    std::optional<double> depthKm; ///< Below sea level.

    bool operator==(const Hypocentre&) const = default;
};

/// Reads `TIME,LAT,LON,DEPTH_KM`. Throws `Error`.
[[nodiscard]] Hypocentre parseOrigin(std::string_view text);

inline constexpr Interval plausibleDepthsKm{-10, 2800};
/// Throws `Error` for a depth that is not inside the Earth, as one in metres mostly is not.
[[nodiscard]] std::optional<double> checkedDepthKm(std::optional<double> depthKm);

struct ErrorEllipse {
    double majorKm = 0; ///< Half axes.
    double minorKm = 0;
    double azimuthDeg = 0; ///< Of the major axis, 0 to 180.

    bool operator==(const ErrorEllipse&) const = default;
};

/// How well an origin is known, as far as its locator has said.
struct OriginQuality {
    std::optional<ErrorEllipse> ellipse;
    std::optional<double> depthErrorKm;
    std::optional<double> timeErrorS;
    std::optional<double> confidencePercent; ///< Of those three.
    std::optional<double> rmsS;
    std::optional<double> gapDeg; ///< The widest range of azimuth without a station that was used.
    std::optional<int> usedPicks;
    int usedProposals = 0; ///< Automatic picks that nobody had reviewed, among `usedPicks`.
    bool depthIsFixed = false;

    bool operator==(const OriginQuality&) const = default;
};

/// All of a pick that a location depends on.
struct PickAsUsed {
    Time time;
    std::string phase;
    double errorS = 0;
    bool usable = true;
    bool lagOnly = false;

    [[nodiscard]] static PickAsUsed of(const Pick& pick);
    bool operator==(const PickAsUsed&) const = default;
};

/// QuakeML's arrival: it ties a pick to an origin. What a model predicts is an `Arrival`.
struct OriginArrival {
    std::string pickId;
    std::string phase;
    std::optional<double> weight; ///< About 1 for the best pick, and 0 for one that was not used.
    std::optional<double> residualS;
    std::optional<double> distanceDeg;
    std::optional<double> azimuthDeg;
    /// The pick when the origin was made or read. Nothing if its file did not hold the pick.
    std::optional<PickAsUsed> pick;
    std::string id{}; ///< A file's publicID; may be empty.
    CarriedXml carried{};

    [[nodiscard]] static OriginArrival of(const Pick& pick) {
        return {.pickId = pick.id, .phase = pick.phase, .pick = PickAsUsed::of(pick)};
    }
    [[nodiscard]] bool isUsed() const { return weight.value_or(1) > 0; }
    bool operator==(const OriginArrival&) const = default;
};

/// One answer to where and when an event was, with who gave it, from which picks, and how well.
struct Origin : Hypocentre {
    // The methods of Hodos's own origins.
    static constexpr std::string_view located = "smi:local/hodos/locate";
    static constexpr std::string_view typed = "smi:local/hodos/typed";
    static constexpr std::string_view matched = "smi:local/hodos/template";

    Provenance about{};
    std::string method{}; ///< A QuakeML identifier, or a program's name.
    std::string modelName{};
    std::optional<EvaluationStatus> status{};
    bool isCentroid = false; ///< Of a moment tensor; onsets start from a hypocentre instead.
    OriginQuality quality{};
    std::vector<OriginArrival> arrivals{};
    std::vector<std::string> warnings{}; ///< The locator's reasons to distrust it, as sentences.
    bool wasStale = false;               ///< Its file said that its picks had changed.

    [[nodiscard]] bool isOwn() const { return method == located || method == typed; }
    /// The method of a shot that a record's header gives. It names the shot, and says if it has no geography.
    [[nodiscard]] static std::string shotMethod(const std::string& name, bool onGrid);
    /// The network code of the shot's traces; empty for an earthquake.
    [[nodiscard]] std::string_view shotName() const;
    /// Whether it lies at 0°, 0° only so that receivers can be placed about it. That place is never shown.
    [[nodiscard]] bool isOnGrid() const;

    /// Nothing if only one of the two has geography.
    [[nodiscard]] std::optional<Separation> pathTo(const Site& site) const;

    /// Null if the pick is no part of it, or has been changed since.
    [[nodiscard]] const OriginArrival* arrivalOf(const Pick& pick) const;
    /// As stated, or else by its arrivals; nothing if it has neither.
    [[nodiscard]] std::optional<int> usedPickCount() const;
    bool operator==(const Origin&) const = default;
};

} // namespace hodos
