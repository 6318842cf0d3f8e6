#include "core/rays/flat_names.h"

#include "core/rays/flat_route.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace hodos {
namespace {

char letterOf(Wave wave) {
    return wave == Wave::P ? 'P' : 'S';
}

/// A ray under construction, about to cross the rest of `layer`.
struct Draft {
    std::size_t layer = 0;
    bool down = true;
    Wave wave = Wave::P;
    RayLimits left;
    std::vector<std::string> segments; ///< The name so far, cut where the ray meets the surface.
    double fastestKmS = 0;
    std::optional<double> headKmS;
    bool atSource = false;
};

class Lister {
public:
    Lister(const FlatModel& model, double sourceDepthKm) : model_(model), sourceDepthKm_(sourceDepthKm) {
        for (std::size_t layer = 1; layer < model.layers.size(); ++layer) {
            for (const char wave : {'P', 'S'}) {
                if (const auto letter = headWaveLetter(model, layer)) {
                    shortNames_.emplace_back(fmt::format("{0}{1}{0}{1}{0}", wave, numeral(layer)),
                                             std::string{wave, *letter});
                }
            }
        }
    }

    std::optional<std::vector<std::string>> list(const RayLimits& limits, std::size_t mostNames) {
        for (const Wave wave : {Wave::S, Wave::P}) {
            for (const bool down : {true, false}) {
                pending_.push_back({.layer = std::max(model_.layerAt(sourceDepthKm_), model_.topSolidLayer()),
                                    .down = down,
                                    .wave = wave,
                                    .left = limits,
                                    .segments = {std::string(1, letterOf(wave))},
                                    .atSource = true});
            }
        }
        // Most partial rays are lost in the half-space without giving a name, so their number needs a limit
        // too.
        for (std::size_t drafts = 0; !pending_.empty(); ++drafts) {
            if (names_.size() > mostNames || drafts > 100 * mostNames) {
                return std::nullopt;
            }
            Draft draft = std::move(pending_.back());
            pending_.pop_back();
            advance(std::move(draft));
        }
        std::sort(names_.begin(), names_.end(), [](const std::string& a, const std::string& b) {
            return a.size() != b.size() ? a.size() < b.size() : a < b;
        });
        return names_;
    }

private:
    [[nodiscard]] std::string numeral(std::size_t layer) const {
        return layer == model_.topSolidLayer() ? ""
                                               : exact(std::round(model_.layers[layer].topKm * 1e4) / 1e4);
    }

    void advance(Draft draft) {
        draft.fastestKmS =
            std::max(draft.fastestKmS, model_.layers[draft.layer].medium.velocityKmS(draft.wave));
        const std::size_t boundary = draft.down ? draft.layer + 1 : draft.layer;
        if (draft.fastestKmS >= draft.headKmS.value_or(infinity) || boundary == model_.layers.size()) {
            return;
        }
        // A reflection or conversion at the interface that the source lies on would duplicate a ray that
        // leaves the source that way.
        const bool onOwnInterface =
            std::exchange(draft.atSource, false) && model_.layers[boundary].topKm == sourceDepthKm_;
        if (boundary == model_.topSolidLayer()) {
            names_.push_back(nameOf(draft.segments));
        }
        for (const Wave wave : {Wave::P, Wave::S}) {
            if (boundary > model_.topSolidLayer() && (!onOwnInterface || wave == draft.wave)) {
                Draft through = wave == draft.wave ? draft : turned(draft, boundary, wave);
                through.layer = draft.down ? draft.layer + 1 : draft.layer - 1;
                keep(std::move(through));
            }
            if (!onOwnInterface) {
                Draft reflected = turned(draft, boundary, wave);
                reflected.down = !draft.down;
                --reflected.left.reflections;
                keep(std::move(reflected));
            }
            if (draft.down && (!onOwnInterface || wave == draft.wave)) {
                addHeadWaves(turned(draft, boundary, wave), boundary);
            }
        }
    }

    void addHeadWaves(Draft along, std::size_t refractor) {
        const double velocityKmS = model_.layers[refractor].medium.velocityKmS(along.wave);
        if (along.headKmS.value_or(velocityKmS) == velocityKmS) {
            along.headKmS = velocityKmS;
            along.down = false;
            keep(turned(along, refractor, Wave::P));
            keep(turned(along, refractor, Wave::S));
        }
    }

    /// The draft with a new letter that starts at the top of `boundary`.
    [[nodiscard]] Draft turned(Draft draft, std::size_t boundary, Wave wave) const {
        if (boundary == model_.topSolidLayer()) {
            draft.segments.emplace_back();
        }
        draft.segments.back() += numeral(boundary) + letterOf(wave);
        draft.left.conversions -= wave != draft.wave ? 1 : 0;
        draft.wave = wave;
        return draft;
    }

    void keep(Draft draft) {
        if (draft.left.reflections >= 0 && draft.left.conversions >= 0) {
            pending_.push_back(std::move(draft));
        }
    }

    /// With letters for head waves and Moho reflections where they cannot be misread.
    [[nodiscard]] std::string nameOf(const std::vector<std::string>& segments) const {
        const std::string& first = segments.front();
        if (segments.size() == 1 && first.size() == 1) {
            return first + 'g';
        }
        if (segments.size() == 1 && first == first.front() + numeral(model_.mantleLayer) + first.back() &&
            model_.layerAt(sourceDepthKm_) < model_.mantleLayer) {
            return {first.front(), 'm', first.back()};
        }
        std::string name;
        for (const std::string& segment : segments) {
            const auto known = std::find_if(shortNames_.begin(), shortNames_.end(),
                                            [&](const auto& entry) { return entry.first == segment; });
            if (known == shortNames_.end() && segment.size() > 1) {
                return joined(segments, "");
            }
            name += known == shortNames_.end() ? segment : known->second;
        }
        return name;
    }

    const FlatModel& model_;
    double sourceDepthKm_;
    std::vector<std::pair<std::string, std::string>> shortNames_;
    std::vector<Draft> pending_;
    std::vector<std::string> names_;
};

} // namespace

std::optional<std::vector<std::string>> listFlatPhases(const FlatModel& model, double sourceDepthKm,
                                                       const RayLimits& limits, std::size_t mostNames) {
    return Lister(model, sourceDepthKm).list(limits, mostNames);
}

} // namespace hodos
