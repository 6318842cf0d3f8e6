#include "app/workspaces/times/scenes.h"

#include "app/ui/wording.h"
#include "core/catalog/catalog.h"
#include "core/catalog/readings.h"
#include "core/gather/envelope_stack.h"
#include "core/model/time_text.h"
#include "core/residuals/shear_lag.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

using Style = Series::Style;
using Naming = Series::Naming;

constexpr std::array waveNames{"P", "S", "other"};

std::size_t indexOf(Wave wave) {
    return static_cast<std::size_t>(wave);
}

QString whatIsMissing(const Session& session) {
    const Document& document = session.document();
    const Event& event = document.currentEvent();
    if (event.picks.empty()) {
        return "No picks yet. Make some in the Pick workspace, or drop a bulletin here.";
    }
    return event.originTime() ? "None of the picked stations has coordinates. Drop a station file here."
                              : "No origin time yet. Locate from the picks, or enter an origin.";
}

} // namespace

TimeScenes::TimeScenes(const Session& session, const Bulletin& bulletin)
    : session_(session), bulletin_(bulletin),
      axis_(session.document().context().inDegrees() ? BinAxis::Degrees : BinAxis::Kilometres) {
    std::vector<double> sizesS;
    forEachPlaced(bulletin, [&](std::size_t /*event*/, std::size_t /*pick*/, const PickResidual& row) {
        farthest_ = std::max(farthest_, positionOn(axis_, *row.path));
        nearest_ = std::min(nearest_, positionOn(axis_, *row.path));
        ++pickCount_;
        if (row.predictedS && row.isTrusted()) {
            residualsS_.at(indexOf(arrivingWave(row.phase))).push_back(row.residualS());
            sizesS.push_back(std::abs(row.residualS()));
        }
    });
    const double largestS = sizesS.empty() ? 0 : *std::max_element(sizesS.begin(), sizesS.end());
    const double usualS = session.units().areSmall ? 0.01 : 1;
    shownS_ = Interval{0, 0}.padded(std::max(
        usualS / 4, std::min(1.05 * largestS, std::max(6 * robustSigma(std::move(sizesS)), usualS))));
    missing_ = pickCount_ == 0 ? whatIsMissing(session) : QString();
    for (const Distance& distance :
         pickCount_ == 0 ? session.document().gather().distances() : std::vector<Distance>()) {
        farthest_ = std::max(farthest_, session.document().context().axisDistance(distance));
        nearest_ = std::min(nearest_, session.document().context().axisDistance(distance));
    }
}

double TimeScenes::binWidth() const {
    const double chosen = session_.view().of<TimesView>().binWidth;
    return chosen > 0 ? chosen
                      : roundBinSize({distances(0).low, std::max(farthest_, distances(0).low + 1e-3)},
                                     std::clamp(static_cast<double>(pickCount_) / 6, 4.0, 24.0));
}

Interval TimeScenes::distances(double margin) const {
    // A local network's axis starts at the source; a distant array's would be mostly empty.
    constexpr double nearShare = 0.3;
    if (!(nearest_ > nearShare * farthest_) || nearest_ > farthest_) {
        return {0, (1 + margin) * farthest_};
    }
    const double span = std::max(farthest_ - nearest_, 0.02 * farthest_);
    return {nearest_ - 0.04 * span, farthest_ + margin * span};
}

Bulletin TimeScenes::withinScale() const {
    const auto isBeyond = [this](const PickResidual& row) {
        return row.predictedS && !row.setAside && !shownS_.contains(row.residualS());
    };
    Bulletin within = bulletin_;
    for (std::shared_ptr<const EventResiduals>& event : within) {
        if (event && std::ranges::any_of(event->picks, isBeyond)) {
            EventResiduals copy = *event;
            for (PickResidual& row : copy.picks) {
                row.setAside = row.setAside || isBeyond(row);
            }
            event = std::make_shared<const EventResiduals>(std::move(copy));
        }
    }
    return within;
}

QString TimeScenes::distanceLabel() const {
    return positionAxisLabel(Arrangement::Distance, axis_ == BinAxis::Degrees);
}

