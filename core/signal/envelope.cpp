#include "core/signal/envelope.h"

#include "core/model/sample_scan.h"
#include "core/support/vectors.h"

#include <array>
#include <cstring>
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

template <class Number>
using Four = Vector<Number, 4>;

/// The extremes of four stretches of samples at once, a stretch to each lane.
template <class Sample>
struct FourExtremes {
    using Limits = std::numeric_limits<Sample>;

    Four<Sample> low = Four<Sample>{} + (Limits::has_infinity ? Limits::infinity() : Limits::max());
    Four<Sample> high = Four<Sample>{} + (Limits::has_infinity ? -Limits::infinity() : Limits::lowest());

    void include(const Four<Sample>& values) {
        low = lesser(low, present<Sample>(values));
        high = greater(high, present<Sample>(values));
    }

    /// Each stretch has four samples or more, and takes `loads` loads, which may overlap. The same number for
    /// all keeps the loop predictable.
    static FourExtremes of(const Sample* samples, const Four<int>& firsts, const Four<int>& lasts,
                           int loads) {
        std::array<FourExtremes, 4> each;
#pragma GCC unroll 4
        for (std::size_t lane = 0; lane < each.size(); ++lane) {
            each[lane].include(loadVector<4>(samples + lasts[lane] - 3));
        }
        for (int i = 0; i + 1 < loads; ++i) {
            const Four<int> starts = lesser(firsts + 4 * i, lasts - 3);
#pragma GCC unroll 4
            for (std::size_t lane = 0; lane < each.size(); ++lane) {
                each[lane].include(loadVector<4>(samples + starts[lane]));
            }
        }
        return folded(folded(each[0], each[1]), folded(each[2], each[3]));
    }

    /// Joins neighbouring lanes: those of `a` into the first two, and those of `b` into the last two.
    static FourExtremes folded(const FourExtremes& a, const FourExtremes& b) {
        return {lesser(__builtin_shufflevector(a.low, b.low, 0, 2, 4, 6),
                       __builtin_shufflevector(a.low, b.low, 1, 3, 5, 7)),
                greater(__builtin_shufflevector(a.high, b.high, 0, 2, 4, 6),
                        __builtin_shufflevector(a.high, b.high, 1, 3, 5, 7))};
    }
};

