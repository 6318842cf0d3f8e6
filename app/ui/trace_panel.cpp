#include "app/ui/trace_panel.h"

#include "app/ui/candidate_menu.h"
#include "app/ui/wording.h"
#include "core/catalog/readings.h"
#include "core/model/time_text.h"
#include "widgets/style/qt_text.h"

#include <algorithm>
#include <atomic>

namespace hodos {

TracePanel::TracePanel(Role role, Session& session, QWidget* parent)
    : TraceView(role, parent), session_(session), feed_(session), editor_(session), naming_(session.jobs()) {
    connect(&feed_, &TraceFeed::arrived, this, &TracePanel::showTraces);
    connect(this, &TraceView::secondsShown, this, &TracePanel::requestTraces);
    connect(this, &TraceView::positionsShown, this, &TracePanel::requestTraces);
    connect(&session, &Session::budgetChanged, this, &TracePanel::requestTraces);
    connect(&session, &Session::restarted, this, [this] {
        cancelGesture();
        rebuild();
        showAllLanes();
        showDefaultWindow();
        openedOn_ = frame();
    });
    connect(&session, &Session::grew, this, [this] {
        if (frame().y == openedOn_.y) {
            showAllLanes();
            openedOn_.y = frame().y;
        }
        if (frame().x == openedOn_.x) {
            showDefaultWindow();
            openedOn_.x = frame().x;
        }
    });
    connect(&session, &Session::predictionsChanged, this, &TracePanel::rebuild);
    connect(&session, &Session::healthChanged, this, &TracePanel::rebuild);
    connect(&session, &Session::viewChanged, this, &TracePanel::followView);
    connect(&session, &Session::picksChanged, this, [this, role] {
        // A drag holds a pick's index, which an undo or a delete in mid-drag would hand to another pick.
        cancelGesture();
        if (role == Role::Section && session_.view().alignment.kind == Alignment::Kind::Picked) {
            rebuild();
        } else {
            setPicks(pickMarks());
        }
    });

    connect(this, &TraceView::pickClicked, &session, &Session::selectPick);
    connect(this, &TraceView::pickDragged, &session, &Session::dragPick);
    connect(this, &TraceView::pickRequested, this,
            [this](const LanePoint& point, std::optional<double> uncertaintyS) {
                pick(point, session_.view().armedPhase, uncertaintyS);
            });
    connect(this, &TraceView::pickMoveRequested, this, [this](std::size_t index, Time time) {
        editor_.move(index, time, recipeOf(session_.document().currentEvent().picks.at(index).channel));
    });
    connect(this, &TraceView::questionAsked, this,
            [this](const LanePoint& point, std::optional<std::size_t> index, const QPoint& position) {
                if (const ChannelId* channel = channelOf(point.lane)) {
                    askWhatIsThis(session_, naming_, *this,
                                  {*channel, point.time, index, recipeOf(*channel), position});
                }
            });
    connect(this, &TraceView::gainChangeRequested, this, [this](double factor) {
        session_.changeView([factor](ViewState& view) { view.scale.setGain(view.scale.gain * factor); });
    });
}

void TracePanel::followView(const ViewState& before) {
    ViewState sameLook = before;
    sameLook.selectedPick = session_.view().selectedPick;
    sameLook.workspaces = session_.view().workspaces;
    sameLook.armedPhase = session_.view().armedPhase;
    if (sameLook == session_.view()) {
        setPicks(pickMarks());
    } else {
        rebuild();
    }
}

void TracePanel::rebuild() {
    buildScene();
    requestTraces();
}

void TracePanel::markConditions(Lane& lane, const Recording& recording) const {
    if (const FilterFit fit = feed_.recipe().fitAt(recording.segments.front()->grid.rateHz);
        fit != FilterFit::Whole) {
        lane.remark = toQt(fitRemark(fit)).section(':', 0, 0);
    }
    if (recording.isTurnedOver) {
        lane.addRemark("turned over");
    }
    lane.clipped = clippedSpansOf(session_.health(), recording);
    if (!lane.clipped.empty()) {
        // In long records the clipping may be hours from what is in view.
        constexpr double longS = 3000;
        lane.addRemark(lane.recorded.seconds() > longS
                           ? "clipped " + toQt(clockText(lane.clipped.front().start, 0)).left(5)
                           : "clipped");
    }
    if (const double clockS = session_.document().work().clockCorrections.secondsFor(recording.id);
        clockS != 0) {
        lane.addRemark(clockCorrectionText(clockS));
    }
}

void TracePanel::buildScene() {
    const std::vector<PlannedLane> planned = planLanes();
    sceneRecipe_ = feed_.recipe();
    TraceScene scene{.scale = session_.view().scale, .asImage = feed_.recipe().amplitudeOnly};
    const std::vector<LaneSource> sourcesBefore = std::exchange(sources_, {});
    for (const PlannedLane& each : planned) {
        Lane& lane = scene.lanes.emplace_back(each.lane);
        sources_.push_back({each.sensor->id});
        if (each.recording) {
            sources_.back().channel = each.recording->id;
            lane.unit = toQt(unitOf(*each.recording->segments.front()));
            lane.remark =
                each.recording->shortfall().empty() ? lane.remark : toQt(each.recording->shortfall());
            sources_.back().component = each.recording->component;
            sources_.back().segments = each.recording->segments;
            for (const SegmentPtr& segment : each.recording->segments) {
                lane.recorded.include(segment->grid.span());
            }
            feed_.fill(lane, each.recording->segments);
            markConditions(lane, *each.recording);
        }
    }
    setUnits(session_.units());
    completeScene(scene, planned);
    const bool keepsMarks = session_.document().isChangingModelAlone() && sources_ == sourcesBefore;
    setScene(std::move(scene), keepsMarks ? picks() : pickMarks());
}

void TracePanel::requestTraces() {
    const PlotFrame now = frame();
    const LaneLayout layout(scene(), now);
    std::vector<ChannelInView> channelsInView;
    channelsInView.reserve(sources_.size());
    for (std::size_t i = 0; i < sources_.size(); ++i) {
        channelsInView.push_back({sources_[i].segments, scene().lanes[i].spanOf(now.x), layout.draws(i)});
    }
    if (feed_.request(channelsInView, wantedRecipe())) {
        showTraces();
    }
}

void TracePanel::showTraces() {
    if (feed_.recipe() != sceneRecipe_) {
        buildScene();
    } else {
        setTraces([this](std::size_t i, Lane& lane) { feed_.fill(lane, sources_[i].segments); });
    }
}

std::optional<std::size_t> TracePanel::laneOf(const Pick& pick,
                                              std::span<const std::size_t> lanesOfStation) const {
    // On its own channel if that is shown, else on that component, else on the first lane of its sensor.
    std::optional<std::size_t> best;
    int bestFit = -1;
    for (const std::size_t lane : lanesOfStation) {
        const std::optional<ChannelId>& channel = sources_[lane].channel;
        const int fit = (channel == pick.channel ? 2 : 0) +
                        (channel && sources_[lane].component == pick.channel.component() ? 1 : 0);
        if (fit > bestFit && session_.document().gather().showsOn(pick, sources_[lane].sensor)) {
            best = lane;
            bestFit = fit;
        } else if (!best && standsForItsSite() && pick.isAtStationOf(sources_[lane].sensor)) {
            best = lane;
        }
    }
    return best;
}

std::vector<PickMark> TracePanel::pickMarks() const {
    std::multimap<std::string, std::size_t> lanesByStation;
    for (std::size_t lane = 0; lane < sources_.size(); ++lane) {
        lanesByStation.emplace(sources_[lane].sensor.station, lane);
    }
    const std::vector<Pick>& picks = session_.document().currentEvent().picks;
    const std::vector<std::size_t> standing = standingPicks(session_.document().currentEvent());
    std::vector<PickMark> marks;
    for (std::size_t i = 0; i < picks.size(); ++i) {
        const Pick& pick = picks[i];
        const bool isSelected = session_.view().selectedPick == i;
        // A bulletin's repeats would bury the pick that counts, and a drag might take one of them instead.
        if (standing[i] != i && !isSelected &&
            (isBulletinRepeat(pick, picks[standing[i]]) ||
             !session_.document().gather().hasChannelOf(pick))) {
            continue;
        }
        const auto [first, end] = lanesByStation.equal_range(session_.document().gather().stationOf(pick));
        std::vector<std::size_t> lanes;
        std::transform(first, end, std::back_inserter(lanes), [](const auto& entry) { return entry.second; });
        if (const auto lane = laneOf(pick, lanes)) {
            const bool isOnItsOwn = pick.belongsTo(sources_[*lane].sensor);
            const std::string codes = pick.channel.station == sources_[*lane].sensor.station
                                          ? channelCodesText(pick.channel)
                                          : pick.channel.station;
            marks.push_back({i, *lane, pick.time,
                             toQt(pickLabel(pick) + (isOnItsOwn || codes.empty() ? "" : " (" + codes + ')')),
                             arrivingWave(pick.phase), pick.lowerUncertaintyS.value_or(0),
                             pick.upperUncertaintyS.value_or(0), pick.mode == PickMode::Automatic, isSelected,
                             standing[i] != i || !pick.isUsable()});
        }
    }
    return marks;
}

const ChannelId* TracePanel::channelOf(std::size_t lane) const {
    return sources_.at(lane).channel ? &*sources_[lane].channel : nullptr;
}

Recipe TracePanel::recipeOf(const ChannelId& channel) const {
    Recipe recipe = feed_.recipe();
    if (const SensorRecord* sensor = session_.document().gather().find(channel.sensor())) {
        const auto own = std::ranges::find(sensor->channels, channel, &Recording::id);
        recipe.motion.units =
            (own != sensor->channels.end() ? *own : sensor->channels.front()).segments.front()->units;
        recipe.motion.rotation = sensor->isUnrotated() ? Rotation::None : recipe.motion.rotation;
    }
    return recipe;
}

void TracePanel::pick(const LanePoint& point, const std::string& phase, std::optional<double> uncertaintyS) {
    if (const ChannelId* channel = channelOf(point.lane)) {
        editor_.place(ChannelId(*channel), phase, point.time, uncertaintyS, recipeOf(*channel));
    }
}

bool TracePanel::readSwingAtPointer() {
    const auto point = isVisible() ? pointer() : std::nullopt;
    const ChannelId* channel = point ? channelOf(point->lane) : nullptr;
    if (!channel) {
        return false;
    }
    const Lane& lane = scene().lanes[point->lane];
    for (const EnvelopePtr& envelope : lane.tracesFor(frame().x)) {
        if (!envelope->hasSamples()) {
            session_.report(Severity::Warning, "to read an amplitude, zoom in or point at the lower view");
            break;
        }
        if (const auto swing = swingAt(envelope->trace(), point->time)) {
            editor_.keepReading(ChannelId(*channel), *swing, lane.unit.toStdString(), recipeOf(*channel));
            break;
        }
    }
    return true;
}

void TracePanel::askAboutSelectedPick() {
    const auto mark =
        std::find_if(picks().begin(), picks().end(), [](const PickMark& each) { return each.selected; });
    if (mark == picks().end()) {
        session_.report(Severity::Warning, "to ask what something is, point at a trace or select a pick");
        return;
    }
    const LanePoint point{mark->lane, mark->time};
    emit questionAsked(point, mark->pick, mapToGlobal(pixelOf(point).toPoint()));
}

bool TracePanel::pickAtPointer(const std::string& phase) {
    const auto point = isVisible() ? pointer() : std::nullopt;
    if (point) {
        pick(*point, phase, std::nullopt);
    }
    return point.has_value();
}

std::vector<Curve> TracePanel::predictedCurves(
    const std::function<std::vector<SectionBranch>(CurvePlotter&, const std::string&)>& plot) const {
    const ViewState& view = session_.view();
    std::vector<Curve> curves;
    for (const bool second : {false, true}) {
        if (const PredictorPtr& predictor =
                second ? session_.secondPredictor() : session_.document().predictor()) {
            const std::size_t first = curves.size();
            curves.resize(first + view.phases.size());
            std::atomic<std::size_t> next = 0;
            // A plotter remembers what it has found, so each thread keeps one.
            parallelFor(
                std::min(TaskControl().threadCount(), view.phases.size()), {}, [&](std::size_t /*thread*/) {
                    CurvePlotter plotter(session_.document().context(), *predictor, view.leastLogProminence);
                    for (std::size_t i = next++; i < view.phases.size(); i = next++) {
                        const std::string& phase = view.phases[i];
                        curves[first + i] = {toQt(phase), arrivingWave(phase), plot(plotter, phase),
                                             !second && phase == view.selectedPhase, second};
                    }
                });
        }
    }
    return curves;
}

} // namespace hodos
