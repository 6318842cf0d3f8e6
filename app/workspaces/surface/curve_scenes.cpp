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
    return std::max(1.3 * model.layers.back().topKm, 10.0);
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

ChartScene byDepth(const Inversion& inversion, const QString& xLabel, std::vector<Series> series) {
    ChartScene scene{.axes = {.xLabel = xLabel, .yLabel = "Depth (km)"},
                     .yGrowsDown = true,
                     .legendRows = legendRows,
                     .series = std::move(series)};
    decltype(scene.rowSpans) unphysical;
    const std::vector<Layer>& layers = inversion.start.layers;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const Interval depthsKm{layers[i].topKm,
                                i + 1 < layers.size() ? layers[i + 1].topKm : 2 * bottomKm(inversion.start)};
        if (!inversion.layers[i].isReached) {
            if (i == 0 || inversion.layers[i - 1].isReached) {
                scene.rowSpans.push_back({depthsKm, Ink::Faint, "not reached"});
            }
            scene.rowSpans.back().x.include(depthsKm);
        }
        if (!inversion.layers[i].oddity.empty()) {
            unphysical.push_back({depthsKm, Ink::Warning});
        }
    }
    std::ranges::move(unphysical, std::back_inserter(scene.rowSpans));
    return scene;
}

} // namespace

Series modelCurve(const VelocityModel& model, const ModeRequest& request, double Mode::*velocityKmS,
                  const Interval& periodsS) {
    Series curve{toQt(model.name), Style::Line, Ink::Text};
    for (const double logS : evenlySpaced({std::log(periodsS.low), std::log(periodsS.high)}, 30)) {
        if (const auto mode = model.flat() ? modeOf(*model.flat(), request, std::exp(logS)) : std::nullopt) {
            curve.points.push_back({std::exp(logS), *mode.*velocityKmS});
        }
    }
    return curve;
}

ChartScene phaseScene(const DispersionCurve& curve) {
    Series measured{"measured", Style::Points, Ink::PWave};
    for (const DispersionPoint& point : curve) {
        measured.points.push_back({point.periodS, point.velocityKmS,
                                   Interval{point.velocityKmS, point.velocityKmS}.padded(point.errorKmS),
                                   measured.points.size()});
    }
    return {.axes = {.xLabel = "Period (s)", .yLabel = "Phase velocity (km/s)", .yGrid = true},
            .placeholder = curve.empty() ? "No phase velocity yet." : "",
            .series = {measured}};
}

ChartScene fitScene(const DispersionCurve& curve, const Inversion& inversion) {
    std::map<std::pair<SurfaceWave, bool>, DispersionCurve> byKind;
    std::ranges::for_each(curve,
                          [&](const DispersionPoint& point) { byKind[point.kind()].push_back(point); });
    ChartScene scene = phaseScene(curve);
    scene.series.clear();
    for (const auto& [kind, own] : byKind) {
        const auto [wave, isGroup] = kind;
        const Interval periodsS{0.9 * own.front().periodS, 1.05 * own.back().periodS};
        const auto add = [&, request = ModeRequest{wave, 0, inversion.isSpherical},
                          field = isGroup ? &Mode::groupKmS : &Mode::phaseKmS,
                          naming = scene.series.empty() ? Naming::Legend : Naming::None](
                             const VelocityModel& model, Style style, Ink ink) {
            Series& line = scene.series.emplace_back(modelCurve(model, request, field, periodsS));
            std::tie(line.style, line.ink, line.naming) = std::tuple(style, ink, naming);
        };
        const Ink inkOfWave = wave == SurfaceWave::Love ? Ink::Fourth : Ink::PWave;
        add({"start", inversion.start}, Style::Dashed, Ink::Faint);
        add({"result", inversion.model.structure}, Style::Line, byKind.size() > 1 ? inkOfWave : Ink::SWave);
        Series& measured = scene.series.emplace_back(phaseScene(own).series.front());
        if (byKind.size() > 1 || kind != DispersionPoint().kind()) {
            scene.axes.yLabel = "Velocity (km/s)";
            measured.name =
                QString(wave == SurfaceWave::Love ? "Love" : "Rayleigh") + (isGroup ? " group" : " phase");
            std::tie(measured.style, measured.ink) =
                std::pair(isGroup ? Style::Rings : Style::Points, inkOfWave);
        }
    }
    scene.legendRows = legendRows;
    scene.detail = toQt("fits to " + fixed(inversion.rmsKmS, 3) + " km/s RMS");
    return scene;
}

ChartScene shearScene(const Inversion& inversion) {
    const auto shear = [](const FlatModel& model) {
        return steps(model, [&](std::size_t i) { return model.layers[i].medium.vsKmS; });
    };
    const auto edge = [&](double side) {
        return steps(inversion.start, [&](std::size_t i) {
            return inversion.model.flat()->layers[i].medium.vsKmS +
                   side * inversion.layers[i].vsUncertaintyKmS;
        });
    };
    std::vector<ChartPoint> outline = edge(-1);
    const std::vector<ChartPoint> fast = edge(1);
    outline.insert(outline.end(), fast.rbegin(), fast.rend());
    ChartScene scene =
        byDepth(inversion, "vs (km/s)",
                {{"uncertainty", Style::Area, Ink::SWave, Naming::Legend, outline},
                 {"start", Style::Dashed, Ink::Faint, Naming::Legend, shear(inversion.start)},
                 {"result", Style::Line, Ink::SWave, Naming::Legend, shear(*inversion.model.flat()), 2.2}});
    // Whole numbers at both ends give a narrow chart its scale.
    for (const ChartPoint& point : outline) {
        scene.x.include(Interval{std::floor(point.x), std::ceil(point.x)}.padded(0.1));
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
    return byDepth(inversion, "Averaging kernels", std::move(kernels));
}

ChartScene poissonScene(const Inversion& inversion) {
    ChartScene scene =
        byDepth(inversion, "Poisson's ratio",
                {{"Poisson's ratio", Style::Line, Ink::Text, Naming::None,
                  steps(inversion.start, [&](std::size_t i) { return inversion.layers[i].poisson; })}});
    scene.x = {0.1, 0.4};
    std::ranges::for_each(inversion.layers, [&](const InvertedLayer& layer) {
        scene.x.include(Interval{layer.poisson, layer.poisson}.padded(0.02));
    });
    return scene;
}

} // namespace hodos
