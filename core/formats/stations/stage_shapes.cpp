// Whether each stage of a response is something that an instrument can do.

#include "core/formats/stations/response_check.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// Files round their roots, and not always both of a pair alike.
constexpr double rootRounding = 1e-3;

/// Takes out of `roots` each one that is `image` of another, with that other. Returns the first of each pair.
std::vector<Complex*> takePairs(std::vector<Complex*>& roots, Complex (*image)(Complex)) {
    std::vector<Complex*> firsts;
    for (auto one = roots.begin(); one != roots.end(); ++one) {
        const auto other = std::find_if(one + 1, roots.end(), [&](const Complex* root) {
            return *one != nullptr && root != nullptr &&
                   std::abs(*root - image(**one)) <= rootRounding * std::abs(*root);
        });
        if (other != roots.end()) {
            firsts.push_back(*one);
            *one = nullptr;
            *other = nullptr;
        }
    }
    std::erase(roots, nullptr);
    return firsts;
}

class ShapeCheck {
public:
    ShapeCheck(StatedStage& stage, std::vector<ChannelProblem>& problems, double topHz)
        : stage_(stage), problems_(problems), topHz_(topHz) {}

    void run() {
        using Oddity = StatedStage::Oddity;
        if (stage_.oddity == Oddity::Polynomial) {
            refuse("is a polynomial, which cannot be removed as a filter");
        } else if (stage_.oddity == Oddity::AnalogueCoefficients) {
            refuse("has analogue coefficients, which cannot be used");
        } else if (stage_.oddity == Oddity::CornersOnly) {
            tell(Severity::Warning, "gives only corner frequencies, so its gain alone is used");
        }
        if (stage_.gain == 0.0) {
            refuse("has a gain of 0");
        }
        checkFinite({stage_.gain.value_or(1), stage_.correctionS});
        std::visit(*this, stage_.shape);
    }

    void operator()(std::monostate /*gainOnly*/) const {}

    void operator()(PolesZeros& roots) const {
        if (std::max(roots.poles.size(), roots.zeros.size()) > StatedResponse::mostRoots) {
            refuse(fmt::format("has more than {} poles or zeros", StatedResponse::mostRoots));
        }
        checkFinite({roots.factor});
        checkStability(roots);
        checkPairs(roots.poles, "pole", roots.variable);
        checkPairs(roots.zeros, "zero", roots.variable);
    }

    void operator()(const Coefficients& filter) const {
        for (const std::vector<double>* terms : {&filter.numerator, &filter.denominator}) {
            checkFinite(*terms);
            if (!terms->empty() && std::ranges::all_of(*terms, [](double term) { return term == 0; })) {
                refuse("has coefficients that are all 0");
            }
        }
    }

    void operator()(ResponseList& list) const {
        std::vector<double>& hertz = list.frequenciesHz;
        const bool isFalling = hertz.size() > 1 && hertz.front() > hertz.back();
        for (std::vector<double>* column : {&hertz, &list.amplitudes, &list.phasesDeg}) {
            checkFinite(*column);
            if (isFalling) {
                std::reverse(column->begin(), column->end());
            }
        }
        if (hertz.size() < 2 || list.amplitudes.size() != hertz.size() ||
            list.phasesDeg.size() != hertz.size() || hertz.front() < 0 ||
            std::adjacent_find(hertz.begin(), hertz.end(), std::greater_equal()) != hertz.end()) {
            refuse("is a response list, which needs two or more whole rows, by rising frequency");
        }
        if (std::ranges::any_of(list.amplitudes, [](double amplitude) { return amplitude < 0; })) {
            refuse("lists a negative amplitude");
        }
    }

private:
    void tell(Severity severity, std::string_view fault) const {
        problems_.push_back({severity, fmt::format("its stage {} {}", stage_.number, fault)});
    }

    [[noreturn]] void refuse(std::string_view fault) const {
        throw Error(fmt::format("its stage {} {}", stage_.number, fault));
    }

    void checkFinite(const std::vector<double>& values) const {
        if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
            refuse("has a value that is not a number");
        }
    }

    /// An unstable instrument would have recorded nothing. The mirror image has the same amplitudes.
    void checkStability(PolesZeros& roots) const {
        const bool isDigital = roots.variable == PolesZeros::Variable::Z;
        int mirrored = 0;
        for (Complex& pole : roots.poles) {
            if (isDigital ? std::abs(pole) > 1 + rootRounding : pole.real() == 0 && pole.imag() != 0) {
                refuse(fmt::format("has an unstable pole at {:g}{:+g}i", pole.real(), pole.imag()));
            }
            if (!isDigital && pole.real() > 0) {
                pole.real(-pole.real());
                ++mirrored;
            }
        }
        // A lone unstable pole is a negative factor, which a negative A0 was there to undo.
        if (mirrored % 2 == 1) {
            roots.factor = std::abs(roots.factor);
        }
        if (mirrored > 0) {
            tell(Severity::Warning,
                 "has an unstable pole, whose real part is taken as negative; the phase is in doubt");
        }
    }

    /// The most by which the response in the channel's band would change if these roots were conjugated.
    [[nodiscard]] double lopsidedness(const std::vector<Complex*>& roots,
                                      PolesZeros::Variable variable) const {
        constexpr double bandRatio = 1e4;
        PolesZeros ratio{.variable = variable};
        for (const Complex* root : roots) {
            ratio.zeros.push_back(*root);
            ratio.poles.push_back(std::conj(*root));
        }
        const ResponseStage stage{.shape = ratio, .inputRateHz = stage_.inputRateHz.value_or(0)};
        double most = 0;
        for (const double logHz : evenlySpaced({std::log(topHz_ / bandRatio), std::log(topHz_)}, 40)) {
            most = std::max(most, std::abs(stage.at(std::exp(logHz)) - 1.0));
        }
        return most;
    }

    /// A real instrument has its complex roots in conjugate pairs.
    void checkPairs(std::vector<Complex>& roots, std::string_view noun, PolesZeros::Variable variable) const {
        constexpr double harmless = 0.02;
        constexpr double bearable = 0.2;
        std::vector<Complex*> lone;
        for (Complex& root : roots) {
            checkFinite({root.real(), root.imag()});
            if (root.imag() != 0) {
                lone.push_back(&root);
            }
        }
        takePairs(lone, [](Complex root) { return std::conj(root); });
        for (Complex* twin : takePairs(lone, [](Complex root) { return root; })) {
            tell(Severity::Note,
                 fmt::format(
                     "has the {} {:g}{:+g}i twice and not its conjugate; one is taken as the conjugate", noun,
                     twin->real(), twin->imag()));
            *twin = std::conj(*twin);
        }
        if (const double effect = lone.empty() ? 0 : lopsidedness(lone, variable); effect > harmless) {
            const std::string fault = fmt::format("has a {} at {:g}{:+g}i without its conjugate", noun,
                                                  lone.front()->real(), lone.front()->imag());
            if (effect > bearable) {
                refuse(fault);
            }
            tell(Severity::Warning, fault);
        }
    }

    StatedStage& stage_;
    std::vector<ChannelProblem>& problems_;
    double topHz_;
};

} // namespace

void checkStageShapes(StatedResponse& stated, double topHz) {
    for (StatedStage& stage : stated.stages) {
        ShapeCheck(stage, stated.problems, topHz).run();
    }
}

} // namespace hodos
