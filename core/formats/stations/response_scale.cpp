// The size and sign of a response. A file states them twice: in its stages, and in its overall sensitivity.

#include "core/formats/stations/response_check.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr double sensitivityTolerance = 0.05;
constexpr double fullTurn = 2 * std::numbers::pi;

double misfitOf(double ratio) {
    return ratio > 0 ? std::abs(ratio - 1) : infinity;
}

/// Of the shape alone, with its factor.
double shapeSize(const StatedStage& stage, double frequencyHz) {
    return std::abs(
        ResponseStage{.shape = stage.shape, .inputRateHz = stage.inputRateHz.value_or(0)}.at(frequencyHz));
}

class Scaling {
public:
    Scaling(StatedResponse& stated, InputUnit input, double topHz) : stated_(stated), response_{input} {
        const StatedStage& sensor = stated.stages.front();
        response_.passBandHz = std::min(1.0, topHz / 2);
        for (const auto& hertz : {sensor.normalisationHz, sensor.gainHz, stated.sensitivityHz}) {
            response_.passBandHz = hertz > 0.0 ? *hertz : response_.passBandHz;
        }
    }

    Response run(const std::vector<StatedStage>& unmended) {
        Response plain = response_;
        for (std::size_t i = 0; i < unmended.size(); ++i) {
            response_.stages.push_back(scaled(stated_.stages[i]));
            plain.stages.push_back(response_.stages.back());
            if (const auto* roots = std::get_if<PolesZeros>(&unmended[i].shape);
                roots != nullptr && roots->factor != 0) {
                plain.stages.back().shape = *roots;
            }
        }
        const Interval knownHz = response_.knownBandHz();
        if (!(knownHz.size() > 0)) {
            throw Error("its response lists have no frequencies in common");
        }
        response_.passBandHz = std::clamp(response_.passBandHz, knownHz.low, knownHz.high);
        // A sensitivity at 0 Hz says nothing of a sensor that is deaf there.
        if (stated_.sensitivity && stated_.sensitivityHz && knownHz.contains(*stated_.sensitivityHz) &&
            (*stated_.sensitivityHz > 0 || stagesSensitivity(response_) > 0)) {
            compareSizes();
        }
        constexpr Interval possible{1e-100, 1e100};
        if (!possible.contains(std::abs(response_.sensitivityAt(response_.passBandHz)))) {
            throw Error(fmt::format("its response is 0 or without bound at {:g} Hz", response_.passBandHz));
        }
        compareSigns();
        if (plain.sensitivityAt(response_.passBandHz) != response_.sensitivityAt(response_.passBandHz)) {
            response_.unmended = std::make_shared<const Response>(std::move(plain));
        }
        return std::move(response_);
    }

private:
    void tell(Severity severity, std::string text) {
        stated_.problems.push_back({severity, std::move(text)});
    }

    /// Where the stage's gain holds. Nothing if no frequency is stated that the stage passes.
    [[nodiscard]] std::optional<double> anchorHz(const StatedStage& stage) const {
        constexpr double stopBandShare = 1e-4;
        const double passed = shapeSize(stage, response_.passBandHz);
        for (const auto& hertz : {stage.gainHz, stage.normalisationHz}) {
            const double size = hertz >= 0.0 ? shapeSize(stage, *hertz) : 0;
            // Rounding leaves a digital filter a little above 0 where it passes nothing.
            if (std::isfinite(size) && size > (stage.inputRateHz ? stopBandShare * passed : 0)) {
                return hertz;
            }
        }
        return std::nullopt;
    }

