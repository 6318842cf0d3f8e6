#include "core/model/response.h"

#include "core/support/diagnostic.h"
#include "core/support/numbers.h"
#include "core/support/text.h"

#include <fmt/core.h>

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
        const std::vector<double>& taps = filter.numerator;
        const Complex delay = std::polar(1.0, -anglePerSample());
        const Complex value = polynomial(taps, delay) / polynomial(filter.denominator, delay);
        if (filter.denominator.size() > 1 || taps.empty()) {
            return value;
        }
        // Recorders take out a symmetric filter's delay whether the file says so or not.
        const bool symmetric = std::equal(taps.begin(), taps.end(), taps.rbegin());
        return value * std::polar(1.0, symmetric ? anglePerSample() * static_cast<double>(taps.size() - 1) / 2
                                                 : turn * frequencyHz * stage.correctionS);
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

std::vector<Complex> Response::perMetre(double stepHz, std::size_t count) const {
    // FIR filters have hundreds of terms but vary slowly, so they are interpolated between this many
    // frequencies.
    constexpr std::size_t coarseCount = 4096;
    const std::size_t stride = count / coarseCount + 1;
    std::vector<Complex> coarse(count / stride + 2, 1 / input.scale);
    std::vector<Complex> values(count, 1);
    for (const ResponseStage& stage : stages) {
        const double scale = scaleOf(stage);
        std::vector<Complex>& product = stage.isDigital() ? coarse : values;
        const double spacingHz = stepHz * static_cast<double>(stage.isDigital() ? stride : 1);
        for (std::size_t i = 0; i < product.size(); ++i) {
            product[i] *= scale * std::visit(Shape{stage, spacingHz * static_cast<double>(i)}, stage.shape);
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        const double share = static_cast<double>(i % stride) / static_cast<double>(stride);
        values[i] *= (1 - share) * coarse[i / stride] + share * coarse[i / stride + 1];
        for (int order = 0; order < input.derivative; ++order) {
            values[i] *= Complex(0, turn * stepHz * static_cast<double>(i));
        }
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
