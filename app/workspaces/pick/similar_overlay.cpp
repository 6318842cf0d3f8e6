#include "app/workspaces/pick/similar_overlay.h"

#include "app/ui/actions.h"
#include "app/workspaces/pick/pick_view.h"
#include "widgets/style/qt_text.h"

namespace hodos {

SimilarOverlay::SimilarOverlay(Session& session, ComponentPanel& components, QObject* parent)
    : QObject(parent), session_(session), components_(components),
      similar_(session, "Comparing", [this] { showResult(); }) {
    followSession(session, this, [this] { refresh(); });
}

void SimilarOverlay::refresh() {
    const Document& document = session_.document();
    const SensorRecord* sensor = session_.selectedSensor();
    if (!sensor || !session_.view().of<PickView>().overlaysSimilar) {
        similar_.clear();
        if (!components_.overlay().label.isEmpty()) {
            components_.setOverlay({});
        }
        return;
    }
    std::vector<Time> onsets;
    for (const Pick& pick : document.currentEvent().picks) {
        if (pick.isAtStationOf(sensor->id) && arrivingWave(pick.phase) == Wave::P) {
            onsets.push_back(pick.time);
        }
    }
    std::vector<Event> others;
    for (const std::size_t index : eventsPickedAt(document.events(), document.eventIndex(), sensor->id)) {
        others.push_back(document.events()[index]);
    }
    const Recipe recipe = session_.view().recipe();
    const auto work = [others, recipe, id = sensor->id](const EventSnapshot& event,
                                                        Diagnostics& /*diagnostics*/,
                                                        const TaskControl& control) {
        return mostSimilarEvent(event.context(), id, *event.archive, others, recipe, control);
    };
    if (similar_.request({RecordsKey::ofSelectedSensor(session_), recipe, document.eventIndex(),
                          document.generation(), onsets},
                         work, "No similar event: ")) {
        candidates_ = std::move(others);
        components_.setOverlay({});
    }
}

void SimilarOverlay::showResult() {
    if (!similar_.problem().isEmpty()) {
        components_.setOverlay({similar_.problem()});
        return;
    }
    const SimilarEvent& similar = similar_.result();
    const Event& event = candidates_.at(similar.index);
    TraceOverlay overlay{QString("%1, correlation %2")
                             .arg(toQt(eventTitle(event)), QString::number(similar.correlation, 'f', 2)),
                         similar.shiftS};
    for (std::size_t lane = 0; lane < components_.scene().lanes.size(); ++lane) {
        for (const Trace& trace : similar.traces) {
            if (const ChannelId* channel = components_.channelOf(lane); channel && *channel == trace.id()) {
                overlay.tracesByLane.emplace_back(lane, trace);
            }
        }
    }
    for (const Pick& pick : event.picks) {
        if (pick.isUsable() && pick.isAtStationOf(components_.sensorOf(0))) {
            overlay.picks.emplace_back(toQt(pick.phase), pick.time);
        }
    }
    components_.setOverlay(std::move(overlay));
}

} // namespace hodos
