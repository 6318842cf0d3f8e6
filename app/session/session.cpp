#include "app/session/session.h"

#include "core/catalog/catalog.h"
#include "core/gather/defaults.h"

#include <algorithm>
#include <set>

namespace hodos {
namespace {

bool holdsNothing(const Dataset& dataset) {
    return dataset.archive.segments.empty() && dataset.events.empty() &&
           dataset.archive.inventory.stationCount() == 0;
}

} // namespace

Session::Session() {
    connect(&document_, &Document::gatherReplaced, this, &Session::restart);
    connect(&document_, &Document::gatherGrew, this, &Session::followGrowth);
    connect(&document_, &Document::predictionsChanged, this, &Session::followModel);
    connect(&document_, &Document::picksChanged, this, &Session::followPicks);
    connect(&document_, &Document::reported, this, &Session::reported);
    connect(&jobs_, &Jobs::failed, this,
            [this](const QString& cause) { report(Severity::Error, cause.toStdString()); });
}

const SensorRecord* Session::selectedSensor() const {
    return view_.selectedSensor ? document_.gather().find(*view_.selectedSensor) : nullptr;
}

const SensorRecord* Session::selectedRecordedSensor() const {
    return view_.selectedSensor ? document_.recordedGather().find(*view_.selectedSensor) : nullptr;
}

const Pick* Session::selectedPick() const {
    const std::vector<Pick>& picks = document_.currentEvent().picks;
    return view_.selectedPick && *view_.selectedPick < picks.size() ? &picks[*view_.selectedPick] : nullptr;
}

void Session::changeView(const std::function<void(ViewState&)>& change) {
    const ViewState before = view_;
    change(view_);
    if (view_ != before) {
        followGroundMotion();
        emit viewChanged(before);
    }
}

void Session::followGroundMotion() {
    document_.showGroundMotion(view_.groundMotion, view_.filterOn ? view_.filter.lowHz : std::nullopt);
}

void Session::overlay(std::optional<VelocityModel> model) {
    secondPredictor_ =
        model ? std::make_shared<const Predictor>(reaching(std::move(*model), document_.gather().distances()),
                                                  document_.predictor()->sourceDepthKm())
              : nullptr;
    emit predictionsChanged();
}

void Session::followSourceDepth() {
    const double depthKm = document_.predictor()->sourceDepthKm();
    if (!secondPredictor_) {
        return;
    }
    if (VelocityModel model = reaching(secondPredictor_->model(), document_.gather().distances());
        secondPredictor_->sourceDepthKm() != depthKm || model != secondPredictor_->model()) {
        secondPredictor_ = std::make_shared<const Predictor>(std::move(model), depthKm);
    }
}

void Session::selectSensor(const SensorId& id) {
    // A pick that is out of sight must not stay selected: the next key would change it unseen.
    const bool keepsPick = view_.selectedPick && document_.gather().showsOn(*selectedPick(), id);
    changeView([&](ViewState& view) {
        view.selectedSensor = id;
        view.selectedPick = keepsPick ? view.selectedPick : std::nullopt;
    });
}

void Session::selectPick(std::size_t index) {
    const Pick& pick = document_.currentEvent().picks.at(index);
    const SensorRecord* sensor = document_.gather().sensorOf(pick);
    changeView([&](ViewState& view) {
        view.selectedPick = index;
        view.selectedPhase = pick.phase;
        if (sensor && !(view.selectedSensor && document_.gather().showsOn(pick, *view.selectedSensor))) {
            view.selectedSensor = sensor->id;
        }
    });
    if (sensor) {
        emit revealRequested(pick.time);
    }
}

void Session::stepSensor(int direction) {
    const std::vector<const SensorRecord*> shown = shownSensors();
    const std::set isShown(shown.begin(), shown.end());
    std::vector<const SensorRecord*> order = sensorsInOrder(document_.gather(), view_.arrangement);
    if (direction < 0) {
        std::reverse(order.begin(), order.end());
    }
    const auto next = std::find_if(
        std::find(order.begin(), order.end(), selectedSensor()), order.end(),
        [&](const SensorRecord* sensor) { return sensor != selectedSensor() && isShown.contains(sensor); });
    if (next != order.end()) {
        selectSensor((*next)->id);
    }
}

void Session::stepEvent(int direction) {
    const std::vector<std::size_t>& events = document_.steppableEvents();
    const std::ptrdiff_t next =
        std::find(events.begin(), events.end(), document_.eventIndex()) - events.begin() + direction;
    if (next >= 0 && next < std::ssize(events)) {
        document_.showEvent(events[static_cast<std::size_t>(next)]);
    }
}

void Session::open(const OpenRequest& request, const std::function<bool()>& mayReplace) {
    opening_.start(
        "Reading",
        [paths = request.paths, prepare = request.prepare](const TaskControl& control) {
            if (prepare) {
                prepare();
            }
            return openPaths(paths, control);
        },
        [this, mayReplace, request](Dataset dataset) {
            emit reported(dataset.diagnostics);
            if (holdsNothing(dataset)) {
                report(Severity::Error,
                       "nothing was opened: there are no records, stations or events in these files");
                return;
            }
            if (!mayReplace()) {
                return;
            }
            try {
                defaultFilter_.reset();
                view_.hiddenSensors.clear();
                view_.groundMotion = {};

                const std::optional<Project> project = dataset.project;
                EventRequest event = request.event;
                if (project && event.id.empty() && !event.origin && project->view.contains("event") &&
                    indexOfEvent(dataset.events, project->view.at("event"))) {
                    event.id = project->view.at("event");
                }
                document_.reset(std::move(dataset), event, request.selection, request.model);
                if (!project) {
                    changeView([this](ViewState& view) {
                        view.groundMotion.units =
                            defaultUnits(document_.recordedGather(), document_.archive()->inventory);
                    });
                }
                // Those files were to join what has just been closed.
                adding_.cancel();
                emit opened(project);
            } catch (const Error& error) {
                report(Severity::Error, error.what());
            }
        });
}

void Session::add(std::vector<std::filesystem::path> paths) {
    // A second drop replaces the job of the first, so it takes over its paths.
    if (!adding_.isRunning()) {
        pathsBeingAdded_.clear();
    }
    pathsBeingAdded_.insert(pathsBeingAdded_.end(), paths.begin(), paths.end());
    adding_.start(
        "Reading",
        [all = pathsBeingAdded_, base = document_.archive(), imported = document_.work().importedFiles](
            const TaskControl& control) { return addPaths(all, *base, imported, control); },
        [this](Dataset dataset) {
            emit reported(dataset.diagnostics);
            document_.add(std::move(dataset));
        });
}

void Session::extend(std::vector<std::filesystem::path> paths) {
    pathsBeingAdded_ = std::move(paths);
    adding_.start(
        "Reading",
        [all = pathsBeingAdded_, base = document_.archive()](const TaskControl& control) {
            return addPaths(all, *base, {}, control);
        },
        [this](Dataset dataset) {
            emit reported(dataset.diagnostics);
            document_.extend(std::move(dataset));
        });
}

void Session::setCacheBudget(std::size_t bytes) {
    cache_->setBudget(bytes);
    emit budgetChanged();
}

void Session::report(Severity severity, const std::string& cause) {
    emit reported({{severity, "", "", cause}});
}

void Session::report(const Diagnostics& diagnostics) {
    emit reported(diagnostics);
}

void Session::announce(const QString& message) {
    emit announced(message);
}

void Session::reveal(Time time) {
    emit revealRequested(time);
}

std::vector<SiteSensors> Session::sites() const {
    std::vector<SiteSensors> sites = sitesOf(document_.gather(), {view_.component, view_.recipe().filter,
                                                                  &health_, &document_.currentEvent().picks});
    for (SiteSensors& site : sites) {
        std::erase_if(site, [this](const SensorRecord* sensor) {
            return view_.hiddenSensors.contains(sensor->id) && sensor->id != view_.selectedSensor;
        });
    }
    std::erase_if(sites, [](const SiteSensors& site) { return site.empty(); });
    return sites;
}

std::vector<const SensorRecord*> Session::shownSensors() const {
    std::set<const SensorRecord*> folded;
    if (view_.arrangement != Arrangement::Rows && !view_.showsEverySensor) {
        const SensorRecord* selected = selectedSensor();
        const bool isSelectedShown = selected != nullptr && !view_.hiddenSensors.contains(selected->id);
        for (SiteSensors site : sites()) {
            std::erase_if(site, [this](const SensorRecord* sensor) {
                return view_.hiddenSensors.contains(sensor->id);
            });
            folded.insert(site.begin(), site.end());
            if (!site.empty()) {
                folded.erase(isSelectedShown && std::ranges::count(site, selected) > 0 ? selected
                                                                                       : site.front());
            }
        }
    }
    std::vector<const SensorRecord*> order = sensorsInOrder(document_.gather(), view_.arrangement);
    std::erase_if(order, [&](const SensorRecord* sensor) {
        return folded.contains(sensor) || view_.hiddenSensors.contains(sensor->id);
    });
    return order;
}

void Session::stepWithinSite() {
    for (const SiteSensors& site : sites()) {
        if (const auto own = std::ranges::find(site, selectedSensor());
            own != site.end() && site.size() > 1) {
            selectSensor((own + 1 == site.end() ? site.front() : own[1])->id);
            return;
        }
    }
    announce("This station has no other sensor");
}

std::optional<SensorId> Session::firstSensor() const {
    const std::vector<SiteSensors> all = sites();
    return all.empty() ? std::nullopt : std::optional(all.front().front()->id);
}

void Session::checkHealth() {
    health_.clear();
    if (document_.recordedGather().sensors.empty()) {
        checking_.cancel();
        return;
    }
    checking_.start(
        "Looking for clipping",
        [gather = document_.recordedGather(), event = document_.currentEvent()](const TaskControl& control) {
            return healthOf(gather, event, control);
        },
        [this](GatherHealth health) {
            if (health.empty()) {
                return;
            }
            const bool isUntouched = view_.selectedSensor == firstSensor() && !view_.selectedPick;
            health_ = std::move(health);
            if (const auto best = firstSensor(); isUntouched && best) {
                selectSensor(*best);
            }
            emit healthChanged();
        });
}

void Session::suitFilterToRecords() {
    const SectionContext context = document_.context();
    const Gather& gather = context.gather;
    if (const Filter filter = pickingFilter(gather, context.event);
        filter != defaultFilter_ && !gather.sensors.empty()) {
        view_.filter = filter;
        // Any filter would delay a first break by more than it can be picked to.
        view_.filterOn = context.allows(Arrangement::Distance) && !context.isShortSpread();
        const bool distant = context.bodyWavesEnd(gather.sensors[gather.sensors.size() / 2]).has_value();
        view_.scale.mode = distant ? TraceScale::Mode::BodyWaves : TraceScale::Mode::EachTrace;
        defaultFilter_ = filter;
    }
}

void Session::followGrowth() {
    const ViewState before = view_;
    if (view_.filter == defaultFilter_) {
        suitFilterToRecords();
    }
    const SectionContext context = document_.context();
    const auto earlier =
        std::exchange(defaultLayout_, {defaultArrangement(context), defaultAlignment(context)});
    if (std::pair(view_.arrangement, view_.alignment) == earlier) {
        std::tie(view_.arrangement, view_.alignment) = defaultLayout_;
    }
    checkHealth();
    followGroundMotion();
    followModel();
    if (view_ != before) {
        emit viewChanged(before);
    }
    emit grew();
}

void Session::restart() {
    const SectionContext context = document_.context();
    const Gather& gather = context.gather;
    const bool isSameEvent = std::exchange(shownBookmark_, document_.bookmark()) == document_.bookmark();
    // The analyst's own filter and phases carry over to the next event of the same kind.
    suitFilterToRecords();
    if (auto phases = pickingPhases(document_.context()); phases != defaultPhases_) {
        ownPhases_[defaultPhases_] = view_.phases;
        view_.phases = ownPhases_.try_emplace(phases, phases).first->second;
        defaultPhases_ = std::move(phases);
    }
    modelKind_ = context.predictor.model().structure.index();
    view_.arrangement = defaultArrangement(context);
    view_.alignment = defaultAlignment(context);
    defaultLayout_ = {view_.arrangement, view_.alignment};
    // The analyst's choice stays while the records have that component, as they do after a location.
    if (!isSameEvent ||
        (view_.component && std::ranges::none_of(gather.sensors, [this](const SensorRecord& sensor) {
             return sensor.channel(*view_.component) != nullptr;
         }))) {
        view_.component = defaultComponent(gather);
    }
    if (context.isShortSpread() && view_.alignment.velocityKmS > 2) {
        view_.alignment.velocityKmS = 2;
    }
    view_.selectedPick.reset();
    checkHealth();
    if (!selectedSensor()) {
        view_.selectedSensor = firstSensor();
    }
    view_.selectedPhase.clear();
    followSourceDepth();
    followGroundMotion();
    emit restarted();
}

void Session::followModel() {
    const VelocityModel& model = document_.predictor()->model();
    // The analyst's own list stays, unless the new kind of model spells its phases differently.
    const bool otherKind = std::exchange(modelKind_, model.structure.index()) != model.structure.index();
    if (otherKind || view_.phases == defaultPhases_) {
        view_.phases = defaultPhases_ = pickingPhases(document_.context());
        view_.selectedPhase = otherKind ? "" : view_.selectedPhase;
    }
    followSourceDepth();
    // Both cores trace what the views are about to ask for one by one.
    parallelFor(model.spherical() ? view_.phases.size() : 0, {},
                [this](std::size_t i) { std::ignore = document_.predictor()->trace(view_.phases[i]); });
    emit predictionsChanged();
}

void Session::followPicks(std::optional<std::size_t> touched) {
    view_.selectedPick.reset();
    emit picksChanged();
    if (touched) {
        selectPick(*touched);
    }
}

} // namespace hodos
