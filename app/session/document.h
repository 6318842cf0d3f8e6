#pragma once

#include "core/analysis/event_choice.h"
#include "core/analysis/section_layout.h"

#include <QObject>
#include <QUndoStack>

#include <memory>
#include <optional>

namespace hodos {

/// The analyst's work: records, events, picks and model. Every edit is one named step on the undo stack, and
/// views learn of it only through the signals. GUI thread only.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    [[nodiscard]] const std::shared_ptr<const Archive>& archive() const { return archive_; }
    [[nodiscard]] const std::vector<Event>& events() const { return events_; }
    [[nodiscard]] std::size_t eventIndex() const { return eventIndex_; }
    /// There always is one, if need be with no id and no origin.
    [[nodiscard]] const Event& currentEvent() const { return events_[eventIndex_]; }
    /// The events that can be stepped through, in order of time.
    [[nodiscard]] const std::vector<std::size_t>& steppableEvents() const { return steppable_; }
    [[nodiscard]] const Gather& gather() const { return gather_; }
    [[nodiscard]] const PredictorPtr& predictor() const { return predictor_; }
    /// Nothing while the model follows the distances.
    [[nodiscard]] const std::optional<VelocityModel>& chosenModel() const { return chosenModel_; }
    [[nodiscard]] SectionContext context() const { return {gather_, currentEvent(), *predictor_}; }
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }

    /// Starts afresh. Throws `Error`, changing nothing, if the requested event is not there.
    void reset(Dataset dataset, const EventRequest& request, ChannelSelection selection,
               std::optional<VelocityModel> model);
    /// Takes in more files, keeping every pick and the undo history.
    void add(Dataset dataset);
    void showEvent(std::size_t index);

    // Edits with the same non-zero `gesture` in a row make one undo step.
    void addPick(const Pick& pick, const QString& stepName);
    void changePick(std::size_t index, const Pick& pick, const QString& stepName, int gesture = 0);
    void removePick(std::size_t index, const QString& stepName);
    void setOrigin(const Origin& origin, int gesture = 0);
    void setModel(std::optional<VelocityModel> model, const QString& stepName, int gesture = 0);
    /// A number that no gesture has had.
    [[nodiscard]] int newGesture() { return ++lastGesture_; }

    /// Whether picks or origins have changed since they were opened or last exported.
    [[nodiscard]] bool hasUnexportedWork() const;
    /// The current event, and every other that has picks or was changed.
    [[nodiscard]] std::vector<Event> eventsWorthExporting() const;
    /// A typed origin stays unexported unless the format held it.
    void markExported(bool withOrigins = true);

signals:
    /// Other records, or another event: everything is new.
    void gatherReplaced();
    /// The origin or the model, and so distances, curves and residuals.
    void predictionsChanged();
    /// `touched` is the pick that was added or changed; nothing if one was removed.
    void picksChanged(std::optional<std::size_t> touched);
    void reported(const hodos::Diagnostics& diagnostics);

private:
    void editPick(std::size_t index, const std::optional<Pick>& before, const std::optional<Pick>& after,
                  const QString& stepName, int gesture);
    [[nodiscard]] bool isUnexported(std::size_t index) const;
    void refreshGather(bool report);
    void refreshPredictor(Diagnostics& diagnostics);

    std::shared_ptr<const Archive> archive_;
    std::vector<Event> events_;
    std::vector<Event> exported_;
    std::set<std::size_t> editedOrigins_;
    std::size_t eventIndex_ = 0;
    std::vector<std::size_t> steppable_;
    ChannelSelection selection_;
    std::optional<VelocityModel> chosenModel_;
    Gather gather_;
    PredictorPtr predictor_;
    int lastGesture_ = 0;
    QUndoStack undoStack_;
};

} // namespace hodos