double TimeScenes::reduced(double timeS, double distance) const {
    const auto& view = session_.view().of<TimesView>();
    return timeS - (view.reduced ? distance / unitsPerKm() / view.reductionKmS : 0);
}

template <class Placer>
void TimeScenes::addPicks(ChartScene& scene, Placer place) const {
    std::array<Series, 3> byWave;
    for (const Wave wave : {Wave::P, Wave::S, Wave::Other}) {
        byWave.at(indexOf(wave)) = {waveNames.at(indexOf(wave)), Style::Points, inkOf(wave), Naming::None};
    }
    Series setAside{"set aside", Style::Crosses, Ink::Warning};
    Series beyond{"off the scale", Style::Rings, Ink::Warning};
    Series selected{"selected", Style::Halo, Ink::Highlight, Naming::None};
    const std::vector<Event>& events = session_.document().events();
    std::map<std::size_t, std::vector<std::size_t>> standingByEvent;
    const auto isRepeat = [&](std::size_t event, std::size_t pick) {
        std::vector<std::size_t>& standing = standingByEvent[event];
        if (standing.empty() && event < events.size()) {
            standing = standingPicks(events[event]);
        }
        return pick < standing.size() && standing[pick] != pick;
    };
    forEachPlaced(bulletin_, [&](std::size_t event, std::size_t pick, const PickResidual& row) {
        ChartPoint point = place(row);
        const bool isAmplitude = event < events.size() && pick < events[event].picks.size() &&
                                 isAmplitudeOnly(events[event].picks[pick]);
        if (std::isnan(point.y) || isAmplitude || (row.setAside && isRepeat(event, pick))) {
            return;
        }
        point.id = PickAddress{event, pick}.id();
        const bool isBeyond = !scene.y.empty() && !shownS_.contains(point.y);
        point.y = isBeyond ? std::clamp(point.y, shownS_.low, shownS_.high) : point.y;
        if (isBeyond) {
            beyond.points.push_back(point);
        }
        if (row.setAside || !isBeyond) {
            (row.setAside ? setAside : byWave.at(indexOf(arrivingWave(row.phase)))).points.push_back(point);
        }
        if (event == session_.document().eventIndex() && pick == session_.view().selectedPick) {
            selected.points.push_back({point.x, point.y});
        }
    });
    std::move(byWave.begin(), byWave.end(), std::back_inserter(scene.series));
    scene.series.insert(scene.series.end(), {setAside, beyond, selected});
}

void TimeScenes::addCurves(ChartScene& scene) const {
    for (const bool second : {false, true}) {
        const PredictorPtr& predictor = second ? session_.secondPredictor() : session_.document().predictor();
        if (!predictor) {
            continue;
        }
        const double kmPerUnit = axis_ == BinAxis::Degrees ? predictor->model().surfaceKmPerDegree() : 1;
        const Naming naming = second ? Naming::None : Naming::OnCurve;
        for (const std::string& name : session_.view().phases) {
            const PhasePtr& phase = predictor->trace(name).phase;
            Series series{toQt(name),
                          Style::Dashed,
                          second ? Ink::Faint : inkOf(arrivingWave(name)),
                          naming,
                          {},
                          name == session_.view().selectedPhase ? 1.8 : 0.9};
            std::vector<std::vector<CurvePoint>> branches;
            if (phase) {
                branches = phase->curve(
                    evenlySpaced({distances(0.12).low * kmPerUnit, distances(0.12).high * kmPerUnit}, 200));
            }
            for (const std::vector<CurvePoint>& branch : branches) {
                std::ranges::transform(branch, std::back_inserter(series.points),
                                       [&](const CurvePoint& point) {
                                           return ChartPoint{point.rangeKm / kmPerUnit,
                                                             reduced(point.timeS, point.rangeKm / kmPerUnit)};
                                       });
                series.points.push_back({0, notANumber});
            }
            scene.series.push_back(std::move(series));
        }
    }
}

