// Frames of the real window, from the gesture to the pixels.

#include "core/formats/models/model_file.h"
#include "core/rays/model_edit.h"
#include "tests/bench/bench.h"

#include <QApplication>

namespace hodos::bench {
namespace {

using Layer = PlotView::Layer;

/// Opened with curves and two picks a channel, and shared by the benchmarks that follow each other.
std::unique_ptr<Stage> sharedStage;
std::string sharedName;

Stage& stageFor(const Workload& workload, bool sectionAlone) {
    if (const std::string name = workload.name + (sectionAlone ? " alone" : "");
        std::exchange(sharedName, name) != name) {
        sharedStage.reset();
        sharedStage = std::make_unique<Stage>();
        if (sectionAlone) {
            sharedStage->giveTheSectionAllTheRoom();
        }
        sharedStage->open({workload.folder()});
        sharedStage->pickEveryChannel();
    }
    sharedStage->showEverything();
    return *sharedStage;
}

/// Every frame is at a new zoom and a new place, so nothing of the frame before is of use.
void pan(benchmark::State& state, const Workload& workload, Arrangement arrangement, double widthS) {
    Stage& stage = stageFor(workload, true);
    stage.session.changeView([&](ViewState& view) { view.arrangement = arrangement; });
    const double startS = std::max(std::min(20.0, 45 - widthS / 2) - (widthS > 1000 ? widthS : 0), -600.0);
    stage.section().showSeconds({startS, startS + widthS});
    stage.settle();
    int frame = 0;
    while (state.KeepRunning()) {
        const double shiftS = widthS * (frame++ % 20) / 2000;
        Stage::paint(stage.section(), Layer::Content, [&] {
            stage.section().showSeconds({startS + 2 * shiftS, startS + widthS + shiftS});
        });
    }
    state.counters["peak_MiB"] = peakBytes() / (1 << 20);
}

/// Moves the pointer to and fro from `from`, with the left button down if `dragging`.
void sweep(benchmark::State& state, PlotView& view, const QPointF& from, bool dragging,
           const PlotView& watched, Layer layer) {
    QWindow* window = view.window()->windowHandle();
    const QPoint start = view.mapTo(view.window(), from.toPoint());
    QTest::mouseMove(window, start);
    if (dragging) {
        QTest::mousePress(window, Qt::LeftButton, {}, start);
    }
    QApplication::processEvents();
    int frame = 0;
    while (state.KeepRunning()) {
        Stage::paint(watched, layer,
                     [&] { QTest::mouseMove(window, start + QPoint(5 + 3 * (frame++ % 10), 0)); });
    }
    if (dragging) {
        QTest::mouseRelease(window, Qt::LeftButton, {}, start);
    }
}

void movePointer(benchmark::State& state) {
    Stage& stage = stageFor(hour(), false);
    stage.settle();
    sweep(state, stage.section(), stage.section().frame().area.center(), false, stage.section(),
          Layer::Cursor);
}

void dragPick(benchmark::State& state, bool inSection) {
    Stage& stage = stageFor(hour(), false);
    stage.section().showDefaultWindow();
    stage.session.selectPick(300);
    stage.settle();
    TraceView& view = inSection ? static_cast<TraceView&>(stage.section()) : stage.components();
    const PickMark pick = *std::ranges::find_if(view.picks(), &PickMark::selected);
    sweep(state, view, view.pixelOf({pick.lane, pick.time}), true, view, Layer::Marks);
}

void changeModel(benchmark::State& state) {
    Stage& stage = stageFor(hour(), false);
    Document& document = stage.session.document();
    std::vector<std::string> phases;
    for (const std::string& name :
         presetPhases(PhasePreset::Regional, *document.predictor(), document.gather().distances())) {
        phases.push_back(name);
    }
    for (const char* name :
         {"pPmP",      "sPmP",   "pSmS",   "sSmS",   "PmS",     "SmP",     "pPmS",    "sPmS",    "pSmP",
          "sSmP",      "PmPPmP", "SmSSmS", "PmPSmS", "SmSPmP",  "PmPPmS",  "PmSSmS",  "SmPPmP",  "SmSSmP",
          "PmSPmP",    "PmPSmP", "SmPSmS", "SmSPmS", "pPmPPmP", "sPmPPmP", "sSmSSmS", "pSmSSmS", "PmPPmPPmP",
          "SmSSmSSmS", "pPn",    "sPn",    "sSn",    "PmSPmS",  "SmPSmP"}) {
        if (phases.size() < 40 && std::ranges::count(phases, name) == 0 &&
            document.predictor()->trace(name).phase) {
            phases.emplace_back(name);
        }
    }
    stage.session.changeView([&](ViewState& view) {
        view.phases = phases;
        view.arrangement = Arrangement::Distance;
    });
    stage.section().showDefaultWindow();
    stage.settle();
    const VelocityModel model = document.predictor()->model();
    const int gesture = document.beginDrag();
    int step = 0;
    while (state.KeepRunning()) {
        Stage::paint(stage.section(), Layer::Content, [&] {
            document.setModel(withInterfaceMoved(model, *mohoKm(model), *mohoKm(model) + 0.01 * ++step),
                              "Drag", gesture);
        });
    }
    document.endDrag();
    state.counters["phases"] = static_cast<double>(phases.size());
    document.undoStack().undo();
}

/// Null, with the benchmark skipped, without the shared folder.
std::unique_ptr<Stage> realEvent(benchmark::State& state, const std::string& name) {
    sharedStage.reset();
    sharedName.clear();
    if (!test::hasShared()) {
        state.SkipWithError("the shared folder is absent");
        return nullptr;
    }
    auto stage = std::make_unique<Stage>();
    stage->open({test::shared("data/" + name)});
    return stage;
}

void changeDepth(benchmark::State& state) {
    if (const auto stage = realEvent(state, "sumatra-2004")) {
        stage->session.changeView([](ViewState& view) {
            view.phases = {"P", "pP", "sP", "PP", "PcP", "PKP", "PKIKP", "S", "sS", "SS", "ScS", "SKS"};
        });
        Document& document = stage->session.document();
        Hypocentre origin = *document.currentEvent().hypocentre();
        const int gesture = document.beginDrag();
        while (state.KeepRunning()) {
            *origin.depthKm += 0.7;
            Stage::paint(stage->section(), Layer::Content, [&] { document.setOrigin(origin, gesture); });
        }
        document.endDrag();
    }
}

void dragMotionWindow(benchmark::State& state) {
    if (const auto stage = realEvent(state, "el-salvador-2012")) {
        stage->press("Ctrl+3");
        TraceView& view = *stage->window->findChild<TraceView*>("motionTraces");
        const TimeSpan span = view.windows().at(0).span;
        sweep(state, view, view.pixelOf({1, span.start.plusSeconds(span.seconds() / 2)}), true,
              stage->chart("radialOrbit"), Layer::Content);
    }
}

void dragArrayWindow(benchmark::State& state) {
    if (const auto stage = realEvent(state, "el-salvador-2012")) {
        stage->press("Ctrl+4");
        Chart& bank = stage->chart("bank");
        sweep(state, bank, bank.pixelOf(bank.scene().spans.at(0).x.high, 3), true, stage->chart("front"),
              Layer::Content);
    }
}

} // namespace

void addFrames() {
    for (const Workload& workload : {manyChannels(), tenHours(), hour()}) {
        for (const auto& [arrangement, word] :
             {std::pair(Arrangement::Rows, "rows"), std::pair(Arrangement::Distance, "distance")}) {
            // 560 s and 2240 s are where a column reads the most samples, and the most blocks.
            for (const double widthS : {36'000.0, 3600.0, 2240.0, 560.0, 100.0, 50.0, 15.0, 1.0}) {
                if (widthS <= workload.network.fileS) {
                    add(workload.name + "/pan/" + word + '/' + std::to_string(static_cast<int>(widthS)) + 's',
                        [=, arrangement = arrangement](benchmark::State& state) {
                            pan(state, workload, arrangement, widthS);
                        })
                        ->Iterations(60);
                }
            }
        }
    }
    add("hour/pointer", movePointer)->Iterations(200);
    add("hour/drag-pick/section", [](benchmark::State& state) { dragPick(state, true); })->Iterations(100);
    add("hour/drag-pick/components", [](benchmark::State& state) {
        dragPick(state, false);
    })->Iterations(100);
    add("curves/model", changeModel)->Iterations(40);
    add("curves/depth", changeDepth)->Iterations(40);
    add("drag-window/motion", dragMotionWindow)->Iterations(40);
    add("drag-window/array", dragArrayWindow)->Iterations(40);
}

void closeWindows() {
    sharedStage.reset();
}

} // namespace hodos::bench
