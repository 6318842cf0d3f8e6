#pragma once

#include "app/options/shared_options.h"
#include "core/gather/section_layout.h"

namespace hodos {

/// The one event that a command's paths and shared options come to, with its records and its model.
class EventInput {
public:
    /// With `Sensors`, a sensor is whole if `--select` and `--exclude` leave any of its channels, or of their
    /// rotated names.
    enum class Selects : std::uint8_t { Channels, Sensors };

    /// Throws `Error`.
    explicit EventInput(const Invocation& invocation, Selects selects = Selects::Channels);

    [[nodiscard]] const SharedOptions& options() const { return options_; }
    [[nodiscard]] const Archive& archive() const { return dataset_.archive; }
    [[nodiscard]] const Event& event() const { return dataset_.events[eventIndex_]; }
    [[nodiscard]] const Gather& gather() const { return gather_; }
    [[nodiscard]] SectionContext context() const { return {gather_, event(), *predictor_}; }
    /// The project's, or else as a new one has it.
    [[nodiscard]] SurfaceStudy surface() const {
        return dataset_.project ? dataset_.project->work.surface : SurfaceStudy();
    }
    [[nodiscard]] EventStudy study() const { return surface().byEvent[event().id]; }
    /// 1 if a file that was named could not be read.
    [[nodiscard]] int exitStatus() const { return dataset_.hasErrors() ? 1 : 0; }

private:
    SharedOptions options_;
    Dataset dataset_;
    std::size_t eventIndex_ = 0;
    Gather gather_;
    PredictorPtr predictor_;
};

} // namespace hodos
