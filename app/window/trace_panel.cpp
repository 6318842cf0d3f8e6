#include "app/window/trace_panel.h"

#include "widgets/qt_text.h"

#include <algorithm>

namespace hodos {

TracePanel::TracePanel(Role role, Session& session, QWidget* parent)
    : TraceView(role, parent), session_(session), feed_(session), editor_(session) {
    connect(&feed_, &TraceFeed::arrived, this, &TracePanel::rebuild);
    connect(&session, &Session::restarted, this, [this] {
        cancelGesture();
        rebuild();
        showAllLanes();
        showDefaultWindow();
    });
    connect(&session, &Session::predictionsChanged, this, &TracePanel::rebuild);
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
    connect(this, &TraceView::pickRequested, this,
            [this](const LanePoint& point, std::optional<double> uncertaintyS) {
                pick(point, session_.view().armedPhase, uncertaintyS);
            });
    connect(this, &TraceView::pickMoveRequested, this,
            [this](std::size_t index, Time time) { editor_.move(index, time, feed_.recipe()); });
    connect(this, &TraceView::gainChangeRequested, this, [this](double factor) {
        session_.changeView([factor](ViewState& view) { view.scale.setGain(view.scale.gain * factor); });
    });
}

void TracePanel::followView(const ViewState& before) {
    ViewState sameLook = before;
    sameLook.selectedPick = session_.view().selectedPick;
    sameLook.armedPhase = session_.view().armedPhase;
    if (sameLook == session_.view()) {
        setPicks(pickMarks());
    } else {
        rebuild();
    }
}

void TracePanel::rebuild() {
    const std::vector<PlannedLane> planned = planLanes();
    std::vector<SegmentPtr> segments;
    for (const PlannedLane& each : planned) {
        if (each.recording) {
            segments.insert(segments.end(), each.recording->segments.begin(), each.recording->segments.end());
        }
    }
    feed_.request(segments, session_.view().recipe());

    TraceScene scene{.scale = session_.view().scale};
    sources_.clear();
    for (const PlannedLane& each : planned) {
        Lane& lane = scene.lanes.emplace_back(each.lane);
        sources_.push_back({each.sensor->id});
        if (each.recording) {
            sources_.back().channel = each.recording->id;
            // Floating-point samples have mostly been through some processing that the file does not name.
            const Encoding encoding = each.recording->segments.front()->chunks.front().format.encoding;
            lane.unit = encoding == Encoding::Float32 || encoding == Encoding::Float64 ? "(raw)" : "counts";
            lane.traces = feed_.envelopesOf(*each.recording);
            if (const FilterFit fit = feed_.recipe().fitAt(each.recording->segments.front()->grid.rateHz);
                fit != FilterFit::Whole) {
                lane.remark = toQt(fitRemark(fit));
            }
        }
    }
    completeScene(scene, planned);
    setScene(std::move(scene), pickMarks());
}

std::vector<PickMark> TracePanel::pickMarks() const {
    std::multimap<std::string, std::size_t> lanesByStation;
    for (std::size_t lane = 0; lane < sources_.size(); ++lane) {
        lanesByStation.emplace(sources_[lane].sensor.station, lane);
    }
    const std::vector<Pick>& picks = session_.document().currentEvent().picks;
    std::vector<PickMark> marks;
    for (std::size_t i = 0; i < picks.size(); ++i) {
        const Pick& pick = picks[i];
        // On its own channel if that is shown, else on the first lane of its sensor.
        std::optional<std::size_t> lane;
        for (auto [at, end] = lanesByStation.equal_range(pick.channel.station); at != end; ++at) {
            const LaneSource& source = sources_[at->second];
            lane = pick.belongsTo(source.sensor) && (!lane || source.channel == pick.channel) ? at->second
                                                                                              : lane;
        }
        if (lane) {
            marks.push_back({i, *lane, pick.time, toQt(pickLabel(pick)), arrivingWave(pick.phase),
                             pick.lowerUncertaintyS.value_or(0), pick.upperUncertaintyS.value_or(0),
                             pick.mode == PickMode::Automatic, session_.view().selectedPick == i});
        }
    }
    return marks;
}

const ChannelId* TracePanel::channelOf(std::size_t lane) const {
    return sources_.at(lane).channel ? &*sources_[lane].channel : nullptr;
}

void TracePanel::pick(const LanePoint& point, const std::string& phase, std::optional<double> uncertaintyS) {
    if (const ChannelId* channel = channelOf(point.lane)) {
        editor_.place(ChannelId(*channel), phase, point.time, uncertaintyS, feed_.recipe());
    }
}

bool TracePanel::pickAtPointer(const std::string& phase) {
    const auto point = isVisible() ? pointer() : std::nullopt;
    if (point) {
        pick(*point, phase, std::nullopt);
    }
    return point.has_value();
}

std::vector<Curve> TracePanel::emptyCurves() const {
    std::vector<Curve> curves;
    for (const std::string& phase : session_.view().phases) {
        curves.push_back({.label = toQt(phase), .wave = arrivingWave(phase)});
    }
    return curves;
}

void TracePanel::addPredictedTicks(std::vector<Curve>& curves, const SensorRecord& sensor, Time zero,
                                   const Interval& positions) const {
    const auto originTime = session_.document().currentEvent().originTime();
    for (std::size_t i = 0; originTime && sensor.path && i < curves.size(); ++i) {
        for (const Arrival& arrival :
             session_.document().predictor()->arrivals(session_.view().phases[i], sensor.path->distance)) {
            const double seconds = originTime->secondsSince(zero) + arrival.timeS;
            curves[i].branches.push_back({{seconds, positions.low, arrival.logAmplitude},
                                          {seconds, positions.high, arrival.logAmplitude}});
        }
    }
}

} // namespace hodos
