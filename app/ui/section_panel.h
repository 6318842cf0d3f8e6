#pragma once

#include "app/ui/trace_panel.h"
#include "core/gather/lane_spread.h"

namespace hodos {

/// The record section: every station of the event, with the predicted curves.
class SectionPanel : public TracePanel {
    Q_OBJECT

public:
    explicit SectionPanel(Session& session, QWidget* parent = nullptr);

    void showDefaultWindow() override;
    /// Sets the time axis to hold `window` on every lane. An open end stays where it is.
    void showWithin(const TimeSpan& window);

private:
    [[nodiscard]] Recipe wantedRecipe() const override {
        return {session().view().recipe().filter, session().view().asImage, session().view().groundMotion};
    }
    [[nodiscard]] std::vector<PlannedLane> planLanes() const override;
    void completeScene(TraceScene& scene, const std::vector<PlannedLane>& lanes) override;
    [[nodiscard]] bool standsForItsSite() const override;
    [[nodiscard]] LaneSpread spreadLanes(TraceScene& scene) const;
    void showCaption(bool isSpread);
    void addLanes(std::vector<PlannedLane>& lanes, const SensorRecord& sensor) const;
    void followSelection(const ViewState& before);

    bool showsStale_ = false;
};

} // namespace hodos
