// The one check between what a file states and a response that is used: its unit, and its chain of stages.

#include "core/formats/stations/response_check.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// Without the description that SEED puts after a dash.
std::string unitName(const std::string& written) {
    return std::string(trimmed(std::string_view(written).substr(0, (written + ' ').find(" - "))));
}

bool isVolts(const std::string& written) {
    const std::string name = lowercase(unitName(written));
    return name == "v" || name == "mv" || name.starts_with("volt");
}

bool isCounts(const std::string& written) {
    return lowercase(unitName(written)).find("count") != std::string::npos;
}

void checkSize(const StatedResponse& stated) {
    std::size_t terms = 0;
    for (const StatedStage& stage : stated.stages) {
        terms += termCount(stage);
    }
    if (stated.stages.size() > StatedResponse::mostStages || terms > StatedResponse::mostTerms) {
        throw Error(fmt::format("its response has more than {} stages or {} terms",
                                StatedResponse::mostStages, StatedResponse::mostTerms));
    }
}

InputUnit sensedUnit(const StatedResponse& stated, const std::string& written) {
    const auto unit = InputUnit::parse(written);
    if (!unit) {
        throw Error(
            written.empty()
                ? "its response does not say what unit it takes in"
                : fmt::format("its response takes in '{}', which is no unit that Hodos knows", written));
    }
    if (const auto overall = InputUnit::parse(stated.sensitivityUnit);
        overall && overall->quantity != unit->quantity && overall->quantity != InputUnit::Quantity::Other) {
        throw Error(fmt::format("its first stage takes in {}, but its sensitivity is for {}", written,
                                unitName(stated.sensitivityUnit)));
    }
    return *unit;
}

/// Stage 0 is the overall sensitivity, and no further gain.
void takeOutStageZero(StatedResponse& stated) {
    const auto isOverall = [](const StatedStage& stage) {
        return stage.number == 0 && termCount(stage) == 0;
    };
    const auto zero = std::ranges::find_if(stated.stages, isOverall);
    if (zero == stated.stages.end() || stated.stages.size() == 1 ||
        zero->oddity != StatedStage::Oddity::None ||
        (stated.sensitivity && zero->gain != stated.sensitivity)) {
        return;
    }
    stated.sensitivityHz = stated.sensitivity ? stated.sensitivityHz : zero->gainHz;
    stated.sensitivity = zero->gain;
    stated.stages.erase(zero);
    stated.problems.push_back(
        {Severity::Note, "its stage 0 is the overall sensitivity, and is not counted as a gain"});
}

/// A gap in the chain is only a doubt if the stated sensitivity shows that no gain was lost in it.
void checkChain(StatedResponse& stated) {
    constexpr double tolerance = 0.05;
    double gain = 1;
    for (const StatedStage& stage : stated.stages) {
        gain *= stage.gain.value_or(1);
    }
    const bool isConfirmed =
        stated.sensitivity && std::abs(std::abs(gain / *stated.sensitivity) - 1) <= tolerance;
    std::string unit;
    int previous = 0;
    for (const StatedStage& stage : stated.stages) {
        if (stage.number - 1 > previous) {
            const std::string cause = fmt::format("its stage {} is missing", previous + 1);
            if (!isConfirmed) {
                throw Error(cause);
            }
            stated.problems.push_back(
                {Severity::Warning, cause + ", though the others give the stated sensitivity"});
        }
        if (!isConfirmed && isVolts(unit) && isCounts(stage.inputUnit)) {
            stated.problems.push_back(
                {Severity::Warning,
                 fmt::format("its stage {} takes in counts, but the one before gives volts", stage.number)});
        }
        previous = stage.number;
        // A bare gain names no units, and may be the digitiser.
        unit = stage.outputUnit;
    }
    if (isVolts(unit)) {
        stated.problems.push_back({Severity::Warning, "its stages end in volts, so they lack the digitiser"});
    }
}

void checkAndSet(ChannelEpoch& epoch, StatedResponse& stated, const std::string& written) {
    constexpr double usualRateHz = 100;
    checkSize(stated);
    const InputUnit input = sensedUnit(stated, written);
    if (input.quantity == InputUnit::Quantity::Other) {
        stated.problems = {
            {Severity::Note,
             fmt::format("it records {}, which is neither ground motion nor pressure", written)}};
        return;
    }
    takeOutStageZero(stated);
    if (stated.sensitivity == 0.0) {
        if (stated.stages.empty()) {
            throw Error("its sensitivity is 0");
        }
        stated.sensitivity.reset();
        stated.problems.push_back({Severity::Warning, "its stated sensitivity is 0; the stages are used"});
    }
    if (stated.stages.empty()) {
        stated.stages = {{.gain = stated.sensitivity}};
        stated.problems.push_back(
            {Severity::Warning,
             "its response is a sensitivity alone, which is right only in the sensor's flat band"});
    }
    stated.sensitivityHz = stated.sensitivityHz ? stated.sensitivityHz : stated.stages.front().gainHz;
    const auto endRateHz = checkStageRates(stated, epoch.rateHz);
    epoch.rateHz = epoch.rateHz ? epoch.rateHz : endRateHz;
    const double topHz = 0.4 * epoch.rateHz.value_or(usualRateHz);
    const std::vector<StatedStage> unmended = stated.stages;
    checkStageShapes(stated, topHz);
    checkChain(stated);
    Response response = scaledResponse(stated, unmended, input, topHz);
    const double size = std::abs(response.sensitivityAt(response.passBandHz));
    epoch.sensitivity = std::abs(stated.sensitivity.value_or(size)) * (response.isReversed() ? -1 : 1);
    epoch.unit = stated.sensitivity ? epoch.unit : written;
    epoch.response = std::make_shared<const Response>(std::move(response));
}

} // namespace

void setResponse(ChannelEpoch& epoch, StatedResponse stated) {
    const auto isRefusal = [](const ChannelProblem& problem) { return problem.severity == Severity::Error; };
    const std::string overall = unitName(stated.sensitivityUnit);
    const std::string first = stated.stages.empty() ? "" : unitName(stated.stages.front().inputUnit);
    const std::string& written = first.empty() ? overall : first;
    epoch.rateHz = epoch.rateHz > 0.0 ? epoch.rateHz : std::nullopt;
    epoch.sensitivity = stated.sensitivity;
    epoch.unit = overall.empty() ? first : overall;
    try {
        if ((!stated.stages.empty() || stated.sensitivity) &&
            std::ranges::none_of(stated.problems, isRefusal)) {
            checkAndSet(epoch, stated, written);
        }
    } catch (const Error& error) {
        stated.refuse(error.what());
    }
    // What was mended on the way to a refusal is of no use to know.
    if (std::ranges::any_of(stated.problems, isRefusal)) {
        std::erase_if(stated.problems, std::not_fn(isRefusal));
    }
    epoch.problems.insert(epoch.problems.end(), stated.problems.begin(), stated.problems.end());
}

} // namespace hodos
