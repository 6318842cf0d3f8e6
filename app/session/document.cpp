#include "app/session/document.h"

#include "core/catalog/catalog.h"
#include "core/catalog/event_merge.h"
#include "core/catalog/identity.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/locate/locator.h"
#include "core/project/project_file.h"
#include "core/project/work_change.h"
#include "core/source/event_magnitude.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QScopedValueRollback>

#include <algorithm>
#include <utility>

namespace hodos {
namespace {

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
    return std::tuple(event.origin() != nullptr, event.originTime().has_value(), event.window);
}

} // namespace

/// An undo step, which holds only what changed. The steps of a gesture merge into one.
class Document::Step final : public QUndoCommand {
public:
    Step(Document& document, const QString& name, int gesture, WorkChange change, Apply apply,
         std::size_t shownAfter)
        : QUndoCommand(name), document_(document), gesture_(gesture), apply_(apply),
          shownBefore_(document.eventIndex_), shownAfter_(shownAfter) {
        changes_.push_back(std::make_shared<WorkChange>(std::move(change)));
    }

    void redo() override { exchange(shownAfter_); }
    void undo() override { exchange(shownBefore_); }
    [[nodiscard]] int id() const override { return gesture_ != 0 ? gesture_ : -1; }
    bool mergeWith(const QUndoCommand* later) override {
        const auto& more = static_cast<const Step*>(later)->changes_;
        changes_.insert(changes_.begin(), more.begin(), more.end());
        return true;
    }

private:
    void exchange(std::size_t shown) {
        const Exchange all = [this] {
            for (const std::shared_ptr<WorkChange>& change : changes_) {
                change->exchange(document_.work_);
            }
            std::ranges::reverse(changes_);
        };
        (document_.*apply_)(all, shown, gesture_ != 0);
    }

    Document& document_;
    int gesture_;
    Apply apply_;
    std::size_t shownBefore_;
    std::size_t shownAfter_;
    std::vector<std::shared_ptr<WorkChange>> changes_; ///< In the order of the next exchange.
};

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
    work.stationEdits = dataset.archive.inventory.edits();
    work.importedFiles = std::move(dataset.importedFiles);
    if (model) {
        work.model = std::move(model);
    }
    const bool alters =
        dataset.project && !dataset.project->work.events.empty() && work != dataset.project->work;
    work_ = alters ? dataset.project->work : work;
    eventIndex_ = std::min(chosen, work_.events.size() - 1);
    archive_ = std::make_shared<const Archive>(withStationEdits(
        withClockCorrections(std::move(dataset.archive), work_.clockCorrections), work_.stationEdits));
    selection_ = std::move(selection);
    ++generation_;
    ++openings_;
    dragGesture_ = 0;
    editedEvents_.clear();
    undoStack_.clear();
    if (Diagnostics toldBelow;
        usualModel_ && !dataset.project && !work_.model &&
        suits(*usualModel_, gatherFor(*archive_, currentEvent(), selection_, toldBelow), currentEvent())) {
        work_.model = usualModel_;
        diagnostics.push_back({Severity::Note, "", "", "using your default model, " + usualModel_->name});
    }
    emit reported(diagnostics);
    refreshGather(true);
    emit gatherReplaced();
    if (alters) {
        changeWork(std::move(work), chosen, "Take in what was opened with the project");
    }
}

Archive Document::withOwnEdits(Archive archive) const {
    // A clock or a station may have been corrected while the files were read.
    return withStationEdits(withClockCorrections(std::move(archive), work_.clockCorrections),
                            work_.stationEdits);
}

void Document::extend(Dataset dataset) {
    const bool wasBare = recorded_.sensors.empty();
    archive_ = std::make_shared<const Archive>(withOwnEdits(std::move(dataset.archive)));
    ++generation_;
    emit filesChanged();
    refreshGather(true);
    if (wasBare) {
        emit gatherReplaced();
    } else {
        emit gatherGrew();
    }
}

