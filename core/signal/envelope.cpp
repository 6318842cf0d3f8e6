#include "core/signal/envelope.h"

#include "core/model/sample_scan.h"

#include <algorithm>
#include <cmath>

namespace hodos {
namespace {

/// Each level is this many times coarser than the one below.
constexpr std::size_t fanOut = 16;

std::size_t roundUp(std::size_t index) {
    return (index + fanOut - 1) / fanOut * fanOut;
}

std::size_t roundDown(std::size_t index) {
    return index / fanOut * fanOut;
}

/// The line through the samples at a fractional position; NaN next to a missing sample.
template <class Sample>
double interpolated(const std::vector<Sample>& samples, double position) {
    const auto index = static_cast<std::size_t>(position);
    const double fraction = position - static_cast<double>(index);
    const auto before = static_cast<double>(samples[index]);
    const double value =
        fraction > 0 ? before + fraction * (static_cast<double>(samples[index + 1]) - before) : before;
    return std::isfinite(value) ? value : notANumber;
}

} // namespace

Envelope::Envelope(Trace trace) : trace_(std::move(trace)) {
    std::vector<Block> blocks(trace_.grid().count / fanOut);
    std::visit(
        [&](const auto& samples) {
            const Interval opening = scanExtremes(samples, 0, std::min(samples.size(), fanOut));
            level_ = opening.empty() ? 0 : std::clamp(0.0, opening.low, opening.high);
            for (std::size_t i = 0; i < blocks.size(); ++i) {
                const Interval range = scanExtremes(samples, i * fanOut, (i + 1) * fanOut);
                blocks[i] = {static_cast<float>(range.low - level_), static_cast<float>(range.high - level_)};
            }
        },
        trace_.samples());
    while (!blocks.empty()) {
        std::vector<Block> coarser(blocks.size() / fanOut);
        for (std::size_t i = 0; i < coarser.size() * fanOut; ++i) {
            Block& into = coarser[i / fanOut];
            into = i % fanOut == 0
                       ? blocks[i]
                       : Block{std::min(into.low, blocks[i].low), std::max(into.high, blocks[i].high)};
        }
        levels_.push_back(std::move(blocks));
        blocks = std::move(coarser);
    }
}

std::size_t Envelope::byteSize() const {
    std::size_t bytes = trace_.byteSize();
    for (const auto& level : levels_) {
        bytes += level.size() * sizeof(Block);
    }
    return bytes;
}

template <class Sample>
Interval Envelope::extremesOf(const std::vector<Sample>& samples, std::size_t first, std::size_t end) const {
    if (roundUp(first) >= roundDown(end)) {
        return scanExtremes(samples, first, end);
    }
    // The ragged ends are scanned at each level, and the aligned middle moves up to the next.
    Interval range = scanExtremes(samples, first, roundUp(first));
    range.include(scanExtremes(samples, roundDown(end), end));
    Interval relative;
    for (const std::vector<Block>& blocks : levels_) {
        first = roundUp(first) / fanOut;
        end /= fanOut;
        const auto add = [&](std::size_t from, std::size_t to) {
            for (; from < to; ++from) {
                relative.include(Interval{blocks[from].low, blocks[from].high});
            }
        };
        if (roundUp(first) >= roundDown(end)) {
            add(first, end);
            break;
        }
        add(first, roundUp(first));
        add(roundDown(end), end);
    }
    range.include(Interval{relative.low + level_, relative.high + level_});
    return range;
}

Interval Envelope::extremes(SampleGrid::Indices indices) const {
    return std::visit(
        [&](const auto& samples) { return this->extremesOf(samples, indices.first, indices.end); },
        trace_.samples());
}

void Envelope::addToColumns(Time zero, double startS, double columnS, std::span<Interval> columns) const {
    const SampleGrid& grid = trace_.grid();
    const double origin = grid.positionOf(zero) + startS * grid.rateHz;
    const double step = columnS * grid.rateHz;
    const double last = static_cast<double>(grid.count) - 1;
    const auto columnAt = [&](double position) {
        const double column = std::floor((position - origin) / step);
        return static_cast<std::size_t>(std::clamp(column, 0.0, static_cast<double>(columns.size())));
    };
    const std::size_t endColumn = std::min(columnAt(last) + 1, columns.size());
    std::visit(
        [&](const auto& samples) {
            for (std::size_t i = columnAt(0); i < endColumn; ++i) {
                const double from = std::max(origin + static_cast<double>(i) * step, 0.0);
                const double to = std::min(origin + static_cast<double>(i + 1) * step, last);
                if (from <= to) {
                    columns[i].include(interpolated(samples, from));
                    columns[i].include(interpolated(samples, to));
                    columns[i].include(this->extremesOf(samples, static_cast<std::size_t>(from) + 1,
                                                        static_cast<std::size_t>(to) + 1));
                }
            }
        },
        trace_.samples());
}

} // namespace hodos
