#include "core/model/response.h"

#include "core/support/diagnostic.h"
#include "core/support/numbers.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>

namespace hodos {
namespace {

constexpr double turn = 2 * std::numbers::pi;

Complex polynomial(const std::vector<double>& coefficients, Complex x) {
    Complex sum = 0;
    for (std::size_t i = coefficients.size(); i > 0; --i) {
        sum = sum * x + coefficients[i - 1];
    }
    return coefficients.empty() ? 1 : sum;
}

/// The part of an FIR filter's delay that is out of the time stamps.
double advanceS(const ResponseStage& stage, const Coefficients& filter) {
    const std::vector<double>& taps = filter.numerator;
    if (filter.denominator.size() > 1 || taps.empty()) {
        return 0;
    }
    // Recorders take out a symmetric filter's delay whether the file says so or not.
    if (std::equal(taps.begin(), taps.end(), taps.rbegin())) {
        return stage.inputRateHz > 0 ? static_cast<double>(taps.size() - 1) / 2 / stage.inputRateHz : 0;
    }
    return stage.correctionS;
}

struct Shape {
    const ResponseStage& stage;
    double frequencyHz;

    [[nodiscard]] double anglePerSample() const {
        return stage.inputRateHz > 0 ? turn * frequencyHz / stage.inputRateHz : 0;
    }

    Complex operator()(std::monostate /*gainOnly*/) const { return 1; }

    Complex operator()(const PolesZeros& roots) const {
        using Variable = PolesZeros::Variable;
        const Complex s = roots.variable == Variable::Z
                              ? std::polar(1.0, anglePerSample())
                              : Complex(0, frequencyHz * (roots.variable == Variable::Hertz ? 1 : turn));
        Complex above = roots.factor;
        Complex below = 1;
        for (const Complex& zero : roots.zeros) {
            above *= s - zero;
        }
        for (const Complex& pole : roots.poles) {
            below *= s - pole;
        }
        return above * std::conj(below) / std::norm(below);
    }

    Complex operator()(const Coefficients& filter) const {
        const Complex delay = std::polar(1.0, -anglePerSample());
        const Complex value = polynomial(filter.numerator, delay) / polynomial(filter.denominator, delay);
        return value * std::polar(1.0, turn * frequencyHz * advanceS(stage, filter));
    }

