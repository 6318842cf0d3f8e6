#pragma once

#include "app/session/document.h"
#include "app/session/jobs.h"
#include "app/session/view_state.h"
#include "core/archive/saved_index.h"
#include "core/archive/trace_cache.h"
#include "core/gather/site_sensors.h"
#include "core/locate/locator.h"
#include "widgets/style/display_units.h"

#include <filesystem>
#include <map>

namespace hodos {

/// What to open, and how: the command line's options, or just paths.
struct OpenRequest {
    std::vector<std::filesystem::path> paths;
    EventRequest event;
    ChannelSelection selection;
    std::optional<VelocityModel> model;
    /// Runs in the background before the paths are read, as the demo's writing does.
    std::function<void()> prepare{};
};

/// What every view of one window shares: the document, the view state, the cache and the background jobs.
class Session : public QObject {
    Q_OBJECT

public:
    Session();

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] const Document& document() const { return document_; }
    [[nodiscard]] Jobs& jobs() { return jobs_; }
    [[nodiscard]] const std::shared_ptr<TraceCache>& cache() const { return cache_; }
    [[nodiscard]] const ViewState& view() const { return view_; }
    [[nodiscard]] DisplayUnits units() const { return {document_.context().isShortSpread()}; }

    /// The overlaid model's, from the same depth as the document's; null if there is no overlay.
    [[nodiscard]] const PredictorPtr& secondPredictor() const { return secondPredictor_; }
    /// Null if there are no records.
    [[nodiscard]] const SensorRecord* selectedSensor() const;
    /// The same before any change of units or axes.
    [[nodiscard]] const SensorRecord* selectedRecordedSensor() const;
    /// Null if none is selected.
    [[nodiscard]] const Pick* selectedPick() const;

    /// Which channels are dead or clipped. It is empty until their samples have been read.
    [[nodiscard]] const GatherHealth& health() const { return health_; }
    /// Each station's sensors that are not hidden, the best for the view first.
    [[nodiscard]] std::vector<SiteSensors> sites() const;
    /// From the top of the section to its bottom, with the selected sensor standing for its site.
    [[nodiscard]] std::vector<const SensorRecord*> shownSensors() const;

    /// The current event, with a pick that is being dragged where the pointer has it. If Hodos located the
    /// event,
    /// it soon prefers a preview of the origin that the pick would give.
    [[nodiscard]] Event eventAsDragged() const;
    /// From that origin's depth.
    [[nodiscard]] const PredictorPtr& predictorAsDragged() const {
        return preview_ ? preview_->predictor : document_.predictor();
    }
    /// Null unless there is a preview.
    [[nodiscard]] const Origin* previewedOrigin() const { return preview_ ? &preview_->origin : nullptr; }
    [[nodiscard]] const std::optional<std::pair<std::size_t, Time>>& draggedPick() const {
        return draggedPick_;
    }
    /// Nothing ends the drag. It is no edit.
    void dragPick(std::optional<std::pair<std::size_t, Time>> pickAndTime);

    /// Changes the view state, and tells the views if that made a difference.
    void changeView(const std::function<void(ViewState&)>& change);
    void overlay(std::optional<VelocityModel> model);
    void selectSensor(const SensorId& id);
    /// Its sensor and its phase too.
    void selectPick(std::size_t index);
    /// To the next or previous sensor of the section.
    void stepSensor(int direction);
    /// To the next sensor at the same site, going round.
    void stepWithinSite();
    void stepEvent(int direction);

    /// Reads in the background, then replaces the document, unless nothing could be read or `mayReplace` says
    /// no.
    void open(const OpenRequest& request, const std::function<bool()>& mayReplace);
    /// Reads in the background, then adds to the document.
    void add(std::vector<std::filesystem::path> paths);
    /// The same through `Document::extend`. Not while `isReading`.
    void extend(std::vector<std::filesystem::path> paths);
    [[nodiscard]] bool isReading() const { return opening_.isRunning() || adding_.isRunning(); }
    [[nodiscard]] bool isOpening() const { return opening_.isRunning(); }
    void setCacheBudget(std::size_t bytes);

    void report(Severity severity, const std::string& cause);
    void report(const Diagnostics& diagnostics);
    /// A passing word on what has just been done.
    void announce(const QString& message);
    /// Asks the views to bring this moment of the selected sensor into sight.
    void reveal(Time time);

signals:
    void viewChanged(const hodos::ViewState& before);
    /// Another event or other records, with the view state already at its defaults for them.
    void restarted();
    /// More records of the same event. The view state has followed them only where it was at its defaults.
    void grew();
    void predictionsChanged();
    void picksChanged();
    void pickDragged();
    /// A preview has come, or gone.
    void originPreviewed();
    void budgetChanged();
    void healthChanged();

    void revealRequested(hodos::Time time);
    void reported(const hodos::Diagnostics& diagnostics);
    void announced(const QString& message);
    /// `project` is as it was read; nothing if only records and the like were opened.
    void opened(const std::optional<hodos::Project>& project);

private:
    struct Preview {
        Origin origin;
        PredictorPtr predictor;
    };

    void previewOrigin();
    void restart();
    void followGrowth();
    void suitFilterToRecords();
    void followModel();
    void checkHealth();
    /// The best sensor of the nearest site.
    [[nodiscard]] std::optional<SensorId> firstSensor() const;
    void followGroundMotion();
    void followSourceDepth();
    void followPicks(std::optional<std::size_t> touched);

    Document document_;
    ViewState view_;
    std::optional<std::pair<std::size_t, Time>> draggedPick_;
    std::optional<Preview> preview_;
    std::shared_ptr<const Locator> previewLocator_; ///< It lasts for one drag.
    PredictorPtr secondPredictor_;
    GatherHealth health_;
    std::vector<std::string> defaultPhases_;
    /// The analyst's own list for each default one that was left for another kind of event.
    std::map<std::vector<std::string>, std::vector<std::string>> ownPhases_;
    std::optional<Filter> defaultFilter_;
    std::pair<Arrangement, Alignment> defaultLayout_;
    std::size_t modelKind_ = 0;
    Document::Bookmark shownBookmark_;
    std::vector<std::filesystem::path> pathsBeingAdded_;
    std::shared_ptr<TraceCache> cache_ = std::make_shared<TraceCache>(
        TraceCache::defaultBudgetBytes, cacheFolder().empty() ? "" : cacheFolder() / "outlines");
    Jobs jobs_;
    Job opening_{jobs_};
    Job adding_{jobs_};
    Job checking_{jobs_};
    Job previewing_{jobs_};
};

} // namespace hodos
