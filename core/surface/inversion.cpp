#include "core/surface/inversion.h"

#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/io/table_writer.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "core/surface/dispersion_fit.h"
#include "core/surface/inversion_appraisal.h"

#include <fmt/format.h>

#include <numeric>

namespace hodos {
namespace {

/// No measurement's error is taken to be smaller, or one period with a tiny error would dominate the fit.
constexpr double leastErrorKmS = 0.003;

Interval wavelengthsKm(const DispersionCurve& curve) {
    Interval range;
    std::ranges::for_each(
        curve, [&](const DispersionPoint& point) { range.include(point.periodS * point.velocityKmS); });
    return range;
}

/// Layers no thicker than the shortest wave can tell apart at their depth, down to where the longest still
/// feels.
FlatModel subdivided(const FlatModel& model, const DispersionCurve& curve) {
    const double thinnestKm = wavelengthsKm(curve).low / 8;
    const double deepestKm = wavelengthsKm(curve).high / 2;
    FlatModel fine;
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const Layer& layer = model.layers[i];
        const bool isLast = i + 1 == model.layers.size();
        const double bottomKm = isLast ? deepestKm : model.layers[i + 1].topKm;
        fine.mantleLayer = i == model.mantleLayer ? fine.layers.size() : fine.mantleLayer;
        fine.layers.push_back({layer.topKm,
                               {layer.medium.vpKmS, layer.medium.vsKmS,
                                std::round(1000 * layer.medium.densityOrTypicalGCm3()) / 1000,
                                layer.medium.qp, layer.medium.qs}});
        for (double topKm = layer.topKm; topKm < deepestKm && i >= model.topSolidLayer();) {
            const double parts = std::round((bottomKm - topKm) / std::max(thinnestKm, 0.4 * topKm));
            if (parts < 2) {
                break;
            }
            topKm = std::round(1000 * (topKm + (bottomKm - topKm) / parts)) / 1000;
            fine.layers.push_back({topKm, fine.layers.back().medium});
        }
    }
    return fine;
}

DispersionCurve withErrorsTimes(DispersionCurve curve, double factor) {
    for (DispersionPoint& point : curve) {
        point.errorKmS *= factor;
    }
    return curve;
}

/// Love and Rayleigh waves, or phase and group velocities, sample different rock and often disagree by more
/// than their errors. A model can please both only by oscillating, so the errors are raised until it stops.
double errorFactorFor(const DispersionCurve& data, const FlatModel& start,
                      const InversionSettings& settings) {
    constexpr double step = 1.5;
    constexpr int mostSteps = 5;
    if (data.front().kind() == data.back().kind()) {
        return 1;
    }
    double factor = 1;
    for (int i = 0; i < mostSteps; ++i) {
        const DispersionCurve widened = withErrorsTimes(data, factor);
        const DispersionFit fit(widened, settings);
        const auto model = fit.solve(start);
        if (!model || !oscillates(*model, start) ||
            (i == 0 && fit.chiSquared(fit.misfitsKmS(*model)) < static_cast<double>(data.size()))) {
            break;
        }
        factor *= step;
    }
    return factor;
}

/// From starts whose crust and mantle are each 5% slower or faster.
void addBounds(Inversion& inversion, const DispersionFit& fit) {
    for (const auto& [crust, mantle] : {std::pair(0.95, 0.95), {0.95, 1.05}, {1.05, 0.95}, {1.05, 1.05}}) {
        FlatModel start = inversion.start;
        for (std::size_t i = 0; i < start.layers.size(); ++i) {
            Medium& medium = start.layers[i].medium;
            medium = fit.movedFrom(medium, medium.vsKmS * (i < start.mantleLayer ? crust : mantle));
        }
        const auto other = fit.solve(start);
        for (std::size_t i = 0; other && i < start.layers.size(); ++i) {
            inversion.layers[i].vsBoundsKmS.include(other->layers[i].medium.vsKmS);
        }
    }
}

} // namespace

DispersionCurve combinedCurve(const DispersionCurve& points) {
    std::map<std::pair<std::pair<SurfaceWave, bool>, double>, DispersionCurve> byPeriod;
    for (const DispersionPoint& point : points) {
        byPeriod[{point.kind(), point.periodS}].emplace_back(point).errorKmS =
            std::max(point.errorKmS, leastErrorKmS);
    }
    DispersionCurve curve;
    for (const auto& [key, group] : byPeriod) {
        double weights = 0;
        double sum = 0;
        for (const DispersionPoint& point : group) {
            weights += 1 / square(point.errorKmS);
            sum += point.velocityKmS / square(point.errorKmS);
        }
        double chiSquared = 0;
        for (const DispersionPoint& point : group) {
            chiSquared += square((point.velocityKmS - sum / weights) / point.errorKmS);
        }
        curve.push_back(
            {key.second, sum / weights,
             std::sqrt(std::max(1.0, chiSquared / std::max(static_cast<double>(group.size()) - 1, 1.0)) /
                       weights),
             key.first.first, key.first.second});
    }
    return curve;
}

