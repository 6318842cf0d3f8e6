#include "app/session/document.h"

#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/locate/locator.h"
#include "core/model/catalog.h"
#include "core/model/event_merge.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <algorithm>
#include <utility>

namespace hodos {
namespace {

/// An undo step as two functions. Merging keeps the first step's way back and the last one's way forward.
class Step final : public QUndoCommand {
public:
    Step(const QString& name, int gesture, std::function<void()> forward, std::function<void()> back)
        : QUndoCommand(name), gesture_(gesture), forward_(std::move(forward)), back_(std::move(back)) {}

    void redo() override { forward_(); }
    void undo() override { back_(); }
    [[nodiscard]] int id() const override { return gesture_ != 0 ? gesture_ : -1; }
    bool mergeWith(const QUndoCommand* later) override {
        forward_ = static_cast<const Step*>(later)->forward_;
        return true;
    }

private:
    int gesture_;
    std::function<void()> forward_;
    std::function<void()> back_;
};

Archive onlyNewRecords(const Archive& all, const Archive& old) {
    Archive added{.inventory = all.inventory};
    std::set<std::pair<ChannelId, Time>> known;
    for (const SegmentPtr& segment : old.segments) {
        known.emplace(segment->id, segment->grid.start);
    }
    std::copy_if(all.segments.begin(), all.segments.end(), std::back_inserter(added.segments),
                 [&](const SegmentPtr& segment) {
                     return !known.contains({segment->id, segment->grid.start});
                 });
    return added;
}

/// The one pick that `after` has and `before` has not.
std::optional<std::size_t> touchedPick(const std::vector<Pick>& before, const std::vector<Pick>& after) {
    const auto [old, now] = std::mismatch(before.begin(), before.end(), after.begin(), after.end());
    if (now == after.end() || after.size() < before.size() ||
        !std::equal(now + 1, after.end(), old + (after.size() == before.size() ? 1 : 0), before.end())) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(now - after.begin());
}

/// What decides the layout that an event opens on.
auto outlineOf(const Event& event) {
    return std::tuple(event.origin.has_value(), event.originTime().has_value(), event.window);
}

} // namespace

Document::Document() {
    reset({}, {}, {}, std::nullopt);
}

void Document::reset(Dataset dataset, const EventRequest& request, ChannelSelection selection,
                     std::optional<VelocityModel> model) {
    Diagnostics diagnostics;
    const std::size_t chosen = chooseEvent(dataset.archive, dataset.events, request, diagnostics);
    emit leaving();
    Work work = dataset.project ? dataset.project->work : Work();
    work.events = std::move(dataset.events);
    work.clockCorrections = dataset.archive.clockCorrections;
    work.importedFiles = std::move(dataset.importedFiles);
    if (model) {
        work.model = std::move(model);
    }
    const bool alters =
        dataset.project && !dataset.project->work.events.empty() && work != dataset.project->work;
    work_ = alters ? dataset.project->work : work;
    eventIndex_ = std::min(chosen, work_.events.size() - 1);
    archive_ = std::make_shared<const Archive>(
        withClockCorrections(std::move(dataset.archive), work_.clockCorrections));
    selection_ = std::move(selection);
    ++generation_;
    ++openings_;
    dragGesture_ = 0;
    editedEvents_.clear();
    undoStack_.clear();
    emit reported(diagnostics);
    refreshGather(true);
    emit gatherReplaced();
    if (alters) {
        changeWork(std::move(work), chosen, "Take in what was opened with the project");
    }
}

void Document::add(Dataset dataset) {
    Diagnostics diagnostics;
    // A clock may have been corrected while the files were read.
    Archive archive = withClockCorrections(std::move(dataset.archive), work_.clockCorrections);
    const Archive added = onlyNewRecords(archive, *archive_);
    const bool sameFiles = archive.files == archive_->files && archive.missingFiles == archive_->missingFiles;
    archive_ = std::make_shared<const Archive>(std::move(archive));
    ++generation_;
    Work work = work_;
    work.importedFiles.merge(dataset.importedFiles);
    mergeEvents(work.events, std::move(dataset.events), diagnostics);

    // Stay with the current event if it suits the new records, or if it has been worked on and there are
    // none.
    std::size_t shown = eventIndex_;
    const Archive& subject = added.segments.empty() ? *archive_ : added;
    const std::vector<std::size_t> fitting = fittingEvents(subject, work.events);
    const bool stillFits = std::find(fitting.begin(), fitting.end(), shown) != fitting.end();
    const Event& current = work.events[shown];
    if (!stillFits || (!current.originTime() && current.picks.empty() && !current.window)) {
        shown = fitting.empty() && !added.segments.empty()
                    ? unnamedEvent(work.events)
                    : chooseEvent(subject, work.events, {}, diagnostics);
    }
    emit reported(diagnostics);
    const std::size_t newPicks = pickCount(work.events) - pickCount(work_.events);
    if (work.events != work_.events) {
        changeWork(std::move(work), shown,
                   newPicks > 0 ? "Import " + toQt(counted(newPicks, "pick")) : "Import events");
    }
    if (!sameFiles || shown != eventIndex_) {
        eventIndex_ = shown;
        emit filesChanged();
        refreshGather(true);
        emit gatherReplaced();
    }
}

bool Document::returnTo(const Bookmark& bookmark) {
    // Jobs add events at the end and remove none, so the index still holds.
    if (bookmark.opening != openings_ || bookmark.eventIndex >= events().size()) {
        return false;
    }
    showEvent(bookmark.eventIndex);
    return true;
}

void Document::showEvent(std::size_t index) {
    if (index != eventIndex_) {
        eventIndex_ = index;
        refreshGather(true);
        emit gatherReplaced();
    }
}

void Document::showGroundMotion(const GroundMotion& motion, std::optional<double> wantedLowHz) {
    const bool matters = motion != motion_ || (wantedLowHz != wantedLowHz_ && motion.units != Units());
    std::tie(motion_, wantedLowHz_) = std::tie(motion, wantedLowHz);
    if (matters) {
        refreshGather(true);
    }
}

void Document::refreshGather(bool report) {
    Diagnostics diagnostics;
    const bool rotates = motion_.rotation != Rotation::None;
    recorded_ = (rotates ? wholeSensorsFor : gatherFor)(*archive_, currentEvent(), selection_, diagnostics);
    refreshPredictor(diagnostics);
    gather_ = deriver_.derive({recorded_, currentEvent(), *predictor_}, archive_->inventory, motion_,
                              wantedLowHz_, diagnostics);
    if (rotates) {
        gather_ = selectedFrom(std::move(gather_), selection_);
    }
    if (report) {
        steppable_ = fittingEvents(*archive_, events());
        const std::set<std::size_t> fitting(steppable_.begin(), steppable_.end());
        for (std::size_t i = 0; i < events().size(); ++i) {
            if ((i == eventIndex_ || !events()[i].picks.empty()) && !fitting.contains(i)) {
                steppable_.push_back(i);
            }
        }
        emit reported(condensed(diagnostics));
    }
}

void Document::refreshPredictor(Diagnostics& diagnostics) {
    VelocityModel model =
        work_.model ? *work_.model
                    : loadModel(defaultModelName(recorded_.sensors.empty()
                                                     ? roughReaches({&currentEvent(), 1}, archive_->inventory)
                                                     : recorded_.distances()));
    const double depthKm = sourceDepthKm(currentEvent(), diagnostics);
    if (!predictor_ || predictor_->model() != model || predictor_->sourceDepthKm() != depthKm) {
        predictor_ = std::make_shared<const Predictor>(std::move(model), depthKm);
    }
}

void Document::push(const QString& stepName, int gesture, std::function<void()> forward,
                    std::function<void()> back) {
    dragGesture_ = gesture == dragGesture_ ? dragGesture_ : 0;
    undoStack_.push(new Step(stepName, gesture, std::move(forward), std::move(back)));
}

void Document::endDrag() {
    if (std::exchange(dragGesture_, 0) != 0) {
        emit dragEnded();
    }
}

void Document::addPick(const Pick& pick, const QString& stepName) {
    Event event = currentEvent();
    event.picks.push_back(pick);
    changeEvent(std::move(event), stepName);
}

void Document::changePick(std::size_t index, const Pick& pick, const QString& stepName, int gesture) {
    Event event = currentEvent();
    event.picks.at(index) = pick;
    changeEvent(std::move(event), stepName, gesture);
}

void Document::removePick(std::size_t index, const QString& stepName) {
    Event event = currentEvent();
    event.picks.erase(event.picks.begin() + static_cast<std::ptrdiff_t>(index));
    changeEvent(std::move(event), stepName);
}

void Document::setOrigin(const Origin& origin, int gesture) {
    if (currentEvent().origin != origin) {
        changeEvent(withOrigin(events(), eventIndex_, origin),
                    gesture != 0 ? "Move the source" : "Change the origin", gesture);
    }
}

void Document::changeEvent(Event event, const QString& stepName, int gesture) {
    const auto change = [this, gesture](Event to) {
        return
            [this, gesture, index = eventIndex_, to = std::move(to)] { applyEvent(index, to, gesture == 0); };
    };
    if (event != currentEvent()) {
        editedEvents_.insert(event.id);
        push(stepName, gesture, change(std::move(event)), change(currentEvent()));
    }
}

void Document::applyEvent(std::size_t index, const Event& to, bool report) {
    showEvent(index);
    Event before = std::exchange(work_.events[index], to);
    if (before.id != to.id && work_.surface.byEvent.contains(before.id)) {
        work_.surface.byEvent[to.id] = std::move(work_.surface.byEvent.extract(before.id).mapped());
    }
    emit edited();
    if (before.picks != to.picks) {
        emit picksChanged(touchedPick(before.picks, to.picks));
        before.picks = to.picks;
    }
    if (before == to) {
        return;
    }
    const std::vector<SegmentPtr> segmentsBefore = recorded_.segments();
    refreshGather(report);
    const std::vector<SegmentPtr> segments = recorded_.segments();
    if (outlineOf(before) == outlineOf(to) &&
        std::is_permutation(segments.begin(), segments.end(), segmentsBefore.begin(), segmentsBefore.end())) {
        emit predictionsChanged();
    } else {
        emit gatherReplaced();
    }
}

void Document::setModel(std::optional<VelocityModel> model, const QString& stepName, int gesture) {
    const auto change = [this](std::optional<VelocityModel> to) {
        return [this, to = std::move(to)] {
            work_.model = to;
            emit edited();
            Diagnostics toldAlready;
            refreshPredictor(toldAlready);
            emit predictionsChanged();
        };
    };
    if (model != work_.model) {
        push(stepName, gesture, change(std::move(model)), change(work_.model));
    }
}

void Document::changeSurface(SurfaceStudy study, const QString& stepName, int gesture) {
    const auto change = [this](SurfaceStudy to) {
        return [this, index = eventIndex_, to = std::move(to)] {
            showEvent(index);
            work_.surface = to;
            emit edited();
            emit surfaceChanged();
        };
    };
    if (study != work_.surface) {
        push(stepName, gesture, change(std::move(study)), change(work_.surface));
    }
}

void Document::changeWork(Work work, std::size_t shown, const QString& stepName) {
    const auto change = [this](Work to, std::size_t index) {
        return [this, to = std::move(to), index] { applyWork(to, index); };
    };
    if (work != work_) {
        push(stepName, 0, change(std::move(work), shown), change(work_, eventIndex_));
    } else {
        showEvent(shown);
    }
}

void Document::applyWork(const Work& to, std::size_t shown) {
    const bool sameEvent = shown == eventIndex_ && to.events[shown].id == currentEvent().id &&
                           outlineOf(to.events[shown]) == outlineOf(currentEvent());
    if (to.clockCorrections != work_.clockCorrections) {
        archive_ = std::make_shared<const Archive>(withClockCorrections(*archive_, to.clockCorrections));
    }
    ++generation_;
    work_ = to;
    eventIndex_ = shown;
    emit edited();
    refreshGather(true);
    if (sameEvent) {
        emit picksChanged(std::nullopt);
        emit predictionsChanged();
    } else {
        emit gatherReplaced();
    }
}

bool Document::isEmpty() const {
    return archive_->segments.empty() && archive_->inventory.stationCount() == 0 &&
           events() == std::vector<Event>(1);
}

std::vector<Event> Document::eventsWorthExporting() const {
    std::vector<Event> worth;
    std::copy_if(events().begin(), events().end(), std::back_inserter(worth), [this](const Event& event) {
        return &event == &currentEvent() || !event.picks.empty() || editedEvents_.contains(event.id);
    });
    return worth;
}

} // namespace hodos
