#include "core/formats/models/stated_layers.h"

#include "core/io/source.h"

#include <fmt/core.h>

namespace hodos {
namespace {

void fillShearVelocities(std::vector<StatedLayer>& layers, std::optional<double> vpOverVs,
                         Diagnostics& diagnostics) {
    constexpr double usualVpOverVs = 1.73;
    const double ratio = vpOverVs.value_or(usualVpOverVs);
    bool anyFilled = false;
    for (StatedLayer& layer : layers) {
        if (layer.medium.vsKmS <= 0) {
            layer.medium.vsKmS = layer.medium.vpKmS / ratio;
            layer.vsGradientPerS = layer.vpGradientPerS / ratio;
            anyFilled = true;
        }
    }
    if (anyFilled) {
        diagnostics.push_back(
            vpOverVs ? Diagnostic{Severity::Note, "", "",
                                  fmt::format("vs follows from the file's vp/vs of {:g}", ratio)}
                     : Diagnostic{Severity::Warning, "", "",
                                  fmt::format("the file gives no vs, so a vp/vs of {:g} is assumed", ratio)});
    }
}

Medium mediumAt(const StatedLayer& layer, double depthKm) {
    return {layer.medium.vpKmS + layer.vpGradientPerS * (depthKm - layer.topKm),
            layer.medium.vsKmS + layer.vsGradientPerS * (depthKm - layer.topKm), layer.medium.densityGCm3};
}

/// Depths count from sea level, and the top layer also serves for what lies above it.
void startAtSeaLevel(std::vector<StatedLayer>& layers, Diagnostics& diagnostics) {
    const double topKm = layers.front().topKm;
    const auto below = std::find_if(layers.begin() + 1, layers.end(),
                                    [](const StatedLayer& layer) { return layer.topKm > 0; });
    const bool dropsLayers = below - 1 != layers.begin();
    layers.erase(layers.begin(), below - 1);
    layers.front().medium = mediumAt(layers.front(), 0);
    layers.front().topKm = 0;
    if (topKm != 0) {
        diagnostics.push_back({dropsLayers ? Severity::Warning : Severity::Note, "", "",
                               fmt::format("the model starts at {:g} km, and is {} sea level{}", topKm,
                                           topKm < 0 ? "cut at" : "carried up to",
                                           dropsLayers ? "; the layers wholly above it are left out" : "")});
    }
}

/// A gradient becomes steps, each with the velocities at its middle.
std::vector<Layer> stepsOf(const StatedLayer& layer, double bottomKm, std::size_t mostSteps) {
    constexpr double largestStep = 0.005;
    const double thicknessKm = bottomKm - layer.topKm;
    const double change = thicknessKm * std::max(std::abs(layer.vpGradientPerS / layer.medium.vpKmS),
                                                 std::abs(layer.vsGradientPerS / layer.medium.vsKmS));
    const double count =
        change > largestStep ? std::min(std::ceil(change / largestStep), static_cast<double>(mostSteps)) : 1;
    std::vector<Layer> steps(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const double topKm = layer.topKm + thicknessKm * static_cast<double>(i) / count;
        steps[i] = {topKm, mediumAt(layer, topKm + thicknessKm / count / 2)};
    }
    return steps;
}

void markMantle(std::vector<StatedLayer>& layers, Diagnostics& diagnostics) {
    constexpr double mantleVpKmS = 7.6;
    if (layers.size() == 1 || std::ranges::any_of(layers, &StatedLayer::isMantle)) {
        return;
    }
    const auto mantle = std::find_if(layers.begin() + 1, layers.end() - 1, [](const StatedLayer& layer) {
        return layer.medium.vpKmS >= mantleVpKmS;
    });
    mantle->isMantle = true;
    diagnostics.push_back({Severity::Note, "", "",
                           fmt::format("the file marks no Moho, so it is put at {:g} km", mantle->topKm)});
}

void tellGradients(const std::vector<StatedLayer>& layers, Diagnostics& diagnostics) {
    const auto hasGradient = [](const StatedLayer& layer) {
        return layer.vpGradientPerS != 0 || layer.vsGradientPerS != 0;
    };
    if (std::any_of(layers.begin(), layers.end() - 1, hasGradient)) {
        diagnostics.push_back({Severity::Note, "", "", "its gradients are cut into thin homogeneous layers"});
    }
    if (hasGradient(layers.back())) {
        diagnostics.push_back({Severity::Warning, "", linePlace(layers.back().line),
                               "the last layer has no bottom, so its gradient is left out"});
    }
}

} // namespace

FlatModel flatModelOf(std::vector<StatedLayer> layers, std::optional<double> vpOverVs,
                      Diagnostics& diagnostics) {
    constexpr std::size_t mostStepsInALayer = 40;
    if (layers.empty() || layers.size() > FlatModel::mostLayers) {
        throw Error(fmt::format("a model needs 1 to {} layers, but this has {}", FlatModel::mostLayers,
                                layers.size()));
    }
    for (std::size_t i = 1; i < layers.size(); ++i) {
        if (layers[i].topKm <= layers[i - 1].topKm) {
            throw PlacedError(linePlace(layers[i].line),
                              fmt::format("top {:g} km is not below the previous one, {:g} km",
                                          layers[i].topKm, layers[i - 1].topKm));
        }
    }
    fillShearVelocities(layers, vpOverVs, diagnostics);
    startAtSeaLevel(layers, diagnostics);
    markMantle(layers, diagnostics);
    tellGradients(layers, diagnostics);
    const std::size_t mostSteps = std::min(mostStepsInALayer, FlatModel::mostLayers / layers.size());
    FlatModel model;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        model.mantleLayer = layers[i].isMantle ? model.layers.size() : model.mantleLayer;
        try {
            for (const Layer& step :
                 stepsOf(layers[i], layers[std::min(i + 1, layers.size() - 1)].topKm, mostSteps)) {
                checkLayer(step, model.layers.empty() ? nullptr : &model.layers.back());
                model.layers.push_back(step);
            }
        } catch (const Error& error) {
            throw PlacedError(linePlace(layers[i].line), error.what());
        }
    }
    return model;
}

} // namespace hodos
