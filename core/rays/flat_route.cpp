#include "core/rays/flat_route.h"

#include "core/rays/name_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace hodos {
namespace {

/// How far a source is kept from an interface, so that every leg has a thickness and a layer.
constexpr double sourceClearanceKm = 1e-9;
/// A numeral this close to an interface names it.
constexpr double interfaceToleranceKm = 1e-3;

/// A letter of the name: a type of wave, as far as the next reflection or conversion.
struct Stretch {
    Wave wave = Wave::P;
    double toKm = 0;
};

double floorKm(const FlatModel& model, std::size_t layer) {
    return layer + 1 < model.layers.size() ? model.layers[layer + 1].topKm : infinity;
}

double clearedSourceKm(const FlatModel& model, double depthKm) {
    depthKm = std::max(depthKm, model.seaFloorKm() + sourceClearanceKm);
    return std::min(depthKm, floorKm(model, model.layerAt(depthKm)) - sourceClearanceKm);
}

class FlatGrammar {
public:
    FlatGrammar(const FlatModel& model, std::string_view name) : model_(model), reader_(name) {}

    /// A syntax error takes precedence over an impossible ray, so the latter is thrown only once the whole
    /// name is read.
    std::vector<Stretch> read() {
        if (reader_.sees("ps")) {
            stretches_.push_back({reader_.take() == 'p' ? Wave::P : Wave::S, 0});
        }
        while (!reader_.atEnd()) {
            readLetter();
        }
        if (!impossibility_.empty()) {
            throw ImpossiblePhase(impossibility_);
        }
        return stretches_;
    }

private:
    void readLetter() {
        const Wave wave = reader_.takeOneOf("PS", "P or S") == 'P' ? Wave::P : Wave::S;
        // "PmP" is a reflection, but "PmPm" is the head wave Pm twice.
        const bool reflectsAtMoho = reader_.sees("m") && reader_.sees("PS", 1) && !reader_.sees("yb*mng", 2);
        if (reflectsAtMoho) {
            reader_.take();
            stretches_.push_back({wave, interfaceKm('n')});
        } else if (reader_.seesDepth()) {
            stretches_.push_back({wave, snapped(reader_.takeDepthKm())});
            if (reader_.atEnd()) {
                reader_.takeOneOf("PS", "P or S");
            }
        } else if (reader_.sees("yb*mn")) {
            const double depthKm = interfaceKm(reader_.take());
            stretches_.insert(stretches_.end(), {{wave, depthKm}, {wave, depthKm}, {wave, 0}});
        } else {
            reader_.take("g");
            stretches_.push_back({wave, 0});
        }
    }

    double interfaceKm(char written) {
        const char letter = written == 'b' || written == '*' ? 'y' : written;
        for (std::size_t layer = 1; layer < model_.layers.size(); ++layer) {
            if (headWaveLetter(model_, layer) == letter) {
                return model_.layers[layer].topKm;
            }
        }
        impossibility_ = letter == 'n' ? "the model has no Moho"
                                       : fmt::format("the model has no {} interface inside the crust",
                                                     letter == 'y' ? "first" : "second");
        return 0;
    }

    [[nodiscard]] double snapped(double depthKm) const {
        for (const Layer& layer : model_.layers) {
            if (std::abs(layer.topKm - depthKm) <= interfaceToleranceKm) {
                return layer.topKm;
            }
        }
        return depthKm;
    }

