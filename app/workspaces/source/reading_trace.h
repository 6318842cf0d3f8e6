#pragma once

#include "app/session/analysis.h"
#include "app/workspaces/source/measuring.h"
#include "widgets/traces/trace_view.h"

namespace hodos {

/// One reading on its simulated trace, with its window and its swing. A click or a drag moves it to another
/// swing.
class ReadingTrace : public TraceView {
    Q_OBJECT

public:
    ReadingTrace(Session& session, Measuring& measuring);

    void showReading(const std::optional<MagnitudeReading>& reading);
    void showDefaultWindow() override;

private:
    struct Simulation {
        std::optional<SimulatedTrace> simulated{};
        EnvelopePtr envelope{}; ///< In SI units.
    };
    using Key = std::tuple<RecordsKey, const MagnitudeType*, ChannelId, int>;

    void showSimulation();
    void showSwing();
    void moveTo(Time time);

    Session& session_;
    Measuring& measuring_;
    std::optional<MagnitudeReading> reading_;
    double gain_ = 1;
    Analysis<Key, Simulation> simulation_;
};

} // namespace hodos
