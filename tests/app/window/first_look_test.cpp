#include "app/window/menus/file_menu.h"
#include "app/window/panes.h"
#include "app/window/saved_view.h"
#include "app/workspaces/motion/motion_workspace.h"
#include "app/workspaces/surface/surface_workspace.h"
#include "core/demo/demo.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"

#include <QPushButton>
#include <QTabWidget>
#include <QToolBar>

using namespace hodos;
using namespace hodos::test;

/// Every workspace on every kind of data, as it opens on a small screen.
class FirstLookTest : public QObject {
    Q_OBJECT

    static void checkWhatIsInSight(Driver& app) {
        QCOMPARE(app.window->size(), QSize(1366, 768));
        const auto* bar = app.window->findChild<QToolBar*>("toolBar");
        QVERIFY(bar->sizeHint().width() <= bar->width());
        const QList<PlotView*> plots = app.window->findChildren<PlotView*>();
        for (QWidget* pane : inScreenOrder({plots.begin(), plots.end()})) {
            const auto* plot = qobject_cast<PlotView*>(pane);
            QVERIFY(!plot->accessibleName().isEmpty());
            app.focusOn(*plot);
            const Caption shown = plot->caption().fittedTo(plot->width() - 16, plot->font());
            QVERIFY2(!(shown.title + shown.detail).contains("…"), qPrintable(shown.title + shown.detail));
            QVERIFY2(!plot->placeholder().isEmpty() || plot->frame().area.height() >= 50,
                     qPrintable(plot->accessibleName()));
        }
    }

    static void visitEveryPlot(Driver& app) {
        const std::size_t before = app.picks().size();
        app.press("Down Up P J");
        QVERIFY(app.session.selectedPick() && app.picks().size() >= before);
        for (const char* workspace : {"Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4"}) {
            app.press(workspace);
            checkWhatIsInSight(app);
            // Backwards, to end on the first page, whose own tabs come next.
            for (const QTabWidget* tabs :
                 app.window->workspaces().currentWidget()->findChildren<QTabWidget*>()) {
                for (int i = tabs->count() - 1; tabs->isVisible() && i >= 0; --i) {
                    app.showTab(tabs->tabText(i));
                    QCOMPARE(tabs->currentIndex(), i);
                    checkWhatIsInSight(app);
                }
            }
        }
        QVERIFY2(!app.messages().contains("failed"), qPrintable(app.messages()));
    }

    static QStringList offers(const Driver& app) {
        QStringList texts;
        for (const QPushButton* button : app.window->workspaces().findChildren<QPushButton*>()) {
            if (button->isVisible() && button->parent()->inherits("hodos::Banner")) {
                texts << button->text();
            }
        }
        return texts;
    }

    static QString pageOf(const Driver& app) {
        const auto* pages = app.window->findChild<QTabWidget*>("surfaceTabs");
        return pages->tabText(pages->currentIndex());
    }

    static void checkSurfaceWavesAmongStations(Driver& app, double longestPeriodS) {
        app.press("Ctrl+4");
        QCOMPARE(app.window->findChild<SurfaceWorkspace*>()->feed().periodsS().back(), longestPeriodS);
        QCOMPARE(pageOf(app), "Group velocity at one station");
        QVERIFY(app.visibleLabels().contains("The source lies among the stations"));
        QVERIFY(!app.pointsOf("groupImage", "ridge").empty());
    }

    static void checkSurfaceWavesAtAFarArray(const Driver& app) {
        QCOMPARE(app.window->findChild<SurfaceWorkspace*>()->feed().periodsS(),
                 std::vector<double>({16, 20, 24, 28, 32, 40, 50, 60}));
        QCOMPARE(pageOf(app), "Phase velocity across the array");
    }

private slots:
    void keysReachEveryPlotAndNothingIsCutOff_data() {
        QTest::addColumn<int>("pagesDown");
        QTest::addColumn<QString>("event");
        QTest::newRow("local") << 0 << "synthetic-local";
        QTest::newRow("teleseism") << 1 << "synthetic-teleseism";
        QTest::newRow("array") << 2 << "synthetic-array";
    }

    void keysReachEveryPlotAndNothingIsCutOff() {
        QFETCH(const int, pagesDown);
        QFETCH(const QString, event);
        Driver app;
        app.choose("openDemo");
        for (int page = 0; page < pagesDown; ++page) {
            app.press("PgDown");
        }
        QCOMPARE(app.session.document().currentEvent().id, event.toStdString());
        visitEveryPlot(app);
    }

    void nothingIsCutOffWithoutAnOriginTime() {
        Driver app;
        app.drop({LocalQuake{LocalQuake::Headers::Picks}.write(app.scratch.path() / "quake")});
        visitEveryPlot(app);
    }

    void nothingIsCutOffInRealFolders_data() {
        QTest::addColumn<QString>("folder");
        for (const char* folder : {"anchorage-2009", "el-salvador-2012", "formats", "onsets",
                                   "ridgecrest-2019", "santa-cruz-2015", "sumatra-2004", "west-texas-2024"}) {
            QTest::newRow(folder) << folder;
        }
    }

    void nothingIsCutOffInRealFolders() {
        QSKIP_WITHOUT_SHARED();
        QFETCH(const QString, folder);
        Driver app;
        app.whenAskedForFile(shared("data/" + folder.toStdString()));
        app.press("Ctrl+O");
        visitEveryPlot(app);
    }

