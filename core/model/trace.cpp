#include "core/model/trace.h"

#include "core/model/sample_scan.h"

#include <fmt/core.h>

#include <cmath>

namespace hodos {

Time SampleGrid::timeOf(std::size_t index) const {
    return start.plusSeconds(static_cast<double>(index) / rateHz);
}

SampleGrid::Indices SampleGrid::indicesWithin(const TimeSpan& window) const {
    // Sample times are rounded to nanoseconds, so a bound may miss its sample by one.
    const double slack = rateHz * 1e-9;
    const auto clamped = [this](double position) {
        return static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(count)));
    };
    const std::size_t first = clamped(std::ceil(positionOf(window.start) - slack));
    return {first, std::max(first, clamped(std::floor(positionOf(window.end) + slack) + 1))};
}

std::size_t sampleCount(const Samples& samples) {
    return std::visit([](const auto& values) { return values.size(); }, samples);
}

Trace::Trace(ChannelId id, Time start, double rateHz, Samples samples)
    : id_(std::move(id)), samples_(std::move(samples)), grid_{start, rateHz, sampleCount(samples_)} {}

Trace::~Trace() = default;
Trace& Trace::operator=(const Trace& other) = default;
Trace& Trace::operator=(Trace&& other) noexcept = default;

double Trace::value(std::size_t index) const {
    return std::visit([index](const auto& all) { return static_cast<double>(all[index]); }, samples_);
}

std::vector<double> Trace::values(SampleGrid::Indices indices) const {
    return std::visit(
        [indices](const auto& all) {
            return std::vector<double>(all.data() + indices.first, all.data() + indices.end);
        },
        samples_);
}

Trace Trace::part(SampleGrid::Indices indices) const {
    const auto copied = [indices](const auto& all) {
        return Samples(std::decay_t<decltype(all)>(all.data() + indices.first, all.data() + indices.end));
    };
    return {id_, grid_.timeOf(indices.first), grid_.rateHz, std::visit(copied, samples_)};
}

Interval Trace::extremes(SampleGrid::Indices indices) const {
    return std::visit([indices](const auto& all) { return scanExtremes(all, indices.first, indices.end); },
                      samples_);
}

std::string Trace::text(double sample) const {
    if (!std::isfinite(sample)) {
        return {};
    }
    return std::holds_alternative<BulkVector<float>>(samples_) ? fmt::format("{:.9g}", sample)
                                                               : fmt::format("{}", sample);
}

std::size_t Trace::byteSize() const {
    return std::visit([](const auto& all) { return all.size() * sizeof(all[0]); }, samples_);
}

} // namespace hodos
