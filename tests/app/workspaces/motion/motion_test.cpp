#include "app/window/menus/file_menu.h"
#include "app/workspaces/motion/motion_workspace.h"
#include "core/demo/demo.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"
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

    void openDistantQuake() {
        app_->drop({DistantQuake().write(app_->scratch.path() / "quake")});
        app_->press("Ctrl+3");
    }

    void checkR1AndItsOrbit() {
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

    void dragToLoveAndThenR2(double loveS, const Interval& r2S) {
        const Interval before = windowS();
        QTest::mousePress(&traces(), Qt::LeftButton, {}, pixelAt(before.middle()).toPoint());
        QTest::mouseMove(&traces(), pixelAt(loveS).toPoint());
        QVERIFY2(app_->visibleLabels().contains("A Love wave"), "before the button is let go");
        QTest::mouseRelease(&traces(), Qt::LeftButton, {}, pixelAt(loveS).toPoint());
        drag(traces(), pixelAt(windowS().high), pixelAt(2500));
        QVERIFY(std::abs(windowS().high - 2500) < 5 &&
                std::abs(windowS().low - (loveS - before.size() / 2)) < 5);

        app_->session.changeView([](ViewState& view) { view.of<MotionView>().band = {0.005, 0.01, true}; });
        app_->session.jobs().finish();
        app_->press("Home");
        QTest::mousePress(&traces(), Qt::LeftButton, Qt::ShiftModifier, pixelAt(r2S.low).toPoint());
        QTest::mouseRelease(&traces(), Qt::LeftButton, Qt::ShiftModifier, pixelAt(r2S.high).toPoint());
        QVERIFY(app_->visibleLabels().contains("R2") &&
                app_->visibleLabels().contains("for its own direction of travel it is retrograde"));
    }

    void checkRetrogradeAt(double timeS, double periodS, double recordS) {
        const std::vector<ChartPoint> sense = app_->pointsOf("strips", "retrograde +1, prograde −1");
        QVERIFY(std::find_if(sense.begin(), sense.end(), [timeS](const ChartPoint& point) {
                    return point.x > timeS;
                })->y > 0.9);
        const SenseImage& image = feed().prepared().image;
        const auto row = static_cast<std::size_t>(40 * std::log(periodS / image.periodsS.low) /
                                                  std::log(image.periodsS.high / image.periodsS.low));
        const auto column = static_cast<std::size_t>(static_cast<double>(image.columns) * timeS / recordS);
        QVERIFY(image.values.at(row * image.columns + column) > 0.8);
    }

    /// The horizontals of the second station are said to point the other way.
    void checkTurnedSensor(const QString& sound, const QString& turned) {
        app_->session.jobs().finish();
        app_->press("Ctrl+3");
        app_->window->findChild<QTabWidget*>("verdictTabs")->setCurrentIndex(1);
        app_->session.jobs().finish();
        QVERIFY(app_->rowText("verdicts", 0).startsWith(sound + "|retrograde R1"));
        QVERIFY(app_->rowText("verdicts", 1).startsWith(turned + "|reversed?"));
    }

    void checkMatchWithTheNextStation(double velocityKmS) {
        const double nearKm = app_->session.selectedSensor()->path->distance.km;
        app_->press("Shift+H Down");
        app_->choose("matchRecords");
        const QString title = app_->chart("overlay").scene().title;
        QVERIFY(title.startsWith("Correlation ") && title.section(' ', 1).toDouble() >= 0.9);
        const double laterS = (app_->session.selectedSensor()->path->distance.km - nearKm) / velocityKmS;
        QVERIFY(std::abs(app_->window->findChild<QDoubleSpinBox*>("overlayShift")->value() - laterS) < 1.5);
    }

    void pickOnTheRadialVelocity(const QString& channel) {
        app_->press("Alt+2 Alt+7");
        const Lane radial = app_->components().scene().lanes.at(1);
        QCOMPARE(radial.label + radial.unit, channel + "m/s");
        hover(app_->components(), app_->components().frame().pixel(app_->components().frame().x.middle(), 1));
        app_->press("S");
        QCOMPARE(app_->picks().at(0).channel.channel, channel.toStdString());
        QCOMPARE(app_->picks()[0].filter, "velocity, ZRT, 10-100 s causal");
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }

    void cleanup() { app_.reset(); }

    void opensOnR1AndTheOrbitTurnsTowardTheSourceAtItsTop() {
        openDistantQuake();
        QVERIFY(std::abs(windowS().middle() - DistantQuake::r1S(1)) < 5);
        checkR1AndItsOrbit();
    }

    void theVerdictFollowsTheDraggedWindow() {
        openDistantQuake();
        dragToLoveAndThenR2(DistantQuake::loveS(1), {DistantQuake::r2S(1) - 400, DistantQuake::r2S(1) + 400});
    }

    void stripsImageAndAnimationAgreeWithTheVerdict() {
        openDistantQuake();
        checkRetrogradeAt(DistantQuake::r1S(1), DistantQuake::periodS, DistantQuake::recordS);
        app_->press("Space");
        QTRY_VERIFY(app_->chart("radialOrbit").scene().dot.has_value());
        app_->press("Space");
        QVERIFY(!app_->chart("radialOrbit").scene().dot);
    }

    void theTableShowsUpATurnedSensorAndNeighboursCorrelate() {
        const auto turned =
            app_->scratch.write("turned.csv", "station,channel,latitude,longitude,azimuth,dip\n"
                                              "XX.FAR2,LHN,0,80.5,180,0\nXX.FAR2,LHE,0,80.5,270,0\n");
        app_->window->files().open(
            {{DistantQuake{.stations = 2}.write(app_->scratch.path() / "quake"), turned}});
        checkTurnedSensor("XX.FAR1", "XX.FAR2");
        checkMatchWithTheNextStation(DistantQuake::rayleighKmS);
    }

    void unitsAndRotationHoldInThePickWorkspaceAndGoIntoThePick() {
        writeDemo(app_->scratch.path() / "demo");
        app_->drop({app_->scratch.path() / "demo/teleseism"});
        pickOnTheRadialVelocity("MHR");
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

    void santaCruzShowsR1ALoveWaveAndR2() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/santa-cruz-2015")});
        app_->press("Ctrl+3");
        checkR1AndItsOrbit();
        checkRetrogradeAt(2260, 40, 10'800);
        dragToLoveAndThenR2(1950, {8200, 9000});
    }

    void santaCruzsResponseGivesVelocity() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/santa-cruz-2015")});
        pickOnTheRadialVelocity("LHR");
    }

    void elSalvadorShowsUpATurnedSensorAndItsNeighboursCorrelate() {
        QSKIP_WITHOUT_SHARED();
        const auto turned =
            app_->scratch.write("turned.csv", "station,channel,latitude,longitude,azimuth,dip\nTA.154A,BHN,"
                                              "32.613,-83.107,180,0\nTA.154A,BHE,32.613,-83.107,270,0\n");
        app_->window->files().open(
            {.paths = {shared("data/el-salvador-2012"), turned}, .selection = {{"TA.15*"}}});
        checkTurnedSensor("TA.153A", "TA.154A");
        checkMatchWithTheNextStation(3.8);
    }
};

HODOS_SUITE(MotionTest)
#include "motion_test.moc"
