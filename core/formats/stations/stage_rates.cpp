// The sampling rates along a response's digital stages.

#include "core/formats/stations/response_check.h"

#include <fmt/core.h>

namespace hodos {
namespace {

bool needsRate(const StatedStage& stage) {
    if (const auto* roots = std::get_if<PolesZeros>(&stage.shape)) {
        return roots->variable == PolesZeros::Variable::Z && termCount(stage) > 0;
    }
    const auto* filter = std::get_if<Coefficients>(&stage.shape);
    return filter != nullptr && stage.oddity == StatedStage::Oddity::None &&
           std::max(filter->numerator.size(), filter->denominator.size()) > 1;
}

bool differInRate(double oneHz, double otherHz) {
    constexpr double tolerance = 0.01;
    return std::abs(oneHz / otherHz - 1) > tolerance;
}

/// What the stages from `index` on, or else the channel, imply for that stage's input.
std::optional<double> rateFromLater(const std::vector<StatedStage>& stages, std::size_t index,
                                    std::optional<double> channelRateHz) {
    double factor = 1;
    for (std::size_t i = index; i < stages.size(); ++i) {
        if (stages[i].inputRateHz) {
            return *stages[i].inputRateHz * factor;
        }
        factor *= stages[i].decimation.value_or(1);
    }
    return channelRateHz ? std::optional(*channelRateHz * factor) : std::nullopt;
}

/// Writers fill what they do not know with 0.
void dropPlaceholders(StatedStage& stage) {
    constexpr Interval possibleHz{1e-9, 1e12};
    constexpr Interval possibleFactors{1, 1e9};
    if (!possibleHz.contains(stage.inputRateHz.value_or(0))) {
        stage.inputRateHz.reset();
    }
    if (!possibleFactors.contains(stage.decimation.value_or(0))) {
        stage.decimation.reset();
    }
    // An analogue filter has neither a rate nor several terms without a denominator.
    const auto* filter = std::get_if<Coefficients>(&stage.shape);
    if (stage.oddity == StatedStage::Oddity::AnalogueCoefficients && filter != nullptr &&
        filter->denominator.size() <= 1 && (stage.inputRateHz || filter->numerator.size() <= 1)) {
        stage.oddity = StatedStage::Oddity::None;
    }
}

} // namespace

std::optional<double> checkStageRates(StatedResponse& stated, std::optional<double> channelRateHz) {
    std::ranges::for_each(stated.stages, dropPlaceholders);
    std::optional<double> rateHz;
    std::string firstBreak;
    for (std::size_t i = 0; i < stated.stages.size(); ++i) {
        StatedStage& stage = stated.stages[i];
        if (!stage.inputRateHz && needsRate(stage)) {
            stage.inputRateHz = rateHz ? rateHz : rateFromLater(stated.stages, i, channelRateHz);
            if (!stage.inputRateHz) {
                throw Error(fmt::format(
                    "its stage {} is a digital filter, and nothing gives its sampling rate", stage.number));
            }
            stated.problems.push_back(
                {Severity::Note, fmt::format("its stage {} gives no sampling rate; {:g} Hz follows from the "
                                             "other stages and the channel",
                                             stage.number, *stage.inputRateHz)});
        } else if (firstBreak.empty() && needsRate(stage) && rateHz &&
                   differInRate(*stage.inputRateHz, *rateHz)) {
            firstBreak = fmt::format("its stage {} takes in {:g} Hz, but the one before gives {:g} Hz",
                                     stage.number, *stage.inputRateHz, *rateHz);
        }
        if (stage.inputRateHz) {
            rateHz = *stage.inputRateHz / stage.decimation.value_or(1);
        }
    }
    if (!firstBreak.empty()) {
        stated.problems.push_back({Severity::Warning, firstBreak});
    }
    if (rateHz && channelRateHz && differInRate(*rateHz, *channelRateHz) &&
        std::ranges::any_of(stated.stages, needsRate)) {
        stated.problems.push_back(
            {Severity::Warning,
             fmt::format("its stages end at {:g} Hz, but the channel is said to have {:g} Hz", *rateHz,
                         *channelRateHz)});
    }
    // From here on only a digital filter has a rate.
    for (StatedStage& stage : stated.stages) {
        stage.inputRateHz = needsRate(stage) ? stage.inputRateHz : std::nullopt;
    }
    return rateHz;
}

} // namespace hodos
