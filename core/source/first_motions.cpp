#include "core/source/first_motions.h"

#include "core/catalog/readings.h"
#include "core/io/table_reader.h"
#include "core/residuals/bulletin.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

namespace {

class RayMaker {
public:
    RayMaker(const Origin& origin, const Predictor& predictor) : predictor_(predictor) {
        // A stated error is about 1.6 standard deviations, and knows nothing of the model's own.
        constexpr double sigmasInError = 1.6;
        const double depthSigmaKm =
            std::clamp(origin.quality.depthErrorKm.value_or(3) / sigmasInError, 1.0, 10.0);
        placeSigmaKm_ =
            std::max(0.5, origin.quality.ellipse ? origin.quality.ellipse->majorKm / sigmasInError : 1);
        // These are the middles of a normal distribution's quarters.
        for (const double sigmas : {-1.15, -0.32, 0.32, 1.15}) {
            others_.push_back(std::make_unique<Predictor>(
                predictor.model(), std::max(0.1, predictor.sourceDepthKm() + sigmas * depthSigmaKm)));
        }
    }

    [[nodiscard]] std::optional<FirstMotion> rayTo(const std::string& station, const Separation& path,
                                                   const std::string& phase, double observedS) const {
        // Layers stand for gradients that bend real rays by several degrees, and by less at great distances.
        constexpr double nearModelErrorDeg = 7;
        constexpr double farModelErrorDeg = 2;
        const auto arrival = arrivalFor(predictor_, phase, path.distance, observedS);
        if (!arrival || !arrival->takeoffDeg) {
            return std::nullopt;
        }
        FirstMotion motion{.station = station,
                           .azimuthDeg = path.azimuthDeg,
                           .takeoffDeg = *arrival->takeoffDeg,
                           .azimuthErrorDeg =
                               std::max(1.0, degrees(std::atan2(placeSigmaKm_, path.distance.km))),
                           .takeoffErrorDeg = path.distance.deg < 25 ? nearModelErrorDeg : farModelErrorDeg};
        for (const auto& other : others_) {
            const auto its = arrivalFor(*other, phase, path.distance, observedS);
            motion.otherTakeoffsDeg.push_back(its ? its->takeoffDeg.value_or(motion.takeoffDeg)
                                                  : motion.takeoffDeg);
        }
        return motion;
    }

private:
    const Predictor& predictor_;
    std::vector<std::unique_ptr<Predictor>> others_;
    double placeSigmaKm_ = 1;
};

int signOf(std::optional<Polarity> polarity) {
    return (polarity == Polarity::Positive ? 1 : 0) - (polarity == Polarity::Negative ? 1 : 0);
}

/// Each station's first P. Where a bulletin repeats it, the copy that counts may lack the first motion of
/// another.
std::map<std::string, std::size_t> firstPicks(const Event& event) {
    const std::vector<std::size_t> standing = standingPicks(event);
    const auto rank = [&](std::size_t i) {
        const Pick& pick = event.picks[i];
        const bool isCleared = standing[i] == i && pick.polarity == Polarity::Undecidable;
        return std::tuple(signOf(pick.polarity) == 0 && !isCleared, pick.mode != PickMode::Manual,
                          standing[i] != i, pick.time);
    };
    std::map<std::string, std::size_t> byStation;
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        if (arrivingWave(pick.phase) == Wave::P &&
            (isFirstArrivalName(pick.phase) || lowercase(pick.phase).starts_with("pk")) &&
            pick.status != EvaluationStatus::Rejected) {
            std::size_t& kept = byStation.try_emplace(pick.channel.sensor().stationText(), i).first->second;
            kept = rank(i) < rank(kept) ? i : kept;
        }
    }
    return byStation;
}

/// Two sensors in one vault see one ray. Both stay if they disagree, since one of them is wrong.
void dropRepeatsAtOneSite(std::vector<FirstMotion>& motions, const std::vector<Separation>& paths,
                          Diagnostics& diagnostics) {
    for (std::size_t i = motions.size(); i-- > 0;) {
        for (std::size_t j = 0; j < i && motions[i].polarity != 0; ++j) {
            if (motions[j].polarity == motions[i].polarity && endAtOneSite(paths[j], paths[i])) {
                diagnostics.push_back(
                    {Severity::Note, motions[i].station, "",
                     fmt::format("its first motion repeats that of {} at the same site, and counts once",
                                 motions[j].station)});
                motions.erase(motions.begin() + static_cast<std::ptrdiff_t>(i));
                break;
            }
        }
    }
}

std::vector<ColumnName> requiredOfMotions() {
    return {{{"station", "sta", "id"}},
            {{"polarity", "firstmotion"}},
            {{"azimuth"}, {{"deg"}}},
            {{"takeoff", "takeoffangle"}, {{"deg"}}}};
}

} // namespace

