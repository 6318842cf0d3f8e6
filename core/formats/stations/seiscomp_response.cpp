#include "core/formats/stations/seiscomp_response.h"

#include "core/formats/phase_files/fields.h"
#include "core/formats/stations/xml_stations.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// The numbers of a list such as `(1,2) (3,4)`, in groups of `width`, checked against the count beside it.
std::vector<double> listedNumbers(pugi::xml_node filter, std::string_view name, std::string_view countName,
                                  std::size_t width = 1) {
    std::string text = xmlText(filter, {name});
    std::ranges::replace_if(
        text, [](char c) { return c == '(' || c == ')' || c == ',' || c == '\n' || c == '\r'; }, ' ');
    std::vector<double> values;
    for (const std::string_view word : words(text)) {
        values.push_back(numberField(word, name));
    }
    const std::size_t count = values.size() / width;
    if (values.size() % width != 0 || xmlNumber(filter, {countName}) > static_cast<double>(count)) {
        throw Error(
            fmt::format("'{}' lists fewer {} than it counts", xmlAttribute(filter, "publicID"), name));
    }
    return values;
}

std::vector<Complex> listedRoots(pugi::xml_node filter, std::string_view name, std::string_view countName) {
    const std::vector<double> parts = listedNumbers(filter, name, countName, 2);
    std::vector<Complex> roots;
    for (std::size_t i = 0; i < parts.size(); i += 2) {
        roots.emplace_back(parts[i], parts[i + 1]);
    }
    return roots;
}

StatedStage filterStage(pugi::xml_node node) {
    StatedStage stage{.normalisationHz = xmlNumber(node, {"normalizationFrequency"}),
                      .gain = xmlNumber(node, {"gain"}),
                      .gainHz = xmlNumber(node, {"gainFrequency"}),
                      .decimation = xmlNumber(node, {"decimationFactor"}),
                      .correctionS = xmlNumber(node, {"correction"}).value_or(0)};
    const std::string_view kind = localName(node.name());
    const std::string type = xmlText(node, {"type"});
    if (kind == "responsePAZ") {
        PolesZeros roots{listedRoots(node, "zeros", "numberOfZeros"),
                         listedRoots(node, "poles", "numberOfPoles"),
                         xmlNumber(node, {"normalizationFactor"}).value_or(1)};
        roots.variable =
            roots.zeros.empty() && roots.poles.empty() ? roots.variable : parseTransferType(type);
        stage.shape = std::move(roots);
    } else if (kind == "responseFIR") {
        stage.shape = unfolded(listedNumbers(node, "coefficients", "numberOfCoefficients"),
                               parseSymmetry(xmlText(node, {"symmetry"})));
        // Older schemas have no frequency for this gain, and mean 0 Hz.
        stage.gainHz = stage.gainHz.value_or(0);
        stage.gain = stage.gain.value_or(1);
    } else if (kind == "responseIIR") {
        stage.shape = Coefficients{listedNumbers(node, "numerators", "numberOfNumerators"),
                                   listedNumbers(node, "denominators", "numberOfDenominators")};
        stage.oddity = type == "A" || type == "B" ? StatedStage::Oddity::AnalogueCoefficients : stage.oddity;
    } else if (kind == "responseFAP") {
        const std::vector<double> tuples = listedNumbers(node, "tuples", "numberOfTuples", 3);
        ResponseList list;
        for (std::size_t i = 0; i < tuples.size(); i += 3) {
            list.frequenciesHz.push_back(tuples[i]);
            list.amplitudes.push_back(tuples[i + 1]);
            list.phasesDeg.push_back(tuples[i + 2]);
        }
        stage.shape = std::move(list);
    } else if (kind == "responsePolynomial") {
        stage.oddity = StatedStage::Oddity::Polynomial;
    } else {
        throw Error(fmt::format("'{}' is no filter", xmlAttribute(node, "publicID")));
    }
    return stage;
}

/// The gain measured for this very `device`, which is "sensor" or "datalogger", when the stream began.
std::optional<double> calibratedGain(pugi::xml_node model, pugi::xml_node stream, const std::string& device) {
    const std::string serial = xmlText(stream, {device + "SerialNumber"});
    const std::string channel = xmlText(stream, {device + "Channel"});
    const Time start = epochSpan(xmlText(stream, {"start"}), "").start;
    std::optional<double> gain;
    for (const pugi::xml_node each : xmlElements(model, {"calibration"})) {
        if (xmlAttribute(each, "serialNumber") == serial && xmlAttribute(each, "channel") == channel) {
            const TimeSpan span = epochSpan(xmlText(each, {"start"}), xmlText(each, {"end"}));
            gain = span.start <= start && start < span.end ? xmlNumber(each, {"gain"}) : gain;
        }
    }
    return gain;
}

} // namespace

