#include "app/commands/input/bulletin_input.h"

#include "app/options/console.h"
#include "core/catalog/catalog.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/residuals/pick_sites.h"

namespace hodos {
namespace {

void tellOfPlaces(const Event& event, const EventResiduals& placed, const Inventory& inventory,
                  Diagnostics& diagnostics) {
    if (placed.heightKm == 0) {
        std::ignore = sourceDepthKm(event, diagnostics);
    }
    for (const std::string& warning : ambiguityWarnings(event, inventory)) {
        diagnostics.push_back({Severity::Warning, "event " + event.id, "", warning});
    }
}

} // namespace

std::vector<std::string> BulletinInput::optionNames() {
    return {"--output",  "--origin", "--event", "--model", "--select",
            "--exclude", "--from",   "--to",    "--clock"};
}

BulletinInput::BulletinInput(const Invocation& invocation)
    : options_(invocation), dataset_(readInputs(invocation)) {
    if (!options_.event.id.empty() || options_.event.origin) {
        Diagnostics diagnostics;
        const std::size_t chosen =
            chooseEvent(dataset_.archive, dataset_.events, options_.event, diagnostics);
        tell(diagnostics);
        if (!options_.event.id.empty()) {
            dataset_.events = {dataset_.events[chosen]};
        }
    }
    events_ = std::move(dataset_.events);
    for (Event& event : events_) {
        const TimeSpan window = event.picks.empty() ? TimeSpan() : options_.window(event);
        std::erase_if(event.picks, [&](const Pick& pick) {
            return !window.contains(pick.time) || !options_.selection.accepts(pick.channel);
        });
    }
}

VelocityModel BulletinInput::modelFor(std::span<const Distance> distances) const {
    const auto chosen = options_.modelFor(dataset_);
    VelocityModel model = chosen ? *chosen
                                 : loadModel(events_.empty() ? defaultModelName(distances)
                                                             : defaultModelName(events_.front(), distances));
    tell(Severity::Note, "model " + model.name);
    tell(reachWarnings(model, distances));
    return model;
}

Bulletin BulletinInput::placedPicks(bool usesElevations) const {
    Bulletin bulletin = placePicks(events_, inventory(), {}, usesElevations);
    Diagnostics diagnostics;
    bool anyTimed = false;
    for (std::size_t i = 0; i < events_.size(); ++i) {
        const Event& event = events_[i];
        anyTimed = anyTimed || !bulletin[i]->picks.empty();
        if (!event.picks.empty() && !event.originTime()) {
            diagnostics.push_back({Severity::Warning, "event " + event.id, "",
                                   "it has no origin time, so its picks are left out"});
        } else if (!event.picks.empty()) {
            tellOfPlaces(event, *bulletin[i], inventory(), diagnostics);
        }
        for (std::size_t pick = 0; pick < bulletin[i]->picks.size(); ++pick) {
            if (!bulletin[i]->picks[pick].path) {
                diagnostics.push_back({Severity::Warning, event.picks[pick].channel.text(), "",
                                       "none of the files gives its coordinates"});
            }
        }
    }
    if (!anyTimed) {
        throw Error(pickCount(events_) == 0 ? "there are no picks in these files"
                                            : "no event with picks has an origin time; give one with "
                                              "--origin, or find it with hodos locate");
    }
    if (distancesIn(bulletin).empty()) {
        throw Error("none of the picked stations has coordinates; add a station file");
    }
    tell(diagnostics);
    return bulletin;
}

} // namespace hodos
