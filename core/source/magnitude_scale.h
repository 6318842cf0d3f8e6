#pragma once

#include "core/model/channel_id.h"
#include "core/model/geodesy.h"
#include "core/signal/ground_motion.h"

#include <map>
#include <span>

namespace hodos {

/// ML = log A + logR · log R + perKm · R + constant + the station's correction, with A in nm and R in km.
struct LocalScale {
    // Hutton and Boore's (1987), for southern California.
    double logR = 1.11;
    double perKm = 0.00189;
    double constant = -2.09;
    bool readsVerticals = false;
    /// The standard says only that ML is for crustal earthquakes, so the thickest crust is the usual limit.
    double deepestKm = 80;
    std::map<std::string, double> corrections{}; ///< By `STA`, `NET.STA` or a whole channel id.

    /// Reads `NAME=VALUE` items, separated by commas or lines. Throws `Error`.
    [[nodiscard]] static LocalScale parse(std::string_view text);
    /// What `parse` reads, on one line.
    [[nodiscard]] std::string text() const;
    /// The most particular one that fits.
    [[nodiscard]] double correctionOf(const ChannelId& channel) const;
    bool operator==(const LocalScale&) const = default;
};

/// One of IASPEI's (2013) standard magnitudes.
struct MagnitudeType {
    enum class Waves : std::uint8_t { Local, Body, Surface };

    std::string_view name;        ///< "Ms_20"
    std::string_view readingName; ///< "IAMs_20"
    Waves waves = Waves::Local;
    Units::Kind trace = Units::Kind::Velocity;
    Interval periodsS;
    Interval distancesDeg;
    double deepestKm = 0; ///< ML's is in its scale.
    double slowestRateHz = 0;
    double lowestHz = 0; ///< The response is removed down to here.
    double saturatesFrom = 0;

    [[nodiscard]] bool isOfVelocity() const { return trace == Units::Kind::Velocity; }
    /// Why it does not hold there; empty if it does.
    [[nodiscard]] std::string rangeProblem(const Distance& distance, double depthKm = 0,
                                           const LocalScale& scale = {}) const;
    /// `amplitudeNm` is in nm/s for a velocity.
    [[nodiscard]] double magnitude(double amplitudeNm, double periodS, const Distance& distance,
                                   double depthKm, const LocalScale& scale) const;
};

[[nodiscard]] std::span<const MagnitudeType> magnitudeTypes();
/// Whatever the letters' case. Throws `Error`.
[[nodiscard]] const MagnitudeType& magnitudeTypeNamed(std::string_view name);

} // namespace hodos
