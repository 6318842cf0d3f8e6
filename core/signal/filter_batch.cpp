#include "core/signal/filter_batch.h"

#include "core/support/vectors.h"

#include <numeric>
#include <utility>

namespace hodos {
namespace {

/// This many samples are filtered at a time, so that they stay in the processor's L1 cache.
constexpr std::size_t stretchSamples = 128;

template <std::size_t Half, class Values, std::size_t... Lane>
Values interleaved(const Values& a, const Values& b, std::index_sequence<Lane...> /*lanes*/) {
    constexpr std::size_t width = sizeof...(Lane);
    return __builtin_shufflevector(a, b, (Half * width / 2 + Lane / 2 + Lane % 2 * width)...);
}

/// Transposes between one vector for each channel and one vector for each sample time.
template <class Values, std::size_t Width>
void transpose(std::array<Values, Width>& square) {
#pragma GCC unroll 3
    for (std::size_t round = 1; round < Width; round *= 2) {
        const std::array<Values, Width> old = square;
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Width / 2; ++i) {
            square[2 * i] = interleaved<0>(old[i], old[i + Width / 2], std::make_index_sequence<Width>());
            square[2 * i + 1] = interleaved<1>(old[i], old[i + Width / 2], std::make_index_sequence<Width>());
        }
    }
}

constexpr std::size_t bandSections = 4;

/// Gives the same bits as `Biquad::next` in six operations instead of nine, since b1 is 0 and b2 is -b0. The
/// state is negated.
template <class Values>
Values nextInBand(const Biquad& section, const Values& x, std::array<Values, 2>& state) {
    const Values scaled = section.b0 * x;
    const Values y = scaled - state[0];
    state = {state[1] + section.a1 * y, scaled + section.a2 * y};
    return y;
}

/// The hardware prefetcher cannot follow sixteen traces at once, least of all when they are read backward.
template <class Sample>
void prefetch(const BulkVector<Sample>& samples, std::size_t stretch) {
    constexpr std::size_t samplesInALine = 64 / sizeof(Sample);
    if (stretch < samples.size() / stretchSamples) {
        for (std::size_t i = 0; i < stretchSamples; i += samplesInALine) {
            __builtin_prefetch(&samples[stretch * stretchSamples + i]);
        }
    }
}

/// Up to `Width` traces through `SectionCount` sections.
template <std::size_t Width, std::size_t SectionCount>
class Batch {
public:
    Batch(const Filter& filter, std::span<const Trace* const> traces, std::span<BulkVector<float>> results)
        : traces_(traces), results_(results) {
        const double rateHz = traces.front()->grid().rateHz;
        std::ranges::copy(butterworthSections(filter, rateHz), sections_.begin());
        for (std::size_t lane = 0; lane < traces.size(); ++lane) {
            const std::size_t count = traces[lane]->grid().count;
            const std::vector<double> opening =
                traces[lane]->values({0, std::min(count, levelSamples(filter, rateHz))});
            levels_[lane] = std::accumulate(opening.begin(), opening.end(), 0.0) /
                            static_cast<double>(std::max<std::size_t>(opening.size(), 1));
            results[lane].resize(count);
            stretches_ = std::max(stretches_, (count + stretchSamples - 1) / stretchSamples);
        }
    }

    void runCausal() {
        State state{};
        for (std::size_t i = 0; i < stretches_; ++i) {
            forward(i, i + 1, state);
            write(i, i + 1);
        }
    }

    /// Storing the forward pass would take 64 bytes for each sample time. It is faster to store only the
    /// filter's state at the start of each stretch, and to compute the stretch again.
    void runZeroPhase() {
        BulkVector<std::array<double, sizeof(State) / sizeof(double)>> starts(stretches_);
        State state{};
        for (std::size_t i = 0; i < stretches_; ++i) {
            storeVector(starts[i].data(), state);
            forward(i, i + 1, state);
        }
        State back{};
        for (std::size_t i = stretches_; i-- > 0;) {
            std::memcpy(state.data(), starts[i].data(), sizeof state);
            forward(i, i - 1, state);
            silenceEnds(i);
            pass<true>(back);
            write(i, i - 1);
        }
    }

private:
    using Values = Vector<double, Width>;
    using State = std::array<std::array<Values, 2>, SectionCount>;

    [[nodiscard]] std::size_t countIn(std::size_t stretch, std::size_t lane) const {
        const std::size_t count = results_[lane].size();
        return std::min(count - std::min(count, stretch * stretchSamples), stretchSamples);
    }

