// Removing the responses of a real network's hour.

#include "core/archive/dataset.h"
#include "core/formats/models/model_file.h"
#include "core/gather/ground_gather.h"
#include "core/signal/fft.h"
#include "tests/bench/bench.h"

#include <fftw3.h>

#include <map>

namespace hodos::bench {

namespace {

/// In velocity. Empty, with the benchmark skipped, without the shared folder.
std::vector<SegmentPtr> ridgecrestSegments(benchmark::State& state) {
    if (!test::hasShared()) {
        state.SkipWithError("the shared folder is absent");
        return {};
    }
    const Archive archive = openPaths({test::shared("data/ridgecrest-hour-2019/records"),
                                       test::shared("data/ridgecrest-hour-2019/stations")})
                                .archive;
    Diagnostics diagnostics;
    const Event none;
    const Gather recorded = gatherFor(archive, none, {}, diagnostics);
    const Predictor predictor(loadModel("iasp91"), 0);
    return GroundDeriver()
        .derive({recorded, none, predictor}, archive.inventory, {.units = {Units::Kind::Velocity}},
                std::nullopt, diagnostics)
        .segments();
}

/// From the compressed records on.
void removeResponses(benchmark::State& state) {
    const std::vector<SegmentPtr> segments = ridgecrestSegments(state);
    while (state.KeepRunning()) {
        parallelFor(segments.size(), {}, [&](std::size_t i) {
            Diagnostics diagnostics;
            benchmark::DoNotOptimize(decodeSegment(*segments[i], diagnostics));
        });
    }
    state.counters["segments"] = static_cast<double>(segments.size());
}

/// Of the same padded lengths, planned beforehand.
void transformPlainly(benchmark::State& state) {
    std::map<std::size_t, int> counts;
    for (const SegmentPtr& segment : ridgecrestSegments(state)) {
        ++counts[fastFftLength(2 * segment->grid.count)];
    }
    std::vector<double> samples(counts.empty() ? 0 : counts.rbegin()->first);
    Spectrum spectrum(samples.size() / 2 + 1);
    auto* bins = reinterpret_cast<fftw_complex*>(spectrum.data());
    std::vector<std::tuple<fftw_plan, fftw_plan, int>> plans;
    plans.reserve(counts.size());
    for (const auto& [length, count] : counts) {
        plans.emplace_back(
            fftw_plan_dft_r2c_1d(static_cast<int>(length), samples.data(), bins, FFTW_ESTIMATE),
            fftw_plan_dft_c2r_1d(static_cast<int>(length), bins, samples.data(), FFTW_ESTIMATE), count);
    }
    while (state.KeepRunning()) {
        for (const auto& [there, back, count] : plans) {
            for (int i = 0; i < count; ++i) {
                fftw_execute(there);
                fftw_execute(back);
            }
        }
    }
    for (const auto& [there, back, count] : plans) {
        fftw_destroy_plan(there);
        fftw_destroy_plan(back);
    }
}

} // namespace

void addResponses() {
    add("responses/ridgecrest", removeResponses)->Iterations(3);
    add("baseline/fftw", transformPlainly)->Iterations(3);
}

} // namespace hodos::bench
