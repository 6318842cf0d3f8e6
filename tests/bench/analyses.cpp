#include "core/detect/detector.h"
#include "core/formats/models/model_file.h"
#include "tests/bench/bench.h"

namespace hodos::bench {
namespace {

/// From opening the files until the last event is located.
void detect(benchmark::State& state, const Workload& workload) {
    const std::filesystem::path folder = workload.folder();
    releaseMemory();
    std::size_t count = 0;
    while (state.KeepRunning()) {
        const Archive archive = openPaths({folder}).archive;
        Diagnostics diagnostics;
        const Gather gather = continuousGather(archive, {}, diagnostics);
        detectEvents(
            {gather, archive.inventory, loadModel("gutenberg-coastal")},
            [&](const std::vector<Event>& found) { count += found.size(); }, diagnostics);
    }
    state.counters["events"] = static_cast<double>(count);
    state.counters["peak_MiB"] = peakBytes() / (1 << 20);
}

} // namespace

void addAnalyses() {

    add("detect/hour", [](benchmark::State& state) { detect(state, hour()); })->Iterations(1);
    add("detect/ten-hours", [](benchmark::State& state) { detect(state, tenHours()); })->Iterations(1);
}

} // namespace hodos::bench
