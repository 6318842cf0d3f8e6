#include "core/gather/defaults.h"

#include "core/formats/models/crust_on_earth.h"
#include "core/formats/models/model_file.h"
#include "core/rays/flat_route.h"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>

namespace hodos {
namespace {

double farthestKm(std::span<const Distance> distances) {
    double farthest = 0;
    for (const Distance& distance : distances) {
        farthest = std::max(farthest, distance.km);
    }
    return farthest;
}

double usualRateHz(const Gather& gather) {
    std::vector<double> ratesHz;
    for (const SensorRecord& sensor : gather.sensors) {
        ratesHz.push_back(sensor.highestRateHz());
    }
    return ratesHz.empty() ? infinity : median(ratesHz);
}

/// From P to S as predicted, or else what the sensor's picks span, or else all picks.
TimeSpan onsetSpan(const SectionContext& context, const SensorRecord& sensor) {
    TimeSpan span = TimeSpan::none();
    for (const char* phase : {"P", "S"}) {
        if (const auto time = context.predictedTime(sensor, phase)) {
            span.include({*time, *time});
        }
    }
    if (context.event.originTime() && sensor.path && span.empty()) {
        // Past the reach of the model's P and S: the first core phases.
        span = {context.event.originTime()->plusSeconds(1000), context.event.originTime()->plusSeconds(2000)};
    }
    for (const bool ownOnly : {true, false}) {
        const bool needed = span.empty();
        for (const Pick& pick : context.event.picks) {
            if (needed && sensor.span.contains(pick.time) &&
                (!ownOnly || context.gather.showsOn(pick, sensor.id)) &&
                sensor.stretchAt(span.empty() ? pick.time : span.start).contains(pick.time)) {
                span.include({pick.time, pick.time});
            }
        }
    }
    return span;
}

/// The sensor's records up to the first gap that is much longer than they are, as between two earthquakes.
TimeSpan firstStretch(const SensorRecord& sensor) {
    TimeSpan stretch = TimeSpan::none();
    for (const Recording& recording : sensor.channels) {
        double recordedS = 0;
        Time end = sensor.span.start;
        for (const SegmentPtr& segment : recording.segments) {
            const TimeSpan span = segment->grid.span();
            recordedS += span.seconds();
            if (span.start.secondsSince(end) > 10 * recordedS) {
                break;
            }
            end = std::max(end, span.end);
            stretch.include(span);
        }
    }
    return stretch;
}

/// What is shown where nothing says where to look. All of an archive would take long to decode.
TimeSpan openingStretch(const SensorRecord& sensor) {
    constexpr double longestShownS = 2 * longestEventRecordS + 600;
    const TimeSpan stretch = firstStretch(sensor);
    return stretch.seconds() > longestShownS ? TimeSpan{stretch.start, stretch.start.plusSeconds(3600)}
                                             : stretch;
}

TimeSpan withinRecord(const TimeSpan& window, const SensorRecord& sensor) {
    const TimeSpan part{std::max(window.start, sensor.span.start), std::min(window.end, sensor.span.end)};
    return part.start < part.end ? part : openingStretch(sensor);
}

TimeSpan windowWithoutOnsets(const SectionContext& context, const SensorRecord& sensor) {
    const auto originTime = context.event.originTime();
    return context.event.window.value_or(
        originTime && sensor.span.seconds() > longestEventRecordS
            ? withinRecord({originTime->plusSeconds(-60), originTime->plusSeconds(1800)}, sensor)
            : openingStretch(sensor));
}

/// From just before the shot until a wave of `slowestKmS` has passed; to the record's end without an offset.
TimeSpan shotWindow(Time shot, const SensorRecord& sensor, double slowestKmS) {
    constexpr double leastS = 0.05;
    const double recordedS = sensor.span.end.secondsSince(shot);
    const double lengthS =
        std::min(recordedS, sensor.path ? sensor.path->distance.km / slowestKmS + leastS : infinity);
    return withinRecord({shot.plusSeconds(-0.08 * lengthS), shot.plusSeconds(lengthS)}, sensor);
}

TimeSpan overviewWindow(const SectionContext& context, const SensorRecord& sensor) {
    if (context.isShortSpread() && context.event.originTime()) {
        constexpr double slowSoilKmS = 0.2;
        return shotWindow(*context.event.originTime(), sensor, slowSoilKmS);
    }
    constexpr double codaS = 15;
    const TimeSpan onsets = onsetSpan(context, sensor);
    if (onsets.empty() || (context.event.window && !context.event.originTime())) {
        return windowWithoutOnsets(context, sensor);
    }
    if (const auto originTime = context.event.originTime(); originTime && sensor.path) {
        const double firstS = onsets.start.secondsSince(*originTime);
        // Lg and its coda nearby; the main Rayleigh train far off.
        const double slowestKmS = sensor.path->distance.km < crustalReachKm ? 2.8 : 3.1;
        const double lastS =
            std::max(sensor.path->distance.km / slowestKmS, onsets.end.secondsSince(*originTime));
        return withinRecord(
            {originTime->plusSeconds(0.5 * firstS - 4), originTime->plusSeconds(lastS + codaS)}, sensor);
    }
    return withinRecord({onsets.start.plusSeconds(-5), onsets.end.plusSeconds(2 * codaS)}, sensor);
}

} // namespace

std::string defaultModelName(std::span<const Distance> distances) {
    return farthestKm(distances) <= crustalReachKm ? "gutenberg-coastal" : "iasp91";
}

std::string defaultModelName(const Event& event, std::span<const Distance> distances) {
    return event.isShot() && farthestKm(distances) <= longestShortSpreadKm ? "soil-on-rock"
                                                                           : defaultModelName(distances);
}

Units defaultUnits(const Gather& gather, const Inventory& inventory) {
    // About a second's work.
    constexpr std::size_t mostSamples = 4'000'000;
    std::size_t samples = 0;
    for (const SegmentPtr& segment : gather.segments()) {
        samples += segment->grid.count;
    }
    const auto hasResponse = [&](const SensorRecord& sensor) {
        return factsOf(inventory, *sensor.channels.front().segments.front()).response != nullptr;
    };
    const bool isQuick = samples > 0 && samples <= mostSamples &&
                         2 * std::ranges::count_if(gather.sensors, hasResponse) >= std::ssize(gather.sensors);
    return {isQuick ? Units::Kind::Velocity : Units::Kind::Counts};
}

double sourceDepthKm(const Event& event, Diagnostics& diagnostics) {
    constexpr double usualDepthKm = 10;
    const auto depthKm = event.origin() ? event.origin()->depthKm : usualDepthKm;
    if (!depthKm || *depthKm < 0) {
        diagnostics.push_back(
            {Severity::Note, "event " + event.id, "",
             depthKm ? "the source is above the model's surface; predictions start from 0 km"
                     : fmt::format("the depth is unknown; predictions start from {} km", usualDepthKm)});
    }
    return std::max(depthKm.value_or(usualDepthKm), 0.0);
}

std::vector<std::string> defaultPhases(const VelocityModel& model, std::span<const Distance> distances) {
    if (const TabulatedModel* table = model.tabulated()) {
        std::vector<std::string> names;
        for (const TabulatedModel::Column& column : table->columns) {
            names.push_back(column.phase);
        }
        return names;
    }
    if (const FlatModel* flat = model.flat()) {
        std::vector<std::string> names{"Pg", "Py", "Pm", "Pn", "PmP", "Sg", "Sy", "Sm", "Sn", "SmS"};
        // The first arrival may run along an interface that no letter names.
        for (std::size_t layer = flat->topSolidLayer() + 1; layer < flat->layers.size(); ++layer) {
            if (!headWaveLetter(*flat, layer)) {
                names.insert(names.begin(), {"P", "S"});
                break;
            }
        }
        return names;
    }
    if (farthestKm(distances) <= crustalReachKm) {
        return {"p", "P", "PmP", "s", "S", "SmS"};
    }
    return {"p", "P", "Pdiff", "PKP", "PKIKP", "PP", "s", "S", "Sdiff", "SKS", "SS"};
}

std::vector<std::string> pickingPhases(const SectionContext& context) {
    if (context.isShortSpread()) {
        // The names of the crust's phases mean nothing in the top metres.
        return {"P"};
    }
    // From a shallower source they arrive within P's own pulse.
    constexpr double deepKm = 35;
    const std::vector<Distance> distances = context.gather.distances();
    std::vector<std::string> names = defaultPhases(context.predictor.model(), distances);
    if (context.predictor.model().spherical() != nullptr && context.predictor.sourceDepthKm() >= deepKm &&
        farthestKm(distances) > crustalReachKm) {
        names.insert(std::ranges::find(names, "PP"), {"pP", "sP"});
    }
    // From the mantle the direct wave is Pn, and Pg would be a second name on the same curve.
    if (const FlatModel* flat = context.predictor.model().flat();
        flat != nullptr && flat->mantleLayer > 0 &&
        flat->layerAt(context.predictor.sourceDepthKm()) >= flat->mantleLayer) {
        std::erase_if(names, [](const std::string& name) { return name == "Pg" || name == "Sg"; });
    }
    return names;
}

bool suits(const VelocityModel& model, const Gather& gather, const Event& event) {
    return !event.isShot() && (model.flat() == nullptr || farthestKm(gather.distances()) <= crustalReachKm);
}

VelocityModel reaching(VelocityModel model, std::span<const Distance> distances) {
    if (model.flat() == nullptr || farthestKm(distances) <= crustalReachKm) {
        return model;
    }
    static const VelocityModel earth = loadModel("iasp91");
    try {
        return crustOnEarth(model, earth);
    } catch (const Error&) {
        // It has no crust to keep.
        return earth;
    }
}

Diagnostics reachWarnings(const VelocityModel& model, std::span<const Distance> distances) {
    if (model.flat() == nullptr || farthestKm(distances) <= crustalReachKm) {
        return {};
    }
    return {
        {Severity::Warning, "", "",
         fmt::format(
             "flat layers hold only to {} km, so their times at {:.0f} km are wrong; use --model {}+iasp91",
             crustalReachKm, farthestKm(distances), model.name)}};
}

Filter pickingFilter(const Gather& gather, const Event& event) {
    constexpr double largeMagnitude = 6;
    const double rateHz = usualRateHz(gather);
    if (farthestKm(gather.distances()) <= crustalReachKm || rateHz < 5) {
        return defaultFilter(gather);
    }
    // A large earthquake stands above the microseisms, so its S and surface waves can stay in view.
    const bool isSmall = event.magnitude() != nullptr && event.magnitude()->value < largeMagnitude;
    return {isSmall ? 0.5 : 0.02, rateHz >= 20 ? 5 : 2};
}

Filter defaultFilter(const Gather& gather) {
    const double rateHz = usualRateHz(gather);
    if (farthestKm(gather.distances()) > crustalReachKm || rateHz < 5) {
        return {0.01, 0.1};
    }
    if (!gather.sensors.empty() && rateHz >= 500 &&
        gather.sensors.front().channels.front().segments.front()->isOfShot) {
        return {10, 200};
    }
    return rateHz > 20 ? Filter{1, 10} : Filter{0.5, 2};
}

Arrangement defaultArrangement(const SectionContext& context) {
    const std::size_t placed = context.gather.distances().size();
    return placed > 0 && 2 * placed > context.gather.sensors.size() ? Arrangement::Distance
                                                                    : Arrangement::Rows;
}

Alignment defaultAlignment(const SectionContext& context) {
    const Gather& gather = context.gather;
    double longestS = 0;
    for (const SensorRecord& sensor : gather.sensors) {
        longestS = std::max(longestS, firstStretch(sensor).seconds());
    }
    const auto originTime = context.event.originTime();
    if (originTime &&
        gather.span.overlaps({originTime->plusSeconds(-600), originTime->plusSeconds(6 * 3600)})) {
        return {Alignment::Kind::Origin};
    }
    // Records from widely different times would be too small to see on an axis of absolute time.
    const bool scattered = !gather.sensors.empty() && gather.span.seconds() > 10 * longestS;
    return {scattered ? Alignment::Kind::RecordStart : Alignment::Kind::Absolute};
}

Component defaultComponent(const Gather& gather) {
    for (const Component component :
         {Component::Vertical, Component::NorthOrRadial, Component::EastOrTransverse}) {
        if (std::any_of(gather.sensors.begin(), gather.sensors.end(),
                        [&](const SensorRecord& sensor) { return sensor.channel(component) != nullptr; })) {
            return component;
        }
    }
    return Component::Vertical;
}

Interval sectionWindowS(const SectionContext& context, const Alignment& alignment,
                        const SensorRecord& sensor) {
    const Time zero = timeZero(context, alignment, sensor).time;
    if (alignment.kind == Alignment::Kind::Predicted || alignment.kind == Alignment::Kind::Picked) {
        const double widthS = pickingWindow(context, sensor).seconds() / 3;
        return {-0.25 * widthS, 0.75 * widthS};
    }
    const TimeSpan window = alignment.kind == Alignment::Kind::Reduced ? pickingWindow(context, sensor)
                                                                       : overviewWindow(context, sensor);
    return {window.start.secondsSince(zero), window.end.secondsSince(zero)};
}

TimeSpan pickingWindow(const SectionContext& context, const SensorRecord& sensor) {
    if (context.isShortSpread() && context.event.originTime()) {
        constexpr double soundKmS = 0.34;
        return shotWindow(*context.event.originTime(), sensor, soundKmS);
    }
    const TimeSpan onsets = onsetSpan(context, sensor);
    if (onsets.empty()) {
        return windowWithoutOnsets(context, sensor);
    }
    const bool onlyOne = onsets.start == onsets.end;
    const double lagS = onlyOne ? std::max(10.0, 100 / sensor.highestRateHz()) : onsets.seconds();
    return withinRecord({onsets.start.plusSeconds(-0.3 * lagS - 2), onsets.start.plusSeconds(1.7 * lagS + 4)},
                        sensor);
}

} // namespace hodos
