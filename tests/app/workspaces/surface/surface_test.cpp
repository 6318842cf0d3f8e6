#include "app/workspaces/surface/surface_workspace.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"

#include <QDoubleSpinBox>
#include <QTabWidget>
#include <QTest>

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

    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        QSKIP_WITHOUT_SHARED();
        app_ = std::make_unique<Driver>();
        app_->drop({shared("data/el-salvador-2012")});
        app_->press("Ctrl+4");
        settle();
    }

    void cleanup() { app_.reset(); }

    void windowsAreFoundDraggedAddedRemovedAndUndone() {
        app_->whenAskedForNumber("30, 40");
        app_->choose("surfaceSettings");
        settle();
        app_->press("(");
        QCOMPARE(feed().periodS(), 30);
        QVERIFY(std::abs(feed().front()->phase.velocityKmS - 3.85) < 0.06);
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

    void aClickLeadsTheRidgeAndLoveWavesAreFaster() {
        showPage("surfaceTabs", 1);
        const auto ridgeKmS = [this](double periodS) {
            return std::ranges::min(app_->pointsOf("groupImage", "ridge"), {},
                                    [&](const ChartPoint& point) { return std::abs(point.x - periodS); })
                .y;
        };
        QVERIFY(std::abs(ridgeKmS(40) - 3.58) < 0.15);
        const double foundKmS = ridgeKmS(20);
        QVERIFY(foundKmS < 3.3);
        // Onto the S wave.
        click("groupImage", 20, 4.15);
        QVERIFY(std::abs(ridgeKmS(20) - 4.15) < 0.1);
        app_->press("Ctrl+Z");
        QCOMPARE(ridgeKmS(20), foundKmS);

        const double rayleighKmS = ridgeKmS(50);
        app_->choose("loveWaves");
        settle();
        QVERIFY(ridgeKmS(50) > rayleighKmS);
    }

    void theInvertedModelGoesBehindTheCurves() {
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
        app_->choose("useInverted");
        QCOMPARE(app_->session.document().predictor()->model().flat()->layers[0].medium.vsKmS,
                 app_->pointsOf("shear velocity", "result")[0].x);
        app_->press("Ctrl+Z");
        QCOMPARE(app_->session.document().predictor()->model().name, "iasp91");
    }
};

HODOS_SUITE(SurfaceTest)
#include "surface_test.moc"
