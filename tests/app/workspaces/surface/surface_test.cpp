#include "app/workspaces/surface/surface_workspace.h"
#include "core/demo/demo.h"
#include "core/formats/models/model_file.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"

#include <QDoubleSpinBox>
#include <QTabWidget>
#include <QTest>

#include <sstream>

using namespace hodos;
using namespace hodos::test;

class SurfaceTest : public QObject {
    Q_OBJECT

    [[nodiscard]] ArrayFeed& feed() const { return app_->window->findChild<SurfaceWorkspace*>()->feed(); }
    void settle() const { app_->session.jobs().finish(); }

    void showPage(const QString& tabs, int index) const {
        app_->window->findChild<QTabWidget*>(tabs)->setCurrentIndex(index);
        settle();
    }

    void click(const QString& chart, double x, double y) const {
        QTest::mouseClick(&app_->chart(chart), Qt::LeftButton, {},
                          app_->chart(chart).pixelOf(x, y).toPoint());
        settle();
    }

    void open(const std::filesystem::path& folder) const {
        app_->drop({folder});
        app_->press("Ctrl+4");
        settle();
    }

    void openDemoArray() const {
        writeDemo(app_->scratch.path() / "demo");
        open(app_->scratch.path() / "demo/array");
    }

    void goToThirtySeconds() const {
        app_->whenAskedForNumber("30, 40");
        app_->choose("surfaceSettings");
        settle();
        app_->press("(");
        QCOMPARE(feed().periodS(), 30);
    }

    [[nodiscard]] double ridgeKmS(double periodS) const {
        return std::ranges::min(app_->pointsOf("groupImage", "ridge"), {},
                                [&](const ChartPoint& point) { return std::abs(point.x - periodS); })
            .y;
    }

    /// At 20 s, and back by undoing.
    void leadTheRidgeTo(double velocityKmS) const {
        const double foundKmS = ridgeKmS(20);
        click("groupImage", 20, velocityKmS);
        QVERIFY(std::abs(ridgeKmS(20) - velocityKmS) < 0.1);
        app_->press("Ctrl+Z");
        QCOMPARE(ridgeKmS(20), foundKmS);
    }

    void checkThatLoveWavesAreFaster() const {
        const double rayleighKmS = ridgeKmS(50);
        app_->choose("loveWaves");
        settle();
        QVERIFY(ridgeKmS(50) > rayleighKmS);
    }

    /// The dispersion that the demo's trains are made with.
    struct DemoWave {
        Interval kmS;