    /// As evalresp has it: a shape counts as it stands if all is stated at one frequency, and is otherwise
    /// scaled to 1 at that of its gain.
    ResponseStage scaled(StatedStage& stage) {
        auto* roots = std::get_if<PolesZeros>(&stage.shape);
        const bool lacksFactor = roots != nullptr && roots->factor == 0;
        if (lacksFactor) {
            roots->factor = 1;
        }
        ResponseStage result{stage.shape, stage.gain.value_or(1), std::nullopt, stage.inputRateHz.value_or(0),
                             stage.correctionS};
        const bool isAtOneFrequency =
            stage.gainHz == (stated_.sensitivityHz ? stated_.sensitivityHz : stage.gainHz) &&
            (roots == nullptr || stage.normalisationHz == stage.gainHz);
        if ((!isAtOneFrequency || lacksFactor) && !std::holds_alternative<ResponseList>(stage.shape)) {
            result.gainHz = anchorHz(stage);
        }
        if (lacksFactor) {
            if (!result.gainHz) {
                throw Error(fmt::format("its stage {} has a normalisation factor of 0", stage.number));
            }
            tell(Severity::Note,
                 fmt::format("its stage {} has a normalisation factor (A0) of 0; it is renormalised",
                             stage.number));
        }
        if (roots != nullptr && !lacksFactor) {
            tellWrongFactor(stage, result.gainHz.has_value());
        }
        if (result.isDigital() && !result.gainHz && termCount(stage) > 0) {
            scaleBySum(stage, result);
        }
        return result;
    }

    /// For an A0 that the comparison with the stated sensitivity will not show up.
    void tellWrongFactor(const StatedStage& stage, bool isRescaled) {
        const double size = stage.normalisationHz > 0.0 ? shapeSize(stage, *stage.normalisationHz) : 1;
        if (misfitOf(size) > sensitivityTolerance && (isRescaled || !stated_.sensitivity)) {
            tell(isRescaled ? Severity::Note : Severity::Warning,
                 fmt::format("its stage {} has an A0 that scales it to {:.4g} at {:g} Hz, not 1; {}",
                             stage.number, size, *stage.normalisationHz,
                             isRescaled ? "it is renormalised"
                                        : "it is used, since no sensitivity is stated to judge it by"));
        }
    }

    /// A low-pass filter's coefficients add up to 1, unless they hold its gain a second time.
    void scaleBySum(const StatedStage& stage, ResponseStage& result) {
        constexpr double tolerance = 0.02;
        const double sum = shapeSize(stage, 0);
        const double passed = shapeSize(stage, response_.passBandHz);
        if (stage.gain && misfitOf(sum) > tolerance && misfitOf(passed) > tolerance && sum > passed / 2) {
            result.gainHz = 0;
            tell(Severity::Note,
                 fmt::format("its stage {} has coefficients that add up to {:.4g}; they are scaled to 1",
                             stage.number, sum));
        }
    }

    /// In the unit, and at the frequency, of the stated one.
    [[nodiscard]] double stagesSensitivity(const Response& response) const {
        const InputUnit unit = InputUnit::parse(stated_.sensitivityUnit).value_or(response.input);
        const double size = std::abs(response.sensitivityAt(*stated_.sensitivityHz));
        return unit.quantity != response.input.quantity
                   ? size
                   : size * unit.scale / response.input.scale *
                         std::pow(fullTurn * *stated_.sensitivityHz,
                                  response.input.derivative - unit.derivative);
    }

    [[nodiscard]] double misfit(const Response& response) const {
        return misfitOf(stagesSensitivity(response) / std::abs(*stated_.sensitivity));
    }

    /// Takes `mended` if it gives the stated sensitivity.
    bool adopt(Response mended, Severity severity, std::string text) {
        if (misfit(mended) > sensitivityTolerance) {
            return false;
        }
        response_ = std::move(mended);
        tell(severity, std::move(text));
        return true;
    }

    /// Roots in Hz that are labelled rad/s, or the reverse, fit their A0 once the label is changed.
    bool mendLabel(std::size_t index) {
        using Variable = PolesZeros::Variable;
        constexpr double closeFit = 0.005;
        StatedStage other = stated_.stages[index];
        auto* roots = std::get_if<PolesZeros>(&other.shape);
        if (roots == nullptr || roots->variable == Variable::Z || !other.normalisationHz) {
            return false;
        }
        const bool wasHertz = roots->variable == Variable::Hertz;
        // If the label is right and only A0 was left in the other unit, it is off by just this factor.
        const double conversion =
            std::pow(wasHertz ? fullTurn : 1 / fullTurn,
                     static_cast<double>(roots->poles.size()) - static_cast<double>(roots->zeros.size()));
        const double size = shapeSize(other, *other.normalisationHz);
        roots->variable = wasHertz ? Variable::RadiansPerSecond : Variable::Hertz;
        Response mended = response_;
        mended.stages[index].shape = other.shape;
        return misfitOf(size) > sensitivityTolerance &&
               misfitOf(shapeSize(other, *other.normalisationHz)) <
                   std::min(closeFit, misfitOf(size / conversion)) &&
               adopt(std::move(mended), Severity::Warning,
                     fmt::format("its stage {} labels its poles and zeros as {}, but its A0 and the "
                                 "sensitivity fit {}, "
                                 "so they are read as that",
                                 other.number, wasHertz ? "Hz" : "rad/s", wasHertz ? "rad/s" : "Hz"));
    }

