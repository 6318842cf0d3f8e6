#include "core/signal/envelope.h"

#include "core/model/sample_scan.h"
#include "core/support/vectors.h"

#include <span>

namespace hodos {
namespace {

constexpr float noLow = Columns::noLow;

/// Infinite samples are missing too, and become NaN, which `lesser` and `greater` pass over.
template <class Sample, class Values>
Values present(const Values& values) {
    if constexpr (std::is_floating_point_v<Sample>) {
        return values + values * 0;
    } else {
        return values;
    }
}

/// Of the samples from `first` to `last`, which are at least four, in `loads` loads that may overlap. The
/// same number of loads for every column keeps the loop predictable.
template <class Sample>
Interval extremesByVectors(const Sample* first, const Sample* last, std::ptrdiff_t loads) {
    constexpr std::ptrdiff_t width = 4;
    using Limits = std::numeric_limits<Sample>;
    using Values = Vector<Sample, width>;
    Values low = Values{} + (Limits::has_infinity ? Limits::infinity() : Limits::max());
    Values high = Values{} + (Limits::has_infinity ? -Limits::infinity() : Limits::lowest());
    const std::ptrdiff_t final = last + 1 - first - width;
    for (std::ptrdiff_t i = 0; i < loads; ++i) {
        const Values values = present<Sample>(loadVector<width>(first + std::min(i * width, final)));
        low = lesser(low, values);
        high = greater(high, values);
    }
    low = lesser(low, __builtin_shufflevector(low, low, 2, 3, 0, 1));
    high = greater(high, __builtin_shufflevector(high, high, 2, 3, 0, 1));
    low = lesser(low, __builtin_shufflevector(low, low, 1, 0, 3, 2));
    high = greater(high, __builtin_shufflevector(high, high, 1, 0, 3, 2));
    return {static_cast<double>(low[0]), static_cast<double>(high[0])};
}

/// Columns on an axis of samples, or of blocks.
struct Ruler {
    double origin = 0;
    double step = 1;

