#include "app/workspaces/surface/surface_workspace.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "widgets/dialogs/form_dialog.h"

#include <QSplitter>

using namespace hodos;
using namespace hodos::test;

/// What a new user does first.
class TutorialTest : public QObject {
    Q_OBJECT

private slots:
    void theDemoIsWorkedThroughAllFourWorkspacesByKeysAlone() {
        Driver app;
        app.choose("openDemo");
        app.press("P J S J Shift+Right");
        QCOMPARE(app.picks().size(), 2U);
        const SensorRecord& sensor = *app.session.selectedSensor();
        QVERIFY(std::abs(app.picks()[1].time.secondsSince(
                             *app.session.document().context().predictedTime(sensor, "S")) -
                         0.1) < 0.011);

        app.press("Ctrl+R Ctrl+Return Ctrl+2 L");
        const Hypocentre located = *app.session.document().currentEvent().hypocentre();
        QCOMPARE(app.session.document().currentEvent().origin()->method, Origin::located);
        QVERIFY(separation(located.epicentre, {34.2, -117.4}).distance.km < 2);
        app.showTab("Wadati");

        app.press("PgDown Ctrl+3");
        QVERIFY(app.visibleLabels().contains("R1: a retrograde Rayleigh wave"));
        QVERIFY2(!app.messages().contains("counts"), qPrintable(app.messages()));

        app.press("PgDown Ctrl+4");
        const ArrayFeed& feed = app.window->findChild<SurfaceWorkspace*>()->feed();
        const Interval found = feed.front()->windowS;
        app.press("Alt+. Alt+= Alt+=");
        QVERIFY(std::abs(feed.front()->windowS.low - found.low - feed.periodS() / 2) < 1e-6);
        QVERIFY(std::abs(feed.front()->windowS.size() - found.size() - feed.periodS()) < 1e-6);
        app.showTab("Inversion");
        QVERIFY(app.window->findChild<QAction*>("useInverted")->isEnabled());
    }

    void theWindowsThatTheTutorialDrawsGiveWhatItSays() {
        Driver app;
        app.choose("openDemo");
        app.press("PgDown Ctrl+3");
        auto* traces = app.window->findChild<TraceView*>("motionTraces");
        QTest::mousePress(traces, Qt::LeftButton, Qt::ShiftModifier, traces->frame().pixel(760, 1).toPoint());
        QTest::mouseRelease(traces, Qt::LeftButton, Qt::ShiftModifier,
                            traces->frame().pixel(840, 1).toPoint());
        QVERIFY(app.visibleLabels().contains("A Love wave"));

        app.press("PgDown Ctrl+4 ) ) ) ) ) )");
        const ArrayFeed& feed = app.window->findChild<SurfaceWorkspace*>()->feed();
        Chart& bank = app.chart("bank");
        QCOMPARE(feed.periodS(), 60);
        drag(bank, bank.pixelOf(feed.front()->windowS.low, 3), bank.pixelOf(950, 3));
        // The records were made with 3.998 km/s.
        QVERIFY(std::abs(feed.front()->phase.velocityKmS - 4) < 0.05);
    }

    void theLayoutIsAsItWasLeft() {
        const ScratchFolder home;
        QList<int> sizes;
        {
            Driver app(home.path());
            auto* splitter = app.window->workspaces().currentWidget()->findChild<QSplitter*>();
            splitter->setSizes({200, 400, 0});
            sizes = splitter->sizes();
            QVERIFY(app.window->close());
        }
        const Driver again(home.path());
        QVERIFY(std::abs(again.window->workspaces().currentWidget()->findChild<QSplitter*>()->sizes()[0] -
                         sizes[0]) <= 2);
    }

    void aTypedCommaIsADecimalMarkUnlessItCouldGroupThousands() {
        Driver app;
        app.type("gain", "2,5");
        QCOMPARE(app.session.view().scale.gain, 2.5);
        QCOMPARE(typedNumber(" −35,770° ", "Latitude").value(), -35.77);
        QCOMPARE(typedNumber("0,800", "Gain", 1e15).value(), 0.8);
        QVERIFY_THROWS_EXCEPTION(Error, std::ignore = typedNumber("2,800", "Gain", 1e15));
    }
};

HODOS_SUITE(TutorialTest)
#include "tutorial_test.moc"
