// The plain ways of doing what Hodos does, on the same data.

#include "core/signal/filter.h"
#include "tests/bench/bench.h"

#include <QApplication>
#include <libmseed.h>
#include <qcustomplot.h>

namespace hodos::bench {
namespace {

std::vector<Trace> decodedHour() {
    return test::Opened(hour().folder() / "records").traces;
}

void readWithLibmseed(benchmark::State& state) {
    const std::vector<std::filesystem::path> files = hour().recordFiles();
    while (state.KeepRunning()) {
        // Each file is freed before the next, or page faults would be most of the time.
        for (const std::filesystem::path& file : files) {
            MSTraceList* list = nullptr;
            if (ms_readtracelist(&list, file.c_str(), 0, -1, -1, 0, 1, 1, 0) != MS_NOERROR) {
                throw Error("libmseed cannot read " + file.string());
            }
            mstl_free(&list, 0);
        }
    }
}

void drawWithGraphs(benchmark::State& state) {
    QCustomPlot plot;
    for (const Trace& trace : decodedHour()) {
        const Interval range = trace.extremes({0, trace.grid().count});
        QVector<QCPGraphData> points(static_cast<qsizetype>(trace.grid().count));
        for (std::size_t i = 0; i < trace.grid().count; ++i) {
            points[static_cast<qsizetype>(i)] = {static_cast<double>(i) / trace.grid().rateHz,
                                                 plot.graphCount() +
                                                     (trace.value(i) - range.low) / range.size()};
        }
        plot.addGraph()->data()->set(points, true);
    }
    plot.yAxis->setRange(0, plot.graphCount());
    plot.xAxis->setRange(0, 3600);
    plot.resize(1920, 1080);
    plot.show();
    QApplication::processEvents();
    double stepS = 1;
    while (state.KeepRunning()) {
        plot.xAxis->moveRange(stepS = -stepS);
        plot.replot(QCustomPlot::rpImmediateRefresh);
    }
}

/// Four sections, sample by sample, with their states in registers.
template <class Iterator>
void runBiquads(const std::array<Biquad, 4> sections, Iterator first, Iterator last) {
    std::array<std::array<double, 2>, 4> states{};
    for (; first != last; ++first) {
        double x = *first;
#pragma GCC unroll 4
        for (std::size_t i = 0; i < sections.size(); ++i) {
            const Biquad& s = sections[i];
            const double y = s.b0 * x + states[i][0];
            states[i] = {s.b1 * x - s.a1 * y + states[i][1], s.b2 * x - s.a2 * y};
            x = y;
        }
        *first = x;
    }
}

void filterPlainly(benchmark::State& state, bool intoNewMemory) {
    const std::vector<Trace> traces = decodedHour();
    std::array<Biquad, 4> sections;
    std::ranges::copy(butterworthSections({1, 10}, 100), sections.begin());
    std::vector<double> values(traces.front().grid().count);
    std::vector<std::vector<float>> results(traces.size(),
                                            std::vector<float>(intoNewMemory ? 0 : values.size()));
    releaseMemory();
    while (state.KeepRunning()) {
        for (std::size_t i = 0; i < traces.size(); ++i) {
            std::ranges::copy(std::get<BulkVector<std::int32_t>>(traces[i].samples()), values.begin());
            runBiquads(sections, values.begin(), values.end());
            runBiquads(sections, values.rbegin(), values.rend());
            results[i].assign(values.begin(), values.end());
        }
        benchmark::DoNotOptimize(results);
    }
}

} // namespace

void addBaselines() {
    add("baseline/ms_readtracelist", readWithLibmseed)->Iterations(5);
    add("baseline/QCPGraph", drawWithGraphs)->Iterations(8);
    add("baseline/biquads-first", [](benchmark::State& state) { filterPlainly(state, true); })->Iterations(1);
    add("baseline/biquads", [](benchmark::State& state) { filterPlainly(state, false); })->Iterations(3);
}

} // namespace hodos::bench