VelocityModel startingModelOf(const SurfaceStudy& study) {
    return study.startingModel ? *study.startingModel : loadModel(defaultModelName({}));
}

VelocityModel comparisonModel(const SurfaceStudy& study, const std::optional<VelocityModel>& chosen) {
    return chosen && chosen->flat() != nullptr ? *chosen : startingModelOf(study);
}

Inversion invertCurve(const DispersionCurve& curve, const VelocityModel& start,
                      const InversionSettings& settings) {
    constexpr std::size_t mostPeriods = 300;
    const DispersionCurve data = combinedCurve(curve);
    if (!start.flat()) {
        throw Error("an inversion starts from flat layers, and " + start.name + " is not that");
    }
    if (data.size() < 2 || data.size() > mostPeriods) {
        throw Error("an inversion takes from 2 to " + counted(mostPeriods, "period") +
                    ", and the curve has " + std::to_string(data.size()));
    }
    Inversion inversion{.start = subdivided(*start.flat(), data), .isSpherical = settings.isSpherical};
    const double errorFactor = errorFactorFor(data, inversion.start, settings);
    const DispersionCurve weighed = withErrorsTimes(data, errorFactor);
    const DispersionFit fit(weighed, settings);
    auto solved = fit.solve(inversion.start);
    if (!solved) {
        throw Error(
            start.name +
            " traps no such wave at some of the periods; its half-space must be faster than its layers");
    }
    const std::vector<double> misfits = fit.misfitsKmS(*solved);
    inversion.rmsKmS = std::sqrt(std::inner_product(misfits.begin(), misfits.end(), misfits.begin(), 0.0) /
                                 static_cast<double>(misfits.size()));
    inversion.cautions = cautionsOn(data, misfits, errorFactor);
    const auto [partials, toModel] = fit.linearised(*solved, misfits);
    inversion.kernels = toModel * partials;
    const Matrix errors = toModel * fit.covariance() * transposed(toModel);
    for (auto& [topKm, medium] : solved->layers) {
        medium.vsKmS = std::round(1e4 * medium.vsKmS) / 1e4;
        medium.vpKmS = settings.holdsRatio ? std::round(1e4 * medium.vpKmS) / 1e4 : medium.vpKmS;
    }
    inversion.layers = appraisedLayers(*solved, data, inversion.kernels, errors);
    inversion.model = {"inverted from " + start.name, std::move(*solved)};
    addBounds(inversion, fit);
    return inversion;
}

std::vector<std::string> Inversion::warnings() const {
    std::vector<std::string> sentences;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (!layers[i].oddity.empty()) {
            sentences.push_back(fmt::format("from {:.3g} km, {}", start.layers[i].topKm, layers[i].oddity));
        }
    }
    return sentences;
}

void writeInversion(std::ostream& stream, const Inversion& inversion) {
    TableWriter table(stream, TableStyle::Csv,
                      {{"top_km"},
                       {"vp"},
                       {"vs"},
                       {"density"},
                       {"name"},
                       {"vs_error"},
                       {"poisson"},
                       {"resolution"},
                       {"vs_low"},
                       {"vs_high"},
                       {"vs_uncertainty"},
                       {"reached"},
                       {"remark", true},
                       {"qp"},
                       {"qs"}});
    const FlatModel& model = *inversion.model.flat();
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const auto& [topKm, medium] = model.layers[i];
        const InvertedLayer& layer = inversion.layers[i];
        table.addRow({exact(topKm), exact(medium.vpKmS), exact(medium.vsKmS), exact(medium.densityGCm3),
                      i == model.mantleLayer && i > 0 ? "mantle" : "", fixed(layer.vsErrorKmS, 4),
                      fixed(layer.poisson, 3), fixed(layer.resolution, 3), fixed(layer.vsBoundsKmS.low, 4),
                      fixed(layer.vsBoundsKmS.high, 4), fixed(layer.vsUncertaintyKmS, 4),
                      layer.isReached ? "yes" : "no", layer.oddity, exact(medium.qp), exact(medium.qs)});
    }
}

} // namespace hodos