ChartScene TimeScenes::picksOverCurves() const {
    const Document& document = session_.document();
    const auto& view = session_.view().of<TimesView>();
    const auto events =
        static_cast<std::size_t>(std::count_if(bulletin_.begin(), bulletin_.end(), [](const auto& event) {
            return event && !event->picks.empty();
        }));
    ChartScene scene{
        .axes = {distanceLabel(), view.reduced ? QString("t − distance / %1 km/s (s)").arg(view.reductionKmS)
                                               : "Travel time (s)"},
        .title = toQt(events > 1 ? counted(pickCount_, "pick") + " of " + counted(events, "event")
                                 : eventTitle(document.currentEvent())),
        .detail = modelAndDepthText(*document.predictor(), session_.units()),
        .placeholder = farthest_ > 0 && (pickCount_ > 0 || document.currentEvent().picks.empty()) ? QString()
                                                                                                  : missing_};
    addPicks(scene, [this](const PickResidual& row) {
        return ChartPoint{positionOn(axis_, *row.path), reduced(row.observedS, positionOn(axis_, *row.path))};
    });
    // The picks set the range; late phases that nobody picked may leave it.
    if (pickCount_ > 1) {
        scene.y = scene.wholeView().second;
        if (distances(0).low == 0) {
            scene.y.include(0);
        }
    }
    scene.x = distances(0.12);
    std::vector<Series> picks = std::exchange(scene.series, {});
    addCurves(scene);
    std::move(picks.begin(), picks.end(), std::back_inserter(scene.series));

    Diagnostics toldInTheTable;
    for (const BranchFit& fit : fitBranches(bulletin_, view.branches, toldInTheTable)) {
        Series line{session_.units().velocityNumber(fit.velocityKmS(), 2) + ' ' + session_.units().velocity(),
                    Style::Line, Ink::Text, Naming::OnCurve};
        for (const double km : evenlySpaced(fit.pickedKm, 30)) {
            line.points.push_back({km * unitsPerKm(), reduced(fit.timeAtS(km), km * unitsPerKm())});
        }
        scene.series.push_back(std::move(line));
    }
    return scene;
}

ChartScene TimeScenes::residualsAlong(BinAxis axis, double width) const {
    ChartScene scene{.y = shownS_.padded(0.08 * shownS_.size()), .rules = {{false, 0}}};
    addPicks(scene, [axis](const PickResidual& row) {
        return ChartPoint{positionOn(axis, *row.path), row.residualS()};
    });
    // A legend would cover the very points that matter, at the edge.
    for (Series& series : scene.series) {
        series.naming = Naming::None;
    }
    std::map<std::string, std::pair<Series, Series>> byPhase;
    for (const ResidualBin& bin : binResiduals(withinScale(), axis, width)) {
        const Ink ink = inkOf(arrivingWave(bin.phase));
        auto& [trusted, sparse] =
            byPhase
                .try_emplace(
                    bin.phase, Series{toQt(bin.phase + " median"), Style::Band, ink, Naming::None, {}, 2.2},
                    Series{toQt(bin.phase + " median of few"), Style::Dashed, ink, Naming::None, {}, 1})
                .first->second;
        std::vector<ChartPoint>& points = (bin.count >= ResidualBin::fewestTrusted ? trusted : sparse).points;
        const Interval quartilesS = bin.count >= ResidualBin::fewestTrusted
                                        ? Interval{bin.lowerQuartileS, bin.upperQuartileS}
                                        : Interval();
        points.insert(points.end(), {{bin.range.low, bin.medianS, quartilesS},
                                     {bin.range.high, bin.medianS, quartilesS},
                                     {bin.range.high, notANumber}});
    }
    for (auto& [phase, pair] : byPhase) {
        scene.series.insert(scene.series.end(), {std::move(pair.first), std::move(pair.second)});
    }
    return scene;
}

ChartScene TimeScenes::residualsByDistance() const {
    ChartScene scene = residualsAlong(axis_, binWidth());
    scene.axes = {distanceLabel(), "O−C (s)"};
    scene.x = distances(0.04);
    scene.detail = "× set aside   ○ off the scale";
    scene.placeholder = missing_;
    return scene;
}