std::vector<FirstMotion> firstMotionsOf(const Event& event, const Gather& gather, const Inventory& inventory,
                                        const Predictor& predictor, Diagnostics& diagnostics) {
    if (!event.originTime() || event.origin()->isOnGrid()) {
        return {};
    }
    const RayMaker maker(*event.origin(), predictor);
    const EventResiduals placed = placePicks(event, inventory);
    std::vector<FirstMotion> motions;
    std::set<std::string> codes;
    std::vector<Separation> paths;
    for (const auto& [station, index] : firstPicks(event)) {
        const Pick& pick = event.picks[index];
        const PickResidual& row = placed.picks.at(index);
        const Component component = pick.channel.component();
        const bool isHorizontal =
            pick.channel.channel.size() > 2 &&
            (component == Component::NorthOrRadial || component == Component::EastOrTransverse);
        auto motion = row.path ? maker.rayTo(station, *row.path, row.phase, row.observedS) : std::nullopt;
        if (signOf(pick.polarity) != 0 && (!motion || isHorizontal)) {
            const char* lack = row.path ? "the model has no ray to it" : "it has no coordinates";
            diagnostics.push_back({Severity::Warning, station, "",
                                   std::string("its first motion is left out, since ") +
                                       (motion ? "it was read on a horizontal" : lack)});
        }
        if (motion) {
            motion->pick = index;
            motion->polarity = isHorizontal ? 0 : signOf(pick.polarity);
            motion->isImpulsive = pick.onset.value_or(Onset::Impulsive) == Onset::Impulsive;
            motions.push_back(std::move(*motion));
            paths.push_back(*row.path);
            codes.insert(gather.stationOf(pick));
        }
    }
    dropRepeatsAtOneSite(motions, paths, diagnostics);
    for (const SensorRecord& sensor : gather.sensors) {
        if (auto motion = sensor.path && codes.insert(sensor.id.station).second
                              ? maker.rayTo(sensor.id.stationText(), *sensor.path, "P", 0)
                              : std::nullopt) {
            motion->sensor = sensor.id;
            motions.push_back(std::move(*motion));
        }
    }
    return motions;
}

std::string predictedMotionText(const DoubleCouple& source, const Axis& ray) {
    constexpr double nodalShare = 0.1;
    const double amplitude = source.pAmplitude(ray);
    const char* sense = amplitude > 0 ? "up" : "down";
    return std::abs(amplitude) < nodalShare ? "nodal" : sense;
}

std::string predictedMotionText(const Event& event, const Separation& path, const Predictor& predictor) {
    const auto source = event.mechanism() ? DoubleCouple::of(*event.mechanism()) : std::nullopt;
    const auto arrival = source ? predictor.firstArrival("P", path.distance) : std::nullopt;
    return arrival && arrival->takeoffDeg
               ? predictedMotionText(*source, Axis::towards(path.azimuthDeg, *arrival->takeoffDeg))
               : "";
}

Arrival withRadiation(Arrival arrival, const DoubleCouple& source, double azimuthDeg) {
    if (arrival.logAmplitude && arrival.takeoffDeg) {
        *arrival.logAmplitude += source.logRadiation(Axis::towards(azimuthDeg, *arrival.takeoffDeg),
                                                     arrivingWave(arrival.phase.substr(0, 1)));
    }
    return arrival;
}

bool isFirstMotionTable(std::string_view head) {
    return TableReader::hasHeader(head, requiredOfMotions());
}

std::vector<std::pair<std::string, std::vector<FirstMotion>>> readFirstMotionTable(Source& source) {
    const std::vector<ColumnName> required = requiredOfMotions();
    const TableReader table(source.readText(), required);
    const auto event = table.column({{"event", "eventid", "evid"}});
    const auto onset = table.column({{"onset"}});
    const auto azimuthError = table.column({{"azimutherror"}, {{"deg"}}});
    const auto takeoffError = table.column({{"takeofferror"}, {{"deg"}}});
    std::vector<TableReader::MaybeColumn> columns;
    std::ranges::transform(required, std::back_inserter(columns),
                           [&](const ColumnName& name) { return table.column(name); });
    std::vector<std::pair<std::string, std::vector<FirstMotion>>> events;
    std::map<std::string, std::size_t> indices;
    table.readRows(source, [&](const TableReader::Row& row) {
        FirstMotion motion{row.text(columns[0]),
                           {},
                           signOf(parsePolarity(row.text(columns[1]))),
                           parseOnset(row.text(onset)).value_or(Onset::Impulsive) == Onset::Impulsive,
                           row.number(columns[2]),
                           row.number(columns[3])};
        motion.azimuthErrorDeg = row.maybeNumber(azimuthError).value_or(motion.azimuthErrorDeg);
        motion.takeoffErrorDeg = row.maybeNumber(takeoffError).value_or(motion.takeoffErrorDeg);
        if (!Interval{0, 180}.contains(motion.takeoffDeg) || std::abs(motion.azimuthDeg) > 360 ||
            !Interval{0, 180}.contains(motion.azimuthErrorDeg) ||
            !Interval{0, 180}.contains(motion.takeoffErrorDeg)) {
            throw Error("a take-off angle must be from 0 to 180, an azimuth within 360, and their errors "
                        "from 0 to 180");
        }
        const auto [entry, isNew] = indices.try_emplace(row.text(event), events.size());
        if (isNew) {
            events.emplace_back().first = entry->first;
        }
        events[entry->second].second.push_back(std::move(motion));
    });
    return events;
}

} // namespace hodos
