#pragma once

#include "core/model/response.h"
#include "core/signal/attenuation.h"

#include <array>
#include <span>

namespace hodos {

/// What the samples are turned into.
struct Units {
    enum class Kind : std::uint8_t {
        Counts,
        Displacement,
        Velocity,
        Acceleration,
        WoodAnderson,
        WoodAndersonIaspei,
        MilneShaw,
        WwssnShort,
        WwssnLong,
        Pendulum
    };

    Kind kind = Kind::Counts;
    Pendulum pendulum{}; ///< For `Kind::Pendulum`.

    static constexpr double iaspeiMagnification = 2080;

    /// The names of `--units`, in the order of the kinds; the last takes `:PERIOD/GAIN/DAMPING`.
    static constexpr std::array<std::string_view, 10> names{
        "counts",     "displacement", "velocity", "acceleration", "wood-anderson", "wood-anderson-iaspei",
        "milne-shaw", "wwssn-sp",     "wwssn-lp", "pendulum"};

    /// Throws `Error`.
    [[nodiscard]] static Units parse(std::string_view text);
    [[nodiscard]] std::string text() const;
    /// "m/s". An instrument's trace is in metres.
    [[nodiscard]] std::string symbol() const;
    /// From the ground to these units. Not for counts.
    [[nodiscard]] Response response() const;

    bool operator==(const Units&) const = default;
};

/// A cosine taper in frequency that keeps deconvolution from amplifying noise where the instrument is
/// insensitive. It rises from the first corner to the second, and falls from the third to the fourth.
struct PreFilter {
    std::array<double, 4> cornersHz{};

    /// Reads four rising numbers. Throws `Error`.
    [[nodiscard]] static PreFilter parse(std::string_view text);
    [[nodiscard]] std::string text() const;
    [[nodiscard]] double at(double frequencyHz) const;

    bool operator==(const PreFilter&) const = default;
};

/// Where the response ends, if that is below 80% of Nyquist: a digital filter's stop band begins, a list of
/// measured values stops, or the whole has fallen by 60 dB.
[[nodiscard]] std::optional<double> deadAboveHz(const Response& response, double rateHz);

/// Flat up to 80% of Nyquist or of `deadAboveHz`, from where the sensor is 50 dB down but not below four
/// cycles in the record. It opens further to include `wantedLowHz`, the low corner of a band that the user
/// asked for.
[[nodiscard]] PreFilter defaultPreFilter(const Response& response, double rateHz, double lengthS,
                                         std::optional<double> wantedLowHz);

/// Removes the response `recorded` and applies `wanted` instead. Each run between missing samples loses its
/// trend, and is tapered over 2.5% at each end.
void exchangeResponse(std::span<double> samples, double rateHz, const Response& recorded,
                      const Response& wanted, const PreFilter& preFilter);

enum class Rotation : std::uint8_t { None, Zne, Zrt, Lqt };

/// Reads `zne`, `zrt` or `lqt`. Throws `Error`.
[[nodiscard]] Rotation parseRotation(std::string_view text);

/// How counts on a sensor's own axes become motion of the ground.
struct GroundMotion {
    Units units;
    Rotation rotation = Rotation::None;
    std::optional<double> backAzimuthDeg{}; ///< Set by hand, for every station.
    std::optional<PreFilter> preFilter{};
    /// Typed-in responses, by a pattern on the channel's id. They overrule the files, and later ones earlier
    /// ones.
    std::vector<std::pair<std::string, Pendulum>> pendulums{};
    std::optional<Attenuation> attenuation{};

    [[nodiscard]] bool isAsRecorded() const {
        return units.kind == Units::Kind::Counts && rotation == Rotation::None && !attenuation;
    }
    /// "velocity, ZRT"; empty as recorded.
    [[nodiscard]] std::string text() const;

    bool operator==(const GroundMotion&) const = default;
};

/// `GLOB=PERIOD/GAIN/DAMPING,...` both ways. Throws `Error`.
[[nodiscard]] std::vector<std::pair<std::string, Pendulum>> parsePendulums(std::string_view text);
[[nodiscard]] std::string pendulumsText(const std::vector<std::pair<std::string, Pendulum>>& pendulums);

} // namespace hodos
