#include "core/formats/models/spherical_model_file.h"

#include "core/io/source.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

/// Shallower than this, a model's last row cannot be the centre of a body that has seismometers on it.
constexpr double leastRadiusKm = 1000;
/// Other programs take such a line for a comment.
constexpr std::string_view sourceSideLead = "# source side:";

std::string nodeText(const Node& node) {
    const auto& [depthKm, medium] = node;
    const std::string rest = medium.qp || medium.qs
                                 ? fmt::format("{} {} {}", medium.densityGCm3.value_or(0),
                                               medium.qp.value_or(0), medium.qs.value_or(0))
                                 : exact(medium.densityGCm3);
    return std::string(trimmed(fmt::format("{} {} {} {}", depthKm, medium.vpKmS, medium.vsKmS, rest))) + '\n';
}

std::vector<std::string_view> fieldsOf(std::string_view line) {
    return words(line.substr(0, std::min(line.find('#'), line.find("//"))));
}

/// Depth, vp, vs, and perhaps density, Qp and Qs.
std::optional<Node> nodeOf(const std::vector<std::string_view>& fields) {
    constexpr std::size_t neededCount = 3;
    const auto isNumber = [](std::string_view field) { return parseNumber(field).has_value(); };
    const auto isNumberOrUnknown = [&](std::string_view field) {
        return isNumber(field) || lowercase(field) == "nan" || lowercase(field) == "-nan";
    };
    if (fields.size() < neededCount || !std::all_of(fields.begin(), fields.begin() + neededCount, isNumber) ||
        !std::all_of(fields.begin() + neededCount, fields.end(), isNumberOrUnknown)) {
        return std::nullopt;
    }
    const auto stated = [&](std::size_t i) {
        return i < fields.size() ? unlessZero(parseNumber(fields[i])) : std::nullopt;
    };
    return Node{*parseNumber(fields[0]),
                {*parseNumber(fields[1]), *parseNumber(fields[2]), stated(3), stated(4), stated(5)}};
}

/// For a file that does not name it: the first step up to a mantle's velocity, or else the largest step near
/// the top.
std::optional<double> likelyMohoKm(const SphericalModel& model) {
    constexpr double mantleVpKmS = 7.6;
    constexpr double deepestMohoKm = 100;
    std::optional<double> largestAtKm;
    double largestStepKmS = 0;
    for (std::size_t i = 1; i < model.nodes.size() && model.nodes[i].depthKm <= deepestMohoKm; ++i) {
        const Node& above = model.nodes[i - 1];
        const Node& below = model.nodes[i];
        const double stepKmS = below.medium.vpKmS - above.medium.vpKmS;
        if (above.depthKm == below.depthKm && stepKmS > 0 && below.medium.vpKmS >= mantleVpKmS) {
            return below.depthKm;
        }
        if (above.depthKm == below.depthKm && stepKmS > largestStepKmS) {
            largestStepKmS = stepKmS;
            largestAtKm = below.depthKm;
        }
    }
    return largestAtKm;
}

} // namespace

bool looksLikeSphericalModel(std::string_view text) {
    std::optional<double> previousKm;
    for (const std::string_view line : lines(text)) {
        if (const auto node = nodeOf(fieldsOf(line))) {
            if (node->depthKm == previousKm || node->depthKm >= leastRadiusKm) {
                return true;
            }
            previousKm = node->depthKm;
        }
    }
    return false;
}

SphericalModel parseSphericalModel(std::string_view text) {
    SphericalModel model;
    std::size_t lineNumber = 0;
    for (const std::string_view line : lines(text)) {
        ++lineNumber;
        const bool isSourceSide = line.starts_with(sourceSideLead);
        const std::vector<std::string_view> fields =
            fieldsOf(line.substr(isSourceSide ? sourceSideLead.size() : 0));
        std::vector<Node>& nodes = isSourceSide ? model.sourceSide : model.nodes;
        try {
            if (const auto node = nodeOf(fields)) {
                checkNode(*node, nodes.empty() ? nullptr : &nodes.back());
                nodes.push_back(*node);
            } else if (fields.empty() ||
                       (model.nodes.empty() && (lineNumber <= 2 || !parseNumber(fields[0])))) {
                continue; // A .tvel file starts with two lines of title.
            } else if (fields.size() > 1 || !isLetter(fields[0][0]) || model.nodes.empty()) {
                throw Error("expected depth, vp, vs and density, or the name of a discontinuity");
            } else if (lowercase(fields[0]) == "mantle" || lowercase(fields[0]) == "moho") {
                model.mohoKm = model.nodes.back().depthKm;
            }
        } catch (const Error& error) {
            throw PlacedError(linePlace(lineNumber), error.what());
        }
    }
    if (model.nodes.empty() || model.radiusKm() < leastRadiusKm) {
        throw Error("a spherical model must go down to the centre, and this one stops short; flat layers go "
                    "in a CSV file");
    }
    model.mohoKm = model.mohoKm ? model.mohoKm : likelyMohoKm(model);
    return model;
}

std::string sphericalModelText(const SphericalModel& model) {
    const Interval coreKm = model.outerCoreKm().value_or(Interval{});
    std::string text;
    for (std::size_t i = 0; i < model.nodes.size(); ++i) {
        const double depthKm = model.nodes[i].depthKm;
        text += nodeText(model.nodes[i]);
        if (i + 1 < model.nodes.size() && (i == 0 || model.nodes[i - 1].depthKm != depthKm)) {
            text += depthKm == model.mohoKm ? "mantle\n" : "";
            text += depthKm == coreKm.low ? "outer-core\n" : "";
            text += depthKm == coreKm.high ? "inner-core\n" : "";
        }
    }
    for (const Node& node : model.sourceSide) {
        text += fmt::format("{} {}", sourceSideLead, nodeText(node));
    }
    return text;
}

} // namespace hodos
