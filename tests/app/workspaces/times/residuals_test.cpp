#include "core/formats/models/model_file.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"
#include "widgets/charts/chart.h"

#include <QTest>

using namespace hodos;
using namespace hodos::test;

class ResidualsTest : public QObject {
    Q_OBJECT

    [[nodiscard]] const Event& shownEvent() const { return app_->session.document().currentEvent(); }

    void locateLocalQuake() {
        app_->drop({LocalQuake{LocalQuake::Headers::Picks}.write(app_->scratch.path() / "quake")});
        app_->press("Ctrl+2 L");
    }

    void openBulletin() {
        app_->drop({TwoLayerBulletin::write(app_->scratch.path() / "bulletin")});
        app_->press("Ctrl+2");
    }

    [[nodiscard]] std::size_t plottedCount() const {
        return app_->pointsOf("picksOverCurves", "P").size() + app_->pointsOf("picksOverCurves", "S").size();
    }

    void dragBranches(const Interval& nearKm, const Interval& farKm) {
        Chart& chart = app_->chart("picksOverCurves");
        for (const Interval& km : {nearKm, farKm}) {
            QTest::mousePress(&chart, Qt::LeftButton, Qt::ShiftModifier, chart.pixelOf(km.low, 10).toPoint());
            QTest::mouseRelease(&chart, Qt::LeftButton, Qt::ShiftModifier,
                                chart.pixelOf(km.high, 10).toPoint());
        }
    }

    [[nodiscard]] std::vector<Layer> modelLayers() const {
        return app_->session.document().predictor()->model().flat()->layers;
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }

    void cleanup() { app_.reset(); }

    void locatingIsOneUndoStepAndShowsItsErrors() {
        locateLocalQuake();
        QVERIFY(separation(shownEvent().origin()->epicentre, LocalQuake::epicentre).distance.km < 0.2);
        QVERIFY(std::abs(shownEvent().originTime()->secondsSince(LocalQuake::originTime())) < 0.05);
        QVERIFY(app_->visibleLabels().contains("Set aside: QK07 P (+15."));
        QVERIFY(std::ranges::count(app_->map("locationMap").scene().lines, "90% ellipse", &MapLine::name) ==
                1);
        QCOMPARE(app_->pointsOf("residualsByDistance", "set aside").size(), 1U);
        app_->press("Ctrl+Z");
        QVERIFY(!shownEvent().originTime() && shownEvent().origins.size() == 1);
        QVERIFY(app_->chart("residualsByDistance").scene().placeholder.contains("Locate"));
    }

    void aClickedPointLeadsToItsTraceAndFollowsItsDrag() {
        locateLocalQuake();
        Chart& residuals = app_->chart("residualsByDistance");
        const ChartPoint outlier = app_->pointsOf("residualsByDistance", "set aside").at(0);
        QTest::mouseClick(&residuals, Qt::LeftButton, {}, residuals.pixelOf(outlier.x, outlier.y).toPoint());
        app_->session.jobs().finish();
        QCOMPARE(app_->session.selectedSensor()->id.station, "QK07");
        ComponentPanel& trace = app_->components();
        QVERIFY(trace.isVisible());

        const Time late = app_->session.selectedPick()->time;
        const double lateS = *shownEvent().origin()->arrivalOf(*app_->session.selectedPick())->residualS;
        const double atS = late.secondsSince(trace.scene().lanes[0].zero);
        trace.showSeconds({atS - 20, atS + 5});
        QTest::mousePress(&trace, Qt::LeftButton, {}, trace.pixelOf({0, late}).toPoint());
        QTest::mouseMove(&trace, trace.pixelOf({0, late.plusSeconds(0.5 - lateS)}).toPoint());
        QVERIFY(std::abs(app_->pointsOf("residualsByDistance", "selected").at(0).y - 0.5) < 0.1);
        QCOMPARE(app_->session.selectedPick()->time, late);
        QTest::mouseRelease(&trace, Qt::LeftButton, {},
                            trace.pixelOf({0, late.plusSeconds(0.5 - lateS)}).toPoint());
        QVERIFY(app_->visibleLabels().contains("locate again"));
    }