    Complex operator()(const ResponseList& list) const {
        const std::vector<double>& hertz = list.frequenciesHz;
        constexpr double rounding = 1e-9;
        if (frequencyHz < hertz.front() * (1 - rounding) || frequencyHz > hertz.back() * (1 + rounding)) {
            return 0;
        }
        const auto next = static_cast<std::size_t>(
            std::lower_bound(hertz.begin() + 1, hertz.end() - 1, frequencyHz) - hertz.begin());
        const double share =
            std::clamp((frequencyHz - hertz[next - 1]) / (hertz[next] - hertz[next - 1]), 0.0, 1.0);
        return std::polar(
            std::lerp(list.amplitudes[next - 1], list.amplitudes[next], share),
            radians(list.phasesDeg[next - 1] +
                    share * std::remainder(list.phasesDeg[next] - list.phasesDeg[next - 1], 360)));
    }
};

double scaleOf(const ResponseStage& stage) {
    const double size = stage.gainHz ? std::abs(std::visit(Shape{stage, *stage.gainHz}, stage.shape)) : 1;
    return size > 1e-30 && std::isfinite(size) ? stage.gain / size : stage.gain;
}

/// Multiplies `values`, which lie at multiples of `stepHz`, by an FIR stage. Several frequencies go through
/// the taps at once, since each step of one must wait for the step before.
void multiplyByFir(std::vector<Complex>& values, double stepHz, const ResponseStage& stage) {
    constexpr std::size_t lanes = 16;
    const auto& filter = std::get<Coefficients>(stage.shape);
    const Complex delayStep = std::polar(1.0, -Shape{stage, stepHz}.anglePerSample());
    const Complex advanceStep = std::polar(1.0, turn * stepHz * advanceS(stage, filter));
    Complex delay = 1;
    Complex factor = scaleOf(stage) / polynomial(filter.denominator, 1);
    for (std::size_t first = 0; first < values.size(); first += lanes) {
        std::array<double, lanes> cosines{};
        std::array<double, lanes> sines{};
        for (std::size_t i = 0; i < lanes; ++i, delay *= delayStep) {
            cosines[i] = delay.real();
            sines[i] = delay.imag();
        }
        std::array<double, lanes> reals{};
        std::array<double, lanes> imaginaries{};
        for (std::size_t tap = filter.numerator.size(); tap > 0; --tap) {
            const double weight = filter.numerator[tap - 1];
            for (std::size_t i = 0; i < lanes; ++i) {
                const double real = reals[i] * cosines[i] - imaginaries[i] * sines[i] + weight;
                imaginaries[i] = reals[i] * sines[i] + imaginaries[i] * cosines[i];
                reals[i] = real;
            }
        }
        for (std::size_t i = 0; i < std::min(lanes, values.size() - first); ++i, factor *= advanceStep) {
            values[first + i] *=
                filter.numerator.empty() ? factor : factor * Complex(reals[i], imaginaries[i]);
        }
    }
}

Complex perDisplacement(Complex value, const InputUnit& input, double frequencyHz) {
    for (int order = 0; order < input.derivative; ++order) {
        value *= Complex(0, turn * frequencyHz);
    }
    return value / input.scale;
}

/// Whether the stage's shape is negative in the pass band, apart from the phase that its corners cause.
bool turnsOver(const ResponseStage& stage, double passBandHz) {
    const auto* roots = std::get_if<PolesZeros>(&stage.shape);
    if (roots != nullptr && roots->variable != PolesZeros::Variable::Z) {
        // Below its corner a real zero in the right half-plane is a negative factor, which A0 may undo.
        const double corner = passBandHz * (roots->variable == PolesZeros::Variable::Hertz ? 1 : turn);
        const auto count =
            std::ranges::count_if(roots->zeros, [&](Complex zero) { return zero.real() > corner; });
        return (roots->factor < 0) != (count % 2 == 1);
    }
    // A delay turns the phase too, so a digital filter that passes 0 Hz is judged there.
    const Complex value = std::visit(Shape{stage, passBandHz}, stage.shape);
    const Complex steady = std::visit(Shape{stage, 0}, stage.shape);
    if (std::abs(steady) > std::abs(value) / 2) {
        return steady.real() < 0;
    }
    // Each power of frequency in the amplitude brings a quarter turn of phase.
    constexpr double step = 1.01;
    const double above = std::abs(std::visit(Shape{stage, passBandHz * step}, stage.shape));
    const double slope =
        above > 0 && std::abs(value) > 0 ? std::log(above / std::abs(value)) / std::log(step) : 0;
    return std::cos(std::arg(value) - slope * turn / 4) < 0;
}

} // namespace

bool ResponseStage::isDigital() const {
    return std::holds_alternative<Coefficients>(shape) &&
           std::get<Coefficients>(shape).denominator.size() <= 1;
}

Complex ResponseStage::at(double frequencyHz) const {
    return scaleOf(*this) * std::visit(Shape{*this, frequencyHz}, shape);
}

bool Response::isReversed() const {
    bool reversed = false;
    for (const ResponseStage& stage : stages) {
        reversed = reversed != ((stage.gain < 0) != turnsOver(stage, passBandHz));
    }
    return reversed;
}

Interval Response::knownBandHz() const {
    Interval bandHz{0, infinity};
    for (const ResponseStage& stage : stages) {
        if (const auto* list = std::get_if<ResponseList>(&stage.shape)) {
            bandHz = bandHz.intersection({list->frequenciesHz.front(), list->frequenciesHz.back()});
        }
    }
    return bandHz;
}

Complex Response::countsPerVelocity(double frequencyHz) const {
    return sensitivityAt(frequencyHz) / input.scale *
           std::pow(Complex(0, turn * frequencyHz), input.derivative - 1);
}

Complex Response::sensitivityAt(double frequencyHz) const {
    Complex product = 1;
    for (const ResponseStage& stage : stages) {
        product *= stage.at(frequencyHz);
    }
    return product;
}

Complex Response::perMetre(double frequencyHz) const {
    return perDisplacement(sensitivityAt(frequencyHz), input, frequencyHz);
}

std::vector<Complex> Response::perMetre(std::span<const double> frequenciesHz) const {
    constexpr std::size_t coarseSteps = 4096;
    const double stepHz =
        (frequenciesHz.empty() || frequenciesHz.back() <= 0 ? 1 : frequenciesHz.back()) / coarseSteps;
    std::vector<Complex> coarse(coarseSteps + 2, 1);
    std::vector<Complex> values(frequenciesHz.size(), 1);
    for (const ResponseStage& stage : stages) {
        if (stage.isDigital()) {
            multiplyByFir(coarse, stepHz, stage);
            continue;
        }
        const double scale = scaleOf(stage);
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] *= scale * std::visit(Shape{stage, frequenciesHz[i]}, stage.shape);
        }
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double position = frequenciesHz[i] / stepHz;
        const auto below = static_cast<std::size_t>(position);
        const Complex digital =
            coarse[below] + (position - static_cast<double>(below)) * (coarse[below + 1] - coarse[below]);
        values[i] = perDisplacement(values[i] * digital, input, frequenciesHz[i]);
    }
    return values;
}

Pendulum Pendulum::parse(std::string_view text) {
    std::vector<double> values;
    for (const std::string_view part : split(trimmed(text), '/')) {
        const bool isRatio = values.size() == 2 && part.ends_with(":1");
        const double value = parseNumber(part.substr(0, part.size() - (isRatio ? 2 : 0))).value_or(0);
        values.push_back(isRatio ? std::log(value) / std::hypot(std::numbers::pi, std::log(value)) : value);
    }
    if (values.size() != 3 || !(values[0] > 0) || values[1] == 0 || !(values[2] > 0)) {
        throw Error(fmt::format(
            "'{}' is not a pendulum; write period in s, gain and damping, as in 12/250/0.69 or 12/250/20:1",
            text));
    }
    return {values[0], values[1], values[2]};
}

std::string Pendulum::text() const {
    return fmt::format("{}/{}/{}", periodS, gain, damping);
}

Response Pendulum::response() const {
    const double natural = turn / periodS;
    const Complex spread = natural * std::sqrt(Complex(square(damping) - 1));
    return {{}, {{PolesZeros{{0, 0}, {-damping * natural + spread, -damping * natural - spread}}, gain}}};
}

} // namespace hodos
