#include "core/detect/detector.h"
#include "core/formats/models/model_file.h"
#include "core/source/mechanism_search.h"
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

/// The search that follows a flip, with rays spread evenly over the sphere.
void searchAfterFlip(benchmark::State& state) {
    constexpr int count = 50;
    constexpr double goldenAngleDeg = 137.5;
    const DoubleCouple source = DoubleCouple::of(NodalPlane{136, 77, 165});
    std::vector<FirstMotion> motions;
    motions.reserve(count);
    for (int i = 0; i < count; ++i) {
        FirstMotion& motion =
            motions.emplace_back(FirstMotion{.station = std::to_string(i),
                                             .azimuthDeg = std::fmod(goldenAngleDeg * i, 360),
                                             .takeoffDeg = degrees(std::acos((i + 0.5) / count))});
        motion.polarity = source.pAmplitude(motion.ray()) > 0 ? 1 : -1;
    }
    while (state.KeepRunning()) {
        motions.back().polarity *= -1;
        state.counters["solutions"] = static_cast<double>(searchMechanism(motions).solutions.size());
    }
}

} // namespace

void addAnalyses() {
    add("mechanism/flip", searchAfterFlip)->Iterations(10);
    add("detect/hour", [](benchmark::State& state) { detect(state, hour()); })->Iterations(1);
    add("detect/ten-hours", [](benchmark::State& state) { detect(state, tenHours()); })->Iterations(1);
}

} // namespace hodos::bench