void Document::add(Dataset dataset) {
    Diagnostics diagnostics;
    Archive archive = withOwnEdits(std::move(dataset.archive));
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

void Document::showBareRecords() {
    const auto bare = std::ranges::find_if(
        events(), [](const Event& event) { return event.id.empty() && event.origins.empty(); });
    if (bare != events().end()) {
        showEvent(static_cast<std::size_t>(bare - events().begin()));
        return;
    }
    Work work = work_;
    const std::size_t unnamed = unnamedEvent(work.events);
    changeWork(std::move(work), unnamed, "Show all records");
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
    const std::vector<Distance> distances = recorded_.sensors.empty()
                                                ? roughReaches({&currentEvent(), 1}, archive_->inventory)
                                                : recorded_.distances();
    VelocityModel model = work_.model ? reaching(*work_.model, distances)
                                      : loadModel(defaultModelName(currentEvent(), distances));
    const double depthKm = sourceDepthKm(currentEvent(), diagnostics);
    if (!predictor_ || predictor_->model() != model || predictor_->sourceDepthKm() != depthKm) {
        predictor_ = std::make_shared<const Predictor>(std::move(model), depthKm);
    }
}

void Document::push(const QString& stepName, int gesture, WorkChange change, Apply apply,
                    std::size_t shownAfter) {
    if (!change.empty()) {
        dragGesture_ = gesture == dragGesture_ ? dragGesture_ : 0;
        undoStack_.push(new Step(*this, stepName, gesture, std::move(change), apply, shownAfter));
    }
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

void Document::setOrigin(const Hypocentre& origin, int gesture) {
    if (currentEvent().hypocentre() != origin) {
        changeEvent(withOrigin(events(), eventIndex_, origin),
                    gesture != 0 ? "Move the source" : "Change the origin", gesture);
    }
}

void Document::changeEvent(Event event, const QString& stepName, int gesture) {
    identify(event);
    if (event != currentEvent()) {
        followMagnitudes(event, archive_->inventory);
    }
    if (event != currentEvent()) {
        editedEvents_.insert(event.id);
        push(stepName, gesture, {.events = {eventIndex_, currentEvent(), std::move(event)}},
             &Document::applyToEvent, eventIndex_);
    }
}

void Document::applyToEvent(const Exchange& exchange, std::size_t shown, bool isDragged) {
    showEvent(shown);
    Event before = currentEvent();
    exchange();
    const Event& to = currentEvent();
    if (before.id != to.id && work_.surface.byEvent.contains(before.id)) {
        work_.surface.byEvent[to.id] = std::move(work_.surface.byEvent.extract(before.id).mapped());
    }
    emit edited(EditedEvents::only(shown));
    if (before.picks != to.picks) {
        emit picksChanged(touchedPick(before.picks, to.picks));
        before.picks = to.picks;
    }
    if (before == to) {
        return;
    }
    const std::vector<SegmentPtr> segmentsBefore = recorded_.segments();
    refreshGather(!isDragged);
    const std::vector<SegmentPtr> segments = recorded_.segments();
    if (outlineOf(before) == outlineOf(to) &&
        std::is_permutation(segments.begin(), segments.end(), segmentsBefore.begin(), segmentsBefore.end())) {
        emit predictionsChanged();
    } else {
        emit gatherReplaced();
    }
}

void Document::setModel(std::optional<VelocityModel> model, const QString& stepName, int gesture) {
    push(stepName, gesture, {.model = {work_.model, std::move(model)}}, &Document::applyToModel, eventIndex_);
}

void Document::applyToModel(const Exchange& exchange, std::size_t /*shown*/, bool /*isDragged*/) {
    exchange();
    emit edited(EditedEvents::none());
    Diagnostics toldAlready;
    refreshPredictor(toldAlready);
    const QScopedValueRollback guard(isChangingModelAlone_, true);
    emit predictionsChanged();
}

void Document::changeSurface(SurfaceStudy study, const QString& stepName, int gesture) {
    push(stepName, gesture, {.surface = {work_.surface, std::move(study)}}, &Document::applyToSurface,
         eventIndex_);
}

void Document::applyToSurface(const Exchange& exchange, std::size_t shown, bool /*isDragged*/) {
    showEvent(shown);
    exchange();
    emit edited(EditedEvents::none());
    emit surfaceChanged();
}

void Document::changeStations(StationEdits edits, const QString& stepName) {
    push(stepName, 0, {.stationEdits = {work_.stationEdits, std::move(edits)}}, &Document::applyToWork,
         eventIndex_);
}

void Document::changeWork(Work work, std::size_t shown, const QString& stepName) {
    std::ranges::for_each(work.events, identify);
    for (std::size_t i = 0; i < work.events.size(); ++i) {
        if (!work.events[i].stationMagnitudes.empty() &&
            (i >= events().size() || work.events[i] != events()[i])) {
            followMagnitudes(work.events[i], archive_->inventory);
        }
    }
    if (WorkChange change = WorkChange::between(work_, std::move(work)); !change.empty()) {
        push(stepName, 0, std::move(change), &Document::applyToWork, shown);
    } else {
        showEvent(shown);
    }
}

void Document::applyToWork(const Exchange& exchange, std::size_t shown, bool /*isDragged*/) {
    const auto identityOf = [this] {
        return std::tuple(eventIndex_, currentEvent().id, outlineOf(currentEvent()));
    };
    const auto before = identityOf();
    exchange();
    if (archive_->clockCorrections != work_.clockCorrections ||
        archive_->inventory.edits() != work_.stationEdits) {
        archive_ = std::make_shared<const Archive>(
            withStationEdits(withClockCorrections(*archive_, work_.clockCorrections), work_.stationEdits));
    }
    ++generation_;
    eventIndex_ = shown;
    const bool sameEvent = identityOf() == before;
    emit edited({});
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