    /// If the gains give the stated sensitivity, the fault is in a shape that is not 1 where it should be.
    bool mendNormalisation() {
        Response mended = response_;
        std::string text;
        double worst = 0;
        for (std::size_t i = 0; i < mended.stages.size(); ++i) {
            const StatedStage& stage = stated_.stages[i];
            const auto hertz = mended.stages[i].gainHz ? std::nullopt : anchorHz(stage);
            const double size = hertz ? shapeSize(stage, *hertz) : 1;
            mended.stages[i].gainHz = hertz ? hertz : mended.stages[i].gainHz;
            if (std::abs(std::log(size)) > worst) {
                worst = std::abs(std::log(size));
                text = fmt::format(
                    "its stage {} {} {:.4g} at {:g} Hz, not 1; it is renormalised, since the gains give the "
                    "stated sensitivity",
                    stage.number,
                    std::holds_alternative<PolesZeros>(stage.shape) ? "has an A0 that scales it to"
                                                                    : "has a shape of size",
                    size, *hertz);
            }
        }
        return adopt(std::move(mended), Severity::Note, std::move(text));
    }

    /// A stage without a gain, or one that repeats the overall sensitivity as its own.
    bool mendGain(std::size_t index) {
        const StatedStage& stage = stated_.stages[index];
        const auto lacksGain = [](const StatedStage& each) { return !each.gain; };
        Response mended = response_;
        if (!stage.gain && std::ranges::count_if(stated_.stages, lacksGain) == 1) {
            mended.stages[index].gain = std::abs(*stated_.sensitivity) / stagesSensitivity(response_);
            return adopt(
                std::move(mended), Severity::Note,
                fmt::format(
                    "its stage {} has no gain, and is given the one that the stated sensitivity implies",
                    stage.number));
        }
        mended.stages[index].gain = 1;
        return stage.gain == stated_.sensitivity &&
               adopt(std::move(mended), Severity::Note,
                     fmt::format(
                         "its stage {} repeats the overall sensitivity as its gain, which is counted once",
                         stage.number));
    }

    bool mendsAnyStage(bool (Scaling::*mend)(std::size_t)) {
        for (std::size_t i = 0; i < stated_.stages.size(); ++i) {
            if ((this->*mend)(i)) {
                return true;
            }
        }
        return false;
    }

    void compareSizes() {
        // Renormalising gives the right size to a wrongly labelled stage too, but not the right shape.
        if (!mendsAnyStage(&Scaling::mendLabel) && misfit(response_) > sensitivityTolerance &&
            !mendNormalisation() && !mendsAnyStage(&Scaling::mendGain)) {
            tell(Severity::Warning, fmt::format("its stages give a sensitivity of {:.4g}, and the file "
                                                "states {:.4g}; the stages are used",
                                                stagesSensitivity(response_), *stated_.sensitivity));
        }
    }

    /// A reversal counts once, whether the stages state it, or the sensitivity, or both.
    void compareSigns() {
        if (stated_.sensitivity.value_or(0) < 0 && !response_.isReversed()) {
            response_.stages.front().gain *= -1;
            tell(Severity::Note,
                 "its stated sensitivity is negative and its stages are not; it is taken as reversed");
        } else if (stated_.sensitivity > 0.0 && response_.isReversed()) {
            tell(Severity::Warning, "its stages reverse the polarity and its stated sensitivity does not; it "
                                    "is taken as reversed");
        }
    }

    StatedResponse& stated_;
    Response response_;
};

} // namespace

Response scaledResponse(StatedResponse& stated, const std::vector<StatedStage>& unmended, InputUnit input,
                        double topHz) {
    return Scaling(stated, input, topHz).run(unmended);
}

} // namespace hodos