        [[nodiscard]] double phaseKmS(double periodS) const {
            return kmS.low + kmS.size() / (1 + square(28 / periodS));
        }
        /// c / (1 + T/c dc/dT).
        [[nodiscard]] double groupKmS(double periodS) const {
            const double x = square(28 / periodS);
            return phaseKmS(periodS) / (1 + 2 * kmS.size() * x / square(1 + x) / phaseKmS(periodS));
        }
    };
    static constexpr DemoWave rayleigh{{3.3, 4.15}};
    static constexpr DemoWave love{{3.7, 4.65}};

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }

    void cleanup() { app_.reset(); }

    void windowsAreFoundDraggedAddedRemovedAndUndone() {
        openDemoArray();
        goToThirtySeconds();
        QVERIFY(std::abs(feed().front()->phase.velocityKmS - rayleigh.phaseKmS(30)) < 0.06);
        const std::vector<Interval> found = feed().windowsS();
        const Wavefront before = *feed().front();

        Chart& bank = app_->chart("bank");
        drag(bank, bank.pixelOf(before.windowS.high, 3), bank.pixelOf(before.windowS.high - 40, 3));
        QVERIFY(std::abs(feed().front()->windowS.high - (before.windowS.high - 40)) < 3);
        QVERIFY(feed().front()->phase != before.phase);
        QTest::mousePress(&bank, Qt::LeftButton, Qt::ShiftModifier,
                          bank.pixelOf(before.windowS.high, 3).toPoint());
        QTest::mouseRelease(&bank, Qt::LeftButton, Qt::ShiftModifier,
                            bank.pixelOf(before.windowS.high + 150, 3).toPoint());
        QCOMPARE(feed().windowsS().size(), found.size() + 1);
        app_->press("Shift+Del");
        QCOMPARE(feed().windowsS().size(), found.size());
        for (int step = 0; step < 3; ++step) {
            app_->press("Ctrl+Z");
        }
        settle();
        QCOMPARE(feed().windowsS(), found);
        QCOMPARE(feed().front()->phase, before.phase);
    }

    void aStationIsSwitchedOffOnTheMapAndTheTrainsAreSaved() {
        openDemoArray();
        const ChartPoint station = app_->pointsOf("front", "late").front();
        click("front", station.x, station.y);
        QCOMPARE(feed().study().sensorsOff.size(), 1U);
        QVERIFY(!feed().front()->stations[*station.id].used);

        for (const std::string name : {"mseed", "sac"}) {
            const std::filesystem::path folder = app_->scratch.path() / name;
            std::filesystem::create_directory(folder);
            app_->whenAskedForFile(folder / ("trains." + name));
            app_->choose("saveTrains");
            const Archive saved = Opened(folder).dataset.archive;
            QCOMPARE(saved.segments.size(), feed().front()->usedCount());
            QVERIFY(std::abs(saved.segments[0]->grid.span().seconds() - feed().front()->windowS.size()) < 5);
        }
    }

    void aClickLeadsTheRidge() {
        open(TwoPulses::write(app_->scratch.path() / "pulses"));
        showPage("surfaceTabs", 1);
        QVERIFY(std::abs(ridgeKmS(20) - TwoPulses::slowKmS) < 0.1);
        leadTheRidgeTo(TwoPulses::fastKmS);
    }

    void theRidgeFollowsTheDispersionAndLoveWavesAreFaster() {
        openDemoArray();
        showPage("surfaceTabs", 1);
        QVERIFY(std::abs(ridgeKmS(40) - rayleigh.groupKmS(40)) < 0.15);
        QVERIFY(std::abs(ridgeKmS(20) - rayleigh.groupKmS(20)) < 0.15);
        checkThatLoveWavesAreFaster();
        QVERIFY(std::abs(ridgeKmS(50) - love.groupKmS(50)) < 0.15);
    }

    void theInvertedModelGoesBehindTheCurves() {
        openDemoArray();
        showPage("surfaceTabs", 2);
        app_->choose("keepCurve");
        app_->whenAskedForFile(
            app_->scratch.write("more.csv", "period_s,velocity_km_s,velocity_error_km_s\n10,3.2,0.02\n"));
        app_->choose("importCurve");
        settle();
        QVERIFY(app_->visibleLabels().contains("more.csv as kept"));
        QCOMPARE(app_->pointsOf("fit", "measured").front().x, 10);

        const double resolved = app_->pointsOf("kernels", "resolution")[4].x;
        app_->window->findChild<QDoubleSpinBox*>("damping")->setValue(0.99);
        settle();
        QVERIFY(app_->pointsOf("kernels", "resolution")[4].x < resolved);
        const auto pTimeS = [this] {
            const Document& document = app_->session.document();
            return document.predictor()
                ->firstArrival("P", document.gather().sensors.front().path.value().distance)
                .value()
                .timeS;
        };
        const double usualS = pTimeS();
        app_->choose("useInverted");
        // The event is distant, so the crust stands on a mantle, and P stays where it was.
        QVERIFY(app_->session.document().predictor()->model().spherical() != nullptr);
        QVERIFY(std::abs(pTimeS() - usualS) < 3);
        QCOMPARE(app_->session.document().work().model.value().flat()->layers[0].medium.vsKmS,
                 app_->pointsOf("shear velocity", "result")[0].x);
        app_->press("Ctrl+Z");
        QCOMPARE(app_->session.document().predictor()->model().name, "iasp91");
    }

    void theWindowAndTheCommandsGiveTheSameNumbers() {
        QSKIP_WITHOUT_SHARED();
        open(shared("data/el-salvador-2012"));
        app_->whenAskedForNumber("16, 20, 30, 40");
        app_->choose("surfaceSettings");
        const auto printed = [this](const std::string& command) {
            return runShell(command, app_->scratch.path()).out;
        };
        for (const std::string wave : {"love", "rayleigh"}) {
            app_->choose("loveWaves");
            settle();
            std::ostringstream shown;
            writeArrayResults(shown, TableStyle::Csv, feed().results(), false, {});
            QCOMPARE(shown.str(),
                     printed("hodos array $SHARED/data/el-salvador-2012 --periods 16,20,30,40 --wave " +
                             wave + " | tee curve.csv"));
        }
        showPage("surfaceTabs", 2);
        app_->choose("useInverted");
        const std::vector<Layer> layers = app_->session.document().work().model.value().flat()->layers;
        const std::vector<CsvRow> rows = plainCsv(printed("hodos invert curve.csv --hold vp/vs"));
        QCOMPARE(rows.size(), layers.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            // The file rounds velocities and their errors to four decimals.
            QVERIFY(std::abs(std::stod(rows[i].at("vs")) - layers[i].medium.vsKmS) < 0.003);
        }
    }

    void loveWindowsGroupVelocitiesAndAJoinedModelLastInTheProject() {
        openDemoArray();
        Document& document = app_->session.document();
        SurfaceStudy study{.holdsRatio = false, .isSpherical = true};
        study.byEvent[document.currentEvent().id].loveWindowsS[30] = {{900, 1100}};
        study.byEvent[document.currentEvent().id].curve = {{30, 3.5, 0.05, SurfaceWave::Love, true},
                                                           {40, 3.9, 0.02}};
        document.changeSurface(study, "Measure");
        const VelocityModel joined = loadModel("gutenberg-coastal+prem");
        document.setModel(joined, "Join");
        app_->window->keeper().saveAs(app_->scratch.path() / "work.hodos");
        app_->open(app_->scratch.path() / "work.hodos");
        QVERIFY(document.work().surface == study);
        QVERIFY(document.work().model == joined);
    }

    void addedPhasesComeBackWithTheirKindOfEvent() {
        writeDemo(app_->scratch.path() / "demo");
        app_->drop({app_->scratch.path() / "demo/teleseism", app_->scratch.path() / "demo/local"});
        Document& document = app_->session.document();
        const std::size_t first = document.eventIndex();
        app_->session.changeView([](ViewState& view) { view.phases.emplace_back("R1"); });
        const std::vector<std::string> own = app_->session.view().phases;
        document.showEvent(1 - first);
        QVERIFY(app_->session.view().phases != own);
        document.showEvent(first);
        QCOMPARE(app_->session.view().phases, own);
    }

    void elSalvadorGivesItsPhaseAndGroupVelocities() {
        QSKIP_WITHOUT_SHARED();
        open(shared("data/el-salvador-2012"));
        showPage("surfaceTabs", 1);
        QVERIFY(std::abs(ridgeKmS(40) - 3.58) < 0.15);
        QVERIFY(ridgeKmS(20) < 3.3);
        // Onto the S wave.
        leadTheRidgeTo(4.15);
        checkThatLoveWavesAreFaster();
        app_->choose("loveWaves");
        settle();

        showPage("surfaceTabs", 0);
        goToThirtySeconds();
        QVERIFY(std::abs(feed().front()->phase.velocityKmS - 3.85) < 0.06);
    }
};

HODOS_SUITE(SurfaceTest)
#include "surface_test.moc"
