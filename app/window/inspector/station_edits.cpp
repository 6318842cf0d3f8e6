#include "app/window/inspector/station_edits.h"

#include "app/ui/controls.h"
#include "app/window/inspector/fact_lists.h"
#include "core/inspect/station_editing.h"
#include "core/support/text.h"
#include "widgets/dialogs/alias_dialog.h"
#include "widgets/dialogs/number_dialog.h"
#include "widgets/style/qt_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace hodos {

namespace {

const Inventory& inventoryOf(const Session& session) {
    return session.document().archive()->inventory;
}

std::optional<Site> typedSite(const NumberDialog& dialog) {
    if (dialog.value(0).has_value() != dialog.value(1).has_value()) {
        throw Error("Give both the latitude and the longitude, or neither.");
    }
    return dialog.value(0) ? std::optional(Site{GeoPoint::checked(*dialog.value(0), *dialog.value(1)),
                                                dialog.value(2), dialog.value(3)})
                           : std::nullopt;
}

/// The other horizontal of the sensor, with its segment of the same time; null if there is none.
SegmentPtr partnerOf(const SensorRecord& sensor, const Segment& segment) {
    const Recording* north = sensor.channel(Component::NorthOrRadial);
    const Recording* east = sensor.channel(Component::EastOrTransverse);
    if (north == nullptr || east == nullptr || north == east ||
        (north->id != segment.id && east->id != segment.id)) {
        return nullptr;
    }
    const std::vector<SegmentPtr>& others = (north->id == segment.id ? east : north)->segments;
    const auto found = std::ranges::find_if(
        others, [&](const SegmentPtr& other) { return other->grid.span().overlaps(segment.grid.span()); });
    return found == others.end() ? nullptr : *found;
}

} // namespace

void askForCoordinates(Session& session, const SensorRecord& selected, QWidget& parent) {
    const auto sensor = std::make_unique<const SensorRecord>(selected);
    const std::optional<Site> shown = sensor->site;
    const auto part = [&](double GeoPoint::*field) {
        return shown ? std::optional(shown->position.*field) : std::nullopt;
    };
    NumberDialog dialog(
        "Coordinates of " + toQt(sensor->label),
        {{"L&atitude (° north)", part(&GeoPoint::latitudeDeg), {-90, 90}, "as in the files"},
         {"L&ongitude (° east)", part(&GeoPoint::longitudeDeg), {-180, 360}, "as in the files"},
         {"&Elevation of the ground (m)", shown.value_or(Site()).elevationM, {-11'000, 9000}, "unknown"},
         {"&Depth below it (m)", shown.value_or(Site()).depthM, {0, 13'000}, "unknown"}},
        "They are kept in the project, and hold for records and picks alike. Empty the first two to go back "
        "to the files.",
        &parent);
    dialog.setCheck([&] { std::ignore = typedSite(dialog); });
    if (acceptedForCurrentEvent(dialog, session) && typedSite(dialog) != shown) {
        session.document().changeStations(withTypedSite(inventoryOf(session),
                                                        session.document().recordedGather(), *sensor,
                                                        typedSite(dialog)),
                                          "Set the coordinates of " + toQt(sensor->id.station));
    }
}

void askForAzimuth(Session& session, const SensorRecord& selected, const Segment& inspected,
                   QWidget& parent) {
    std::vector<Segment> segments{inspected};
    if (const SegmentPtr partner = partnerOf(selected, inspected)) {
        segments.push_back(*partner);
    }
    std::vector<NumberDialog::Field> fields;
    std::ranges::transform(segments, std::back_inserter(fields), [&](const Segment& segment) {
        return NumberDialog::Field{toQt(segment.id.channel).replace("&", "&&") + " (° east of north)",
                                   factsOf(inventoryOf(session), segment).azimuthDeg,
                                   {-360, 360},
                                   "as in the files"};
    });
    const QString station = toQt(selected.id.station);
    NumberDialog dialog("Azimuths of " + toQt(selected.label), fields,
                        QString("They hold %1. If the whole sensor is turned, change both.")
                            .arg(epochSpanText(editOf(inventoryOf(session), inspected).span)),
                        &parent);
    if (!acceptedForCurrentEvent(dialog, session)) {
        return;
    }
    StationEdits edits = inventoryOf(session).edits();
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (dialog.value(i) != fields[i].value) {
            ChannelEdit edit = editOf(inventoryOf(session), segments[i]);
            edit.azimuthDeg = dialog.value(i) ? std::optional(compassDeg(*dialog.value(i))) : std::nullopt;
            edits.set(edit);
        }
    }
    session.document().changeStations(std::move(edits), "Correct the azimuth at " + station);
}

void askForAlias(Session& session, const SensorRecord& selected, QWidget& parent) {
    const SensorId sensor = selected.id;
    const auto& aliases = inventoryOf(session).edits().aliases;
    const auto current =
        aliases.find(aliases.contains(sensor) ? sensor : SensorId{sensor.network, sensor.station});
    QStringList candidates;
    std::ranges::transform(
        aliasCandidates(inventoryOf(session), session.document().recordedGather(), selected),
        std::back_inserter(candidates), [](const std::string& code) { return toQt(code); });
    const auto check = [&](const SensorId& code) {
        const std::vector<Pick>& picks = session.document().currentEvent().picks;
        const std::vector<const ChannelEpoch*> epochs =
            inventoryOf(session).epochsOf({code.network, code.station}, {});
        const auto isThatSensor = [&](const ChannelEpoch* epoch) {
            return code.instrument.empty() ||
                   (epoch->id.location == code.location && epoch->id.sensor().instrument == code.instrument);
        };
        if (std::ranges::none_of(epochs, isThatSensor) &&
            std::ranges::none_of(picks, [&](const Pick& pick) { return pick.belongsTo(code); })) {
            throw Error(fmt::format("No open file and no pick has {}.", sensorCodeText(code)));
        }
    };
    AliasDialog dialog(toQt(selected.label),
                       current == aliases.end() ? "" : toQt(sensorCodeText(current->second)), candidates,
                       check, &parent);
    if (acceptedForCurrentEvent(dialog, session)) {
        session.document().changeStations(withAlias(inventoryOf(session).edits(), sensor, dialog.meaning()),
                                          "Set the other code of " + toQt(sensor.station));
    }
}

void reversePolarity(Session& session, const Segment& inspected) {
    ChannelEdit edit = editOf(inventoryOf(session), inspected);
    edit.reversed = !edit.reversed;
    StationEdits edits = inventoryOf(session).edits();
    edits.set(edit);
    session.document().changeStations(std::move(edits), "Reverse the polarity of " + toQt(edit.id.text()));
    session.announce(toQt(edit.id.text()) + (edit.reversed ? " is reversed " + epochSpanText(edit.span)
                                                           : " is as the files have it"));
    // A bulletin's first motions may have allowed for the reversal already, so none is changed unasked.
    if (std::ranges::any_of(session.document().currentEvent().picks, [&](const Pick& pick) {
            return pick.polarity && pick.polarity != Polarity::Undecidable &&
                   session.document().gather().showsOn(pick, edit.id.sensor());
        })) {
        session.report(
            {{Severity::Warning, edit.id.text(), "",
              "its polarity has changed, and the first motions picked before have not; check them"}});
    }
}

} // namespace hodos
