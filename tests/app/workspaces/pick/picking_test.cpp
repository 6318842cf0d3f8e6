#include "app/window/menus/file_menu.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"

#include <QMessageBox>
#include <QPushButton>

using namespace hodos;
using namespace hodos::test;

/// At the eighth station by distance, which is some 80 km away in the made-up records and in anchorage-2009.
class PickingTest : public QObject {
    Q_OBJECT

    static constexpr double sampleS = 0.02;
    [[nodiscard]] Time afterOrigin(double seconds) const { return origin_.plusSeconds(seconds); }
    [[nodiscard]] double secondsOf(const CsvRow& row) const {
        return parseTime(row.at("time")).secondsSince(origin_);
    }

    /// The pixel for a time, by the axis alone: `zeroS` is what the axis reads as 0, in seconds after the
    /// origin.
    static QPointF pixelAt(const TraceView& view, std::size_t lane, double seconds, double zeroS) {
        return view.frame().pixel(seconds - zeroS, view.scene().lanes.at(lane).position);
    }
    QPointF componentPixel(std::size_t lane, double seconds) {
        return pixelAt(app_->components(), lane, seconds,
                       app_->components().scene().clockZero->secondsSince(afterOrigin(0)));
    }
    void clickComponent(std::size_t lane, double seconds) {
        drag(app_->components(), componentPixel(lane, seconds), componentPixel(lane, seconds));
    }

    void openAtTheEighthStation(const std::filesystem::path& folder, Time origin, const std::string& label) {
        origin_ = origin;
        app_->whenAskedForFile(folder);
        app_->press("Ctrl+O Down Down Down Down Down Down Down");
        QCOMPARE(app_->session.selectedSensor()->label, label);
    }
    void openLocalQuake() {
        openAtTheEighthStation(LocalQuake{.rateHz = 1 / sampleS}.write(app_->scratch.path() / "quake"),
                               LocalQuake::originTime(), "XX.QK08");
    }
    void openAnchorage() {
        openAtTheEighthStation(shared("data/anchorage-2009"), parseTime("2009-04-07T20:12:55.351"), "AK.SAW");
    }

    void filterPickAndExport(const std::string& channel) {
        const double rawSample = app_->components().scene().lanes[0].traces.at(0)->trace().value(5800);
        app_->choose("band 2,15");
        QVERIFY(app_->components().scene().lanes[0].traces.at(0)->trace().value(5800) != rawSample);

        turnWheel(app_->components(), componentPixel(0, 14), 7);
        QVERIFY(app_->components().frame().x.size() < 5);
        clickComponent(0, 13.9);
        QCOMPARE(app_->picks().size(), 1U);
        QVERIFY(std::abs(secondsOf(app_->exportedCsv().at(0)) - 13.9) < sampleS);

        drag(app_->components(), componentPixel(0, 13.9), componentPixel(0, 14.4));
        QVERIFY(std::abs(secondsOf(app_->exportedCsv().at(0)) - 14.4) < sampleS);
        app_->press("Ctrl+Z");
        const CsvRow row = app_->exportedCsv().at(0);
        QVERIFY(std::abs(secondsOf(row) - 13.9) < sampleS);
        QCOMPARE(row.at("id"), channel);
        QCOMPARE(row.at("phase"), "P");
        QCOMPARE(row.at("filter"), "2-15 Hz causal");

        app_->press("Ctrl+Z");
        QVERIFY(app_->picks().empty());
        app_->press("Ctrl+Shift+Z Ctrl+Shift+Z");
        QVERIFY(std::abs(secondsOf(app_->exportedCsv().at(0)) - 14.4) < sampleS);
        app_->press("Del");
        QVERIFY(app_->exportedCsv().empty());
    }

    /// The delay of Pn in a layer of `gutenberg-coastal`, over the time of the path at mantle speed.
    static double delayS(double thicknessKm, double vp) {
        return thicknessKm * std::sqrt(1 / square(vp) - 1 / square(8.061));
    }
    /// Of the first row, which is a Pn picked 15 s after the origin.
    void checkPnRow(const std::string& start, double delaysS) {
        const double predictedS = app_->session.selectedSensor()->path->distance.km / 8.061 + delaysS;
        QCOMPARE(app_->rowText("picks", 0).section('|', 0, 4).toStdString(),
                 start + clockText(afterOrigin(predictedS), 3) + '|' +
                     QString::number(15 - predictedS, 'f', 2).toStdString());
    }

