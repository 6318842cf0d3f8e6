#include "app/session/view_text.h"

#include "app/session/view_fields.h"
#include "core/support/text.h"

#include <functional>
#include <utility>

namespace hodos {
namespace {

void visitGround(GroundMotion& motion, ViewFields& each) {
    each("rotation", motion.rotation, {"none", "zne", "zrt", "lqt"});
    each("rotation.back_azimuth_deg", motion.backAzimuthDeg, Interval{0, 360});
    each.parsed("units", motion.units, std::mem_fn(&Units::text), Units::parse);
    each.parsed(
        "units.pre_filter", motion.preFilter,
        [](const std::optional<PreFilter>& filter) { return filter ? filter->text() : ""; },
        PreFilter::parse);
    each.parsed(
        "units.t_star", motion.attenuation,
        [](const std::optional<Attenuation>& own) { return own ? own->text() : ""; }, Attenuation::parse);
    each.parsed("units.pendulums", motion.pendulums, pendulumsText, parsePendulums);
}

void visitView(ViewState& view, ViewFields& each) {
    constexpr Interval cornersHz{1e-7, 1e7};
    each("arrangement", view.arrangement, {"distance", "azimuth", "rows"});
    each("alignment", view.alignment.kind,
         {"absolute", "record start", "origin", "reduced", "predicted", "picked"});
    each("alignment.km_s", view.alignment.velocityKmS, Alignment::velocitiesKmS);
    each("alignment.phase", view.alignment.phase);
    each("filter", view.filterOn);
    each("filter.low_hz", view.filter.lowHz, cornersHz);
    each("filter.high_hz", view.filter.highHz, cornersHz);
    each("filter.zero_phase", view.filter.zeroPhase);
    each("scale", view.scale.mode, {"each trace", "body waves", "common"});
    each("scale.gain", view.scale.gain, TraceScale::gains);
    each("scale.clip", view.scale.clipLevel, Interval{0.1, infinity});
    each("image", view.asImage);
    each("every_sensor", view.showsEverySensor);
    each("spread", view.spreadsLanes);

    each("phases", view.phases);
    each("phases.least_log_prominence", view.leastLogProminence, Interval{-infinity, 10});
    each("phases.radiation", view.usesRadiation);
    each("armed_phase", view.armedPhase);

    each("locate.depth_km", view.locating.fixedDepthKm, plausibleDepthsKm);
    each("locate.elevations", view.locating.usesElevations);

    visitGround(view.groundMotion, each);

    Component component = view.component.value_or(Component::Other);
    each("component", component, {"vertical", "north", "east", "all"});
    view.component = component == Component::Other ? std::nullopt : std::optional(component);
}

} // namespace

SavedView viewText(ViewState view) {
    SavedView saved;
    ViewFields writer = ViewFields::writingTo(saved);
    visitView(view, writer);
    std::vector<std::string> hidden;
    for (const SensorId& id : view.hiddenSensors) {
        hidden.push_back(id.text());
    }
    writer("hidden", hidden);
    saved["station"] = view.selectedSensor ? view.selectedSensor->text() : std::string();
    return saved;
}

void readGroundMotion(const SavedView& saved, GroundMotion& motion) {
    ViewFields reader = ViewFields::readingFrom(saved);
    visitGround(motion, reader);
}

void readViewText(const SavedView& saved, const SectionContext& context, ViewState& view) {
    const ViewState usual = view;
    ViewFields reader = ViewFields::readingFrom(saved);
    visitView(view, reader);
    view.arrangement = context.allows(view.arrangement) ? view.arrangement : usual.arrangement;
    view.alignment = context.allows(view.alignment.kind) ? view.alignment : usual.alignment;
    if (view.filter.lowHz.value_or(0) >= view.filter.highHz.value_or(infinity) ||
        (!view.filter.lowHz && !view.filter.highHz)) {
        view.filter = usual.filter;
    }
    std::vector<std::string> hidden;
    reader("hidden", hidden);
    std::string station;
    reader("station", station);
    for (const SensorRecord& sensor : context.gather.sensors) {
        view.setHidden(sensor.id, std::find(hidden.begin(), hidden.end(), sensor.id.text()) != hidden.end());
        view.selectedSensor = sensor.id.text() == station ? sensor.id : view.selectedSensor;
    }
}

} // namespace hodos
