#pragma once

#include <complex>
#include <memory>
#include <optional>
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

/// Measured values, by rising frequency.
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
struct GroundUnit {
    int derivative = 0; ///< Of displacement: 1 is velocity.
    double metres = 1;  ///< In one of its lengths.

    /// Reads `M`, `NM/S`, `M/S**2` and the like. Nothing for what is no motion, such as `PA`.
    [[nodiscard]] static std::optional<GroundUnit> parse(std::string_view text);
};

/// From the ground to the samples.
struct Response {
    GroundUnit input;
    std::vector<ResponseStage> stages;
    std::string doubt{}; ///< What the user should know before trusting it; empty if nothing.

    /// Counts for each unit of `input`.
    [[nodiscard]] Complex sensitivityAt(double frequencyHz) const;
    /// Counts for each metre of displacement, at multiples of `stepHz` from 0.
    [[nodiscard]] std::vector<Complex> perMetre(double stepHz, std::size_t count) const;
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