    const FlatModel& model_;
    NameReader reader_;
    std::vector<Stretch> stretches_;
    std::string impossibility_;
};

FlatLeg legIn(const FlatModel& model, std::size_t layer, Wave wave, double fromKm, double toKm) {
    return {wave, layer, model.layers[layer].medium.velocityKmS(wave), fromKm, toKm};
}

void addCrossings(FlatRoute& route, const FlatModel& model, double fromKm, const Stretch& stretch) {
    const bool down = stretch.toKm > fromKm;
    const Interval depths{std::min(fromKm, stretch.toKm), std::max(fromKm, stretch.toKm)};
    FlatRoute legs;
    for (std::size_t layer = 0; layer < model.layers.size(); ++layer) {
        const Interval part = depths.intersection({model.layers[layer].topKm, floorKm(model, layer)});
        if (part.size() > 0) {
            legs.push_back(
                legIn(model, layer, stretch.wave, down ? part.low : part.high, down ? part.high : part.low));
        }
    }
    if (!down) {
        std::reverse(legs.begin(), legs.end());
    }
    route.insert(route.end(), legs.begin(), legs.end());
}

void addHeadWave(FlatRoute& route, const FlatModel& model, const Stretch& stretch, double nextKm) {
    if (stretch.toKm == model.seaFloorKm()) {
        throw ImpossiblePhase(
            "a wave reflected at the surface needs a reflector or a refractor to come up again, "
            "as in PP33P or SSn");
    }
    const std::size_t layer = model.layerAt(stretch.toKm) + 1;
    if (layer >= model.layers.size() || model.layers[layer].topKm != stretch.toKm) {
        throw ImpossiblePhase(
            fmt::format("there is no interface at {:g} km to carry a head wave", stretch.toKm));
    }
    if (route.empty() || !route.back().goesDown() || nextKm >= stretch.toKm) {
        throw ImpossiblePhase(
            fmt::format("a head wave at {:g} km must be entered and left from above", stretch.toKm));
    }
    route.push_back(legIn(model, layer, stretch.wave, stretch.toKm, stretch.toKm));
}

void checkHeadWaves(const FlatRoute& route) {
    const auto head = std::find_if(route.begin(), route.end(), std::mem_fn(&FlatLeg::isHeadWave));
    if (head == route.end()) {
        return;
    }
    for (const FlatLeg& leg : route) {
        if (leg.isHeadWave() && leg.velocityKmS != head->velocityKmS) {
            throw ImpossiblePhase("its head waves run at different speeds, and a ray has only one slowness");
        }
        if (!leg.isHeadWave() && leg.velocityKmS >= head->velocityKmS) {
            throw ImpossiblePhase(
                fmt::format("the head wave at {:g} km ({:g} km/s) is not faster than a leg that "
                            "leads to or from it ({:g} km/s)",
                            head->toKm, head->velocityKmS, leg.velocityKmS));
        }
    }
}

FlatRoute routeOf(const FlatModel& model, std::vector<Stretch> stretches, double sourceDepthKm) {
    for (Stretch& stretch : stretches) {
        if (stretch.toKm > 0 && stretch.toKm <= model.seaFloorKm()) {
            throw ImpossiblePhase(
                "no ray is traced through the water; the sea floor is the surface, and takes no numeral");
        }
        stretch.toKm = std::max(stretch.toKm, model.seaFloorKm());
    }
    const double firstKm = stretches.front().toKm;
    if (firstKm > model.seaFloorKm() && firstKm < sourceDepthKm && stretches[1].wave == stretches[0].wave &&
        stretches[1].toKm <= firstKm) {
        throw ImpossiblePhase(fmt::format("the ray starts down, but {:g} km is above the source at {:g} km",
                                          firstKm, sourceDepthKm));
    }
    FlatRoute route;
    double depthKm = clearedSourceKm(model, sourceDepthKm);
    depthKm -= depthKm == firstKm ? sourceClearanceKm : 0;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        if (stretches[i].toKm == depthKm) {
            addHeadWave(route, model, stretches[i], i + 1 < stretches.size() ? stretches[i + 1].toKm : 0);
        } else {
            addCrossings(route, model, depthKm, stretches[i]);
        }
        depthKm = stretches[i].toKm;
    }
    checkHeadWaves(route);
    return route;
}

} // namespace

FlatRoute flatRoute(const FlatModel& model, std::string_view name, double sourceDepthKm) {
    if ((name == "Pn" || name == "Sn") && model.mantleLayer > 0 &&
        model.layerAt(sourceDepthKm) >= model.mantleLayer) {
        return routeOf(model, {{arrivingWave(name), 0}}, sourceDepthKm);
    }
    return routeOf(model, FlatGrammar(model, name).read(), sourceDepthKm);
}

std::vector<FlatRoute> firstArrivalRoutes(const FlatModel& model, Wave wave, double sourceDepthKm) {
    std::vector<FlatRoute> routes{routeOf(model, {{wave, 0}}, sourceDepthKm)};
    const std::size_t sourceLayer = std::max(model.layerAt(sourceDepthKm), model.topSolidLayer());
    double fastestAboveKmS = 0;
    for (std::size_t layer = model.topSolidLayer(); layer < model.layers.size(); ++layer) {
        const double velocityKmS = model.layers[layer].medium.velocityKmS(wave);
        if (layer > sourceLayer && velocityKmS > fastestAboveKmS) {
            const double topKm = model.layers[layer].topKm;
            routes.push_back(routeOf(model, {{wave, topKm}, {wave, topKm}, {wave, 0}}, sourceDepthKm));
        }
        fastestAboveKmS = std::max(fastestAboveKmS, velocityKmS);
    }
    return routes;
}

std::optional<char> headWaveLetter(const FlatModel& model, std::size_t layer) {
    if (layer <= model.topSolidLayer() || layer > model.mantleLayer) {
        return std::nullopt;
    }
    if (layer == model.mantleLayer) {
        return 'n';
    }
    const std::size_t interface = layer - model.topSolidLayer();
    return interface <= 2 ? std::optional(interface == 1 ? 'y' : 'm') : std::nullopt;
}

} // namespace hodos
