#include "core/formats/stations/stationxml_response.h"

#include "core/support/text.h"

namespace hodos {
namespace {

/// NaN where the element is there and holds no number, so that the check refuses it.
std::optional<double> statedNumber(pugi::xml_node node, XmlPath path) {
    return xmlElement(node, path).empty() ? std::nullopt
                                          : std::optional(xmlNumber(node, path).value_or(notANumber));
}

std::vector<double> numbersAt(pugi::xml_node node, XmlPath path) {
    std::vector<double> values;
    for (const pugi::xml_node each : xmlElements(node, path)) {
        values.push_back(xmlNumber(each, {}).value_or(notANumber));
    }
    return values;
}

PolesZeros polesZerosOf(pugi::xml_node node) {
    PolesZeros roots{.factor = statedNumber(node, {"NormalizationFactor"}).value_or(1)};
    for (const auto& [name, list] : {std::pair("Zero", &roots.zeros), {"Pole", &roots.poles}}) {
        for (const pugi::xml_node root : xmlElements(node, {name})) {
            list->emplace_back(statedNumber(root, {"Real"}).value_or(0),
                               statedNumber(root, {"Imaginary"}).value_or(0));
        }
    }
    if (!roots.zeros.empty() || !roots.poles.empty()) {
        roots.variable = parseTransferType(xmlText(node, {"PzTransferFunctionType"}));
    }
    return roots;
}

bool lacksPartOfARoot(pugi::xml_node response) {
    return std::ranges::any_of(std::array{"Zero", "Pole"}, [&](const char* name) {
        return std::ranges::any_of(xmlElements(response, {"Stage", "PolesZeros", name}),
                                   [](pugi::xml_node root) {
                                       return !xmlNumber(root, {"Real"}) || !xmlNumber(root, {"Imaginary"});
                                   });
    });
}

void readShape(pugi::xml_node node, StatedStage& stage) {
    const std::string_view kind = localName(node.name());
    if (kind == "PolesZeros") {
        stage.shape = polesZerosOf(node);
        stage.normalisationHz = xmlNumber(node, {"NormalizationFrequency"});
    } else if (kind == "Coefficients") {
        stage.shape = Coefficients{numbersAt(node, {"Numerator"}), numbersAt(node, {"Denominator"})};
        if (uppercase(xmlText(node, {"CfTransferFunctionType"})).starts_with("ANALOG")) {
            stage.oddity = StatedStage::Oddity::AnalogueCoefficients;
        }
    } else if (kind == "FIR") {
        stage.shape =
            unfolded(numbersAt(node, {"NumeratorCoefficient"}), parseSymmetry(xmlText(node, {"Symmetry"})));
    } else if (kind == "ResponseList") {
        stage.shape = ResponseList{numbersAt(node, {"ResponseListElement", "Frequency"}),
                                   numbersAt(node, {"ResponseListElement", "Amplitude"}),
                                   numbersAt(node, {"ResponseListElement", "Phase"})};
    } else if (kind == "Polynomial") {
        stage.oddity = StatedStage::Oddity::Polynomial;
    } else {
        return;
    }
    stage.inputUnit = xmlText(node, {"InputUnits", "Name"});
    stage.outputUnit = xmlText(node, {"OutputUnits", "Name"});
}

StatedStage stageOf(pugi::xml_node node, int position) {
    StatedStage stage{.number = std::max(0, parseInteger(xmlAttribute(node, "number")).value_or(position)),
                      .gain = statedNumber(node, {"StageGain", "Value"}),
                      .gainHz = xmlNumber(node, {"StageGain", "Frequency"}),
                      .inputRateHz = xmlNumber(node, {"Decimation", "InputSampleRate"}),
                      .decimation = xmlNumber(node, {"Decimation", "Factor"}),
                      .correctionS = xmlNumber(node, {"Decimation", "Correction"}).value_or(0)};
    for (const pugi::xml_node child : node) {
        readShape(child, stage);
    }
    return stage;
}

} // namespace

StatedResponse readResponse(pugi::xml_node channel) {
    const pugi::xml_node node = xmlElement(channel, {"Response"});
    StatedResponse stated{.sensitivity = xmlNumber(node, {"InstrumentSensitivity", "Value"}),
                          .sensitivityHz = xmlNumber(node, {"InstrumentSensitivity", "Frequency"}),
                          .sensitivityUnit = xmlText(node, {"InstrumentSensitivity", "InputUnits", "Name"})};
    for (const pugi::xml_node stage : xmlElements(node, {"Stage"})) {
        stated.stages.push_back(stageOf(stage, static_cast<int>(stated.stages.size()) + 1));
    }
    std::stable_sort(stated.stages.begin(), stated.stages.end(),
                     [](const StatedStage& a, const StatedStage& b) { return a.number < b.number; });
    if (const pugi::xml_node whole = xmlElement(node, {"InstrumentPolynomial"});
        !whole.empty() && stated.stages.empty()) {
        stated.stages.push_back(
            {.oddity = StatedStage::Oddity::Polynomial, .inputUnit = xmlText(whole, {"InputUnits", "Name"})});
    }
    if (lacksPartOfARoot(node)) {
        stated.problems.push_back(
            {Severity::Warning,
             "a pole or zero of its response lacks its real or imaginary part, which is taken as 0"});
    }
    return stated;
}

} // namespace hodos