    template <class From, class To>
    static void copy(const From* from, std::size_t count, To* to) {
        std::size_t i = 0;
        for (; i + Width <= count; i += Width) {
            storeVector(to + i, converted<To>(loadVector<Width>(from + i)));
        }
        for (; i < count; ++i) {
            to[i] = static_cast<To>(from[i]);
        }
    }

    void forward(std::size_t stretch, std::size_t following, State& state) {
        for (std::size_t lane = 0; lane < traces_.size(); ++lane) {
            std::visit(
                [&](const auto& samples) {
                    const std::size_t count = countIn(stretch, lane);
                    const auto* from = samples.data() + (count > 0 ? stretch * stretchSamples : 0);
                    prefetch(samples, following);
                    copy(from, count, rows_[lane].data());
                },
                traces_[lane]->samples());
        }
        for (std::size_t i = 0; i < stretchSamples; i += Width) {
            std::array<Values, Width> square;
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < Width; ++lane) {
                square[lane] = loadVector<Width>(&rows_[lane][i]) - levels_[lane];
            }
            transpose(square);
#pragma GCC unroll 8
            for (std::size_t j = 0; j < Width; ++j) {
                moments_[i + j] = square[j];
            }
        }
        pass<false>(state);
    }

    template <bool Backward>
    void pass(State& kept) {
        State state = kept;
        const std::array sections = sections_;
        for (std::size_t i = 0; i < stretchSamples; ++i) {
            Values& moment = moments_[Backward ? stretchSamples - 1 - i : i];
            Values x = moment + subnormalGuard;
#pragma GCC unroll 4
            for (std::size_t j = 0; j < SectionCount; ++j) {
                if constexpr (SectionCount == bandSections) {
                    x = nextInBand(sections[j], x, state[j]);
                } else {
                    x = sections[j].next(x, state[j]);
                }
            }
            moment = x;
        }
        kept = state;
    }

    /// A shorter trace's backward pass must start at rest at its own end.
    void silenceEnds(std::size_t stretch) {
        for (std::size_t lane = 0; lane < traces_.size(); ++lane) {
            for (std::size_t i = countIn(stretch, lane); i < stretchSamples; ++i) {
                moments_[i][lane] = -subnormalGuard;
            }
        }
    }

    void write(std::size_t stretch, std::size_t following) {
        std::array<std::array<float, stretchSamples>, Width> rounded;
        for (std::size_t i = 0; i < stretchSamples; i += Width) {
            std::array<Vector<float, Width>, Width> square;
#pragma GCC unroll 8
            for (std::size_t j = 0; j < Width; ++j) {
                square[j] = __builtin_convertvector(moments_[i + j], Vector<float, Width>);
            }
            transpose(square);
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < Width; ++lane) {
                storeVector(&rounded[lane][i], square[lane]);
            }
        }
        for (std::size_t lane = 0; lane < traces_.size(); ++lane) {
            if (const std::size_t count = countIn(stretch, lane); count > 0) {
                copy(rounded[lane].data(), count, &results_[lane][stretch * stretchSamples]);
                prefetch(results_[lane], following);
            }
        }
    }

    alignas(64) std::array<Values, stretchSamples> moments_{};
    alignas(64) std::array<std::array<double, stretchSamples>, Width> rows_{};
    std::span<const Trace* const> traces_;
    std::span<BulkVector<float>> results_;
    std::array<Biquad, SectionCount> sections_{};
    std::array<double, Width> levels_{};
    std::size_t stretches_ = 0;
};

template <std::size_t SectionCount>
void runBatches(const Filter& filter, std::span<const Trace* const> traces,
                std::span<BulkVector<float>> results) {
    withVectors([&](auto bytes) {
        constexpr std::size_t width = bytes / sizeof(double);
        for (std::size_t first = 0; first < traces.size(); first += width) {
            const std::size_t count = std::min(width, traces.size() - first);
            Batch<width, SectionCount> batch(filter, traces.subspan(first, count),
                                             results.subspan(first, count));
            if (filter.zeroPhase) {
                batch.runZeroPhase();
            } else {
                batch.runCausal();
            }
        }
    });
}

} // namespace

std::vector<BulkVector<float>> filterSideBySide(const Filter& filter, std::span<const Trace* const> traces) {
    std::vector<BulkVector<float>> results(traces.size());
    if (!traces.empty()) {
        // Sections that are left over pass their input on.
        const bool isBand = butterworthSections(filter, traces.front()->grid().rateHz).size() == bandSections;
        (isBand ? runBatches<bandSections> : runBatches<2>)(filter, traces, results);
    }
    return results;
}

} // namespace hodos
