// Opening and editing a large bulletin, through the real window.

#include "app/session/project_keeper.h"
#include "tests/bench/bench.h"

#include <fmt/format.h>

#include <fstream>

namespace hodos::bench {
namespace {

constexpr int largeBulletin = 10'000;

/// A hypoDD phase file with 30 picks an event, and its stations.
std::filesystem::path bulletinOf(int events, const std::filesystem::path& scratch) {
    constexpr int stations = 15;
    std::filesystem::path folder = scratch / "bulletin";
    std::filesystem::create_directories(folder);
    std::ofstream list(folder / "station.dat");
    for (int station = 0; station < stations; ++station) {
        list << fmt::format("S{:02} {:.2f} -117.1\n", station, 34 + 0.05 * station);
    }
    std::ofstream phases(folder / "phases.pha");
    for (int event = 0; event < events; ++event) {
        const CivilTime time = test::Network::start().plusSeconds(3000.0 * event).civil();
        phases << fmt::format("# {} {} {} {} {} 0.00 34.0 -117.0 {} 2.0 0 0 0 {}\n", time.year, time.month,
                              time.day, time.hour, time.minute, 5 + event % 10, event + 1);
        for (int station = 0; station < stations; ++station) {
            phases << fmt::format("S{0:02} {1:.2f} 1.0 P\nS{0:02} {2:.2f} 0.5 S\n", station, 2.0 + station,
                                  3.5 + 1.73 * station);
        }
    }
    return folder;
}

void openBulletin(benchmark::State& state) {
    Stage stage;
    const std::filesystem::path folder = bulletinOf(largeBulletin, stage.scratch.path());
    while (state.KeepRunning()) {
        stage.open({folder});
    }
    state.counters["peak_MiB"] = peakBytes() / (1 << 20);
}

/// From a change of one pick until it is on the disk and drawn.
void editBulletin(benchmark::State& state, int events) {
    Stage stage;
    stage.open({bulletinOf(events, stage.scratch.path())});
    stage.window->keeper().saveAs(stage.scratch.path() / "work.hodos");
    Document& document = stage.session.document();
    const auto edit = [&] {
        Pick pick = document.currentEvent().picks.front();
        pick.time = pick.time.plusSeconds(0.01);
        document.changePick(0, pick, "Move");
        stage.settle();
    };
    edit();
    while (state.KeepRunning()) {
        edit();
    }
    state.counters["peak_MiB"] = peakBytes() / (1 << 20);
}

} // namespace

void addBulletins() {
    add("bulletin/open", openBulletin)->Iterations(1);
    add("bulletin/edit-small", [](benchmark::State& state) { editBulletin(state, 1); })->Iterations(50);
    add("bulletin/edit-large", [](benchmark::State& state) {
        editBulletin(state, largeBulletin);
    })->Iterations(50);
}

} // namespace hodos::bench
