#include "app/workspaces/surface/surface_workspace.h"
#include "core/demo/demo.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"

#include <QMenu>
#include <QMenuBar>
#include <QTableWidget>

using namespace hodos;
using namespace hodos::test;

/// What the mouse can do, done without it.
class KeyboardTest : public QObject {
    Q_OBJECT

    /// To within half a step.
    static void steer(Driver& app, const PlotView& plot, const QPointF& toPx) {
        app.focusOn(plot);
        if (!plot.pointerPx()) {
            app.press("Alt+Left");
        }
        for (int step = 0; step < 200; ++step) {
            const QPointF apart = toPx - *plot.pointerPx();
            if (std::abs(apart.x()) > 4) {
                app.press(apart.x() > 0 ? "Alt+Right" : "Alt+Left");
            } else if (std::abs(apart.y()) > 4) {
                app.press(apart.y() > 0 ? "Alt+Down" : "Alt+Up");
            }
        }
    }

    static std::vector<CsvRow> exportedGroupVelocities(Driver& app) {
        app.whenAskedForFile(app.scratch.path() / "group.csv");
        app.choose("exportGroup");
        return plainCsv(contentOf(app.scratch.path() / "group.csv"));
    }

    /// At 20 s. The export is left as group.csv.
    static void leadTheRidgeAndExport(Driver& app, const std::string& channel, double velocityKmS) {
        const ArrayFeed& feed = app.window->findChild<SurfaceWorkspace*>()->feed();
        app.showTab("Group velocity at one station");
        const Chart& image = app.chart("groupImage");
        steer(app, image, image.pixelOf(20, velocityKmS));
        app.press("Alt+Return");
        QVERIFY(std::abs(feed.study().ridgePoints.at(channel).at(0).velocityKmS - velocityKmS) < 0.03);

        const std::vector<CsvRow> rows = exportedGroupVelocities(app);
        const auto led = std::ranges::find_if(
            rows, [&](const CsvRow& row) { return row.at("id") == channel && row.at("period_s") == "20"; });
        QVERIFY(led != rows.end());
        QVERIFY(std::abs(std::stod(led->at("velocity_km_s")) - velocityKmS) < 0.1);
    }

private slots:
    void noTwoEntriesShareAKeyOrWithinAMenuALetter() {
        const Driver app;
        QStringList keys;
        for (const QAction* top : app.window->menuBar()->actions()) {
            keys << QKeySequence::mnemonic(top->text()).toString();
        }
        for (const QMenu* menu : app.window->findChildren<QMenu*>()) {
            for (const QAction* action : menu->actions()) {
                for (const QKeySequence& key : action->shortcuts()) {
                    keys << key.toString();
                }
                if (const QKeySequence letter = QKeySequence::mnemonic(action->text()); !letter.isEmpty()) {
                    keys << menu->title() + ' ' + letter.toString();
                }
            }
        }
        QStringList twice;
        std::ranges::copy_if(keys, std::back_inserter(twice),
                             [&](const QString& key) { return keys.count(key) > 1; });
        QVERIFY2(twice.isEmpty(), qPrintable(twice.join(", ")));
    }

    void aPickIsMadeWithItsUncertaintyWhereTheKeysPoint() {
        Driver app;
        app.choose("openDemo");
        hover(app.section(), app.section().frame().area.center());
        const ComponentPanel& view = app.components();
        steer(app, view, view.frame().area.topLeft() + QPointF(200, 20));
        const LanePoint point = *view.pointer();
        app.press("Alt+D Esc");
        QVERIFY(app.picks().empty());
        app.press("Alt+D Alt+Right Alt+Right Alt+D");
        QCOMPARE(app.picks().size(), 1U);
        QVERIFY(std::abs(app.picks()[0].time.secondsSince(point.time)) < 0.011);
        const double twoStepsS = 16 * view.frame().x.size() / view.frame().area.width();
        QVERIFY(std::abs(*app.picks()[0].upperUncertaintyS / twoStepsS - 1) < 0.05);
        // Not where the mouse was left.
        app.press("S");
        QCOMPARE(app.picks().at(1).channel, app.picks()[0].channel);
    }

    void theModelIsTypedInWithKeysThatPickElsewhere() {
        Driver app;
        app.choose("openDemo");
        app.press("P J Ctrl+2");
        const Pick pick = app.picks().at(0);
        app.focusOn(*app.window->findChild<QTableWidget*>());
        app.press("Down Right Right 3 . 4 Return");
        QCOMPARE(app.session.document().predictor()->model().flat()->layers[1].medium.vsKmS, 3.4);
        QVERIFY(app.picks().at(0) == pick);
    }

    void theDocksListsAreWorkedWithArrowsAndSpace() {
        Driver app;
        app.choose("openDemo");
        app.focusOn(app.table("stations"));
        app.press("Down Space");
        QCOMPARE(app.session.view().hiddenSensors,
                 std::set{app.session.document().gather().sensors.at(1).id});
        const std::size_t listed = app.session.view().phases.size();
        app.focusOn(app.table("phases"));
        QVERIFY(!app.table("phases").visibleRegion().isEmpty());
        app.press("Down Space");
        QCOMPARE(app.session.view().phases.size(), listed - 1);
        app.press("Esc");
        QVERIFY(app.section().hasFocus());
    }

    void chartsAreZoomedClickedDraggedAndExported() {
        Driver app;
        writeDemo(app.scratch.path() / "demo");
        app.drop({app.scratch.path() / "demo/array"});
        app.press("Ctrl+4");
        const ArrayFeed& feed = app.window->findChild<SurfaceWorkspace*>()->feed();
        const Chart& bank = app.chart("bank");
        const std::size_t found = feed.windowsS().size();
        steer(app, bank, bank.pixelOf(1400, 3));
        app.press("Alt+S");
        steer(app, bank, bank.pixelOf(1530, 3));
        app.press("Alt+S");
        QCOMPARE(feed.windowsS().size(), found + 1);
        QVERIFY(std::abs(feed.windowsS().back().size() - 130) < 20);

        const Interval whole = bank.frame().x;
        app.press("+");
        QCOMPARE(bank.frame().x.size(), whole.size() / 2);
        app.press("Home");
        QCOMPARE(bank.frame().x, whole);

        app.focusOn(app.chart("phaseVelocities"));
        app.whenAskedForFile(app.scratch.path() / "plot.csv");
        app.press("Ctrl+P");
        QCOMPARE(plainCsv(contentOf(app.scratch.path() / "plot.csv")).at(0).at("series"), "measured");

        // Twelve stations at eight periods.
        QCOMPARE(exportedGroupVelocities(app).size(), 96U);
    }

    void aRidgeIsLedAndExportedAsLed() {
        Driver app;
        app.drop({TwoPulses::write(app.scratch.path() / "pulses")});
        app.press("Ctrl+4");
        leadTheRidgeAndExport(app, "XX.TWO..LHZ", TwoPulses::fastKmS);
    }

    void elSalvadorsRidgeIsLedOntoItsSWaveAndExported() {
        QSKIP_WITHOUT_SHARED();
        Driver app;
        app.drop({shared("data/el-salvador-2012")});
        app.press("Ctrl+4");
        leadTheRidgeAndExport(app, "TA.153A..BHZ", 4.15);
        QVERIFY(plainCsv(contentOf(app.scratch.path() / "group.csv")).size() > 100);
    }
};

HODOS_SUITE(KeyboardTest)
#include "keyboard_test.moc"
