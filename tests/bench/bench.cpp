#include "tests/bench/bench.h"

#include "app/window/menus/file_menu.h"

#include <QApplication>
#include <QDockWidget>
#include <QSplitter>
#include <malloc.h>

#include <fstream>
#include <iostream>

namespace hodos::bench {

namespace fs = std::filesystem;

fs::path Workload::folder() const {
    fs::path path = fs::path(HODOS_BENCH_DIR) / name;
    if (!fs::exists(path / "event.csv")) {
        std::cerr << "Making " << path << '\n';
        network.write(path);
    }
    return path;
}

std::vector<fs::path> Workload::recordFiles() const {
    std::vector<fs::path> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder() / "records")) {
        if (entry.is_regular_file()) {
            files.push_back(entry);
        }
    }
    return files;
}

Workload hour() {
    return {"hour", {}};
}

Workload manyChannels() {
    return {"3000-channels", {.stations = 1000}};
}

Workload tenHours() {
    return {"10-hours", {.fileS = 36'000}};
}

Workload wholeDay() {
    return {"day", {.fileS = 86'400}};
}

Workload archive() {
    return {"archive", {.stations = 20, .rateHz = 1, .fileS = 86'400, .filesPerChannel = 334}};
}

benchmark::internal::Benchmark* add(const std::string& name,
                                    const std::function<void(benchmark::State&)>& run) {
    return benchmark::RegisterBenchmark(name.c_str(), run)->UseRealTime()->Unit(benchmark::kMillisecond);
}

Stage::Stage(const fs::path& home) : Driver(home) {
    window->resize(1920, 1080);
    settle();
    releaseMemory();
}

void Stage::open(const std::vector<fs::path>& paths) {
    window->files().open({paths});
    settle();
}

void Stage::showEverything() {
    session.changeView([](ViewState& view) {
        view.component.reset();
        view.arrangement = Arrangement::Rows;
    });
    section().fitAll();
}

void Stage::giveTheSectionAllTheRoom() const {
    for (QDockWidget* dock : window->findChildren<QDockWidget*>()) {
        dock->hide();
    }
    window->workspaces().currentWidget()->findChild<QSplitter*>()->setSizes({1, 0, 0});
}

void Stage::pickEveryChannel() {
    Document& document = session.document();
    Event event = document.currentEvent();
    for (const SensorRecord& sensor : document.gather().sensors) {
        for (const Recording& recording : sensor.channels) {
            for (const char* phase : {"P", "S"}) {
                event.picks.push_back(
                    {recording.id, phase, *document.context().predictedTime(sensor, phase), 0.1, 0.1});
            }
        }
    }
    document.changeEvent(std::move(event), "Pick");
}

void Stage::settle() {
    session.jobs().finish();
}

void Stage::paint(const PlotView& view, PlotView::Layer layer, const std::function<void()>& change) {
    const int before = view.paintCount(layer);
    change();
    QApplication::processEvents();
    QApplication::processEvents();
    if (view.paintCount(layer) == before) {
        throw Error("a frame that is timed was not painted");
    }
}

void releaseMemory() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << 5;
}

double peakBytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    double kibibytes = 0;
    status >> kibibytes;
    return 1024 * kibibytes;
}

} // namespace hodos::bench