    std::unique_ptr<Driver> app_;
    Time origin_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }

    void cleanup() { app_.reset(); }

    void theMainJobEndToEnd() {
        openLocalQuake();
        filterPickAndExport("XX.QK08..HHZ");
    }

    void aPickUnderReducedTimeKeepsItsAbsoluteTime() {
        openLocalQuake();
        app_->press("Shift+V");
        app_->type("reductionVelocity", "6");
        const double zeroS = app_->session.selectedSensor()->path->distance.km / 6;
        QVERIFY(std::abs(zeroS - LocalQuake::distanceKm(8) / 6) < 0.01);
        SectionPanel& section = app_->section();
        turnWheel(section, pixelAt(section, 7, 24, zeroS), 10);
        hover(section, pixelAt(section, 7, 24.3, zeroS));
        app_->press("S");
        CsvRow row = app_->exportedCsv().at(0);
        QCOMPARE(row.at("id"), "XX.QK08..HHZ");
        QCOMPARE(row.at("phase"), "S");
        QVERIFY(std::abs(secondsOf(row) - 24.3) < sampleS);

        drag(section, pixelAt(section, 7, 24.3, zeroS), pixelAt(section, 7, 23.8, zeroS));
        QVERIFY(std::abs(secondsOf(app_->exportedCsv().at(0)) - 23.8) < sampleS);
        turnWheel(app_->components(), componentPixel(2, 25), 6);
        clickComponent(2, 25.1);
        row = app_->exportedCsv().at(0);
        QCOMPARE(row.at("id"), "XX.QK08..HHE");
        QVERIFY(std::abs(secondsOf(row) - 25.1) < sampleS);
    }

    void theTableShowsPredictionAndResidual() {
        openLocalQuake();
        app_->session.document().addPick({{"XX", "QK08", "", "HHZ"}, "Pn", afterOrigin(15)}, "Pick");
        // Down from the source and up again.
        checkPnRow("QK08|Pn|00:00:55.000|", delayS(2 * 18 - LocalQuake::depthKm, 5.577) +
                                                delayS(2 * 15, 6.047) + delayS(2 * 4, 6.946));
        const QString before = app_->rowText("picks", 0);
        app_->choose("model gutenberg-sierra");
        QVERIFY(app_->rowText("picks", 0) != before);
        app_->press("Ctrl+Z Up Up");
        QCOMPARE(app_->rowText("picks", 0), before);
        app_->clickRow("picks", 0);
        QCOMPARE(app_->session.selectedSensor()->label, "XX.QK08");
    }

    void keysAndGesturesRefineAPick() {
        openLocalQuake();
        const QPointF onset = componentPixel(0, 14);
        drag(app_->components(), onset, componentPixel(0, 14.5));
        const Pick placed = app_->picks().at(0);
        QVERIFY(std::abs(placed.upperUncertaintyS.value() - 0.5) < 0.05);
        app_->press("I U 1 Right Right Shift+Left");
        QCOMPARE(pickLabel(app_->picks()[0]), "iP↑1");
        QCOMPARE(app_->picks()[0].time, placed.time.plusSeconds(-8 * sampleS));
        app_->press("Ctrl+Z");
        QCOMPARE(app_->picks()[0].time, placed.time);

        // Neither a plain click on the pick, nor a cancelled drag, nor a pan changes it.
        const Pick before = app_->picks()[0];
        drag(app_->components(), onset + QPointF(2, 0), onset + QPointF(3, 0));
        QTest::mousePress(&app_->components(), Qt::LeftButton, {}, onset.toPoint());
        app_->press("Esc");
        QTest::mouseRelease(&app_->components(), Qt::LeftButton, {}, onset.toPoint() + QPoint(50, 0));
        drag(app_->components(), onset, onset + QPointF(80, 0), Qt::RightButton);
        QCOMPARE(app_->picks(), std::vector{before});

        app_->press("Return Del");
        QCOMPARE(app_->session.selectedSensor()->label, "XX.QK09");
        QCOMPARE(app_->picks().size(), 1U);
    }

    void aligningOnPicksPutsThemAtZero() {
        openLocalQuake();
        clickComponent(0, 13.9);
        app_->press("Shift+K");
        QCOMPARE(app_->section().scene().lanes.at(7).zero, app_->picks().at(0).time);
        QVERIFY(app_->section().scene().lanes[8].remark.contains("no P pick"));
        QVERIFY(app_->section().frame().x.contains(0));
    }

    void openingAsksAboutPicksMadeWhileItReads() {
        openLocalQuake();
        app_->window->files().open({{DistantQuake().write(app_->scratch.path() / "other")}});
        app_->session.document().addPick({{"XX", "QK08", "", "HHZ"}, "P", afterOrigin(14)}, "Pick");
        app_->whenAskedClick(QMessageBox::Cancel);
        app_->session.jobs().finish();
        QCOMPARE(app_->picks().size(), 1U);
        QCOMPARE(std::ssize(app_->section().scene().lanes), LocalQuake::stations);
    }

    void anchorageIsPickedAndExportedEndToEnd() {
        QSKIP_WITHOUT_SHARED();
        openAnchorage();
        filterPickAndExport("AK.SAW..BHZ");
    }

    void anchoragesHeadersGiveDistancesDepthAndRotatedChannels() {
        QSKIP_WITHOUT_SHARED();
        openAnchorage();
        QCOMPARE(app_->section().scene().lanes.size(), 26U);
        QVERIFY(std::abs(app_->session.selectedSensor()->path->distance.km - 84.5) < 0.06);
        app_->session.document().addPick({{"AK", "SAW", "", "BHZ"}, "Pn", afterOrigin(15)}, "Pick");
        // The source is at 33.0336 km.
        checkPnRow("SAW|Pn|20:13:10.351|", delayS(18, 5.577) + delayS(15, 6.047) + delayS(8 - 0.0336, 6.946));
        app_->press("Ctrl+Z");

        turnWheel(app_->components(), componentPixel(2, 25), 6);
        clickComponent(2, 25.1);
        const CsvRow row = app_->exportedCsv().at(0);
        QCOMPARE(row.at("id"), "AK.SAW..BHT");
        QVERIFY(std::abs(secondsOf(row) - 25.1) < sampleS);
        app_->press("Return");
        QCOMPARE(app_->session.selectedSensor()->label, "YV.LSUM");
    }
};

HODOS_SUITE(PickingTest)
#include "picking_test.moc"
