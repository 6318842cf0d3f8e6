#include "app/window/menus/file_menu.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"

#include <QMessageBox>
#include <QPushButton>

using namespace hodos;
using namespace hodos::test;

/// On the real records of anchorage-2009. AK.SAW is the eighth station by distance.
class PickingTest : public QObject {
    Q_OBJECT

    static constexpr double sampleS = 0.02;
    static constexpr double sawDistanceKm = 84.5;
    static Time afterOrigin(double seconds) {
        return parseTime("2009-04-07T20:12:55.351").plusSeconds(seconds);
    }
    static double secondsOf(const CsvRow& row) {
        return parseTime(row.at("time")).secondsSince(afterOrigin(0));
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

    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        QSKIP_WITHOUT_SHARED();
        app_ = std::make_unique<Driver>();
        app_->whenAskedForFile(shared("data/anchorage-2009"));
        app_->press("Ctrl+O Down Down Down Down Down Down Down");
        QCOMPARE(app_->session.selectedSensor()->label, "AK.SAW");
    }

    void cleanup() { app_.reset(); }

    void theMainJobEndToEnd() {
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
        QCOMPARE(row.at("id"), "AK.SAW..BHZ");
        QCOMPARE(row.at("phase"), "P");
        QCOMPARE(row.at("filter"), "2-15 Hz causal");

        app_->press("Ctrl+Z");
        QVERIFY(app_->picks().empty());
        app_->press("Ctrl+Shift+Z Ctrl+Shift+Z");
        QVERIFY(std::abs(secondsOf(app_->exportedCsv().at(0)) - 14.4) < sampleS);
        app_->press("Del");
        QVERIFY(app_->exportedCsv().empty());
    }

    void aPickUnderReducedTimeKeepsItsAbsoluteTime() {
        app_->press("Shift+V");
        app_->type("reductionVelocity", "6");
        const double zeroS = app_->session.selectedSensor()->path->distance.km / 6;
        QVERIFY(std::abs(zeroS - sawDistanceKm / 6) < 0.01);
        SectionPanel& section = app_->section();
        turnWheel(section, pixelAt(section, 7, 24, zeroS), 10);
        hover(section, pixelAt(section, 7, 24.3, zeroS));
        app_->press("S");
        CsvRow row = app_->exportedCsv().at(0);
        QCOMPARE(row.at("id"), "AK.SAW..BHZ");
        QCOMPARE(row.at("phase"), "S");
        QVERIFY(std::abs(secondsOf(row) - 24.3) < sampleS);

        drag(section, pixelAt(section, 7, 24.3, zeroS), pixelAt(section, 7, 23.8, zeroS));
        QVERIFY(std::abs(secondsOf(app_->exportedCsv().at(0)) - 23.8) < sampleS);
        turnWheel(app_->components(), componentPixel(2, 25), 6);
        clickComponent(2, 25.1);
        row = app_->exportedCsv().at(0);
        QCOMPARE(row.at("id"), "AK.SAW..BHT");
        QVERIFY(std::abs(secondsOf(row) - 25.1) < sampleS);
    }

    void theTableShowsPredictionAndResidual() {
        app_->session.document().addPick({{"AK", "SAW", "", "BHZ"}, "Pn", afterOrigin(15)}, "Pick");
        // Pn from 33.0336 km: the path at mantle speed, plus the delay in each layer.
        const auto delayS = [](double thicknessKm, double vp) {
            return thicknessKm * std::sqrt(1 / square(vp) - 1 / square(8.061));
        };
        const double predictedS = app_->session.selectedSensor()->path->distance.km / 8.061 +
                                  delayS(18, 5.577) + delayS(15, 6.047) + delayS(8 - 0.0336, 6.946);
        QCOMPARE(app_->rowText("picks", 0).section('|', 0, 4).toStdString(),
                 "SAW|Pn|20:13:10.351|" + clockText(afterOrigin(predictedS), 3) + '|' +
                     QString::number(15 - predictedS, 'f', 2).toStdString());
        const QString before = app_->rowText("picks", 0);
        app_->choose("model gutenberg-sierra");
        QVERIFY(app_->rowText("picks", 0) != before);
        app_->press("Ctrl+Z Up Up");
        QCOMPARE(app_->rowText("picks", 0), before);
        app_->clickRow("picks", 0);
        QCOMPARE(app_->session.selectedSensor()->label, "AK.SAW");
    }

    void keysAndGesturesRefineAPick() {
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
        QCOMPARE(app_->session.selectedSensor()->label, "YV.LSUM");
        QCOMPARE(app_->picks().size(), 1U);
    }

    void aligningOnPicksPutsThemAtZero() {
        clickComponent(0, 13.9);
        app_->press("Shift+K");
        QCOMPARE(app_->section().scene().lanes.at(7).zero, app_->picks().at(0).time);
        QVERIFY(app_->section().scene().lanes[8].remark.contains("no P pick"));
        QVERIFY(app_->section().frame().x.contains(0));
    }

    void openingAsksAboutPicksMadeWhileItReads() {
        app_->window->files().open({{shared("data/ridgecrest-2019")}});
        app_->session.document().addPick({{"AK", "SAW", "", "BHZ"}, "P", afterOrigin(14)}, "Pick");
        app_->whenAskedClick(QMessageBox::Cancel);
        app_->session.jobs().finish();
        QCOMPARE(app_->picks().size(), 1U);
        QCOMPARE(app_->section().scene().lanes.size(), 26U);
    }
};

HODOS_SUITE(PickingTest)
#include "picking_test.moc"
