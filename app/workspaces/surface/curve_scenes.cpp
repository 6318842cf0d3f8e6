#include "app/workspaces/surface/curve_scenes.h"

#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

using Style = Series::Style;
using Naming = Series::Naming;

/// What the kernels need on a small screen.
constexpr int legendRows = 3;

double bottomKm(const FlatModel& model) {
    return std::max(1.1 * model.layers.back().topKm, 10.0);
}

std::vector<ChartPoint> steps(const FlatModel& model,
                              const std::function<double(std::size_t layer)>& valueOf) {
    std::vector<ChartPoint> points;
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        points.push_back({valueOf(i), model.layers[i].topKm});
        points.push_back(
            {valueOf(i), i + 1 < model.layers.size() ? model.layers[i + 1].topKm : bottomKm(model)});
    }
    return points;
}

ChartScene byDepth(const QString& xLabel, std::vector<Series> series) {
    return {.axes = {.xLabel = xLabel, .yLabel = "Depth (km)"},
            .yGrowsDown = true,
            .legendRows = legendRows,
            .series = std::move(series)};
}

} // namespace

Series modelCurve(const VelocityModel& model, SurfaceWave wave, double Mode::*velocityKmS,
                  const Interval& periodsS) {
    Series curve{toQt(model.name), Style::Line, Ink::Text};
    for (const double logS : evenlySpaced({std::log(periodsS.low), std::log(periodsS.high)}, 30)) {
        if (const auto mode =
                model.flat() ? fundamentalMode(*model.flat(), wave, std::exp(logS)) : std::nullopt) {
            curve.points.push_back({std::exp(logS), *mode.*velocityKmS});
        }
    }
    return curve;
}

ChartScene phaseScene(const DispersionCurve& curve) {
    Series measured{"measured", Style::Points, Ink::PWave};
    for (const PhaseVelocity& point : curve) {
        measured.points.push_back({point.periodS, point.velocityKmS,
                                   Interval{point.velocityKmS, point.velocityKmS}.padded(point.errorKmS),
                                   measured.points.size()});
    }
    return {.axes = {.xLabel = "Period (s)", .yLabel = "Phase velocity (km/s)", .yGrid = true},
            .placeholder = curve.empty() ? "No phase velocity yet." : "",
            .series = {measured}};
}

ChartScene fitScene(const DispersionCurve& curve, const Inversion& inversion) {
    const Interval periodsS{0.9 * curve.front().periodS, 1.05 * curve.back().periodS};
    Series start = modelCurve({"start", inversion.start}, SurfaceWave::Rayleigh, &Mode::phaseKmS, periodsS);
    start.style = Style::Dashed;
    start.ink = Ink::Faint;
    Series result =
        modelCurve({"result", inversion.model.structure}, SurfaceWave::Rayleigh, &Mode::phaseKmS, periodsS);
    result.ink = Ink::SWave;
    ChartScene scene = phaseScene(curve);
    scene.series.insert(scene.series.begin(), {start, result});
    scene.legendRows = legendRows;
    scene.detail = toQt("fits to " + fixed(inversion.rmsKmS, 3) + " km/s RMS");
    return scene;
}

ChartScene shearScene(const Inversion& inversion) {
    const auto shear = [](const FlatModel& model) {
        return steps(model, [&](std::size_t i) { return model.layers[i].medium.vsKmS; });
    };
    const auto bound = [&](double Interval::*side) {
        return steps(inversion.start, [&](std::size_t i) { return inversion.layers[i].vsBoundsKmS.*side; });
    };
    ChartScene scene =
        byDepth("vs (km/s)",
                {{"start", Style::Dashed, Ink::Faint, Naming::Legend, shear(inversion.start)},
                 {"bounds", Style::Line, Ink::Other, Naming::Legend, bound(&Interval::low), 0.8},
                 {"bounds", Style::Line, Ink::Other, Naming::None, bound(&Interval::high), 0.8},
                 {"result", Style::Line, Ink::SWave, Naming::Legend, shear(*inversion.model.flat()), 2.2}});
    // Whole numbers at both ends give a narrow chart its scale.
    for (const InvertedLayer& layer : inversion.layers) {
        scene.x.include(
            Interval{std::floor(layer.vsBoundsKmS.low), std::ceil(layer.vsBoundsKmS.high)}.padded(0.1));
    }
    return scene;
}

ChartScene kernelScene(const Inversion& inversion) {
    constexpr std::array inks{Ink::PWave, Ink::SWave, Ink::Other, Ink::Fourth};
    const std::vector<Layer>& layers = inversion.start.layers;
    std::vector<Series> kernels;
    for (std::size_t i = 0; i < std::min(inks.size(), layers.size()); ++i) {
        const std::size_t layer =
            layers.size() <= inks.size() ? i : (2 * i + 1) * (layers.size() - 1) / (2 * inks.size());
        kernels.push_back(
            {toQt("at " + fixed(layers[layer].topKm, 0) + " km"), Style::Line, inks.at(i), Naming::Legend,
             steps(inversion.start, [&](std::size_t other) { return inversion.kernels(layer, other); })});
    }
    kernels.push_back(
        {"resolution", Style::Dashed, Ink::Faint, Naming::Legend,
         steps(inversion.start, [&](std::size_t i) { return inversion.layers[i].resolution; })});
    return byDepth("Averaging kernels", std::move(kernels));
}

ChartScene poissonScene(const Inversion& inversion) {
    return byDepth("Poisson's ratio",
                   {{"Poisson's ratio", Style::Line, Ink::Text, Naming::None,
                     steps(inversion.start, [&](std::size_t i) { return inversion.layers[i].poisson; })}});
}

} // namespace hodos
