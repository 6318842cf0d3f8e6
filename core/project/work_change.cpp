#include "core/project/work_change.h"

namespace hodos {

EventChange::EventChange(Event now, Event next)
    : picks_(std::exchange(now.picks, {}), std::exchange(next.picks, {})),
      origins_(std::exchange(now.origins, {}), std::exchange(next.origins, {})), rest_(now, std::move(next)) {
}

void EventChange::exchange(Event& event) {
    std::vector<Pick> picks = std::exchange(event.picks, {});
    std::vector<Origin> origins = std::exchange(event.origins, {});
    picks_.exchange(picks);
    origins_.exchange(origins);
    rest_.exchange(event);
    event.picks = std::move(picks);
    event.origins = std::move(origins);
}

WorkChange WorkChange::between(const Work& now, Work next) {
    return {{now.events, std::move(next.events)},
            {now.model, std::move(next.model)},
            {now.clockCorrections, std::move(next.clockCorrections)},
            {now.importedFiles, std::move(next.importedFiles)},
            {now.surface, std::move(next.surface)},
            {now.stationEdits, std::move(next.stationEdits)}};
}

bool WorkChange::empty() const {
    return events.empty() && model.empty() && clockCorrections.empty() && importedFiles.empty() &&
           surface.empty() && stationEdits.empty();
}

void WorkChange::exchange(Work& work) {
    events.exchange(work.events);
    model.exchange(work.model);
    clockCorrections.exchange(work.clockCorrections);
    importedFiles.exchange(work.importedFiles);
    surface.exchange(work.surface);
    stationEdits.exchange(work.stationEdits);
}

} // namespace hodos
