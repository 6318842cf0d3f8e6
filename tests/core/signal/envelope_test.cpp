#include "core/signal/envelope.h"
#include "core/support/vectors.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

/// By brute force: every sample from `from` to `to`, and the line at those two places.
Interval scanned(const std::vector<double>& samples, double from, double to) {
    from = std::max(from, 0.0);
    to = std::min(to, static_cast<double>(samples.size() - 1));
    Interval range;
    const auto add = [&](double value) { range.include(std::isfinite(value) ? value : notANumber); };
    if (from > to) {
        return range;
    }
    for (auto i = static_cast<std::size_t>(std::ceil(from)); static_cast<double>(i) <= to; ++i) {
        add(samples[i]);
    }
    for (const double edge : {from, to}) {
        const double before = samples[static_cast<std::size_t>(edge)];
        add(before +
            (edge - std::floor(edge)) * (samples[static_cast<std::size_t>(std::ceil(edge))] - before));
    }
    return range;
}

/// Whole numbers about a large offset, of the type with that index in `Samples`. Floats have gaps.
Trace noise(Dice& dice, std::size_t count, std::size_t type) {
    std::vector<double> values(count);
    for (double& value : values) {
        value = std::round((type == 1 ? 1e6 : 1e9) + dice.between(-1e5, 1e5));
        if (type > 0 && dice.below(50) == 0) {
            value = dice.below(2) == 0 ? notANumber : -infinity;
        }
    }
    if (type == 0) {
        return {{}, Time(), 1, std::vector<std::int32_t>(values.begin(), values.end())};
    }
    return type == 1 ? Trace({}, Time(), 1, std::vector<float>(values.begin(), values.end()))
                     : Trace({}, Time(), 1, values);
}

/// Calls `check` on columns at many zooms, of traces of every type and awkward lengths, at every vector
/// width.
template <class Check>
void forManyViews(double mostSamplesRead, const Check& check) {
    Dice dice(6);
    for (const std::size_t count : {1, 2, 15, 16, 17, 65, 257, 70'001}) {
        for (std::size_t variant = 0; variant < 6; ++variant) {
            limitVectorBytes(variant < 3 ? 16 : 64);
            const Envelope envelope(noise(dice, count, variant % 3));
            const std::vector<double> samples = envelope.trace().values();
            for (int round = 0; round < 25; ++round) {
                const double step = std::pow(10, dice.between(-1.5, 3.7));
                const ColumnGrid where{Time(), dice.between(-10 * step, static_cast<double>(count)), step,
                                       mostSamplesRead};
                Columns columns;
                columns.reset(21 + dice.below(4));
                envelope.addToColumns(where, columns);
                check(samples, where, columns);
            }
        }
    }
}

void expectSame(const Interval& found, const Interval& expected) {
    ASSERT_EQ(found.empty(), expected.empty());
    if (!expected.empty()) {
        // A float's step at 2e5, since an edge lies between whole numbers.
        EXPECT_NEAR(found.low, expected.low, 0.016);
        EXPECT_NEAR(found.high, expected.high, 0.016);
    }
}

TEST(Envelope, ExactColumnsHaveTheExtremesOfAScan) {
    forManyViews(infinity,
                 [](const std::vector<double>& samples, const ColumnGrid& where, const Columns& columns) {
                     for (std::size_t i = 0; i < columns.size(); ++i) {
                         const double from = where.startS + static_cast<double>(i) * where.columnS;
                         expectSame(columns.at(i), scanned(samples, from, from + where.columnS));
                     }
                 });
}

TEST(Envelope, FastColumnsHaveTheExtremesOfAScanBetweenTheNearestBlockEdges) {
    forManyViews(0, [](const std::vector<double>& samples, const ColumnGrid& where, const Columns& columns) {
        double block = 16;
        while (where.columnS > 8 * block && block < static_cast<double>(samples.size() - 1)) {
            block *= 4;
        }
        const auto edge = [&](std::size_t i) {
            const double exact = where.startS + static_cast<double>(i) * where.columnS;
            const double moved = where.columnS <= 32 ? exact : std::round(exact / block) * block;
            EXPECT_LE(std::abs(moved - exact), where.columnS / 4);
            return moved;
        };
        const double last = std::max(static_cast<double>(samples.size() - 1), 1e-9);
        for (std::size_t i = 0; i < columns.size() && where.startS <= static_cast<double>(samples.size() - 1);
             ++i) {
            const bool touches = edge(i + 1) > 0 && edge(i) < last;
            expectSame(columns.at(i), touches ? scanned(samples, edge(i), edge(i + 1)) : Interval());
        }
    });
}

TEST(Envelope, ASpikeShowsInItsOwnColumnAtAnyZoom) {
    std::vector<std::int32_t> samples(100'000);
    samples[61'234] = 7;
    const Envelope envelope(Trace({}, Time(), 100, samples));
    Dice dice(7);
    Columns columns;
    for (const Envelope& each : {envelope, envelope.coarsened(16), envelope.coarsened(1024)}) {
        for (int round = 0; round < 200; ++round) {
            const double columnS = std::pow(10, dice.between(-4, 1));
            const std::size_t column = dice.below(500);
            columns.reset(500);
            each.addToColumns({Time(), 612.34 - (static_cast<double>(column) + 0.5) * columnS, columnS, 0},
                              columns);
            ASSERT_EQ(columns.at(column).high, 7) << columnS;
        }
    }
    columns.reset(4);
    envelope.addToColumns({Time(), -1100, 1000}, columns);
    EXPECT_THAT((std::array{columns.at(0), columns.at(1), columns.at(2), columns.at(3)}),
                ElementsAre(Interval{}, Interval{0, 7}, Interval{0, 0}, Interval{}));
}

TEST(Envelope, SmallMotionFarFromTheTracesStartKeepsItsDigits) {
    std::vector<std::int32_t> samples(1000, 2'000'000'000);
    std::fill_n(samples.begin(), 100, 0);
    samples[500] += 1;
    Columns columns;
    columns.reset(10);
    Envelope(Trace({}, Time(), 1, samples)).addToColumns({Time(), 450, 10}, columns);
    EXPECT_EQ(columns.extremes(10), (Interval{2e9, 2e9 + 1}));
    EXPECT_EQ(columns.typicalValue(), 2e9);
}

} // namespace
} // namespace hodos::test
