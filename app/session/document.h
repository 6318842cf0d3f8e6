#pragma once

#include "core/archive/dataset.h"
#include "core/gather/event_choice.h"
#include "core/gather/ground_gather.h"
#include "core/gather/section_layout.h"

#include <QObject>
#include <QUndoStack>

namespace hodos {

struct EditedEvents;
struct WorkChange;

/// The analyst's work and the records it is about. Every edit is one named step on the undo stack, and
/// views learn of it only through the signals. GUI thread only.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    [[nodiscard]] const std::shared_ptr<const Archive>& archive() const { return archive_; }
    [[nodiscard]] const ChannelSelection& selection() const { return selection_; }
    [[nodiscard]] const Work& work() const { return work_; }
    [[nodiscard]] const std::vector<Event>& events() const { return work_.events; }
    [[nodiscard]] std::size_t eventIndex() const { return eventIndex_; }
    /// There always is one, if need be with no id and no origin.
    [[nodiscard]] const Event& currentEvent() const { return work_.events[eventIndex_]; }
    /// The events that can be stepped through, in order of time.
    [[nodiscard]] const std::vector<std::size_t>& steppableEvents() const { return steppable_; }
    /// In the units and on the axes that are shown.
    [[nodiscard]] const Gather& gather() const { return gather_; }
    [[nodiscard]] const Gather& recordedGather() const { return recorded_; }
    [[nodiscard]] const PredictorPtr& predictor() const { return predictor_; }
    [[nodiscard]] SectionContext context() const { return {gather_, currentEvent(), *predictor_}; }
    /// Goes up whenever more than the current event or the model may have changed.
    [[nodiscard]] int generation() const { return generation_; }
    /// True while `predictionsChanged` tells of a new model and nothing else. Views then keep what they know
    /// of picks and distances, so that a dragged interface is followed smoothly.
    [[nodiscard]] bool isChangingModelAlone() const { return isChangingModelAlone_; }
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }
    /// No records, no stations, and only the blank event.
    [[nodiscard]] bool isEmpty() const;
    /// The current event, and every other that has picks or was edited.
    [[nodiscard]] std::vector<Event> eventsWorthExporting() const;

    /// Leads back to the current event after a dialog, during which jobs may have shown another.
    struct Bookmark {
        int opening = 0;
        std::size_t eventIndex = 0;

        bool operator==(const Bookmark&) const = default;
    };
    [[nodiscard]] Bookmark bookmark() const { return {openings_, eventIndex_}; }
    /// Shows that event. False if other files have been opened in its place.
    [[nodiscard]] bool returnTo(const Bookmark& bookmark);

    /// Starts afresh. What the request and other files change in a project is one undo step. Throws `Error`,
    /// changing nothing, if the requested event is not there.
    void reset(Dataset dataset, const EventRequest& request, ChannelSelection selection,
               std::optional<VelocityModel> model);
    /// The model that newly opened files start with where it suits them, unless they are a project or name
    /// one.
    void setUsualModel(std::optional<VelocityModel> model) { usualModel_ = std::move(model); }
    [[nodiscard]] const std::optional<VelocityModel>& usualModel() const { return usualModel_; }
    /// Takes in more files, keeping every pick. What they add to the events is one undo step.
    void add(Dataset dataset);
    /// The same for further records and stations of a download. The event in view stays, and is not shown
    /// afresh.
    void extend(Dataset dataset);
    void showEvent(std::size_t index);
    /// Shows the event without a name that stands for all the records, making it if need be.
    void showBareRecords();
    /// A way of looking, and no edit; the caller tells the views.
    void showGroundMotion(const GroundMotion& motion, std::optional<double> wantedLowHz);

    // Edits with the same non-zero `gesture` in a row make one undo step.
    void addPick(const Pick& pick, const QString& stepName);
    void changePick(std::size_t index, const Pick& pick, const QString& stepName, int gesture = 0);
    void removePick(std::size_t index, const QString& stepName);
    void setOrigin(const Hypocentre& origin, int gesture = 0);
    /// Any change to the current event.
    void changeEvent(Event event, const QString& stepName, int gesture = 0);
    void setModel(std::optional<VelocityModel> model, const QString& stepName, int gesture = 0);
    void changeSurface(SurfaceStudy study, const QString& stepName, int gesture = 0);
    void changeStations(StationEdits edits, const QString& stepName);

    /// Any change at all, after which event `shown` is the current one.
    void changeWork(Work work, std::size_t shown, const QString& stepName);
    /// A number that no gesture has had.
    [[nodiscard]] int newGesture() { return ++lastGesture_; }
    /// A new gesture, whose edits are unfinished until `endDrag` or an edit that is no part of it.
    [[nodiscard]] int beginDrag() { return dragGesture_ = newGesture(); }
    void endDrag();
    [[nodiscard]] bool isDragging() const { return dragGesture_ != 0; }

signals:
    /// `reset` is about to replace everything.
    void leaving();
    /// The work has changed. It comes before the signals for the views.
    void edited(const hodos::EditedEvents& events);
    void dragEnded();
    void filesChanged();
    /// Other records, or another event: everything is new.
    void gatherReplaced();
    /// More records have joined those of the current event.
    void gatherGrew();
    /// The origin, the model or a clock, and so distances, curves and residuals.
    void predictionsChanged();
    /// `touched` is the pick that was added or changed; nothing if one was removed, or several changed.
    void picksChanged(std::optional<std::size_t> touched);
    /// Windows, ridges, curves or settings of the surface waves.
    void surfaceChanged();
    void reported(const hodos::Diagnostics& diagnostics);

private:
    class Step;

    /// Makes a step's changes to the work, or takes them back.
    using Exchange = std::function<void()>;
    /// Makes the exchange with event `shown` as the current one, and tells the views what they need to know.
    using Apply = void (Document::*)(const Exchange&, std::size_t shown, bool isDragged);
    void push(const QString& stepName, int gesture, WorkChange change, Apply apply, std::size_t shownAfter);
    void applyToEvent(const Exchange& exchange, std::size_t shown, bool isDragged);
    void applyToModel(const Exchange& exchange, std::size_t shown, bool isDragged);
    void applyToSurface(const Exchange& exchange, std::size_t shown, bool isDragged);
    void applyToWork(const Exchange& exchange, std::size_t shown, bool isDragged);
    [[nodiscard]] Archive withOwnEdits(Archive archive) const;
    void refreshGather(bool report);
    void refreshPredictor(Diagnostics& diagnostics);

    std::shared_ptr<const Archive> archive_;
    Work work_;
    std::size_t eventIndex_ = 0;
    std::vector<std::size_t> steppable_;
    std::set<std::string> editedEvents_;
    ChannelSelection selection_;
    Gather recorded_;
    Gather gather_;
    GroundMotion motion_;
    std::optional<double> wantedLowHz_;
    GroundDeriver deriver_{GroundDeriver::Signs::Upright};
    PredictorPtr predictor_;
    std::optional<VelocityModel> usualModel_;
    int lastGesture_ = 0;
    int dragGesture_ = 0;
    int openings_ = 0;
    int generation_ = 0;
    bool isChangingModelAlone_ = false;
    QUndoStack undoStack_;
};

} // namespace hodos
