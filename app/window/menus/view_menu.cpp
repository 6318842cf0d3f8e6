#include "app/ui/actions.h"
#include "app/ui/application.h"
#include "app/ui/wording.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "widgets/dialogs/number_dialog.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QSettings>

namespace hodos {
namespace {

void addComponents(QMenu& menu, Session& session) {
    const auto add = [&](const QString& id, std::optional<Component> component, const QString& key) {
        addChoice(
            menu, session, id, componentName(component), key,
            [=](const ViewState& view) { return view.component == component; },
            [=](ViewState& view) { view.component = component; });
    };
    add("vertical", Component::Vertical, "Z");
    add("north", Component::NorthOrRadial, "N");
    add("east", Component::EastOrTransverse, "H");
    add("allComponents", std::nullopt, "Shift+Z");
}

void addArrangements(QMenu& menu, Session& session) {
    const auto add = [&](const QString& id, const QString& text, Arrangement arrangement,
                         const QString& key) {
        QAction* action = addChoice(
            menu, session, id, text, key,
            [=](const ViewState& view) { return view.arrangement == arrangement; },
            [=](ViewState& view) { view.arrangement = arrangement; });
        enableWhen(action, session,
                   [&session, arrangement] { return session.document().context().allows(arrangement); });
    };
    add("byDistance", "By distance", Arrangement::Distance, "Shift+D");
    add("byAzimuth", "By azimuth", Arrangement::Azimuth, "Shift+A");
    add("inRows", "In rows", Arrangement::Rows, "Shift+R");
}

void addAlignments(QMenu& menu, Session& session) {
    using Kind = Alignment::Kind;
    const auto add = [&](const QString& id, const QString& text, Kind kind, const QString& key) {
        QAction* action = addChoice(
            menu, session, id, text, key, [=](const ViewState& view) { return view.alignment.kind == kind; },
            [=](ViewState& view) { view.alignment.kind = kind; });
        enableWhen(action, session, [&session, kind] { return session.document().context().allows(kind); });
    };
    add("absoluteTime", "Absolute (UTC)", Kind::Absolute, "Shift+T");
    add("fromRecordStart", "From record start", Kind::RecordStart, "Shift+B");
    add("fromOrigin", "From the origin", Kind::Origin, "Shift+O");
    add("reducedTime", "Reduced by", Kind::Reduced, "Shift+V");
    add("onPredicted", "On predicted", Kind::Predicted, "Shift+P");
    add("onPicked", "On picked", Kind::Picked, "Shift+K");
}

void addAmplitudes(QMenu& menu, Session& session) {
    const auto changeGain = [&session](double factor) {
        return [&session, factor] {
            session.changeView([factor](ViewState& view) { view.scale.setGain(view.scale.gain * factor); });
        };
    };
    addCommand(menu, "moreGain", "More Gain", "Ctrl+Up", changeGain(std::numbers::sqrt2));
    addCommand(menu, "lessGain", "Less Gain", "Ctrl+Down", changeGain(1 / std::numbers::sqrt2));
    addCommand(menu, "unitGain", "Gain 1", "Ctrl+0",
               [&session] { session.changeView([](ViewState& view) { view.scale.gain = 1; }); });
    menu.addSeparator();
    const auto addScale = [&](const QString& id, const QString& text, const QString& key,
                              TraceScale::Mode mode) {
        addChoice(
            menu, session, id, text, key, [=](const ViewState& view) { return view.scale.mode == mode; },
            [=](ViewState& view) { view.scale.mode = mode; });
    };
    addScale("ownScale", "Scale Each Trace", "T", TraceScale::Mode::EachTrace);
    addScale("bodyWaveScale", "Scale Each by Its Body Waves", "B", TraceScale::Mode::BodyWaves);
    addScale("commonScale", "One Scale for All Traces", "C", TraceScale::Mode::Common);
    menu.addSeparator();
    for (const double level : {0.5, 1.0, 1.5, 3.0, infinity}) {
        addChoice(
            menu, session, QString("clip%1").arg(level),
            level == infinity ? "Never Clip" : QString("Clip at %1 × Trace Height").arg(level), "",
            [=](const ViewState& view) { return view.scale.clipLevel == level; },
            [=](ViewState& view) { view.scale.clipLevel = level; });
    }
}

void addZoom(QMenu& menu, MainWindow& window) {
    addCommand(menu, "zoomIn", "Zoom &In", "+ =", [&window] { pointedPlot(window).zoomBy(0.5); });
    addCommand(menu, "zoomOut", "Zoom &Out", "-", [&window] { pointedPlot(window).zoomBy(2); });
    addCommand(menu, "panEarlier", "Pan &Earlier", "Ctrl+Left",
               [&window] { pointedPlot(window).panBy(-0.25); });
    addCommand(menu, "panLater", "Pan &Later", "Ctrl+Right", [&window] { pointedPlot(window).panBy(0.25); });
    addCommand(menu, "fitAll", "&Fit All", "Home", [&window] { pointedPlot(window).fitAll(); });
    addCommand(menu, "fitArrivals", "Fit the A&rrivals", "End",
               [&window] { pointedPlot(window).showDefaultWindow(); });
}

void addHiding(QMenu& menu, Session& session) {
    enableWhen(addCommand(menu, "nextSensor", "Next Sensor at the Station", "Shift+S",
                          [&session] { session.stepWithinSite(); }),
               session, [&session] { return session.selectedSensor() != nullptr; });
    addSwitch(menu, session, "everySensor", "Every Sensor of a Station", "Ctrl+Shift+A",
              [](ViewState& view) -> bool& { return view.showsEverySensor; });
    addSwitch(menu, session, "spreadLanes", "Spread Crowded Traces", "",
              [](ViewState& view) -> bool& { return view.spreadsLanes; });
    QAction* hide = addCommand(menu, "hideStation", "&Hide the Station", "X", [&session] {
        const SensorId id = session.selectedSensor()->id;
        session.changeView([&](ViewState& view) { view.setHidden(id, true); });
        session.stepSensor(1);
    });
    enableWhen(hide, session, [&session] { return session.selectedSensor() != nullptr; });
    QAction* showAll = addCommand(menu, "showAllStations", "Sho&w All Stations", "Shift+X", [&session] {
        session.changeView([](ViewState& view) { view.hiddenSensors.clear(); });
    });
    enableWhen(showAll, session, [&session] { return !session.view().hiddenSensors.empty(); });
}

void addColourSchemes(QMenu& menu) {
    auto* group = new QActionGroup(&menu);
    for (const QString name : {"System", "Light", "Dark"}) {
        const QString scheme = name.toLower();
        QAction* action =
            addCommand(menu, scheme + "Colours", name, "", [scheme] { chooseColourScheme(scheme); });
        action->setCheckable(true);
        action->setChecked(scheme == chosenColourScheme());
        group->addAction(action);
    }
}

void addCacheBudget(QMenu& menu, MainWindow& window) {
    constexpr const char* key = "cacheMiB";
    constexpr double bytesPerMiB = 1 << 20;
    constexpr Interval allowedMiB{256, 1 << 20};
    const auto chosenMiB = [=] {
        const double saved = QSettings().value(key).toDouble();
        return allowedMiB.contains(saved) ? saved : TraceCache::defaultBudgetBytes / bytesPerMiB;
    };
    const auto apply = [=, &window] {
        window.session().setCacheBudget(static_cast<std::size_t>(chosenMiB() * bytesPerMiB));
    };
    apply();
    addCommand(menu, "cacheBudget", "Memor&y for Records…", "", [=, &window] {
        NumberDialog dialog("Memory for Records", {{"&Budget (MiB)", chosenMiB(), allowedMiB}},
                            "Records that do not fit are kept as outlines, and read again as you zoom in.",
                            &window);
        if (dialog.exec() == QDialog::Accepted) {
            QSettings().setValue(key, *dialog.value(0));
            apply();
        }
    });
}

} // namespace

void fillViewMenu(QMenu& menu, MainWindow& window, MenuEntries& entries) {
    Session& session = window.session();
    entries.components = menu.addMenu("&Component");
    addComponents(*entries.components, session);
    entries.arrangements = menu.addMenu("Arra&nge");
    addArrangements(*entries.arrangements, session);
    entries.alignments = menu.addMenu("&Time");
    addAlignments(*entries.alignments, session);
    addAmplitudes(*menu.addMenu("&Amplitude"), session);
    addSwitch(menu, session, "asImage", "Envelopes as an I&mage", "M",
              [](ViewState& view) -> bool& { return view.asImage; });

    menu.addSeparator();
    addZoom(menu, window);
    menu.addSeparator();
    addHiding(menu, session);
    menu.addSeparator();
    addColourSchemes(*menu.addMenu("Colour&s"));
    addCacheBudget(menu, window);
    QMenu* panels = menu.addMenu("&Panels");
    for (const QDockWidget* dock : window.findChildren<QDockWidget*>()) {
        panels->addAction(dock->toggleViewAction());
    }
}

} // namespace hodos
