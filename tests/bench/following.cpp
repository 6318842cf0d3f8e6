// Results and views that follow a gesture, through the real window.

#include "core/model/time_text.h"
#include "core/source/double_couple.h"
#include "tests/bench/bench.h"
#include "widgets/charts/focal_sphere.h"
#include "widgets/map/map_view.h"

#include <QApplication>
#include <QScrollBar>
#include <QTableView>
#include <QTest>
#include <fmt/format.h>

#include <fstream>
#include <random>

namespace hodos::bench {

namespace {

/// Gives the hour's event these phases at every other station, with first motions and some scatter.
void pickStations(Stage& stage, std::size_t stations, const std::vector<std::string>& phases) {
    stage.open({hour().folder()});
    Document& document = stage.session.document();
    Event event = document.currentEvent();
    for (std::size_t i = 0; i < stations; ++i) {
        const SensorRecord& sensor = document.gather().sensors.at(2 * i);
        for (const std::string& phase : phases) {
            event.picks.push_back(
                {.channel = sensor.channel(Component::Vertical)->id,
                 .phase = phase,
                 .time = document.context()
                             .predictedTime(sensor, phase)
                             .value()
                             .plusSeconds(0.05 * std::sin(static_cast<double>(7 * event.picks.size()))),
                 .polarity = std::sin(2 * radians(sensor.path->azimuthDeg - 20)) > 0 ? Polarity::Positive
                                                                                     : Polarity::Negative});
        }
    }
    document.changeEvent(std::move(event), "Pick");
    stage.settle();
}

/// From a move of the pick until the map, the ellipse and the residuals show its origin.
void followDraggedPick(benchmark::State& state) {
    Stage stage;
    pickStations(stage, 30, {"P", "S"});
    stage.press("Ctrl+2");
    stage.choose("locate");
    stage.showTab("Trace");
    stage.settle();
    const Time start = stage.picks().at(2).time;
    int frame = 0;
    while (state.KeepRunning()) {
        Stage::paint(stage.chart("locationEllipse"), PlotView::Layer::Content, [&] {
            stage.session.dragPick(std::pair(2, start.plusSeconds(0.01 * (++frame % 20))));
            stage.settle();
        });
    }
    if (stage.session.previewedOrigin() == nullptr) {
        throw Error("no origin followed the pick");
    }
}

/// From the key until the sphere shows the new search.
void flipFirstMotion(benchmark::State& state) {
    Stage stage;
    pickStations(stage, 50, {"P"});
    stage.press("Ctrl+6");
    stage.choose("wideGaps");
    stage.showTab("Mechanism");
    stage.session.selectPick(10);
    stage.settle();
    const FocalSphere& sphere = *stage.window->findChild<FocalSphere*>();
    while (state.KeepRunning()) {
        Stage::paint(sphere, PlotView::Layer::Content, [&] {
            stage.choose("flipMotion");
            stage.settle();
        });
    }
    if (sphere.scene().acceptable.empty()) {
        throw Error("no mechanism was found");
    }
}

enum class CatalogueView : std::uint8_t { Map, Chart, Table };

void moveInCatalogue(benchmark::State& state, CatalogueView view) {
    constexpr int events = 100'000;
    Stage stage;
    std::minstd_rand random(events);
    const auto share = [&] { return static_cast<double>(random() % 10'000) / 10'000; };
    std::string table = "event,time,latitude,longitude,depth_km,magnitude\n";
    for (int i = 0; i < events; ++i) {
        table += fmt::format("e{},{},{:.4f},{:.4f},{:.1f},{:.1f}\n", i,
                             isoText(test::Network::start().plusSeconds(300.0 * i)), 32 + 5 * share(),
                             -121 + 6 * share(), 20 * share(), 1 - std::log10(share() + 1e-4));
    }
    stage.open({stage.scratch.write("events.csv", table)});
    stage.press("Ctrl+5");
    PlotView& plot = view == CatalogueView::Map ? static_cast<PlotView&>(stage.map("catalogueMap"))
                                                : stage.chart("catalogueMagnitudes");
    QScrollBar& rows = *stage.window->findChild<QTableView*>("catalogue")->verticalScrollBar();
    int frame = 0;
    while (state.KeepRunning()) {
        if (view == CatalogueView::Table) {
            rows.setValue(997 * ++frame % events);
            QApplication::processEvents();
        } else {
            Stage::paint(plot, PlotView::Layer::Content, [&] {
                test::turnWheel(plot, plot.frame().area.center(), frame++ % 2 == 0 ? 1 : -1);
            });
        }
    }
}

} // namespace

void addFollowing() {
    add("follow/dragged-pick", followDraggedPick)->Iterations(40);
    add("mechanism/flip", flipFirstMotion)->Iterations(10);
    for (const auto& [name, view] : {std::pair("map", CatalogueView::Map),
                                     {"chart", CatalogueView::Chart},
                                     {"table", CatalogueView::Table}}) {
        add(std::string("catalogue/") + name, [view = view](benchmark::State& state) {
            moveInCatalogue(state, view);
        })->Iterations(30);
    }
}

} // namespace hodos::bench
