#pragma once

#include "tests/driver/driver.h"
#include "tests/support/network.h"

#include <benchmark/benchmark.h>

namespace hodos::bench {

struct Workload {
    std::string name;
    test::Network network;

    /// Where its files are, which are made on first use and kept.
    [[nodiscard]] std::filesystem::path folder() const;
    [[nodiscard]] std::vector<std::filesystem::path> recordFiles() const;
};

[[nodiscard]] Workload hour();
[[nodiscard]] Workload manyChannels();
[[nodiscard]] Workload tenHours();
[[nodiscard]] Workload wholeDay();
[[nodiscard]] Workload archive();

/// Benchmarks run in the order in which they are added, by the clock on the wall.
benchmark::internal::Benchmark* add(const std::string& name,
                                    const std::function<void(benchmark::State&)>& run);

/// The real window at 1920x1080, in a process that has given its free memory back.
class Stage : public test::Driver {
public:
    explicit Stage(const std::filesystem::path& home = {});

    /// Until every trace is drawn.
    void open(const std::vector<std::filesystem::path>& paths);
    /// Shows all components in rows, and all of the records.
    void showEverything();
    /// Closes the docks and the lower view.
    void giveTheSectionAllTheRoom() const;
    /// A P and an S on every channel.
    void pickEveryChannel();
    /// Paints what is to be painted, once the jobs are done.
    void settle();
    /// Paints what is to be painted. Throws `Error` unless that includes this layer of the view.
    static void paint(const PlotView& view, PlotView::Layer layer, const std::function<void()>& change);
};

/// Gives free memory back to the system, so that the next run must ask for it as a new process would, and
/// starts `peakBytes` anew.
void releaseMemory();
[[nodiscard]] double peakBytes();

void addBaselines();
void addLoading();
void addFrames();
void addBulletins();
void addAnalyses();
void addResponses();
void addFollowing();
/// Those that `addFrames` keeps open between its benchmarks.
void closeWindows();

} // namespace hodos::bench
