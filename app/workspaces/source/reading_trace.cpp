#include "app/workspaces/source/reading_trace.h"

#include "app/ui/wording.h"
#include "app/workspaces/source/magnitude_scenes.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

/// A bulletin may name only the station and a component.
std::pair<const SensorRecord*, const Recording*> recordingOfReading(const Gather& gather,
                                                                    const ChannelId& channel) {
    const SensorRecord* sensor = gather.sensorOf({.channel = channel});
    if (sensor == nullptr) {
        return {};
    }
    const auto own = std::ranges::find(sensor->channels, channel, &Recording::id);
    return {sensor, own != sensor->channels.end() ? &*own : sensor->channel(channel.component())};
}

} // namespace

ReadingTrace::ReadingTrace(Session& session, Measuring& measuring)
    : TraceView(Role::Components), session_(session), measuring_(measuring),
      simulation_(session, "Simulating", [this] {
          showSimulation();
          showAllLanes();
          showDefaultWindow();
      }) {
    setObjectName("readingTrace");
    setAccessibleName("Simulated trace of the reading");
    connect(this, &TraceView::pickRequested, this, [this](const LanePoint& point) { moveTo(point.time); });
    connect(this, &TraceView::pickMoveRequested, this,
            [this](std::size_t /*pick*/, Time time) { moveTo(time); });
    connect(this, &TraceView::gainChangeRequested, this, [this](double factor) {
        gain_ = std::clamp(gain_ * factor, TraceScale::gains.low, TraceScale::gains.high);
        showSimulation();
    });
}

void ReadingTrace::showReading(const std::optional<MagnitudeReading>& reading) {
    reading_ = reading;
    const Document& document = session_.document();
    if (!reading) {
        simulation_.clear();
        showSimulation();
        return;
    }
    const auto work = [type = reading->type, channel = reading->channel,
                       later = laterEvents(document.events(), document.currentEvent())](
                          const EventSnapshot& snapshot, Diagnostics& /*diagnostics*/,
                          const TaskControl& /*control*/) {
        const auto [sensor, recording] = recordingOfReading(snapshot.gather, channel);
        if (recording == nullptr) {
            throw Error("its channel's records are not open");
        }
        SimulatedTrace simulated = AmplitudeMeter(snapshot.event, snapshot.archive->inventory, later)
                                       .simulate(*type, *sensor, *recording);
        std::vector<double> values = simulated.trace.values();
        std::ranges::for_each(values, [](double& value) { value *= 1e-9; });
        auto envelope = std::make_shared<const Envelope>(
            Trace(recording->id, simulated.trace.grid().start, simulated.trace.grid().rateHz, values));
        return Simulation{std::move(simulated), std::move(envelope)};
    };
    // The window follows the event's size.
    const Magnitude* magnitude = document.currentEvent().magnitude();
    const int roughSize = magnitude != nullptr ? static_cast<int>(2 * magnitude->value) : 0;
    if (!simulation_.request({RecordsKey::ofAllSensors(session_), reading->type, reading->channel, roughSize},
                             work, "No trace for " + toQt(reading->channel.text()) + ": ") &&
        !simulation_.isRunning()) {
        showSwing();
    }
}

void ReadingTrace::showSimulation() {
    const Simulation& result = simulation_.result();
    if (!reading_ || !result.simulated) {
        setScene({}, {});
        setCaption({}, {});
        setPlaceholder(reading_ ? simulation_.problem() : "The selected reading's trace appears here.");
        return;
    }
    const Time zero = result.simulated->window.start;
    setPlaceholder({});
    setScene({.lanes = {{.label = toQt(result.simulated->trace.id().channel),
                         .remark = result.simulated->isClipped ? "clipped" : "",
                         .unit = reading_->type->isOfVelocity() ? "m/s" : "m",
                         .zero = zero,
                         .traces = {result.envelope},
                         .selected = true}},
              .scale = {.gain = gain_},
              .timeLabel = timeAxisLabel({}),
              .clockZero = zero},
             {});
    setHighlight(result.simulated->window);
    showSwing();
}

void ReadingTrace::showSwing() {
    if (!reading_ || scene().lanes.empty()) {
        return;
    }
    std::vector<PickMark> marks;
    if (reading_->time) {
        // From the peak to the trough.
        const double quarterS = reading_->periodS.value_or(0) / 4;
        marks.push_back({0, 0, *reading_->time,
                         readingAmountText(*reading_) +
                             (reading_->periodS ? toQt(", " + fixed(reading_->periodS, 2) + " s") : ""),
                         Wave::S, quarterS, quarterS, reading_->isAutomatic, false, !reading_->isUsed});
    }
    setPicks(std::move(marks));
    setCaption(toQt(reading_->channel.text() + "    " + std::string(reading_->type->name) + ' ' +
                    fixed(reading_->magnitude, 2) +
                    (reading_->isUsed ? "" : "    left out: " + reading_->remark)),
               unitsName(reading_->type->trace) + "  ·  window shaded  ·  click a swing to read it");
}

void ReadingTrace::showDefaultWindow() {
    if (const auto& simulated = simulation_.result().simulated) {
        Interval seconds{0, simulated->window.seconds()};
        if (reading_ && reading_->time) {
            seconds.include(reading_->time->secondsSince(simulated->window.start));
        }
        showSeconds(seconds.padded(0.12 * seconds.size()));
    }
}

void ReadingTrace::moveTo(Time time) {
    const auto& simulated = simulation_.result().simulated;
    if (auto pick = reading_ && simulated && !simulation_.isRunning()
                        ? readingNear(*reading_->type, *simulated, time)
                        : std::nullopt) {
        measuring_.edit(toQt("Read " + pick->phase + " at " + pick->channel.station),
                        [&](Event& event) { putReading(event, *pick); });
    }
}

} // namespace hodos
