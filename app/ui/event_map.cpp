#include "app/ui/event_map.h"

#include "app/ui/wording.h"
#include "core/locate/locator.h"
#include "widgets/style/qt_text.h"

namespace hodos {

EventMap::EventMap(Session& session, QWidget* parent) : MapView(parent), session_(session) {
    setDescriber([this](MapLayer::Subject subject, std::size_t id) { return describe(subject, id); });
    connect(this, &MapView::markerClicked, this, &EventMap::select);
}

QString EventMap::describe(MapLayer::Subject subject, std::size_t id) const {
    const Document& document = session_.document();
    if (subject == MapLayer::Subject::Event) {
        return toQt(eventTitle(document.events().at(id)));
    }
    const StationState& station = stations_.at(id);
    return toQt(station.label) + (station.residualS
                                      ? ", " + toQt(document.currentEvent().picks.at(*station.pick).phase) +
                                            ' ' + residualText(*station.residualS) + " s"
                                      : "");
}

void EventMap::select(MapLayer::Subject subject, std::size_t id) {
    if (subject == MapLayer::Subject::Event) {
        session_.document().showEvent(id);
    } else if (const StationState station = stations_.at(id); station.pick) {
        session_.selectPick(*station.pick);
    } else if (station.sensor) {
        session_.selectSensor(*station.sensor);
    }
}

void EventMap::addPaths(MapScene& scene, const Look& look, const Origin& origin) const {
    // More would hide the map, and tell nothing.
    constexpr std::size_t mostPaths = 300;
    double farthestKm = 0;
    for (const StationState& station : stations_) {
        if (station.picking > StationState::Picking::SetAside) {
            farthestKm = separation(origin.epicentre, station.place).distance.km;
        }
        if (look.showsPaths && (station.sensor || station.pick) && scene.lines.size() < mostPaths) {
            scene.lines.push_back({"path to " + toQt(station.label),
                                   geodesicBetween(origin.epicentre, station.place), Ink::Faint, 0.55});
        }
    }
    // Another program's gap may be of stations that have no coordinates here.
    if (look.showsGap && origin.method == Origin::located) {
        MapLine wedge{"gap", {origin.epicentre}, Ink::Faint, 1, true};
        for (const double azimuthDeg : evenlySpaced(azimuthalGapDeg(origin.arrivals), 40)) {
            wedge.places.push_back(destination(origin.epicentre, azimuthDeg, 0.4 * farthestKm));
        }
        wedge.places.push_back(origin.epicentre);
        scene.lines.push_back(std::move(wedge));
    }
}

void EventMap::refresh(const Look& look, std::shared_ptr<const MapLayer> catalogue, const Origin* compared) {
    const Document& document = session_.document();
    const Event event = session_.eventAsDragged();
    stations_ = stationStates(event, document.recordedGather(), document.archive()->inventory,
                              *session_.predictorAsDragged(), session_.view().locating.usesElevations);
    const bool hasCatalogue = catalogue != nullptr;
    MapScene scene;
    addMechanisms(scene, document.events(), document.eventIndex(), catalogue.get());
    if (hasCatalogue) {
        scene.layers.push_back(std::move(catalogue));
    }
    if (const Origin* origin = event.origin(); origin && !origin->isOnGrid()) {
        addPaths(scene, look, *origin);
        // Distances and azimuths are true from the centre, which matters once stations lie all round the
        // globe.
        constexpr double worldwideKm = 10'000;
        const bool isWorldwide =
            !stations_.empty() &&
            separation(origin->epicentre, stations_.back().place).distance.km > worldwideKm;
        scene.centre = !hasCatalogue && isWorldwide ? std::optional(origin->epicentre) : std::nullopt;
    }
    addStations(scene, stations_, look.byResidual);
    addOrigins(scene, event, compared);
    for (const StationState& station : stations_) {
        if (const auto& selected = session_.view().selectedSensor;
            selected && selected->stationText() == station.label) {
            scene.ringed.push_back(station.place);
        }
    }
    scene.placeholder =
        event.isShot() && scene.layers.empty() ? "This shot has offsets, but no place on the map." : "";
    setScene(std::move(scene));
    // A zoom into a catalogue holds while its events are stepped through.
    const Document::Bookmark before = std::exchange(shown_, document.bookmark());
    if (before.opening != shown_.opening || (before != shown_ && !hasCatalogue)) {
        fitAll();
    }
}

} // namespace hodos
