// From a channel's blockettes to the stages of its response.

#include "core/formats/stations/seed_response.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// Whether `more` could be joined on to `shape`, as the next part of a filter too long for one blockette.
bool continueShape(StatedStage& shape, const StatedStage& more) {
    const auto append = [](std::vector<double>& to, const std::vector<double>& from) {
        to.insert(to.end(), from.begin(), from.end());
    };
    if (shape.shape.index() != more.shape.index()) {
        return false;
    }
    if (auto* filter = std::get_if<Coefficients>(&shape.shape)) {
        append(filter->numerator, std::get<Coefficients>(more.shape).numerator);
        append(filter->denominator, std::get<Coefficients>(more.shape).denominator);
        return true;
    }
    if (auto* list = std::get_if<ResponseList>(&shape.shape)) {
        append(list->frequenciesHz, std::get<ResponseList>(more.shape).frequenciesHz);
        append(list->amplitudes, std::get<ResponseList>(more.shape).amplitudes);
        append(list->phasesDeg, std::get<ResponseList>(more.shape).phasesDeg);
        return true;
    }
    return false;
}

/// Lists and corners may stand beside a filter as a second description of it.
int exactness(const ResponseBlockette& blockette) {
    if (blockette.type == BlocketteType::Polynomial) {
        return 3;
    }
    if (blockette.type == BlocketteType::Corners || blockette.countedTerms == 0) {
        return 0;
    }
    return blockette.type == BlocketteType::List ? 1 : 2;
}

} // namespace

void SeedStages::add(const ResponseBlockette& blockette) {
    isClosed_ = blockette.stage.number == 0 &&
                (blockette.type == BlocketteType::Gain || blockette.type == BlocketteType::Polynomial);
    if (blockette.type == BlocketteType::Gain) {
        addGain(blockette.stage);
    } else if (blockette.type == BlocketteType::Decimation) {
        stages_[blockette.stage.number].decimation = blockette.stage;
    } else {
        addShape(blockette);
    }
}

void SeedStages::addGain(const StatedStage& given) {
    std::optional<double>& gain = given.number == 0 ? stated_.sensitivity : stages_[given.number].gain.gain;
    if (gain && gain != given.gain && !hasRivalGains_) {
        hasRivalGains_ = true;
        stated_.problems.push_back(
            {Severity::Warning,
             fmt::format("its stage {} has several gains that differ; the last is used", given.number)});
    }
    gain = given.gain;
    (given.number == 0 ? stated_.sensitivityHz : stages_[given.number].gain.gainHz) = given.gainHz;
}

void SeedStages::addShape(const ResponseBlockette& blockette) {
    Gathered& stage = stages_[blockette.stage.number];
    if (!stage.shape || exactness(blockette) > exactness(*stage.shape)) {
        stage.shape = blockette;
        stage.countedTerms = blockette.countedTerms;
    } else if (exactness(blockette) == exactness(*stage.shape) && blockette.countedTerms > 0) {
        stage.countedTerms += blockette.countedTerms;
        if (!continueShape(stage.shape->stage, blockette.stage)) {
            refuse(fmt::format("its stage {} is described twice", blockette.stage.number));
        }
    }
}

bool SeedStages::endsInSamples(const Interval& ratesHz) const {
    if (stages_.empty()) {
        return false;
    }
    const Gathered& last = stages_.rbegin()->second;
    const StatedStage& decimation = last.decimation;
    return last.gain.gain && last.shape && lowercase(last.shape->stage.outputUnit).starts_with("count") &&
           (!decimation.inputRateHz ||
            ratesHz.contains(*decimation.inputRateHz / decimation.decimation.value_or(1)));
}

StatedResponse SeedStages::take(const std::string& signalUnit) {
    // Stage 0 stands for the whole, and is a stage only where there is no other.
    if (stages_.size() > 1) {
        stages_.erase(0);
    } else if (stages_.contains(0)) {
        stages_[0].gain = {.gain = stated_.sensitivity, .gainHz = stated_.sensitivityHz};
    }
    for (auto& [number, gathered] : stages_) {
        const ResponseBlockette shape = gathered.shape.value_or(ResponseBlockette());
        StatedStage stage = shape.stage;
        const std::size_t listed = termCount(stage);
        if (listed != gathered.countedTerms && listed != shape.countedTerms) {
            refuse(fmt::format("its stage {} counts {} terms and lists {}", number, gathered.countedTerms,
                               listed));
        }
        if (shape.type == BlocketteType::Fir) {
            stage.shape = unfolded(std::get<Coefficients>(stage.shape).numerator, shape.symmetry);
        }
        stage.number = number;
        stage.gain = gathered.gain.gain;
        stage.gainHz = gathered.gain.gainHz;
        stage.inputRateHz = gathered.decimation.inputRateHz;
        stage.decimation = gathered.decimation.decimation;
        stage.correctionS = gathered.decimation.correctionS;
        stated_.stages.push_back(std::move(stage));
    }
    if (stated_.stages.empty() || stated_.stages.front().inputUnit.empty()) {
        stated_.sensitivityUnit = signalUnit;
    }
    return std::move(stated_);
}

} // namespace hodos
