#include "app/session/view_text.h"

#include "core/model/surface_study.h"
#include "core/support/text.h"

#include <functional>
#include <utility>

namespace hodos {
namespace {

/// The words of an enumeration, in the order of its values.
using Words = std::initializer_list<std::string_view>;

struct Writer {
    SavedView saved;

    void operator()(const char* name, const std::string& value) { saved[name] = value; }
    void operator()(const char* name, bool value) { saved[name] = value ? "yes" : "no"; }
    void operator()(const char* name, std::optional<double> value, const Interval& /*allowed*/) {
        saved[name] = exact(value);
    }
    void operator()(const char* name, const std::vector<std::string>& value) {
        saved[name] = joined(value, ",");
    }

    template <class Enum>
    void operator()(const char* name, Enum value, Words words) requires std::is_enum_v<Enum> {
        saved[name] = words.begin()[static_cast<std::size_t>(value)];
    }
};

struct Reader {
    const SavedView& saved;

    [[nodiscard]] std::string text(const char* name, const std::string& otherwise = {}) const {
        return saved.contains(name) ? saved.at(name) : otherwise;
    }

    void operator()(const char* name, std::string& value) const { value = text(name, value); }
    void operator()(const char* name, bool& value) const {
        value = saved.contains(name) ? text(name) == "yes" : value;
    }
    void operator()(const char* name, std::vector<std::string>& value) const {
        value = listItems(text(name, joined(value, ",")));
    }

    void operator()(const char* name, double& value, const Interval& allowed) const {
        const double number = text(name).ends_with("inf")
                                  ? std::copysign(infinity, text(name) == "inf" ? 1 : -1)
                                  : parseNumber(text(name)).value_or(notANumber);
        value = allowed.contains(number) ? number : value;
    }

    void operator()(const char* name, std::optional<double>& value, const Interval& allowed) const {
        if (const auto number = parseNumber(text(name));
            saved.contains(name) && (!number || allowed.contains(*number))) {
            value = number;
        }
    }

    template <class Enum>
    void operator()(const char* name, Enum& value, Words words) const requires std::is_enum_v<Enum> {
        const auto* word = std::find(words.begin(), words.end(), text(name));
        value = word != words.end() ? static_cast<Enum>(word - words.begin()) : value;
    }
};

/// Through its own text form. Text that cannot be read leaves the value alone.
template <class Visitor, class Value, class Printer, class Parser>
void visitParsed(Visitor& each, const char* name, Value& value, Printer print, Parser parse) {
    std::string text = print(value);
    each(name, text);
    try {
        value = text == print(value) ? value : Value(parse(text));
    } catch (const Error&) {
        return;
    }
}

template <class Visitor>
void visitGround(GroundMotion& motion, Visitor& each) {
    each("rotation", motion.rotation, {"none", "zne", "zrt", "lqt"});
    each("rotation.back_azimuth_deg", motion.backAzimuthDeg, Interval{0, 360});
    visitParsed(each, "units", motion.units, std::mem_fn(&Units::text), Units::parse);
    visitParsed(
        each, "units.pre_filter", motion.preFilter,
        [](const std::optional<PreFilter>& filter) { return filter ? filter->text() : ""; },
        PreFilter::parse);
    visitParsed(each, "units.pendulums", motion.pendulums, pendulumsText, parsePendulums);
}

template <class Visitor>
void visit(ViewState& view, Visitor& each) {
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
    each("frequencies", view.frequencies, {"hidden", "spectrogram", "spectrum"});
    each("phases", view.phases);
    each("phases.least_log_prominence", view.leastLogProminence, Interval{-infinity, 10});
    each("armed_phase", view.armedPhase);
    each("times.all_events", view.times.allEvents);
    each("times.reduced", view.times.reduced);
    each("times.km_s", view.times.reductionKmS, Alignment::velocitiesKmS);
    each("times.bin_width", view.times.binWidth, TimesView::binWidths);
    each("surface.period_s", view.surface.periodS, SurfaceStudy::periodRangeS);
    each("surface.love", view.surface.love);
    each("locate.depth_km", view.locating.fixedDepthKm, plausibleDepthsKm);
    each("locate.elevations", view.locating.usesElevations);

    visitParsed(each, "times.branches", view.times.branches, branchesText, parseBranches);
    visitParsed(
        each, "motion.band", view.motionBand,
        [](const std::optional<Filter>& band) {
            return band ? exact(band->lowHz) + ',' + exact(band->highHz) + (band->zeroPhase ? "" : " causal")
                        : "";
        },
        [](const std::string& text) {
            Filter band = parseBand(text.substr(0, text.find(' ')));
            band.zeroPhase = !text.ends_with("causal");
            return band;
        });
    visitGround(view.groundMotion, each);

    Component component = view.component.value_or(Component::Other);
    each("component", component, {"vertical", "north", "east", "all"});
    view.component = component == Component::Other ? std::nullopt : std::optional(component);
}

} // namespace

SavedView viewText(ViewState view) {
    Writer writer;
    visit(view, writer);
    std::vector<std::string> hidden;
    for (const SensorId& id : view.hiddenSensors) {
        hidden.push_back(id.text());
    }
    writer("hidden", hidden);
    writer("station", view.selectedSensor ? view.selectedSensor->text() : std::string());
    return writer.saved;
}

void readGroundMotion(const SavedView& saved, GroundMotion& motion) {
    const Reader reader{saved};
    visitGround(motion, reader);
}

void readViewText(const SavedView& saved, const SectionContext& context, ViewState& view) {
    const ViewState usual = view;
    const Reader reader{saved};
    visit(view, reader);
    view.arrangement = context.allows(view.arrangement) ? view.arrangement : usual.arrangement;
    view.alignment = context.allows(view.alignment.kind) ? view.alignment : usual.alignment;
    if (view.filter.lowHz.value_or(0) >= view.filter.highHz.value_or(infinity) ||
        (!view.filter.lowHz && !view.filter.highHz)) {
        view.filter = usual.filter;
    }
    const std::vector<std::string> hidden = listItems(reader.text("hidden"));
    for (const SensorRecord& sensor : context.gather.sensors) {
        view.setHidden(sensor.id, std::find(hidden.begin(), hidden.end(), sensor.id.text()) != hidden.end());
        view.selectedSensor = sensor.id.text() == reader.text("station") ? sensor.id : view.selectedSensor;
    }
}

} // namespace hodos
