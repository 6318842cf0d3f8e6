#pragma once

#include "core/gather/section_layout.h"
#include "core/gather/site_sensors.h"
#include "core/picking/delay_fit.h"
#include "core/signal/recipe.h"

#include <set>

namespace hodos {

inline constexpr Interval stackWindowLengthsS{0.001, 3600};

struct StackRequest {
    std::string phase;
    Interval windowS; ///< About each station's start.
    Recipe recipe{};  ///< The gather has been through its ground motion already.
    Component component = Component::Vertical;
    std::set<SensorId> dropped{};

    bool operator==(const StackRequest&) const = default;
};

struct StackedTrace {
    std::string label;
    Trace trace; ///< Filtered, and with some room on either side of the window.
    double recordedRateHz = 0;
    std::optional<Pick> startingPick{}; ///< Nothing if it started from the prediction.
    Time time{};                        ///< Of the same point of the wave as at the other stations.
    double errorS = 0;
    double correlation = 0; ///< With the stack of the others; negative if it is reversed.
    Likeness likeness = Likeness::Alike;
    bool isDropped = false;
    bool isAmbiguous = false; ///< Another cycle matches nearly as well.
    double rise = 1;          ///< As a `Delay` has it.

    [[nodiscard]] bool isInStack() const { return !isDropped && likeness != Likeness::Unlike; }
    /// "reversed", "may be a cycle off", both, "unlike the stack", "dropped", or empty.
    [[nodiscard]] std::string remark() const;
};

/// One phase, lined up across the stations by its waveform.
struct PhaseStack {
    StackRequest request;
    std::vector<StackedTrace> traces{};
    std::optional<Trace> stack{}; ///< The traces' times lie at `Time()` on it. Nothing unless two are alike.
    std::size_t leftOut = 0;      ///< Stations that have no usable trace.

    /// Why it cannot be used, or not be trusted; empty if it can.
    [[nodiscard]] std::string doubt() const;
};

/// Where the analyst sees the onset on the stack, after the traces' times.
struct StackOnset {
    double afterS = 0;
    std::optional<double> uncertaintyS{};
};

/// A few cycles of the phase, by the stations' distance and the filter.
[[nodiscard]] Interval usualStackWindowS(const Gather& gather, const std::string& phase,
                                         const std::optional<Filter>& filter);

/// The vertical for a P wave, and for an S wave the transverse or east component where there is one.
[[nodiscard]] Component usualStackComponent(const Gather& gather, const std::string& phase);

/// Lines up one sensor of each station, starting from its pick of the phase or else from the prediction. The
/// mean of the times stays that of the starts. Tells which stations are left out, and throws `Error` if that
/// leaves fewer than two.
[[nodiscard]] PhaseStack stackPhase(const SectionContext& context, const StackRequest& request,
                                    Diagnostics& diagnostics, const TaskControl& control = {});

/// The trace's starting pick, or a new one, at its aligned time. One that is not in the stack keeps its
/// start, with weight 4.
[[nodiscard]] Pick alignedPick(const StackedTrace& trace, const StackRequest& request,
                               const StackOnset& onset);

} // namespace hodos
