#include "core/formats/stations/stationxml_response.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

std::vector<double> numbersAt(pugi::xml_node node, XmlPath path) {
    std::vector<double> values;
    for (const pugi::xml_node each : xmlElements(node, path)) {
        const auto value = xmlNumber(each, {});
        if (!value) {
            throw Error("a number of the response is empty");
        }
        values.push_back(*value);
    }
    return values;
}

PolesZeros polesZerosOf(pugi::xml_node node) {
    const std::string type = uppercase(xmlText(node, {"PzTransferFunctionType"}));
    PolesZeros roots{.factor = xmlNumber(node, {"NormalizationFactor"}).value_or(1)};
    if (type.find("HERTZ") != std::string::npos) {
        roots.variable = PolesZeros::Variable::Hertz;
    } else if (type.starts_with("DIGITAL")) {
        roots.variable = PolesZeros::Variable::Z;
    }
    for (const auto& [name, list] : {std::pair("Zero", &roots.zeros), {"Pole", &roots.poles}}) {
        for (const pugi::xml_node root : xmlElements(node, {name})) {
            list->emplace_back(xmlNumber(root, {"Real"}).value_or(0),
                               xmlNumber(root, {"Imaginary"}).value_or(0));
        }
    }
    return roots;
}

bool lacksPartOfARoot(pugi::xml_node channel) {
    return std::ranges::any_of(std::array{"Zero", "Pole"}, [&](const char* name) {
        return std::ranges::any_of(xmlElements(channel, {"Response", "Stage", "PolesZeros", name}),
                                   [](pugi::xml_node root) {
                                       return !xmlNumber(root, {"Real"}) || !xmlNumber(root, {"Imaginary"});
                                   });
    });
}

/// A symmetric filter lists only its first half.
Coefficients firOf(pugi::xml_node node) {
    const std::vector<double> listed = numbersAt(node, {"NumeratorCoefficient"});
    const std::string symmetry = uppercase(xmlText(node, {"Symmetry"}));
    Coefficients filter{listed};
    if (!listed.empty() && (symmetry == "EVEN" || symmetry == "ODD")) {
        filter.numerator.insert(filter.numerator.end(), listed.rbegin() + (symmetry == "ODD" ? 1 : 0),
                                listed.rend());
    }
    return filter;
}

ResponseList listOf(pugi::xml_node node) {
    ResponseList list{numbersAt(node, {"ResponseListElement", "Frequency"}),
                      numbersAt(node, {"ResponseListElement", "Amplitude"}),
                      numbersAt(node, {"ResponseListElement", "Phase"})};
    const std::size_t count = list.frequenciesHz.size();
    if (count < 2 || list.amplitudes.size() != count || list.phasesDeg.size() != count ||
        std::adjacent_find(list.frequenciesHz.begin(), list.frequenciesHz.end(), std::greater_equal()) !=
            list.frequenciesHz.end()) {
        throw Error("a response list needs two or more whole rows, by rising frequency");
    }
    return list;
}

ResponseStage stageOf(pugi::xml_node node) {
    ResponseStage stage{.gain = xmlNumber(node, {"StageGain", "Value"}).value_or(1),
                        .gainHz = xmlNumber(node, {"StageGain", "Frequency"}),
                        .inputRateHz = xmlNumber(node, {"Decimation", "InputSampleRate"}).value_or(0),
                        .correctionS = xmlNumber(node, {"Decimation", "Correction"}).value_or(0)};
    for (const pugi::xml_node shape : xmlElements(node, {"PolesZeros"})) {
        stage.shape = polesZerosOf(shape);
        // If the file's normalization factor is given at the gain's frequency, it is used without rescaling.
        stage.gainHz =
            xmlNumber(shape, {"NormalizationFrequency"}) == stage.gainHz ? std::nullopt : stage.gainHz;
    }
    for (const pugi::xml_node shape : xmlElements(node, {"Coefficients"})) {
        const Coefficients filter{numbersAt(shape, {"Numerator"}), numbersAt(shape, {"Denominator"})};
        if (filter.numerator.size() + filter.denominator.size() > 2 &&
            uppercase(xmlText(shape, {"CfTransferFunctionType"})).starts_with("ANALOG")) {
            throw Error("a response stage of analogue coefficients cannot be used");
        }
        stage.shape = filter;
    }
    for (const pugi::xml_node shape : xmlElements(node, {"FIR"})) {
        stage.shape = firOf(shape);
    }
    for (const pugi::xml_node shape : xmlElements(node, {"ResponseList"})) {
        stage.shape = listOf(shape);
    }
    return stage;
}

} // namespace

ResponsePtr readResponse(pugi::xml_node channel) {
    constexpr double tolerance = 0.05;
    std::string unit;
    for (const std::string_view shape : {"PolesZeros", "Coefficients", "ResponseList"}) {
        const std::vector<pugi::xml_node> stages = xmlElements(channel, {"Response", "Stage"});
        unit =
            unit.empty() && !stages.empty() ? xmlText(stages.front(), {shape, "InputUnits", "Name"}) : unit;
    }
    const auto statedUnit =
        InputUnit::parse(xmlText(channel, {"Response", "InstrumentSensitivity", "InputUnits", "Name"}));
    const auto input = unit.empty() ? statedUnit : InputUnit::parse(unit);
    const auto stated = xmlNumber(channel, {"Response", "InstrumentSensitivity", "Value"});
    const auto statedHz = xmlNumber(channel, {"Response", "InstrumentSensitivity", "Frequency"});
    if (!input || !xmlElements(channel, {"Response", "Stage", "Polynomial"}).empty()) {
        return nullptr;
    }
    Response response{*input};
    for (const pugi::xml_node stage : xmlElements(channel, {"Response", "Stage"})) {
        response.stages.push_back(stageOf(stage));
    }
    if (response.stages.empty() && stated) {
        response.stages = {{.gain = *stated}};
        std::ignore = "its response is a sensitivity alone, which is right only in the sensor's flat band";
    } else if (stated && statedHz && statedUnit) {
        const double product = std::abs(response.sensitivityAt(*statedHz)) * statedUnit->scale / input->scale;
        if (!(std::abs(product / std::abs(*stated) - 1) <= tolerance)) {
            std::ignore = fmt::format(
                "its stages give a sensitivity of {:.4g}, and the file states {:.4g}; the stages are used",
                product, *stated);
        }
    }
    if (lacksPartOfARoot(channel)) {
        std::ignore = "a pole or zero of its response lacks its real or imaginary part, which is taken as 0";
    }
    const bool isDead = std::any_of(response.stages.begin(), response.stages.end(),
                                    [](const ResponseStage& stage) { return stage.gain == 0; });
    return response.stages.empty() || isDead ? nullptr
                                             : std::make_shared<const Response>(std::move(response));
}

} // namespace hodos