    void aClockCorrectionMovesTraceAndPicksAlike() {
        locateLocalQuake();
        app_->clickRow("picks", 0);
        const Time picked = app_->picks()[0].time;
        const auto traceStart = [&] {
            return app_->components().scene().lanes.at(0).traces.at(0)->trace().grid().start;
        };
        const Time started = traceStart();
        app_->whenAskedForNumber("-2,5");
        app_->press("K");
        QCOMPARE(app_->picks()[0].time, picked.plusSeconds(-2.5));
        QCOMPARE(traceStart(), started.plusSeconds(-2.5));
        QCOMPARE(app_->components().scene().lanes[0].remark, "clock -2.5 s");

        const std::filesystem::path path = app_->scratch.path() / "work.hodos";
        app_->whenAskedForFile(path);
        app_->press("Ctrl+S");
        const Dataset saved = openPaths({path});
        QCOMPARE(saved.events.at(0), shownEvent());
        QCOMPARE(saved.archive.segments.back()->grid.start,
                 app_->session.document().archive()->segments.back()->grid.start);
        QCOMPARE(saved.archive.segments.front()->grid.start,
                 app_->session.document().archive()->segments.front()->grid.start);
        app_->press("Ctrl+Z");
        QCOMPARE(traceStart(), started);
    }

    void aBulletinNeedsNoWaveformsAndFollowsTheModel() {
        openBulletin();
        QCOMPARE(plottedCount(), 2 * TwoLayerBulletin::events * TwoLayerBulletin::stations);
        constexpr double pickedS = TwoLayerBulletin::firstPickS;
        const ChartPoint first = app_->pointsOf("residualsByDistance", "P").at(0);
        const double pathKm = std::hypot(first.x, TwoLayerBulletin::depthKm);
        QVERIFY(std::abs(first.y - (pickedS - pathKm / 5.577)) < 1e-6);
        app_->session.document().setModel(parseModel("own", "top_km,vp,vs\n0,5.9,3.4\n"), "Use");
        app_->session.jobs().finish();
        QVERIFY(std::abs(app_->pointsOf("residualsByDistance", "P").at(0).y - (pickedS - pathKm / 5.9)) <
                1e-6);
        app_->choose("reducePicks");
        QVERIFY(std::abs(app_->pointsOf("picksOverCurves", "P").at(0).y - (pickedS - first.x / 6)) < 1e-6);
        app_->press("Shift+E");
        QCOMPARE(plottedCount(), 2 * TwoLayerBulletin::stations);
    }

    void draggedBranchesBecomeTheModel() {
        openBulletin();
        // The head wave overtakes the direct one at about 50 km.
        dragBranches({5, 40}, {60, 110});
        QVERIFY(app_->rowText("branches", 1).contains("±"));
        app_->choose("useFittedCrust");
        const std::vector<Layer> layers = modelLayers();
        QCOMPARE(layers.size(), 2U);
        QVERIFY(std::abs(layers[0].medium.vpKmS - TwoLayerBulletin::upperVpKmS) < 0.05);
        QVERIFY(std::abs(layers[1].medium.vpKmS - TwoLayerBulletin::lowerVpKmS) < 0.05);
        QVERIFY(std::abs(layers[1].topKm - TwoLayerBulletin::thicknessKm) < 0.5);
    }

    void mediansAreSavedAsATable() {
        openBulletin();
        const std::filesystem::path path = app_->scratch.path() / "medians.csv";
        app_->whenAskedForFile(path);
        app_->choose("saveMedians");
        QCOMPARE(loadModel(path).tabulated()->columns.size(), 2U);
        QCOMPARE(app_->session.secondPredictor()->model().name, "medians.csv");
    }

    void westTexasIsLocatedWithoutItsWildPick() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/west-texas-2024")});
        app_->session.document().setModel(loadModel(shared("reference/western-us.csv")), "Use");
        app_->press("Ctrl+2 L");
        QVERIFY(separation(shownEvent().origin()->epicentre, {31.560, -104.102}).distance.km < 1.5);
        QVERIFY(app_->visibleLabels().contains("Set aside: PB17 P (+15."));
        QVERIFY(std::ranges::count(app_->map("locationMap").scene().lines, "90% ellipse", &MapLine::name) ==
                1);
        QCOMPARE(app_->pointsOf("residualsByDistance", "set aside").size(), 1U);
    }

    void aRealBulletinGivesItsResidualsAndAnUpperCrust() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/formats/picks/El16.pha"), shared("data/formats/picks/station.dat")});
        app_->press("Ctrl+2");
        QCOMPARE(plottedCount(), 560U);
        const ChartPoint first = app_->pointsOf("residualsByDistance", "P").at(0);
        QVERIFY(std::abs(first.y - (2.85 - std::hypot(first.x, 9.8) / 5.577)) < 1e-6);
        dragBranches({0.5, 25}, {50, 110});
        app_->choose("useFittedCrust");
        const std::vector<Layer> layers = modelLayers();
        QCOMPARE(layers.size(), 2U);
        QVERIFY(std::abs(layers[0].medium.vpKmS - 5.4) < 0.3 &&
                layers[1].medium.vpKmS > layers[0].medium.vpKmS);
    }
};

HODOS_SUITE(ResidualsTest)
#include "residuals_test.moc"
