#pragma once

#include "core/model/channel_id.h"
#include "core/model/time.h"
#include "core/support/memory.h"
#include "core/support/numbers.h"

#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

namespace hodos {

/// Evenly spaced sample times.
struct SampleGrid {
    Time start;
    double rateHz = 1;
    std::size_t count = 0;

    [[nodiscard]] Time timeOf(std::size_t index) const;
    /// From the first sample to the last.
    [[nodiscard]] TimeSpan span() const { return {start, timeOf(count > 0 ? count - 1 : 0)}; }
    /// In samples from the first, with a fraction; may lie outside the grid.
    [[nodiscard]] double positionOf(Time time) const { return time.secondsSince(start) * rateHz; }

    struct Indices {
        std::size_t first = 0;
        std::size_t end = 0; ///< One past the last.

        [[nodiscard]] std::size_t size() const { return end - first; }
        auto operator<=>(const Indices&) const = default;
    };
    [[nodiscard]] SampleGrid part(Indices indices) const {
        return {timeOf(indices.first), rateHz, indices.size()};
    }
    /// With that many more on either side, as far as there are any.
    [[nodiscard]] Indices widened(Indices indices, std::size_t before, std::size_t after) const {
        return {indices.first - std::min(indices.first, before), std::min(count, indices.end + after)};
    }
    [[nodiscard]] Indices indicesWithin(const TimeSpan& window) const;
};

/// Samples keep the type they were recorded in: that is exact, and mostly four bytes each.
using Samples = std::variant<BulkVector<std::int32_t>, BulkVector<float>, BulkVector<double>>;

template <class Number>
[[nodiscard]] Samples toSamples(const std::vector<Number>& values) {
    return BulkVector<Number>(values.begin(), values.end());
}

/// A continuous run of samples from one channel. Immutable, so threads share it freely.
/// A sample that is not finite is missing.
class Trace {
public:
    Trace(ChannelId id, Time start, double rateHz, Samples samples);
    template <class Number>
    Trace(ChannelId id, Time start, double rateHz, const std::vector<Number>& values)
        : Trace(std::move(id), start, rateHz, toSamples(values)) {}
    // Freeing stays in core, since lightly optimised code would visit every sample to destroy it.
    ~Trace();
    Trace(const Trace&) = default;
    Trace(Trace&&) noexcept = default;
    Trace& operator=(const Trace& other);
    Trace& operator=(Trace&& other) noexcept;

    [[nodiscard]] const ChannelId& id() const { return id_; }
    [[nodiscard]] const SampleGrid& grid() const { return grid_; }
    [[nodiscard]] const Samples& samples() const { return samples_; }
    [[nodiscard]] double value(std::size_t index) const;
    [[nodiscard]] std::vector<double> values(SampleGrid::Indices indices) const;
    [[nodiscard]] std::vector<double> values() const { return values({0, grid_.count}); }
    [[nodiscard]] Trace part(SampleGrid::Indices indices) const;
    /// The least and greatest sample that is not missing, by a plain scan.
    [[nodiscard]] Interval extremes(SampleGrid::Indices indices) const;
    /// One of its values with all the digits that its type holds; empty if it is missing.
    [[nodiscard]] std::string text(double sample) const;
    [[nodiscard]] std::size_t byteSize() const;

private:
    ChannelId id_;
    Samples samples_;
    SampleGrid grid_;
};

[[nodiscard]] std::size_t sampleCount(const Samples& samples);

} // namespace hodos
