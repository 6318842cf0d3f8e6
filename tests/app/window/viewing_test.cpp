#include "core/demo/demo.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"
#include "tests/support/records.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolBar>

using namespace hodos;
using namespace hodos::test;

class ViewingTest : public QObject {
    Q_OBJECT

    static void fillIn(QWidget& dialog, const QStringList& texts) {
        const QList<QLineEdit*> fields = dialog.findChildren<QLineEdit*>();
        for (qsizetype i = 0; i < texts.size(); ++i) {
            fields.at(i)->setText(texts[i]);
        }
        QTest::keyClick(fields.front(), Qt::Key_Return);
    }

    static void checkSection(const Driver& app, int stations, const QStringList& curves) {
        std::set<std::string> names;
        for (std::size_t lane = 0; lane < app.section().scene().lanes.size(); ++lane) {
            names.insert(app.section().sensorOf(lane).stationText());
            QVERIFY(!app.section().channelOf(lane) || !app.section().scene().lanes[lane].traces.empty());
        }
        QCOMPARE(std::ssize(names), stations);
        QVERIFY(app.section().scene().positionLabel.startsWith("Distance"));
        for (const QString& curve : curves) {
            QVERIFY2(curvesInView(app.section()).contains(curve), qPrintable(curve));
        }
        QVERIFY(!app.session.view().filter.zeroPhase);
        QCOMPARE(app.window->size(), QSize(1366, 768));
    }

private slots:
    void foldersOpenWithCurves_data() {
        QTest::addColumn<int>("stations");
        QTest::addColumn<QStringList>("curves");
        QTest::newRow("local") << 20 << QStringList{"Pg", "Pn", "PmP", "Sg", "Sn", "SmS"};
        QTest::newRow("teleseism") << 20 << QStringList{"P", "PP", "S", "SS"};
        QTest::newRow("array") << 12 << QStringList{"P", "PP", "S", "SS"};
    }

    void foldersOpenWithCurves() {
        QFETCH(const int, stations);
        QFETCH(const QStringList, curves);
        Driver app;
        writeDemo(app.scratch.path() / "demo");
        app.drop({app.scratch.path() / "demo" / QTest::currentDataTag()});
        checkSection(app, stations, curves);
    }

    void anEpicentreWithoutATimeGivesDistancesButNoCurves() {
        Driver app;
        app.drop({LocalQuake{LocalQuake::Headers::Picks}.write(app.scratch.path() / "quake")});
        checkSection(app, LocalQuake::stations, {});
        QCOMPARE(curvesInView(app.section()), QStringList());
    }

    void realFoldersOpenWithCurves_data() {
        QTest::addColumn<int>("stations");
        QTest::addColumn<QStringList>("curves");
        QTest::newRow("anchorage-2009") << 26 << QStringList{"Pg", "Pn", "PmP", "Sg", "Sn", "SmS"};
        QTest::newRow("ridgecrest-2019") << 10 << QStringList{"Pg", "Sg"};
        QTest::newRow("sumatra-2004") << 60 << QStringList{"P", "PP", "S", "SS"};
        QTest::newRow("west-texas-2024") << 42 << QStringList{};
    }

    void realFoldersOpenWithCurves() {
        QSKIP_WITHOUT_SHARED();
        QFETCH(int, stations);
        QFETCH(QStringList, curves);
        Driver app;
        app.drop({shared(std::string("data/") + QTest::currentDataTag())});
        checkSection(app, stations, curves);
    }

    void bareRecordsOpenAsRowsAndGainWhatIsAdded() {
        Driver app;
        QVERIFY(app.visibleLabels().contains("Nothing is open"));
        app.drop({app.scratch.write(
            "a", Mseed2Record{.samples = ramp(0, 40), .station = "A", .rateHz = 1}.bytes() +
                     Mseed2Record{.samples = ramp(0, 40), .station = "B", .rateHz = 1}.bytes())});
        QVERIFY(app.section().scene().inRows());
        QCOMPARE(app.section().scene().lanes.size(), 2U);
        QVERIFY(app.visibleLabels().contains("No station coordinates"));
        const QPointF middle = app.components().frame().area.center();
        drag(app.components(), middle, middle);

        app.drop({app.scratch.write("b", "station,lat,lon\nA,0,1\nB,0,0.5\n")});
        QVERIFY(app.visibleLabels().contains("No origin yet"));
        QString complaint;
        app.whenAsked([&](QWidget& dialog) {
            fillIn(dialog, {"2020-01-01 00:00:00", "91", "0", "5,5"});
            complaint = dialog.findChild<QLabel*>("problem")->text();
            fillIn(dialog, {"2020-01-01 00:00:00", "0"});
        });
        app.press("O");
        QVERIFY(complaint.contains("latitude 91"));
        QCOMPARE(app.session.document().currentEvent().hypocentre(),
                 std::optional(Hypocentre{parseTime("2020-01-01"), {0, 0}, 5.5}));
        QCOMPARE(app.section().scene().lanes.at(0).label, "XX.B");
        QVERIFY(curvesInView(app.section()).contains("Pg"));
        QCOMPARE(app.picks().size(), 1U);

        app.press("Ctrl+Z");
        QVERIFY(app.section().scene().inRows());
        app.press("Ctrl+Z");
        QVERIFY(app.picks().empty());
    }

