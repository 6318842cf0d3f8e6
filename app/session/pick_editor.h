#pragma once

#include "app/session/session.h"
#include "core/picking/phase_stack.h"
#include "core/picking/swing.h"

namespace hodos {

/// "shows onsets about 2 s late"; empty if the filter shifts them by no more than the uncertainty.
[[nodiscard]] QString delayWarning(const std::optional<Filter>& filter, double uncertaintyS);

/// Turns what the analyst does with picks into named undo steps.
class PickEditor {
public:
    explicit PickEditor(Session& session) : session_(session) {}

    /// A sensor's record has one pick of a phase, so this moves it if it is there. `shown` is what the trace
    /// had been through.
    void place(const ChannelId& channel, const std::string& phase, Time time,
               std::optional<double> uncertaintyS, const Recipe& shown);
    /// A channel has one reading of each name, so this replaces an older one.
    void keepReading(const ChannelId& channel, const Swing& swing, const std::string& unit,
                     const Recipe& shown);
    /// A move to another wiggle clears what was read from the old one, as picking again does.
    void move(std::size_t index, Time time, const Recipe& shown);

    /// What `move` would make of it.
    [[nodiscard]] Pick moved(Pick pick, Time time, const Recipe& shown) const;
    /// Changes a pick that a dialog showed as `shown`, though a job may have moved or replaced it since.
    void amendShown(const Pick& shown, const std::function<void(Pick&)>& change);

    // These act on the selected pick, and do nothing without one.
    /// A run of nudges is one undo step.
    void nudge(int samples);
    void amend(const QString& what, const std::function<void(Pick&)>& change);
    /// Sets the uncertainty on the side where `time` lies, and on the other if that has none.
    void bound(Time time);
    void remove();
    /// Ticks it for use if it does not count, and else unticks it.
    void toggleUse();

    void setUsed(std::size_t index, bool used);
    void setStationUsed(const SensorId& station, bool used);

    /// Makes the automatic picks of one station, or of all, the analyst's own.
    void accept(const std::optional<SensorId>& sensor);
    void discardProposals();
    /// Moves or adds the picks of the traces in the stack.
    void align(const PhaseStack& stack, const StackOnset& onset);

    /// Selects the next sensor that has no manual picks, going round to the first.
    void goToUnpicked();

private:
    [[nodiscard]] double rateHzOf(const Pick& pick) const;
    [[nodiscard]] bool isOnStation(const Pick& pick, const SensorId& sensor) const;
    void tellOf(const Pick& pick, bool lostReadings, const Recipe& shown);
    void retime(Pick& pick, Time time, const Recipe& shown) const;

    Session& session_;
    std::optional<Pick> lastNudged_;
    int nudgeGesture_ = 0;
};

} // namespace hodos
