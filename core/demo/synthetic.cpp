#include "core/demo/synthetic.h"

#include "core/signal/fft.h"
#include "core/signal/filter.h"

#include <functional>
#include <numeric>
#include <random>

namespace hodos {
namespace {

constexpr double pi = std::numbers::pi;
using Direction = std::array<double, 3>;

class Synthesiser {
public:
    explicit Synthesiser(const SyntheticRecipe& recipe) : recipe_(recipe), random_(recipe.seed) {
        motion_.zrt.fill(std::vector<double>(recipe.count));
    }

    [[nodiscard]] SyntheticMotion take() { return std::move(motion_); }

    /// From -1 to 1. The standard distributions differ between libraries; this does not.
    double uniform() { return static_cast<double>(random_()) / std::mt19937::max() * 2 - 1; }

    /// Noise in a band, scaled at each time after the origin by `level`.
    void addNoise(const Filter& band, const Direction& weights, const std::function<double(double)>& level) {
        for (std::size_t component = 0; component < 3; ++component) {
            std::vector<double> noise(recipe_.count);
            std::generate(noise.begin(), noise.end(), [this] { return uniform(); });
            applyFilter(band, recipe_.rateHz, noise);
            const double rms = std::sqrt(std::inner_product(noise.begin(), noise.end(), noise.begin(), 0.0) /
                                         static_cast<double>(noise.size()));
            for (std::size_t i = 0; i < noise.size(); ++i) {
                motion_.zrt.at(component)[i] += weights.at(component) * level(timeOf(i)) * noise[i] / rms;
            }
        }
    }

    /// A damped sine with a sharp onset, and the scattered waves that follow it.
    void addArrival(const Arrival& arrival, double amplitude, double periodS, double codaS) {
        const double incidence = radians(std::min(arrival.incidenceDeg.value_or(30), 35.0));
        const bool compressional = arrivingWave(arrival.phase) == Wave::P;
        const Direction direction =
            compressional ? Direction{std::cos(incidence), std::sin(incidence), 0}
                          : Direction{-0.7 * std::sin(incidence), 0.7 * std::cos(incidence), 0.9};
        for (std::size_t i = 0; i < recipe_.count; ++i) {
            const double cycles = (timeOf(i) - arrival.timeS) / periodS;
            const double pulse =
                cycles > 0 && cycles < 12 ? std::sin(2 * pi * cycles) * std::exp(-0.9 * cycles) : 0;
            for (std::size_t component = 0; component < 3; ++component) {
                motion_.zrt.at(component)[i] += amplitude * direction.at(component) * pulse;
            }
        }
        addNoise({0.4 / periodS, 2 / periodS}, compressional ? Direction{1, 0.7, 0.4} : Direction{0.6, 1, 1},
                 [&](double timeS) {
                     const double lateS = std::max(timeS - arrival.timeS, 0.0);
                     return 0.25 * amplitude * (1 - std::exp(-lateS / (2 * periodS))) /
                            std::pow(1 + lateS / codaS, 2.2);
                 });
    }

    /// A train whose phase velocity rises smoothly with period through `velocitiesKmS`. `weights` gives each
    /// component's amplitude and phase.
    void addSurfaceWave(const Interval& velocitiesKmS, double peak,
                        const std::array<std::complex<double>, 3>& weights) {
        // Twice the length, so that the slowest waves do not wrap round to the start.
        const std::size_t padded = 2 * recipe_.count;
        Spectrum spectrum(padded / 2 + 1);
        for (std::size_t bin = 1; bin < spectrum.size(); ++bin) {
            const double hz = static_cast<double>(bin) * recipe_.rateHz / static_cast<double>(padded);
            const double velocityKmS = velocitiesKmS.low + velocitiesKmS.size() / (1 + square(hz * 28));
            const double delayS = recipe_.path.distance.km / velocityKmS - recipe_.startS;
            spectrum[bin] = std::polar(std::exp(-square(std::log(hz * 30) / 0.7)), -2 * pi * hz * delayS);
        }
        const std::vector<double> plain = inverseFft(spectrum, padded);
        const double scale = peak / *std::max_element(plain.begin(), plain.end());
        for (std::size_t component = 0; component < 3; ++component) {
            Spectrum shifted = spectrum;
            for (std::complex<double>& bin : shifted) {
                bin *= weights.at(component) * scale;
            }
            const std::vector<double> train = inverseFft(shifted, padded);
            std::vector<double>& samples = motion_.zrt.at(component);
            std::transform(samples.begin(), samples.end(), train.begin(), samples.begin(), std::plus<>());
        }
    }

private:
    [[nodiscard]] double timeOf(std::size_t index) const {
        return recipe_.startS + static_cast<double>(index) / recipe_.rateHz;
    }