    void aBadFileLeavesWhatIsOpen() {
        Driver app;
        app.drop({app.scratch.write("a", SacFile().bytes())});
        app.whenAskedForFile(app.scratch.write("<b>junk", "junk"));
        app.press("Ctrl+Shift+O");
        QVERIFY(app.messages().contains("<b>junk: not in a format"));
        QCOMPARE(app.section().scene().lanes.size(), 1U);

        auto* recent = app.window->findChild<QMenu*>("recentMenu");
        emit recent->aboutToShow();
        QCOMPARE(recent->actions().size(), 1);
        QVERIFY(recent->actions().front()->text().startsWith("a "));
    }

    void theDemoHasTwoEventsAndEveryWayOfLooking() {
        Driver app;
        app.choose("openDemo");
        const TraceScene& scene = app.section().scene();
        QVERIFY(app.window->findChild<QComboBox*>("events")->currentText().contains("Synthetic local"));
        QCOMPARE(scene.lanes.size(), 20U);

        auto* filterSwitch = app.window->findChild<QWidget*>("toolBar")->findChild<QCheckBox*>();
        QTest::mouseClick(filterSwitch, Qt::LeftButton);
        QVERIFY(!app.session.view().filterOn);
        app.press("F");
        QVERIFY(app.session.view().filterOn && filterSwitch->isChecked());

        app.press("X");
        QCOMPARE(scene.lanes.front().label, "XX.SYL02");
        app.press("Shift+X Shift+A");
        QCOMPARE(qRound(scene.lanes.at(2).truePosition.value_or(scene.lanes.at(2).position)), 40);
        app.press("H Shift+R");
        QCOMPARE(scene.lanes.at(3).position, 3.0);
        QCOMPARE(app.section().channelOf(3)->text(), "XX.SYL04..HHE");
        app.press("Shift+Z");
        QCOMPARE(scene.lanes.size(), 60U);

        app.press("Z Shift+D Shift+P");
        app.type("alignmentPhase", "Sg");
        const double distanceKm = scene.lanes.at(0).position;
        QVERIFY(std::abs(scene.lanes[0].zero.secondsSince(parseTime("2024-03-01T12:00")) -
                         std::hypot(distanceKm, 11) / 3.261) < 1e-6);
        for (const QWidget* control : app.window->findChild<QToolBar*>()->findChildren<QLineEdit*>()) {
            QVERIFY2(control->isVisible() || control->objectName() != "armedPhase", "the toolbar overflows");
        }

        turnWheel(app.section(), app.section().frame().area.center(), 2, Qt::ControlModifier);
        QVERIFY(scene.scale.gain > 1.5);
        app.press("C Shift+O Home");
        QCOMPARE(scene.scale.mode, TraceScale::Mode::Common);
        QCOMPARE(app.section().frame().x, (Interval{-20, 159.99}));

        app.whenAsked([](QWidget& dialog) { fillIn(dialog, {"2", "60"}); });
        app.press("Ctrl+F");
        QVERIFY(scene.lanes[0].remark.contains("high-pass only"));

        app.press("PgDown");
        QCOMPARE(app.session.document().predictor()->model().name, "iasp91");
        QCOMPARE(scene.lanes.front().label, "XX.SYT01");
        QVERIFY(curvesInView(app.section()).contains("SS"));
    }

    void noTwoActionsShareAKey() {
        const Driver app;
        QSet<QKeySequence> keys;
        for (const QAction* action : app.window->findChildren<QAction*>()) {
            for (const QKeySequence& key : action->shortcuts()) {
                QVERIFY2(!keys.contains(key), qPrintable(key.toString()));
                keys << key;
            }
        }
        QVERIFY(keys.contains(QKeySequence("?")));
    }
};

HODOS_SUITE(ViewingTest)
#include "viewing_test.moc"