std::optional<double> seisCompRateHz(pugi::xml_node node) {
    const auto part = [&](std::string_view name) {
        const auto inElement = xmlNumber(node, {name});
        return inElement ? inElement : parseNumber(xmlAttribute(node, name));
    };
    const double rateHz = part("sampleRateNumerator").value_or(0) / part("sampleRateDenominator").value_or(1);
    return rateHz > 0 && std::isfinite(rateHz) ? std::optional(rateHz) : std::nullopt;
}

SeisCompInstruments::SeisCompInstruments(pugi::xml_node inventory) {
    for (const pugi::xml_node node : inventory) {
        byId_.try_emplace(xmlAttribute(node, "publicID"), node);
    }
    byId_.erase("");
}

pugi::xml_node SeisCompInstruments::find(const std::string& id) const {
    const auto found = byId_.find(id);
    return found == byId_.end() ? pugi::xml_node() : found->second;
}

pugi::xml_node SeisCompInstruments::sensorOf(pugi::xml_node stream) const {
    return find(xmlAttribute(stream, "sensor"));
}

void SeisCompInstruments::addFilters(const std::string& ids, StatedResponse& stated) {
    for (const std::string_view word : words(ids)) {
        const std::string id(word);
        if (find(id).empty()) {
            stated.refuse(
                fmt::format("its stage {}, '{}', is not in the file", stated.stages.size() + 1, id));
            return;
        }
        if (stated.stages.size() > StatedResponse::mostStages) {
            return; // The check refuses it.
        }
        if (!filters_.contains(id)) {
            filters_[id] = filterStage(find(id));
        }
        budget_.spend(termCount(filters_[id]));
        stated.stages.push_back(filters_[id]);
    }
}

void SeisCompInstruments::addDatalogger(pugi::xml_node stream, StatedResponse& stated) {
    const pugi::xml_node logger = find(xmlAttribute(stream, "datalogger"));
    std::optional<double> rateHz = seisCompRateHz(stream);
    const std::vector<pugi::xml_node> chains = xmlElements(logger, {"decimation"});
    const auto found =
        std::ranges::find_if(chains, [&](pugi::xml_node each) { return seisCompRateHz(each) == rateHz; });
    const pugi::xml_node chain = found == chains.end() ? pugi::xml_node() : *found;
    if (chain.empty() && !chains.empty()) {
        stated.problems.push_back(
            {Severity::Warning, "its datalogger has no filters for its sampling rate, so none are removed"});
    }
    addFilters(xmlText(chain, {"analogueFilterChain"}), stated);
    const std::size_t digitiser = stated.stages.size();
    const auto calibrated = calibratedGain(logger, stream, "datalogger");
    stated.stages.push_back({.gain = calibrated ? calibrated : xmlNumber(logger, {"gain"})});
    if (!stated.stages.back().gain && !stated.sensitivity) {
        stated.refuse("it has neither a datalogger's gain nor an overall one");
    }
    addFilters(xmlText(chain, {"digitalFilterChain"}), stated);
    // Only the last rate is stated. The others follow backwards from the decimations.
    for (std::size_t i = stated.stages.size() - 1; i > digitiser && rateHz; --i) {
        StatedStage& stage = stated.stages[i];
        *rateHz *= std::max(1.0, stage.decimation.value_or(1));
        stage.inputRateHz = rateHz;
        stage.correctionS /= *rateHz;
    }
}

StatedResponse SeisCompInstruments::responseOf(pugi::xml_node stream) {
    const pugi::xml_node sensor = sensorOf(stream);
    StatedResponse stated{.sensitivity = xmlNumber(stream, {"gain"}),
                          .sensitivityHz = xmlNumber(stream, {"gainFrequency"}),
                          .sensitivityUnit = xmlText(stream, {"gainUnit"})};
    const std::string unit = xmlText(sensor, {"unit"});
    stated.sensitivityUnit = stated.sensitivityUnit.empty() ? unit : stated.sensitivityUnit;
    addFilters(xmlAttribute(sensor, "response"), stated);
    if (stated.stages.empty()) {
        return stated;
    }
    stated.stages.front().inputUnit = unit;
    if (const auto calibrated = calibratedGain(sensor, stream, "sensor")) {
        stated.stages.front().gain = calibrated;
    }
    addDatalogger(stream, stated);
    int number = 0;
    for (StatedStage& stage : stated.stages) {
        stage.number = ++number;
    }
    return stated;
}

} // namespace hodos
