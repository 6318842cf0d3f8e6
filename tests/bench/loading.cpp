// Opening and filtering, through the real window.

#include "core/support/vectors.h"
#include "tests/bench/bench.h"

#include <QElapsedTimer>

namespace hodos::bench {
namespace {

/// The longest time for which the window did not answer.
class StallWatch {
public:
    StallWatch() {
        QObject::connect(&timer_, &QTimer::timeout,
                         [this] { longestMs_ = std::max(longestMs_, sinceTick_.restart()); });
        sinceTick_.start();
        timer_.start(5);
    }
    [[nodiscard]] double longestMs() const { return static_cast<double>(longestMs_); }

private:
    QTimer timer_;
    QElapsedTimer sinceTick_;
    qint64 longestMs_ = 0;
};

void requireEveryTrace(const Stage& stage, const Workload& workload) {
    const std::vector<Lane>& lanes = stage.section().scene().lanes;
    if (lanes.size() != 3 * workload.network.stations ||
        std::ranges::any_of(lanes, [](const Lane& lane) { return lane.traces.empty(); })) {
        throw Error("not every trace of " + workload.name + " was drawn");
    }
}

/// With its event the window opens filtered, and with the records alone unfiltered.
void openAll(benchmark::State& state, const Workload& workload, bool filtered) {
    const std::filesystem::path folder = filtered ? workload.folder() : workload.folder() / "records";
    while (state.KeepRunning()) {
        state.PauseTiming();
        auto stage = std::make_unique<Stage>();
        QObject::connect(&stage->session, &Session::opened, [&] { stage->showEverything(); });
        const StallWatch watch;
        state.ResumeTiming();
        stage->open({folder});
        state.PauseTiming();
        requireEveryTrace(*stage, workload);
        state.counters["peak_MiB"] = peakBytes() / (1 << 20);
        state.counters["bytes_a_sample"] = peakBytes() / static_cast<double>(workload.network.sampleCount());
        state.counters["stall_ms"] = watch.longestMs();
        stage.reset();
        state.ResumeTiming();
    }
}

/// The first opening saves the index and the outlines.
void openDayAgain(benchmark::State& state) {
    const std::filesystem::path folder = wholeDay().folder() / "records";
    const test::ScratchFolder home;
    const auto openOnce = [&] {
        auto stage = std::make_unique<Stage>(home.path());
        QObject::connect(&stage->session, &Session::opened, [&] { stage->showEverything(); });
        QElapsedTimer timer;
        timer.start();
        stage->open({folder});
        const auto elapsedMs = static_cast<double>(timer.elapsed());
        requireEveryTrace(*stage, wholeDay());
        return elapsedMs;
    };
    state.counters["first_ms"] = openOnce();
    double totalMs = 0;
    while (state.KeepRunning()) {
        totalMs += openOnce();
    }
    state.counters["again_ms"] = totalMs / static_cast<double>(state.iterations());
}

void openArchive(benchmark::State& state, bool indexed) {
    const std::filesystem::path folder = archive().folder();
    Stage stage;
    if (indexed) {
        std::ignore = openPaths({folder});
        releaseMemory();
    }
    const StallWatch watch;
    while (state.KeepRunning()) {
        stage.open({folder});
    }
    state.counters["peak_MiB"] = peakBytes() / (1 << 20);
    state.counters["cached_MiB"] = static_cast<double>(stage.session.cache()->usedBytes()) / (1 << 20);
    state.counters["stall_ms"] = watch.longestMs();
}

/// From the change of band to the frame that shows every trace with it. The first changes take new memory
/// from the system, and later ones reuse that of the bands before.
void filterAll(benchmark::State& state, const Workload& workload, int changesBefore,
               std::size_t mostVectorBytes = 64) {
    Stage stage;
    QObject::connect(&stage.session, &Session::opened, [&] { stage.showEverything(); });
    stage.open({workload.folder()});
    double highHz = 10;
    const auto changeBand = [&] {
        stage.session.changeView([&](ViewState& view) { view.filter = {1, ++highHz, true}; });
        stage.settle();
    };
    for (int i = 0; i < changesBefore; ++i) {
        changeBand();
    }
    limitVectorBytes(mostVectorBytes);
    const StallWatch watch;
    while (state.KeepRunning()) {
        changeBand();
    }
    limitVectorBytes(64);
    requireEveryTrace(stage, workload);
    state.counters["peak_MiB"] = peakBytes() / (1 << 20);
    state.counters["stall_ms"] = watch.longestMs();
}

} // namespace

void addLoading() {
    for (const Workload& workload : {hour(), manyChannels(), tenHours()}) {
        const bool isSmall = workload.name == hour().name;
        for (const bool filtered : {false, true}) {
            add(workload.name + (filtered ? "/open-filtered" : "/open"), [=](benchmark::State& state) {
                openAll(state, workload, filtered);
            })->Iterations(isSmall ? 5 : 1);
        }
        add(workload.name + "/filter-first", [=](benchmark::State& state) {
            filterAll(state, workload, 0);
        })->Iterations(1);
    }
    add("hour/filter", [](benchmark::State& state) { filterAll(state, hour(), 2); })->Iterations(8);
    for (const std::size_t bytes : {32, 16}) {
        add("hour/filter-" + std::to_string(8 * bytes) + "-bit", [=](benchmark::State& state) {
            filterAll(state, hour(), 2, bytes);
        })->Iterations(6);
    }
    add("day/open-again", openDayAgain)->Iterations(3);
    add("archive/open-first", [](benchmark::State& state) { openArchive(state, false); })->Iterations(1);
    add("archive/open-again", [](benchmark::State& state) { openArchive(state, true); })->Iterations(1);
}

} // namespace hodos::bench