    [[nodiscard]] double edge(std::ptrdiff_t column) const {
        return origin + static_cast<double>(column) * step;
    }
    /// Those of `count` columns that reach into 0 to `last`, as first and one past the last.
    [[nodiscard]] std::pair<std::ptrdiff_t, std::ptrdiff_t> columnsOver(double last,
                                                                        std::size_t count) const {
        const auto columnAt = [&](double position, double later) {
            return static_cast<std::ptrdiff_t>(
                std::clamp(std::floor((position - origin) / step) + later, 0.0, static_cast<double>(count)));
        };
        return {columnAt(0, 0), columnAt(last, 1)};
    }
};

template <class Sample>
void addSamples(const BulkVector<Sample>& all, const Ruler ruler, double ownLevel, Columns& columns) {
    const Sample* samples = all.data();
    const auto lastIndex = std::ssize(all) - 1;
    const auto last = static_cast<double>(lastIndex);
    // The index before an edge, and the line's value there; NaN next to a missing sample.
    const auto crossing = [&](std::ptrdiff_t column) {
        const double position = lesser(last, greater(0.0, ruler.edge(column)));
        const auto index = static_cast<std::ptrdiff_t>(position);
        const double fraction = position - static_cast<double>(index);
        const auto before = static_cast<double>(samples[index]);
        const auto after = static_cast<double>(samples[index + static_cast<std::ptrdiff_t>(fraction > 0)]);
        return std::pair(index, present<Sample>(before + fraction * (after - before)));
    };
    const auto [first, end] = ruler.columnsOver(last, columns.size());
    auto left = crossing(first);
    const double level = columns.level.value_or(std::isfinite(left.second) ? left.second : ownLevel);
    columns.level = level;
    const auto mostInside = static_cast<std::ptrdiff_t>(std::min(ruler.step, last)) + 1;
    float* lows = columns.lows.data();
    float* highs = columns.highs.data();
    for (std::ptrdiff_t i = first; i < end; ++i) {
        const auto right = crossing(i + 1);
        Interval range;
        if (const std::ptrdiff_t inside = right.first - left.first; inside >= 4) {
            range = extremesByVectors(samples + left.first + 1, samples + right.first,
                                      (std::max(mostInside, inside) + 3) / 4);
        } else {
            for (std::ptrdiff_t j = left.first + 1; j <= right.first; ++j) {
                range.include(present<Sample>(static_cast<double>(samples[j])));
            }
        }
        range.include(left.second);
        range.include(right.second);
        lows[i] = lesser(lows[i], static_cast<float>(range.low - level));
        highs[i] = greater(highs[i], static_cast<float>(range.high - level));
        left = right;
    }
}

void addBlocks(std::span<const float> blocks, const Ruler ruler, float offset, Columns& columns) {
    const auto count = static_cast<double>(std::ssize(blocks) / 2);
    // Blocks wider than the columns, which stand in until finer ones are read, show in every column they
    // touch.
    const double fromBias = ruler.step < 1 ? 0 : 0.5;
    const double toBias = 1 - fromBias;
    const auto blockAt = [&](double position) {
        return static_cast<std::ptrdiff_t>(lesser(count, greater(0.0, position)));
    };
    const auto loads = (static_cast<std::ptrdiff_t>(std::min(ruler.step, count)) + 2) / 2;
    const auto [first, end] = ruler.columnsOver(count, columns.size());
    float* lows = columns.lows.data();
    float* highs = columns.highs.data();
    for (std::ptrdiff_t i = first; i < end; ++i) {
        const std::ptrdiff_t from = blockAt(ruler.edge(i) + fromBias);
        const std::ptrdiff_t to = blockAt(ruler.edge(i + 1) + toBias);
        Vector<float, 4> least{noLow, noLow, noLow, noLow};
        if (to - from >= 2) {
            least = loadVector<4>(blocks.data() + 2 * (to - 2));
            for (std::ptrdiff_t j = 0; j + 1 < loads; ++j) {
                least = lesser(least, loadVector<4>(blocks.data() + 2 * std::min(from + 2 * j, to - 2)));
            }
            least = lesser(least, __builtin_shufflevector(least, least, 2, 3, 0, 1));
        } else if (to > from) {
            least[0] = *(blocks.data() + 2 * from);
            least[1] = *(blocks.data() + 2 * from + 1);
        }
        lows[i] = lesser(lows[i], offset + least[0]);
        highs[i] = greater(highs[i], offset - least[1]);
    }
}

template <class Sample>
BulkVector<float> finestBlocks(const BulkVector<Sample>& samples, double level) {
    constexpr std::size_t length = Envelope::finestBlock;
    const std::size_t whole = (samples.size() - 1) / length;
    BulkVector<float> blocks(2 * std::max<std::size_t>((samples.size() + length - 2) / length, 1));
    const auto keep = [level, into = blocks.data()](std::size_t block, const Interval& range) {
        into[2 * block] = static_cast<float>(range.low - level);
        into[2 * block + 1] = static_cast<float>(level - range.high);
    };
    withVectors<32>([&, all = samples.data()](auto /*bytes*/) {
        for (std::size_t i = 0; i < whole; ++i) {
            keep(i, extremesByVectors(all + i * length, all + (i + 1) * length, length / 4 + 1));
        }
    });
    if (2 * whole < blocks.size()) {
        keep(whole, scanExtremes(samples, whole * length, samples.size()));
    }
    return blocks;
}

BulkVector<float> coarserBlocks(const BulkVector<float>& finer) {
    constexpr std::size_t joined = 2 * Envelope::fanOut;
    BulkVector<float> blocks((finer.size() + joined - 1) / joined * 2, noLow);
    const std::size_t whole = finer.size() / joined;
    for (std::size_t i = 0; i < whole; ++i) {
        const auto least = lesser(loadVector<4>(&finer[i * joined]), loadVector<4>(&finer[i * joined + 4]));
        blocks[2 * i] = lesser(least[0], least[2]);
        blocks[2 * i + 1] = lesser(least[1], least[3]);
    }
    for (std::size_t i = whole * joined; i < finer.size(); ++i) {
        blocks[2 * whole + i % 2] = lesser(blocks[2 * whole + i % 2], finer[i]);
    }
    return blocks;
}

} // namespace

Envelope::Envelope(Trace trace) : trace_(std::move(trace)), grid_(trace_.grid()) {
    if (grid_.count == 0) {
        return;
    }
    std::visit(
        [this](const auto& samples) {
            const auto opening = std::find_if(samples.begin(), samples.end(),
                                              [](auto sample) { return std::isfinite(sample); });
            const auto first = static_cast<std::size_t>(opening - samples.begin());
            const Interval range =
                scanExtremes(samples, first, std::min(samples.size(), first + finestBlock));
            level_ = range.empty() ? 0 : std::clamp(0.0, range.low, range.high);
            levels_.push_back({finestBlock, finestBlocks(samples, level_)});
        },
        trace_.samples());
    while (levels_.back().lowsAndNegatedHighs.size() > 2) {
        levels_.push_back(
            {levels_.back().blockSamples * fanOut, coarserBlocks(levels_.back().lowsAndNegatedHighs)});
    }
}

Envelope::Envelope(const Envelope& finer, std::vector<Level> levels)
    : trace_(finer.trace_.id(), finer.grid_.start, finer.grid_.rateHz, {}), grid_(finer.grid_),
      level_(finer.level_), levels_(std::move(levels)) {}

Envelope Envelope::coarsened(std::size_t blockSamples) const {
    const auto first = std::find_if(levels_.begin(), levels_.end(), [&](const Level& level) {
        return level.blockSamples >= blockSamples || &level == &levels_.back();
    });
    return {*this, {first, levels_.end()}};
}

std::size_t Envelope::bytesFor(std::size_t count, std::size_t bytesPerSample, std::size_t blockSamples) {
    constexpr std::size_t bookkeepingBytes = 1024;
    const std::size_t blocks = count / std::max(blockSamples, finestBlock) * fanOut / (fanOut - 1);
    return (blockSamples == 1 ? count * bytesPerSample : 0) + blocks * 2 * sizeof(float) + bookkeepingBytes;
}

std::size_t Envelope::byteSize() const {
    return trace_.byteSize() + bytesFor(grid_.count, 0, levels_.empty() ? 1 : levels_.front().blockSamples);
}

void Envelope::addToColumns(const ColumnGrid& where, Columns& columns) const {
    const Ruler ruler{grid_.positionOf(where.zero) + where.startS * grid_.rateHz,
                      where.columnS * grid_.rateHz};
    if (levels_.empty() || !(ruler.step > 0) || ruler.origin > static_cast<double>(grid_.count - 1) ||
        ruler.edge(std::ssize(columns.lows)) < 0) {
        return;
    }
    const double mostRead = std::max(where.mostSamplesRead, 2.0 * finestBlock);
    if (hasSamples() && ruler.step <= mostRead) {
        std::visit(
            [&](const auto& samples) {
                withVectors<32>([&](auto /*bytes*/) { addSamples(samples, ruler, level_, columns); });
            },
            trace_.samples());
        return;
    }
    const Level& level = *std::find_if(levels_.begin(), levels_.end() - 1, [&](const Level& each) {
        return ruler.step <= static_cast<double>(each.blockSamples) * mostRead / fanOut;
    });
    columns.level = columns.level.value_or(level_);
    const auto length = static_cast<double>(level.blockSamples);
    withVectors<32>([&](auto /*bytes*/) {
        addBlocks(level.lowsAndNegatedHighs, {ruler.origin / length, ruler.step / length},
                  static_cast<float>(level_ - *columns.level), columns);
    });
}

} // namespace hodos
