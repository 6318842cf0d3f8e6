#pragma once

#include "core/support/numbers.h"

#include <complex>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace hodos {

using Complex = std::complex<double>;

/// factor · Π(s − zero) / Π(s − pole)
struct PolesZeros {
    enum class Variable : std::uint8_t { RadiansPerSecond, Hertz, Z };

    std::vector<Complex> zeros;
    std::vector<Complex> poles;
    double factor = 1;
    Variable variable = Variable::RadiansPerSecond;
};

/// A digital filter's coefficients; an FIR filter has no denominator.
struct Coefficients {
    std::vector<double> numerator;
    std::vector<double> denominator{};
};

/// Measured values, by rising frequency. Outside them nothing is known, and the response counts as 0.
struct ResponseList {
    std::vector<double> frequenciesHz;
    std::vector<double> amplitudes;
    std::vector<double> phasesDeg;
};

struct ResponseStage {
    std::variant<std::monostate, PolesZeros, Coefficients, ResponseList> shape;
    double gain = 1;
    std::optional<double> gainHz{}; ///< If given, the shape is scaled to 1 there.
    double inputRateHz = 0;
    double correctionS = 0; ///< The delay that the recorder has taken out of its time stamps.

    [[nodiscard]] bool isDigital() const;
    [[nodiscard]] Complex at(double frequencyHz) const;
};

/// What a channel's first stage senses.
struct InputUnit {
    enum class Quantity : std::uint8_t { Motion, Pressure, Other };

    int derivative = 0; ///< Of displacement: 1 is velocity. 0 for what is no motion.
    double scale = 1;   ///< The metres in one of its lengths, or the pascals in one of it.
    Quantity quantity = Quantity::Motion;

    /// Reads `M`, `NM/S`, `M/S**2`, `PA`, `V` and the like. Nothing for a spelling that is not known.
    [[nodiscard]] static std::optional<InputUnit> parse(std::string_view text);
};

/// From the ground to the samples.
struct Response {
    InputUnit input;
    std::vector<ResponseStage> stages;
    double passBandHz = 1; ///< A frequency that the instrument is made to record.
    /// The file's own chain of stages, where the check has changed it. For listing only: it may be nonsense.
    std::shared_ptr<const Response> unmended{};

    /// Counts for each unit of `input`.
    [[nodiscard]] Complex sensitivityAt(double frequencyHz) const;
    /// Counts for each m/s. For a response to motion only.
    [[nodiscard]] Complex countsPerVelocity(double frequencyHz) const;
    /// Whether it turns the pass band over, so that counts fall when the ground moves along the channel's
    /// axis.
    [[nodiscard]] bool isReversed() const;
    /// From 0 to infinity, unless a stage is a list of measured values.
    [[nodiscard]] Interval knownBandHz() const;
    /// Counts for each metre of displacement, or each pascal.
    [[nodiscard]] Complex perMetre(double frequencyHz) const;
    /// The same at many rising frequencies. FIR filters have hundreds of terms but vary slowly, so they are
    /// interpolated.
    [[nodiscard]] std::vector<Complex> perMetre(std::span<const double> frequenciesHz) const;
};

using ResponsePtr = std::shared_ptr<const Response>;

/// A mechanical seismograph.
struct Pendulum {
    double periodS = 1;
    double gain = 1;
    double damping = 0.7; ///< As a share of critical.

    /// Reads `PERIOD/GAIN/DAMPING`, where the damping may be a ratio such as `20:1`. Throws `Error`.
    [[nodiscard]] static Pendulum parse(std::string_view text);
    [[nodiscard]] std::string text() const;
    [[nodiscard]] Response response() const;

    bool operator==(const Pendulum&) const = default;
};

} // namespace hodos