template <class Sample>
Four<Sample> gathered(const Sample* samples, const Four<int>& at) {
    return Four<Sample>{samples[at[0]], samples[at[1]], samples[at[2]], samples[at[3]]};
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

/// The four columns from `first` on, as far as they lie before `end`.
void widen(Columns& columns, std::ptrdiff_t first, std::ptrdiff_t end, const Four<float>& low,
           const Four<float>& high) {
    float* lows = columns.lows.data() + first;
    float* highs = columns.highs.data() + first;
    if (first + 4 <= end) {
        storeVector(lows, lesser(loadVector<4>(lows), low));
        storeVector(highs, greater(loadVector<4>(highs), high));
        return;
    }
    for (std::ptrdiff_t i = 0; i < end - first; ++i) {
        lows[i] = lesser(lows[i], low[i]);
        highs[i] = greater(highs[i], high[i]);
    }
}

/// Four columns at a time. There must be fewer than 2³¹ samples.
template <class Sample>
void addSamples(const BulkVector<Sample>& all, const Ruler ruler, double ownLevel, Columns& columns) {
    constexpr int prefetchedAhead = 512;
    const Sample* samples = all.data();
    const auto last = static_cast<double>(all.size() - 1);
    // The indices before the right edges, and the line's values there; NaN next to a missing sample.
    const auto crossings = [&](std::ptrdiff_t column) {
        const Four<double> edges =
            ruler.origin + (static_cast<double>(column) + Four<double>{1, 2, 3, 4}) * ruler.step;
        const Four<double> positions = lesser(Four<double>{} + last, greater(Four<double>{}, edges));
        const auto indices = __builtin_convertvector(positions, Four<int>);
        const Four<double> fractions = positions - converted<double>(indices);
        const Four<int> following = indices - (__builtin_convertvector(fractions, Four<float>) > 0);
        const Four<double> before = converted<double>(gathered(samples, indices));
        return std::pair(
            indices,
            present<Sample>(before + fractions * (converted<double>(gathered(samples, following)) - before)));
    };
    const auto [first, end] = ruler.columnsOver(last, columns.size());
    auto previous = crossings(first - 4);
    const auto nearby = static_cast<double>(samples[previous.first[3]]);
    const double level = columns.level.value_or(std::isfinite(nearby) ? nearby : ownLevel);
    columns.level = level;
    const int mostInside = static_cast<int>(std::min(ruler.step * (1 + 1e-9), last)) + 1;
    for (std::ptrdiff_t i = first; i < end; i += 4) {
        const auto right = crossings(i);
        const Four<int> firsts = __builtin_shufflevector(previous.first, right.first, 3, 4, 5, 6) + 1;
        const Four<int> counts = right.first + 1 - firsts;
        for (int j = 0; j < std::min(4 * mostInside, 128); j += 16) {
            __builtin_prefetch(samples +
                               std::min(right.first[3] + prefetchedAhead + j, static_cast<int>(last)));
        }
        FourExtremes<Sample> inside;
        if (std::min(std::min(counts[0], counts[1]), std::min(counts[2], counts[3])) >= 4) {
            inside = FourExtremes<Sample>::of(samples, firsts, right.first, (mostInside + 3) / 4);
        } else {
            for (int j = 0; j < mostInside; ++j) {
                inside.include(gathered(samples, lesser(firsts + j, right.first)));
            }
        }
        const auto hasAny = converted<double>(counts) > 0;
        FourExtremes<double> range;
        range.low = hasAny ? converted<double>(inside.low) : range.low;
        range.high = hasAny ? converted<double>(inside.high) : range.high;
        for (const Four<double>& edge :
             {__builtin_shufflevector(previous.second, right.second, 3, 4, 5, 6), right.second}) {
            range.low = lesser(range.low, edge);
            range.high = greater(range.high, edge);
        }
        widen(columns, i, end, __builtin_convertvector(range.low - level, Four<float>),
              __builtin_convertvector(range.high - level, Four<float>));
        previous = right;
    }
}

void addBlocks(std::span<const float> blocks, const Ruler ruler, float offset, Columns& columns) {
    const auto count = static_cast<double>(blocks.size()) / 2;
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
    const std::size_t whole = (samples.size() - 1) / length / 4 * 4;
    BulkVector<float> blocks(2 * std::max<std::size_t>((samples.size() + length - 2) / length, 1));
    withVectors<32>([=, all = samples.data(), into = blocks.data()](auto /*bytes*/) {
        constexpr auto step = static_cast<int>(Envelope::finestBlock);
        constexpr Four<int> firsts{0, step, 2 * step, 3 * step};
        for (std::size_t i = 0; i < whole; i += 4) {
            const auto range =
                FourExtremes<Sample>::of(all + i * length, firsts, firsts + step, step / 4 + 1);
            const auto lows = __builtin_convertvector(converted<double>(range.low) - level, Four<float>);
            const auto highs = __builtin_convertvector(level - converted<double>(range.high), Four<float>);
            storeVector(into + 2 * i, __builtin_shufflevector(lows, highs, 0, 4, 1, 5));
            storeVector(into + 2 * i + 4, __builtin_shufflevector(lows, highs, 2, 6, 3, 7));
        }
    });
    for (std::size_t i = whole; 2 * i < blocks.size(); ++i) {
        const Interval range =
            scanExtremes(samples, i * length, std::min((i + 1) * length + 1, samples.size()));
        blocks[2 * i] = static_cast<float>(range.low - level);
        blocks[2 * i + 1] = static_cast<float>(level - range.high);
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
    addCoarserLevels();
}

void Envelope::addCoarserLevels() {
    while (levels_.back().lowsAndNegatedHighs.size() > 2) {
        levels_.push_back(
            {levels_.back().blockSamples * fanOut, coarserBlocks(levels_.back().lowsAndNegatedHighs)});
    }
}

Envelope::Envelope(const Envelope& finer, std::vector<Level> levels)
    : trace_(finer.trace_.id(), finer.grid_.start, finer.grid_.rateHz, {}), grid_(finer.grid_),
      level_(finer.level_), levels_(std::move(levels)) {}

Envelope::~Envelope() = default;
Envelope& Envelope::operator=(const Envelope& other) = default;
Envelope& Envelope::operator=(Envelope&& other) noexcept = default;

Envelope Envelope::coarsened(std::size_t blockSamples) const {
    const auto first = std::find_if(levels_.begin(), levels_.end(), [&](const Level& level) {
        return level.blockSamples >= blockSamples || &level == &levels_.back();
    });
    return {*this, {first, levels_.end()}};
}

std::string Envelope::packedOutline() const {
    std::string bytes(reinterpret_cast<const char*>(&level_), sizeof level_);
    if (!levels_.empty()) {
        const BulkVector<float>& blocks = levels_.front().lowsAndNegatedHighs;
        bytes.append(reinterpret_cast<const char*>(blocks.data()), blocks.size() * sizeof(float));
    }
    return bytes;
}

std::optional<Envelope> Envelope::ofOutline(const ChannelId& id, const SampleGrid& grid,
                                            std::size_t blockSamples, std::string_view bytes) {
    BulkVector<float> blocks(2 * std::max<std::size_t>((grid.count + blockSamples - 2) / blockSamples, 1));
    if (bytes.size() != sizeof level_ + blocks.size() * sizeof(float)) {
        return std::nullopt;
    }
    Envelope envelope(Trace(id, grid.start, grid.rateHz, Samples()));
    envelope.grid_ = grid;
    std::memcpy(&envelope.level_, bytes.data(), sizeof level_);
    std::memcpy(blocks.data(), bytes.data() + sizeof level_, blocks.size() * sizeof(float));
    envelope.levels_.push_back({blockSamples, std::move(blocks)});
    envelope.addCoarserLevels();
    return envelope;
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
