#pragma once

#include "core/gather/ground_record.h"
#include "core/signal/analytic.h"
#include "core/signal/filter.h"

// Z is up, R points away from the source, and T is 90° clockwise from R seen from above.

namespace hodos {

/// A sensor's three components in one band, as analytic signals. Immutable.
struct Orbit {
    /// `ground` has three components.
    Orbit(GroundRecord ground, const Filter& filter);

    /// The azimuth that the second component points to: R's, or north without a back azimuth.
    [[nodiscard]] double forwardDeg() const {
        return record.backAzimuthDeg ? *record.backAzimuthDeg + 180 : 0;
    }

    GroundRecord record; ///< Unfiltered.
    Filter band;
    std::array<Analytic, 3> zrt;
};

using OrbitPtr = std::shared_ptr<const Orbit>;

/// The mean products of the three analytic signals over a window.
class CrossProducts {
public:
    CrossProducts(const Orbit& orbit, SampleGrid::Indices indices);

    /// Of one motion with the conjugate of another, each given by its parts of Z, R and T.
    using Axis = std::array<double, 3>;
    [[nodiscard]] Complex between(const Axis& first, const Axis& second) const;

    static constexpr Axis z{1, 0, 0};
    static constexpr Axis r{0, 1, 0};
    static constexpr Axis t{0, 0, 1};
    /// Horizontal, that far clockwise from R.
    [[nodiscard]] static Axis turned(double angleDeg) {
        return {0, std::cos(radians(angleDeg)), std::sin(radians(angleDeg))};
    }

private:
    std::array<std::array<Complex, 3>, 3> means_{};
};

/// The ellipse that best fits the motion in the plane of two axes.
struct FittedEllipse {
    FittedEllipse(const CrossProducts& products, const CrossProducts::Axis& across,
                  const CrossProducts::Axis& up);

    double major = 0; ///< Half axes.
    double minor = 0;
    double tiltDeg = 0; ///< Of the major axis, from `up` toward `across`, -90 to 90.
};

/// The window for a record whose Rayleigh train no origin time and distance can place.
enum class Unplaced : std::uint8_t { WholeRecord, LargestTrain };

/// What to ask for and where to look when the user has not said.
struct MotionRequest {
    GroundMotion motion;
    bool keepsCounts = false;
    std::optional<Filter> band;
    TimeSpan window; ///< An open end is chosen by `rayleighWindow`.
    Unplaced unplaced = Unplaced::WholeRecord;
};

/// Reads the samples. Without a band it takes one that suits the distance, or else the octave about the
/// strongest period. Throws `Error`.
[[nodiscard]] OrbitPtr readOrbit(const SectionContext& context, const Inventory& inventory,
                                 const SensorRecord& sensor, const MotionRequest& request,
                                 Diagnostics& diagnostics);

/// `asked`, with each open end at the edge of the largest vertical train between 4.3 and 2.5 km/s.
[[nodiscard]] TimeSpan rayleighWindow(const Orbit& orbit, const TimeSpan& asked = {},
                                      Unplaced unplaced = Unplaced::WholeRecord);

} // namespace hodos
