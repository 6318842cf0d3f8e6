// Runs the benchmarks, and sets each target beside its baseline from the same run.

#include "tests/bench/bench.h"

#include <QApplication>
#include <fmt/core.h>

#include <iostream>

namespace hodos::bench {
namespace {

class Reporter final : public benchmark::ConsoleReporter {
public:
    Reporter() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& runs) override {
        ConsoleReporter::ReportRuns(runs);
        for (const Run& run : runs) {
            if (!run.error_occurred) {
                runs_.push_back(run);
            }
        }
    }

    void printTargets() const {
        const double panMs = worst("hour/pan");
        fmt::print("\n| {:<34} | {:>9} | {:>9} | {:>6} | {:>7} |\n", "What", "Measured", "Against", "Ratio",
                   "Target");
        faster("pan or zoom frame, worst (ms)", panMs, worst("baseline/QCPGraph"), 30);
        atMost("pointer frame (ms)", worst("hour/pointer"), panMs, 1.0 / 3);
        atMost("frame of a dragged pick (ms)", worst("hour/drag-pick"), panMs, 1.0 / 3);
        atMost("open and draw all (ms)", worst("hour/open"), worst("baseline/ms_readtracelist"), 1.5);
        atMost("a day, opened again (ms)", worst("day/open-again", "again_ms"), worst("hour/open/"), 2);
        atMost("removing responses (ms)", worst("responses/"), worst("baseline/fftw"), 2);
        atMost("mechanism after a flip (ms)", worst("mechanism/flip"), panMs, 10);
        faster("new zero-phase band-pass (ms)", worst("hour/filter/"), worst("baseline/biquads/"), 4);
        faster("the first, into new memory (ms)", worst("hour/filter-first"), worst("baseline/biquads-first"),
               4);
        for (const char* name : {"follow/dragged-pick", "catalogue/map", "catalogue/chart", "catalogue/table",
                                 "curves/depth", "curves/model", "drag-window/motion", "drag-window/array"}) {
            atMost(name + std::string(" (ms)"), worst(name), panMs, 2);
        }
        atMost("peak bytes a sample, unfiltered", worst("hour/open/", "bytes_a_sample"), 1, 3);
        for (const std::string& name : {manyChannels().name, tenHours().name}) {
            atMost(name + ": open (ms)", worst(name + "/open/"), worst("hour/open/"), 10);
            atMost(name + ": open filtered (ms)", worst(name + "/open-filtered"), worst("hour/open-filtered"),
                   10);
            atMost(name + ": band-pass (ms)", worst(name + "/filter-first"), worst("hour/filter-first"), 10);
            atMost(name + ": frame (ms)", worst(name + "/pan"), panMs, 1.5);
            atMost(name + ": peak memory (MiB)", worst(name, "peak_MiB"),
                   TraceCache::defaultBudgetBytes >> 20, 1);
        }
        atMost("detecting in the hour (ms)", worst("detect/hour"), worst("baseline/biquads/"), 4);
        atMost("detecting in ten hours (ms)", worst("detect/ten-hours"), worst("detect/hour"), 11);
        atMost("detecting: peak memory (MiB)", worst("detect/", "peak_MiB"),
               TraceCache::defaultBudgetBytes >> 20, 1);
        atMost("edit among 10,000 events (ms)", worst("bulletin/edit-large"), worst("bulletin/edit-small"),
               1.2);
        faster("archive, opened again (ms)", worst("archive/open-again"), worst("archive/open-first"), 1);
    }

private:
    /// The greatest time or counter of the runs whose names start so; NaN if there is none.
    [[nodiscard]] double worst(const std::string& prefix, const std::string& counter = {}) const {
        double most = notANumber;
        for (const Run& run : runs_) {
            if (run.benchmark_name().starts_with(prefix) &&
                (counter.empty() || run.counters.contains(counter))) {
                most = std::fmax(most, counter.empty() ? run.GetAdjustedRealTime()
                                                       : run.counters.at(counter).value);
            }
        }
        return most;
    }

    static void row(const std::string& what, double measured, double against, double ratio,
                    const std::string& target, bool met) {
        if (std::isfinite(ratio)) {
            fmt::print("| {:<34} | {:>9.2f} | {:>9.2f} | {:>6.2f} | {:>7} |{}\n", what, measured, against,
                       ratio, target, met ? "" : " missed");
        }
    }
    static void faster(const std::string& what, double measured, double against, double times) {
        row(what, measured, against, against / measured, fmt::format(">= {:.2g}", times),
            against / measured >= times);
    }
    static void atMost(const std::string& what, double measured, double against, double times) {
        row(what, measured, against, measured / against, fmt::format("<= {:.2g}", times),
            measured / against <= times);
    }

    std::vector<Run> runs_;
};

} // namespace
} // namespace hodos::bench

int main(int argc, char** argv) try {
    using namespace hodos::bench;
    benchmark::Initialize(&argc, argv);
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    addLoading();
    addBulletins();
    addAnalyses();
    addResponses();
    addFollowing();
    addBaselines();
    addFrames();
    Reporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    closeWindows();
    reporter.printTargets();
    return 0;
} catch (const std::exception& error) {
    std::cerr << "hodos_bench: " << error.what() << '\n';
    return 1;
}
