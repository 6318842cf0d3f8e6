#pragma once

#include "app/commands/shared_options.h"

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

    /// One at a time, by channel and time. The whole segment is filtered, and `indices` is the part asked
    /// for.
    void forEach(const std::function<void(const Segment& segment, const Trace& trace,
                                          SampleGrid::Indices indices)>& use) const;

private:
    /// In the units and on the axes asked for.
    [[nodiscard]] std::vector<SegmentPtr> derivedSegments() const;

    SharedOptions options_;
    Dataset dataset_;
    std::size_t eventIndex_ = 0;
    TimeSpan window_;
    std::vector<SegmentPtr> segments_;
};

/// Why no record is left: there were none, or the options excluded them all.
[[nodiscard]] std::string noRecordsCause(const Archive& archive);

} // namespace hodos