ChartScene TimeScenes::residualsByAzimuth() const {
    ChartScene scene = residualsAlong(BinAxis::Azimuth, pickCount_ > 200 ? 30 : 60);
    scene.axes = {.xLabel = "Azimuth (°)", .sharesY = true};
    scene.x = {0, 360};
    scene.detail = "bars: median, quartiles";
    scene.placeholder = missing_.isEmpty() ? "" : " ";
    return scene;
}

ChartScene TimeScenes::histogram() const {
    ChartScene scene{.axes = {.xLabel = "Picks", .sharesY = true},
                     .detail = " ",
                     .placeholder = missing_.isEmpty() ? "" : " ",
                     .y = shownS_.padded(0.08 * shownS_.size()),
                     .rules = {{false, 0}}};
    const double widthS =
        roundBinSize(shownS_, std::clamp(3 * std::sqrt(static_cast<double>(pickCount_)), 10.0, 80.0));
    double most = 2;
    for (const Wave wave : {Wave::P, Wave::S, Wave::Other}) {
        std::map<double, double> counts;
        for (const double residualS : residualsS_.at(indexOf(wave))) {
            most = std::max(most,
                            ++counts[std::round(std::clamp(residualS, shownS_.low, shownS_.high) / widthS)]);
        }
        Series bars{waveNames.at(indexOf(wave)), Style::Bars, inkOf(wave), Naming::None};
        for (const auto& [number, count] : counts) {
            bars.points.push_back(
                {count, number * widthS, Interval{number * widthS, number * widthS}.padded(widthS / 2)});
        }
        scene.series.push_back(std::move(bars));
    }
    scene.x = {0, 1.1 * most};
    return scene;
}

ChartScene wadatiScene(const Session& session) {
    const Document& document = session.document();
    const bool ofAll = session.view().of<TimesView>().allEvents && document.events().size() > 1;
    const Event current = session.eventAsDragged();
    const WadatiDiagram diagram =
        wadatiDiagram(ofAll ? std::span(document.events()) : std::span(&current, 1));
    ChartScene scene{
        .axes = {ofAll || current.originTime() ? "P travel time (s)" : "P after the first pick (s)",
                 "S − P (s)"},
        .placeholder = diagram.points.empty() ? "A Wadati diagram needs P and S at the same stations." : ""};
    Series kept{"stations", Style::Points, Ink::SWave, Naming::None};
    Series leftOut{"left out", Style::Crosses, Ink::Warning};
    Interval spanS;
    for (std::size_t i = 0; i < diagram.points.size(); ++i) {
        const WadatiDiagram::Point& point = diagram.points[i];
        const bool isOutlier = diagram.line && std::binary_search(diagram.line->outliers.begin(),
                                                                  diagram.line->outliers.end(), i);
        (isOutlier ? leftOut : kept)
            .points.push_back({point.pS,
                               point.pair.lagS,
                               {},
                               PickAddress{ofAll ? point.event : document.eventIndex(), point.pair.s}.id()});
        spanS.include(point.pS);
    }
    if (constexpr double hourS = 3600; spanS.size() > hourS) {
        return {.placeholder = "These picks span more than an hour, so they are not of one earthquake."};
    }
    if (const auto& line = diagram.line) {
        scene.title = toQt("vp/vs " + fixed(diagram.vpOverVs(), 3) +
                           (line->slopeError ? " ± " + fixed(line->slopeError, 3) : ""));
        if (const auto origin = diagram.originTime()) {
            scene.detail = toQt("the line gives the origin at " + clockText(*origin, 2));
            spanS.include(std::max(-line->intercept / line->slope, spanS.low - 2 * spanS.size()));
        }
        scene.series.push_back({"fit",
                                Style::Line,
                                Ink::Text,
                                Naming::None,
                                {{spanS.low, line->at(spanS.low)}, {spanS.high, line->at(spanS.high)}},
                                1});
    }
    scene.series.insert(scene.series.end(), {std::move(kept), std::move(leftOut)});
    return scene;
}

} // namespace hodos
