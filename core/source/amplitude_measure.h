#pragma once

#include "core/gather/gather.h"
#include "core/picking/swing.h"
#include "core/rays/predictor.h"
#include "core/source/event_magnitude.h"

namespace hodos {

/// What measuring needs to know of another event, so that a window stops where its waves begin.
struct LaterEvent {
    Hypocentre origin;
    std::optional<double> magnitude;
    /// Within a second of this one, before or after: another report of it, or one whose waves cannot be told
    /// apart.
    bool isTwin = false;
};

/// The real events whose origins follow this one's within the hours that its waves last, and its twins.
[[nodiscard]] std::vector<LaterEvent> laterEvents(std::span<const Event> events, const Event& event);

/// One channel as a magnitude's instrument would have drawn it.
struct SimulatedTrace {
    Trace trace; ///< In nm of a trace whose gain is 1 where it is greatest, or in nm/s.
    TimeSpan window;
    double noiseNm = 0; ///< Half the swing before P; 0 if nothing was recorded then.
    bool isClipped = false;
};

/// Measures one event on its recorded channels. It refers to the event, which must have an origin time, and
/// to the inventory.
class AmplitudeMeter {
public:
    AmplitudeMeter(const Event& event, const Inventory& inventory, std::vector<LaterEvent> later);

    /// Throws `Error` with the reason if the channel cannot give that type.
    [[nodiscard]] SimulatedTrace simulate(const MagnitudeType& type, const SensorRecord& sensor,
                                          const Recording& recording) const;

    struct Measured {
        std::vector<Pick> picks; ///< Automatic. Those not to be trusted are unticked, and say why.
        std::vector<MagnitudeReading> omissions; ///< The channels that gave nothing, with the reason.
        bool tookVerticals = false;              ///< For ML, since there was no horizontal.
    };
    /// Each of `types` that holds at any of the stations.
    [[nodiscard]] Measured measure(const Gather& recorded, std::span<const MagnitudeType* const> types,
                                   const LocalScale& scale, const TaskControl& control = {});

private:
    [[nodiscard]] TimeSpan windowOf(const MagnitudeType& type, const Hypocentre& origin,
                                    const GeoPoint& station) const;
    /// Throws `Error` if that leaves too little.
    [[nodiscard]] TimeSpan windowBeforeLaterEvents(const MagnitudeType& type,
                                                   const SensorRecord& sensor) const;
    [[nodiscard]] Measured measureType(const Gather& recorded, const MagnitudeType& type,
                                       const LocalScale& scale, const TaskControl& control) const;

    const Event& event_;
    const Inventory& inventory_;
    std::vector<LaterEvent> later_;
    PredictorPtr earth_;
    std::optional<double>
        size_; ///< The event's magnitude as far as it is known, which sets how long it lasts.
};

/// The reading at the zero crossing nearest to `time`. Nothing if there is no swing.
[[nodiscard]] std::optional<Pick> readingNear(const MagnitudeType& type, const SimulatedTrace& simulated,
                                              Time time);
/// What a reading's amplitude is multiplied by on the trace.
[[nodiscard]] double traceGainAt(const MagnitudeType& type, double periodS);

/// With `picks` in place of its automatic readings, and its magnitudes made anew. One that the analyst has
/// dropped stays so.
[[nodiscard]] Event withMeasured(Event event, std::vector<Pick> picks, const Inventory& inventory,
                                 const LocalScale& scale);

} // namespace hodos
