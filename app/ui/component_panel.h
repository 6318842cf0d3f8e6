#pragma once

#include "app/ui/trace_panel.h"

namespace hodos {

/// The selected sensor's components, zoomed for picking.
class ComponentPanel : public TracePanel {
    Q_OBJECT

public:
    explicit ComponentPanel(Session& session, QWidget* parent = nullptr);

    void showDefaultWindow() override;
    /// Close enough about it to tell its first motion.
    void showOnset(Time time);
    void showVerticalAlone(bool isAlone);

private:
    [[nodiscard]] std::vector<PlannedLane> planLanes() const override;
    void completeScene(TraceScene& scene, const std::vector<PlannedLane>& lanes) override;
    void followSelection(const ViewState& before);
    void showSpan(const TimeSpan& span);
    void reveal(Time time);
    void showCaption();
    /// Nothing for an earthquake, whose axis is the time of day.
    [[nodiscard]] std::optional<Time> shotTime() const;

    /// Set while the analyst's own zoom holds: what was shown, in seconds from the prediction of
    /// `zoomPhase_`.
    std::optional<Interval> zoomAboutPhaseS_;
    std::string zoomPhase_;
    bool settingWindow_ = false;
    bool isVerticalAlone_ = false;
};

} // namespace hodos
