#include "app/window/menus/file_menu.h"
#include "app/workspaces/motion/motion_workspace.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/sensor_files.h"

#include <QDoubleSpinBox>
#include <QTabWidget>
#include <QTest>

using namespace hodos;
using namespace hodos::test;

class MotionTest : public QObject {
    Q_OBJECT

    [[nodiscard]] OrbitFeed& feed() const { return app_->window->findChild<MotionWorkspace*>()->feed(); }
    [[nodiscard]] TraceView& traces() const { return *app_->window->findChild<TraceView*>("motionTraces"); }
    [[nodiscard]] QPointF pixelAt(double seconds) const { return traces().frame().pixel(seconds, 1); }
    [[nodiscard]] Interval windowS() const {
        return {feed().window().start.secondsSince(feed().zero()),
                feed().window().end.secondsSince(feed().zero())};
    }

    void openSantaCruz() {
        app_->drop({shared("data/santa-cruz-2015")});
        app_->press("Ctrl+3");
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        QSKIP_WITHOUT_SHARED();
        app_ = std::make_unique<Driver>();
    }

    void cleanup() { app_.reset(); }

    void opensOnR1AndTheOrbitTurnsTowardTheSourceAtItsTop() {
        openSantaCruz();
        QVERIFY(app_->visibleLabels().contains("R1: a retrograde Rayleigh wave"));
        QVERIFY(app_->visibleLabels().contains("(gutenberg-coastal)"));
        const std::vector<ChartPoint> orbit = app_->pointsOf("radialOrbit", "orbit");
        const auto top = std::max_element(orbit.begin(), orbit.end(),
                                          [](const ChartPoint& a, const ChartPoint& b) { return a.y < b.y; });
        QVERIFY(std::next(top)->x < top->x);
        QVERIFY(app_->pointsOf("radialOrbit", "to the source").at(1).x < 0);
        const PlotFrame frame = app_->chart("radialOrbit").frame();
        QVERIFY(std::abs(frame.x.size() / frame.area.width() / (frame.y.size() / frame.area.height()) - 1) <
                0.01);
    }

    void theVerdictFollowsTheDraggedWindow() {
        openSantaCruz();
        const Interval before = windowS();
        QTest::mousePress(&traces(), Qt::LeftButton, {}, pixelAt(before.middle()).toPoint());
        QTest::mouseMove(&traces(), pixelAt(1950).toPoint());
        QVERIFY2(app_->visibleLabels().contains("A Love wave"), "before the button is let go");
        QTest::mouseRelease(&traces(), Qt::LeftButton, {}, pixelAt(1950).toPoint());
        drag(traces(), pixelAt(windowS().high), pixelAt(2500));
        QVERIFY(std::abs(windowS().high - 2500) < 5 &&
                std::abs(windowS().low - (1950 - before.size() / 2)) < 5);

        app_->session.changeView([](ViewState& view) { view.of<MotionView>().band = {0.005, 0.01, true}; });
        app_->session.jobs().finish();
        app_->press("Home");
        QTest::mousePress(&traces(), Qt::LeftButton, Qt::ShiftModifier, pixelAt(8200).toPoint());
        QTest::mouseRelease(&traces(), Qt::LeftButton, Qt::ShiftModifier, pixelAt(9000).toPoint());
        QVERIFY(app_->visibleLabels().contains("R2") &&
                app_->visibleLabels().contains("for its own direction of travel it is retrograde"));
    }

    void stripsImageAndAnimationAgreeWithTheVerdict() {
        openSantaCruz();
        const std::vector<ChartPoint> sense = app_->pointsOf("strips", "retrograde +1, prograde −1");
        QVERIFY(std::find_if(sense.begin(), sense.end(), [](const ChartPoint& point) {
                    return point.x > 2260;
                })->y > 0.9);
        const SenseImage& image = feed().prepared().image;
        const auto row = static_cast<std::size_t>(40 * std::log(40 / image.periodsS.low) /
                                                  std::log(image.periodsS.high / image.periodsS.low));
        QVERIFY(image.values.at(row * image.columns + image.columns * 2260 / 10'800) > 0.8);
        app_->press("Space");
        QTRY_VERIFY(app_->chart("radialOrbit").scene().dot.has_value());
        app_->press("Space");
        QVERIFY(!app_->chart("radialOrbit").scene().dot);
    }

    void theTableShowsUpATurnedSensorAndNeighboursCorrelate() {
        const auto turned =
            app_->scratch.write("turned.csv", "station,channel,latitude,longitude,azimuth,dip\nTA.154A,BHN,"
                                              "32.613,-83.107,180,0\nTA.154A,BHE,32.613,-83.107,270,0\n");
        app_->window->files().open(
            {.paths = {shared("data/el-salvador-2012"), turned}, .selection = {{"TA.15*"}}});
        app_->session.jobs().finish();
        app_->press("Ctrl+3");
        app_->window->findChild<QTabWidget*>("verdictTabs")->setCurrentIndex(1);
        app_->session.jobs().finish();
        QVERIFY(app_->rowText("verdicts", 0).startsWith("TA.153A|retrograde R1"));
        QVERIFY(app_->rowText("verdicts", 1).startsWith("TA.154A|reversed?"));

        const double nearKm = app_->session.selectedSensor()->path->distance.km;
        app_->press("Shift+H Down");
        app_->choose("matchRecords");
        QVERIFY(app_->chart("overlay").scene().title.startsWith("Correlation 0.9"));
        const double laterS = (app_->session.selectedSensor()->path->distance.km - nearKm) / 3.8;
        QVERIFY(std::abs(app_->window->findChild<QDoubleSpinBox*>("overlayShift")->value() - laterS) < 1.5);
    }

    void unitsAndRotationHoldInThePickWorkspaceAndGoIntoThePick() {
        app_->drop({shared("data/santa-cruz-2015")});
        app_->press("Alt+2 Alt+7");
        const Lane radial = app_->components().scene().lanes.at(1);
        QCOMPARE(radial.label + radial.unit, "LHRm/s");
        hover(app_->components(), app_->components().frame().pixel(app_->components().frame().x.middle(), 1));
        app_->press("S");
        QCOMPARE(app_->picks().at(0).channel.channel + ' ' + app_->picks()[0].filter,
                 "LHR velocity, ZRT, 10-100 s causal");
    }

    void aSwingIsReadAndCountsAreNeverCalledMetres() {
        SacChannel{.name = "BHZ", .rateHz = 10, .count = 300}.write(app_->scratch, [](double timeS) {
            return 100 + 7 * std::sin(2 * std::numbers::pi * timeS / 2.37);
        });
        app_->drop({app_->scratch.path() / "STA.BHZ.sac"});
        app_->press("Alt+1");
        QCOMPARE(app_->components().scene().lanes.at(0).unit + app_->components().scene().lanes[0].remark,
                 "(raw)no response");
        hover(app_->components(), app_->components().frame().pixel(12, 0));
        app_->press("Y");
        const AmplitudeReading reading = app_->picks().at(0).reading.value();
        QVERIFY(std::abs(reading.amplitude - 7) < 0.01 && std::abs(*reading.periodS - 2.37) < 0.01);
        QVERIFY(!app_->picks()[0].filter.starts_with("displacement"));

        app_->whenAskedForNumber("6");
        app_->choose("verticalPendulum");
        QCOMPARE(app_->components().scene().lanes.at(0).unit, "m");
    }
};

HODOS_SUITE(MotionTest)
#include "motion_test.moc"
