#include "app/session/document.h"

#include "core/analysis/defaults.h"
#include "core/io/model_file.h"
#include "core/model/catalog.h"

#include <algorithm>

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

} // namespace

Document::Document() {
    reset({}, {}, {}, std::nullopt);
}

void Document::reset(Dataset dataset, const EventRequest& request, ChannelSelection selection,
                     std::optional<VelocityModel> model) {
    Diagnostics diagnostics;
    eventIndex_ = chooseEvent(dataset.archive, dataset.events, request, diagnostics);
    archive_ = std::make_shared<const Archive>(std::move(dataset.archive));
    events_ = std::move(dataset.events);
    selection_ = std::move(selection);
    chosenModel_ = std::move(model);
    editedOrigins_.clear();
    markExported();
    undoStack_.clear();
    emit reported(diagnostics);
    refreshGather(true);
    emit gatherReplaced();
}

void Document::add(Dataset dataset) {
    Diagnostics diagnostics;
    const bool hadWork = hasUnexportedWork();
    const Archive added = onlyNewRecords(dataset.archive, *archive_);
    archive_ = std::make_shared<const Archive>(std::move(dataset.archive));
    mergeEvents(events_, std::move(dataset.events), diagnostics);

    // Stay with the event in hand if it suits the new records, or if it has been worked on and there are
    // none.
    const Archive& subject = added.segments.empty() ? *archive_ : added;
    const std::vector<std::size_t> fitting = fittingEvents(subject, events_);
    const bool stillFits = std::find(fitting.begin(), fitting.end(), eventIndex_) != fitting.end();
    if (!stillFits || (!currentEvent().originTime() && currentEvent().picks.empty())) {
        eventIndex_ = fitting.empty() && !added.segments.empty()
                          ? unnamedEvent(events_)
                          : chooseEvent(subject, events_, {}, diagnostics);
    }
    if (!hadWork) {
        markExported();
    }
    emit reported(diagnostics);
    refreshGather(true);
    emit gatherReplaced();
}

void Document::showEvent(std::size_t index) {
    if (index != eventIndex_) {
        eventIndex_ = index;
        refreshGather(true);
        emit gatherReplaced();
    }
}

void Document::refreshGather(bool report) {
    Diagnostics diagnostics;
    gather_ = gatherFor(*archive_, currentEvent(), selection_, diagnostics);
    refreshPredictor(diagnostics);
    if (report) {
        std::vector<std::size_t> steppable = fittingEvents(*archive_, events_);
        for (std::size_t i = 0; i < events_.size(); ++i) {
            if ((i == eventIndex_ || !events_[i].picks.empty()) &&
                std::find(steppable.begin(), steppable.end(), i) == steppable.end()) {
                steppable.push_back(i);
            }
        }
        steppable_ = std::move(steppable);
        emit reported(condensed(diagnostics));
    }
}

void Document::refreshPredictor(Diagnostics& diagnostics) {
    VelocityModel model = chosenModel_ ? *chosenModel_ : loadModel(defaultModelName(gather_.distances()));
    const double depthKm = sourceDepthKm(currentEvent(), diagnostics);
    if (!predictor_ || predictor_->model() != model || predictor_->sourceDepthKm() != depthKm) {
        predictor_ = std::make_shared<const Predictor>(std::move(model), depthKm);
    }
}

void Document::addPick(const Pick& pick, const QString& stepName) {
    editPick(currentEvent().picks.size(), std::nullopt, pick, stepName, 0);
}

void Document::changePick(std::size_t index, const Pick& pick, const QString& stepName, int gesture) {
    if (pick != currentEvent().picks.at(index)) {
        editPick(index, currentEvent().picks[index], pick, stepName, gesture);
    }
}

void Document::removePick(std::size_t index, const QString& stepName) {
    editPick(index, currentEvent().picks.at(index), std::nullopt, stepName, 0);
}

void Document::editPick(std::size_t index, const std::optional<Pick>& before,
                        const std::optional<Pick>& after, const QString& stepName, int gesture) {
    // Opening more files only appends events and picks, so both indices stay good.
    const auto change = [this, event = eventIndex_, index](bool existed, const std::optional<Pick>& to) {
        return [this, event, index, existed, to] {
            showEvent(event);
            std::vector<Pick>& picks = events_[event].picks;
            auto at = picks.begin() + static_cast<std::ptrdiff_t>(index);
            at = existed ? picks.erase(at) : at;
            if (to) {
                picks.insert(at, *to);
            }
            emit picksChanged(to ? std::optional(index) : std::nullopt);
        };
    };
    undoStack_.push(
        new Step(stepName, gesture, change(before.has_value(), after), change(after.has_value(), before)));
}

void Document::setOrigin(const Origin& origin, int gesture) {
    const auto change = [this, index = eventIndex_, gesture](const Event& to) {
        return [this, index, gesture, id = to.id, toOrigin = to.origin, fromHeader = to.fromHeader] {
            showEvent(index);
            Event& event = events_[index];
            const auto known = [&] {
                return std::pair(event.origin.has_value(), event.originTime().has_value());
            };
            const auto knownBefore = known();
            const std::vector<SegmentPtr> segmentsBefore = gather_.segments();
            std::tie(event.id, event.origin, event.fromHeader) = std::tie(id, toOrigin, fromHeader);
            editedOrigins_.insert(index);
            refreshGather(gesture == 0);
            const std::vector<SegmentPtr> segments = gather_.segments();
            if (known() == knownBefore && std::is_permutation(segments.begin(), segments.end(),
                                                              segmentsBefore.begin(), segmentsBefore.end())) {
                emit predictionsChanged();
            } else {
                emit gatherReplaced();
            }
        };
    };
    if (currentEvent().origin != origin) {
        undoStack_.push(new Step(gesture != 0 ? "Move the source" : "Change the origin", gesture,
                                 change(withOrigin(events_, eventIndex_, origin)), change(currentEvent())));
    }
}

void Document::setModel(std::optional<VelocityModel> model, const QString& stepName, int gesture) {
    const auto change = [this](std::optional<VelocityModel> to) {
        return [this, to = std::move(to)] {
            chosenModel_ = to;
            Diagnostics toldAlready;
            refreshPredictor(toldAlready);
            emit predictionsChanged();
        };
    };
    if (model != chosenModel_) {
        undoStack_.push(new Step(stepName, gesture, change(std::move(model)), change(chosenModel_)));
    }
}

bool Document::isUnexported(std::size_t index) const {
    const Event before = index < exported_.size() ? exported_[index] : Event();
    return events_[index].picks != before.picks ||
           (editedOrigins_.contains(index) && events_[index].origin != before.origin);
}

bool Document::hasUnexportedWork() const {
    for (std::size_t i = 0; i < events_.size(); ++i) {
        if (isUnexported(i)) {
            return true;
        }
    }
    return false;
}

std::vector<Event> Document::eventsWorthExporting() const {
    std::vector<Event> worth;
    for (std::size_t i = 0; i < events_.size(); ++i) {
        if (i == eventIndex_ || !events_[i].picks.empty() || editedOrigins_.contains(i)) {
            worth.push_back(events_[i]);
        }
    }
    return worth;
}

void Document::markExported(bool withOrigins) {
    exported_.resize(events_.size());
    for (std::size_t i = 0; i < events_.size(); ++i) {
        exported_[i].picks = events_[i].picks;
        exported_[i].origin = withOrigins ? events_[i].origin : exported_[i].origin;
    }
}

} // namespace hodos
