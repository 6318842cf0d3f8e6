#pragma once

#include "app/options/shared_options.h"
#include "core/gather/gather.h"

#include <functional>

namespace hodos {

/// The traces that a command's paths and shared options come to.
class TraceInput {
public:
    /// The names of the shared options that it obeys.
    [[nodiscard]] static std::vector<std::string> optionNames();

    /// Throws `Error` if there is no trace.
    explicit TraceInput(const Invocation& invocation);

    [[nodiscard]] const Archive& archive() const { return dataset_.archive; }
    [[nodiscard]] const Event& event() const { return dataset_.events[eventIndex_]; }
    /// 1 if a file that was named could not be read.
    [[nodiscard]] int exitStatus() const { return dataset_.hasErrors() ? 1 : 0; }

    /// By channel and time.
    [[nodiscard]] const std::vector<SegmentPtr>& segments() const { return segments_; }
    /// All the records that were asked for, whatever their time, in the units and on the axes asked for.
    [[nodiscard]] const Gather& gather() const { return gather_; }
    [[nodiscard]] const Recipe& recipe() const { return options_.recipe; }
    [[nodiscard]] const TimeSpan& window() const { return window_; }

    /// What there is to say of the stations' metadata, such as missing coordinates.
    [[nodiscard]] const Diagnostics& stationRemarks() const { return stationRemarks_; }

    /// The part that was asked for.
    [[nodiscard]] SampleGrid::Indices indicesOf(const Segment& segment) const {
        return segment.grid.indicesWithin(window_);
    }
    /// Hands over that part as the whole filtered segment has it; in several traces if it is very long.
    void read(const SegmentPtr& segment, Diagnostics& diagnostics,
              const std::function<void(const Trace&)>& use) const;

private:
    [[nodiscard]] Gather derivedGather(Diagnostics& diagnostics);

    SharedOptions options_;
    Dataset dataset_;
    std::size_t eventIndex_ = 0;
    TimeSpan window_;
    Diagnostics stationRemarks_;
    Gather gather_;
    std::vector<SegmentPtr> segments_;
};

} // namespace hodos
