#pragma once

#include "app/session/pick_editor.h"
#include "app/session/trace_feed.h"
#include "widgets/traces/trace_view.h"

namespace hodos {

/// A trace view wired to the session. It keeps the view supplied and passes its requests on; a subclass says
/// which channels go where.
class TracePanel : public TraceView {
    Q_OBJECT

public:
    /// Does nothing on a lane without a channel.
    void pick(const LanePoint& point, const std::string& phase, std::optional<double> uncertaintyS);
    /// Picks `phase` where the pointer is. False if it is not over a trace of this view.
    bool pickAtPointer(const std::string& phase);
    /// Keeps the amplitude and period of the swing under the pointer. False if it is not over a trace of this
    /// view.
    bool readSwingAtPointer();
    /// "What is this?" without the pointer.
    void askAboutSelectedPick();
    /// The channel of a lane; null where the sensor lacks the component.
    [[nodiscard]] const ChannelId* channelOf(std::size_t lane) const;
    [[nodiscard]] const SensorId& sensorOf(std::size_t lane) const { return sources_.at(lane).sensor; }

protected:
    /// A lane without its traces, and where they come from. `recording` may be null.
    struct PlannedLane {
        Lane lane;
        const SensorRecord* sensor = nullptr;
        const Recording* recording = nullptr;
    };

    TracePanel(Role role, Session& session, QWidget* parent);

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] const Recipe& shownRecipe() const { return feed_.recipe(); }
    void rebuild();

    [[nodiscard]] virtual Recipe wantedRecipe() const { return session_.view().recipe(); }
    [[nodiscard]] virtual std::vector<PlannedLane> planLanes() const = 0;
    /// Whether a lane also shows the picks of its station's sensors that have none.
    [[nodiscard]] virtual bool standsForItsSite() const { return true; }
    /// Adds the curves and the axes to a scene that has its lanes, and sets the caption.
    virtual void completeScene(TraceScene& scene, const std::vector<PlannedLane>& lanes) = 0;

    /// A curve for each listed phase, in the model and in the overlaid one, with the branches that `plot`
    /// gives. It is called from several threads.
    [[nodiscard]] std::vector<Curve> predictedCurves(
        const std::function<std::vector<SectionBranch>(CurvePlotter&, const std::string&)>& plot) const;

private:
    struct LaneSource {
        SensorId sensor;
        std::optional<ChannelId> channel;
        std::vector<SegmentPtr> segments;
        Component component = Component::Other;

        bool operator==(const LaneSource&) const = default;
    };
    [[nodiscard]] std::optional<std::size_t> laneOf(const Pick& pick,
                                                    std::span<const std::size_t> lanesOfStation) const;
    [[nodiscard]] std::vector<PickMark> pickMarks() const;
    /// What that channel has been through, which may be less than was asked for.
    [[nodiscard]] Recipe recipeOf(const ChannelId& channel) const;
    /// Says where the filter does not fit, or the recording is turned over, clipped or corrected in time.
    void markConditions(Lane& lane, const Recording& recording) const;
    /// From what the feed has ready.
    void buildScene();
    /// Tells the feed what is in sight.
    void requestTraces();
    void showTraces();
    void followView(const ViewState& before);

    Session& session_;
    TraceFeed feed_;
    PickEditor editor_;
    Job naming_;
    PlotFrame openedOn_; ///< A range that the user has not changed since follows the records as more arrive.
    std::vector<LaneSource> sources_;
    Recipe sceneRecipe_; ///< What the caption and the remarks tell of.
};

} // namespace hodos