    SyntheticRecipe recipe_;
    std::mt19937 random_;
    SyntheticMotion motion_;
};

struct PhaseSize {
    const char* name;
    double amplitude;
    double periodS;
};

} // namespace

SyntheticMotion synthesiseLocal(const SyntheticRecipe& recipe, const Predictor& predictor) {
    constexpr std::array phases{PhaseSize{"Pg", 1, 0.16},   PhaseSize{"Py", 0.25, 0.18},
                                PhaseSize{"Pn", 0.3, 0.22}, PhaseSize{"PmP", 0.7, 0.22},
                                PhaseSize{"Sg", 2.6, 0.3},  PhaseSize{"Sy", 0.7, 0.3},
                                PhaseSize{"Sn", 0.7, 0.36}, PhaseSize{"SmS", 1.8, 0.38}};
    const Distance& distance = recipe.path.distance;
    const double strength = 3e6 / std::pow(std::hypot(distance.km, predictor.sourceDepthKm()), 1.3);
    // A strike-slip source: first motions change sign every quadrant.
    const double radiation = std::sin(2 * radians(recipe.path.azimuthDeg - 20));
    Synthesiser synthesiser(recipe);
    for (const PhaseSize& phase : phases) {
        for (const Arrival& arrival : predictor.arrivals(phase.name, distance)) {
            // Moho reflections are weak until they near their critical distance.
            const bool reflected = std::string_view(phase.name).size() == 3;
            const double share = reflected ? std::min(square(distance.km / 110), 1.0) : 1;
            synthesiser.addArrival(arrival, std::copysign(strength * share * phase.amplitude, radiation),
                                   phase.periodS * (1 + distance.km / 500 + 0.15 * synthesiser.uniform()),
                                   4 + distance.km / 25);
        }
    }
    const double siteNoise = 40 * (1.4 + synthesiser.uniform());
    synthesiser.addNoise({1.0, 25.0}, {1, 1.3, 1.3}, [&](double /*timeS*/) { return siteNoise; });
    synthesiser.addNoise({0.12, 0.3}, {1, 1, 1}, [](double /*timeS*/) { return 250.0; });
    return synthesiser.take();
}

SyntheticMotion synthesiseTeleseism(const SyntheticRecipe& recipe, const Predictor& predictor) {
    constexpr std::array phases{PhaseSize{"P", 1, 11},     PhaseSize{"pP", -0.5, 11},
                                PhaseSize{"PcP", 0.15, 9}, PhaseSize{"PP", 0.6, 15},
                                PhaseSize{"S", 1.6, 19},   PhaseSize{"ScS", 0.4, 19},
                                PhaseSize{"SKS", 0.3, 16}, PhaseSize{"SS", 1.1, 27}};
    const double strength = 6e5 / recipe.path.distance.deg;
    Synthesiser synthesiser(recipe);
    for (const PhaseSize& phase : phases) {
        if (const auto arrival = predictor.firstArrival(phase.name, recipe.path.distance)) {
            synthesiser.addArrival(*arrival, strength * phase.amplitude, phase.periodS, 120);
        }
    }
    // The radial leads the vertical by a quarter period: retrograde.
    synthesiser.addSurfaceWave({3.3, 4.15}, 0.62 * strength, {1.0, {0, 0.75}, 0.0});
    synthesiser.addSurfaceWave({3.7, 4.65}, 1.1 * strength, {0.0, 0.0, 1.0});
    synthesiser.addNoise({0.03, 0.07}, {1, 1, 1}, [&](double timeS) {
        const double lateness = timeS * 3.1 / recipe.path.distance.km - 1;
        return 0.13 * strength * std::exp(lateness < 0 ? -square(lateness / 0.1) : -lateness * 5);
    });
    synthesiser.addNoise({0.11, 0.22}, {1, 1, 1}, [](double /*timeS*/) { return 300.0; });
    synthesiser.addNoise({0.005, 0.08}, {0.6, 1, 1}, [](double /*timeS*/) { return 90.0; });
    return synthesiser.take();
}

} // namespace hodos