    void everyWorkspaceOffersTheStepThatItLacks() {
        Driver app;
        for (const char* workspace : {"Ctrl+4", "Ctrl+3", "Ctrl+2"}) {
            app.press(workspace);
            QCOMPARE(offers(app), QStringList({"Open a Folder…", "Fetch an Earthquake…", "Open the Demo"}));
        }
        app.window->files().open(
            {{LocalQuake{LocalQuake::Headers::Picks}.write(app.scratch.path() / "quake")}});
        QVERIFY(app.visibleLabels().contains("Reading") && offers(app).isEmpty());
        app.session.jobs().finish();
        QCOMPARE(offers(app), QStringList({"Estimate the Origin Time", "Enter the Origin…"}));

        app.press("Ctrl+3");
        QCOMPARE(offers(app), QStringList());
        // With no origin time, the window is on the earthquake and not on the whole record.
        const TimeSpan window = app.window->findChild<MotionWorkspace*>()->feed().window();
        QVERIFY(window.seconds() < 10);
        QVERIFY(std::abs(window.start.secondsSince(LocalQuake::pTime(1))) < 3);

        const std::filesystem::path partial =
            DistantQuake{.stations = 2}.write(app.scratch.path() / "partial");
        std::filesystem::remove(partial / "FAR1.LHE.sac");
        app.open(partial);
        QVERIFY(app.visibleLabels().contains("XX.FAR1 has fewer than three components"));
        app.choose("nextWholeSensor");
        QVERIFY(offers(app).isEmpty() && app.window->findChild<MotionWorkspace*>()->feed().verdict());
    }

    void surfaceWavesOpenOnPeriodsAndAPageThatSuitTheStations() {
        Driver app;
        app.drop({LocalQuake().write(app.scratch.path() / "quake")});
        // The median station is 62 km away, and three wavelengths take 10 km for each second of period.
        checkSurfaceWavesAmongStations(app, 6);
        writeDemo(app.scratch.path() / "demo");
        app.open(app.scratch.path() / "demo/array");
        checkSurfaceWavesAtAFarArray(app);
    }

    void aDamagedSavedViewLeavesOneThatCanBeDrawn() {
        const std::array<std::string, 12> junk{"",      "nan",    "inf", "-inf", "0",     "-1",
                                               "1e308", "1e-320", "yes", ",,",   "P:9-1", "0,0 causal"};
        Driver app;
        app.choose("openDemo");
        const SavedView sound = savedViewOf(*app.window);
        for (std::size_t turn = 0; turn < junk.size(); ++turn) {
            SavedView damaged = sound;
            for (std::size_t i = turn; auto& [name, text] : damaged) {
                text = junk.at(i++ % junk.size());
            }
            damaged["event"] = sound.at("event");
            restoreView(*app.window, damaged);
            app.press("Ctrl+2 Ctrl+1");
            const Interval shownS = app.section().frame().x;
            QVERIFY(std::isfinite(shownS.size()) && shownS.size() > 0);
            QVERIFY(TraceScale::gains.contains(app.session.view().scale.gain));
            QVERIFY2(!app.messages().contains("failed"), qPrintable(app.messages()));
        }
    }

    void aProjectOpensOnThePagePeriodAndWaveThatItWasLeftOn() {
        const ScratchFolder home;
        const std::filesystem::path project = home.path() / "study.hodos";
        {
            Driver app(home.path());
            app.drop({DistantQuake().write(home.path() / "quake")});
            app.press("Ctrl+4 ) )");
            app.choose("loveWaves");
            app.showTab("Inversion");
            app.whenAskedForFile(project);
            app.press("Ctrl+S");
            QVERIFY(app.window->close());
        }
        Driver again(home.path());
        // A bare name, so the dialog has to start in the folder of the last run.
        again.whenAskedForFile(project.filename());
        again.press("Ctrl+Shift+O");
        QCOMPARE(pageOf(again), "Inversion");
        QCOMPARE(again.window->findChild<SurfaceWorkspace*>()->feed().periodS(), 28);
        QVERIFY(again.session.view().of<SurfaceView>().love);
    }

    void particleMotionFindsWestTexassEarthquakeAndAWholeSensorInSumatra() {
        QSKIP_WITHOUT_SHARED();
        Driver app;
        const OrbitFeed& feed = app.window->findChild<MotionWorkspace*>()->feed();
        app.press("Ctrl+2");
        app.open(shared("data/west-texas-2024"));
        QCOMPARE(offers(app), QStringList({"Estimate the Origin Time", "Enter the Origin…"}));
        app.press("Ctrl+3");
        QCOMPARE(offers(app), QStringList());
        QVERIFY(feed.window().seconds() < 10);
        QVERIFY(std::abs(feed.window().start.secondsSince(*Time::fromCivil({2024, 9, 26, 7, 56, 52}))) < 3);

        app.open(shared("data/sumatra-2004"));
        QVERIFY(app.visibleLabels().contains("II.COCO has fewer than three components"));
        app.choose("nextWholeSensor");
        QVERIFY(offers(app).isEmpty() && feed.verdict());
    }

    void surfaceWavesSuitRidgecrestAndElSalvador() {
        QSKIP_WITHOUT_SHARED();
        Driver app;
        app.drop({shared("data/ridgecrest-2019")});
        // The stations ring the source at 32 km.
        checkSurfaceWavesAmongStations(app, 3);
        app.open(shared("data/el-salvador-2012"));
        checkSurfaceWavesAtAFarArray(app);
    }
};

HODOS_SUITE(FirstLookTest)
#include "first_look_test.moc"
