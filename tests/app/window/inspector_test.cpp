#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/containers.h"
#include "tests/support/earthquakes.h"
#include "tests/support/records.h"
#include "tests/support/refraction.h"
#include "widgets/tables/fact_sheet.h"

#include <QLineEdit>
#include <QTabBar>
#include <QTest>

using namespace hodos;
using namespace hodos::test;

class InspectorTest : public QObject {
    Q_OBJECT

    [[nodiscard]] QString sheet(const char* name) const {
        app_->session.jobs().finish();
        return app_->window->findChild<FactSheet*>(name)->toPlainText().simplified();
    }

    [[nodiscard]] double shownValue(std::size_t lane) const {
        app_->session.jobs().finish();
        return app_->components().scene().lanes.at(lane).traces.at(0)->trace().value(50);
    }

    void fillIn(const QString& action, const QStringList& texts) {
        app_->whenAsked([texts](QWidget& dialog) {
            const QList<QLineEdit*> fields = dialog.findChildren<QLineEdit*>();
            for (qsizetype i = 0; i < texts.size(); ++i) {
                fields.at(i)->setText(texts[i]);
            }
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        app_->choose(action);
    }

    /// In an archive: a sensor KALI without coordinates, whose samples are all 1, 2 and 3, and metadata of
    /// KALE.
    void openUntidySensor() {
        std::vector<PackedEntry> entries{{"KALE.pz",
                                          "* NETWORK HA\n* STATION KALE\n* LOCATION 00\n* CHANNEL HHZ\n* "
                                          "LATITUDE 38.39\n* LONGITUDE 22.14\n"
                                          "ZEROS 3\nPOLES 2\n-0.037 0.037\n-0.037 -0.037\nCONSTANT 1e9\n"},
                                         {"picks.csv", "station,phase,time\nKALE,P,2020-01-01T00:00:00.5\n"}};
        for (const auto& [channel, value] : {std::pair("HHZ", 1.0F), {"HHN", 2.0F}, {"HHE", 3.0F}}) {
            entries.push_back({channel, SacFile{.texts = {{SacFile::Knetwk, ""},
                                                          {SacFile::Kstnm, "KALI"},
                                                          {SacFile::Kcmpnm, channel},
                                                          {SacFile::Kinst, "<b>L4"}},
                                                .samples = std::vector<float>(100, value)}
                                            .bytes()});
        }
        app_->open(app_->scratch.write("event.tgz", packed("ustar", "gzip", entries)));
        app_->press("Shift+I");
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }

    void cleanup() { app_.reset(); }

    void saysWhatIsKnownAndWhence() {
        openUntidySensor();
        QVERIFY2(sheet("stationFacts").contains("Dip -90°, up from the channel's name"),
                 qPrintable(sheet("stationFacts")));
        QVERIFY(sheet("stationFacts").contains("Sensor <b>L4"));
        QVERIFY(sheet("stationFacts").contains("Place unknown"));
        QVERIFY(sheet("stationFacts").contains("the channel is dead"));
        QVERIFY(sheet("recordHeader").contains("File event.tgz/HHZ Format SAC"));
        QVERIFY(sheet("recordHeader").contains("KSTNM KALI"));
        app_->window->findChild<QTabBar*>("inspectedChannel")->setCurrentIndex(2);
        QVERIFY(sheet("stationFacts").contains("Azimuth 90°"));
    }

    void anAliasBringsPlaceResponseAndPicks() {
        openUntidySensor();
        QVERIFY(app_->components().picks().empty());
        fillIn("setAlias", {"HA.KALE"});
        QVERIFY(sheet("stationFacts").contains("38.39000° N, 22.14000° E from event.tgz/KALE.pz"));
        QVERIFY(sheet("stationEpochs").contains("in use"));
        QCOMPARE(app_->components().picks().size(), 1U);
        // Far above its corner the sensor gives CONSTANT counts for each m/s.
        QVERIFY(std::abs(app_->pointsOf("responseAmplitude", ".KALI..HHZ").back().y / 1e9 - 1) < 0.01);
        app_->press("Ctrl+Z");
        QVERIFY(sheet("stationFacts").contains("Place unknown"));
    }

    void editsShowAtOnceAreUndoneAndAreKeptInTheProject() {
        openUntidySensor();
        const std::filesystem::path project = app_->scratch.path() / "work.hodos";
        app_->whenAskedForFile(project);
        app_->press("Ctrl+S");
        fillIn("typeCoordinates", {"38.5", "22", "700"});
        fillIn("setAlias", {"KALE"});
        app_->choose("reversePolarity");
        QCOMPARE(shownValue(0), -1);
        QCOMPARE(app_->components().scene().lanes[0].remark, "turned over");
        app_->press("Ctrl+Z");
        QCOMPARE(shownValue(0), 1);
        app_->press("Ctrl+Shift+Z");
        fillIn("correctAzimuth", {"90", "180"});
        app_->press("Alt+6");
        QVERIFY(std::abs(shownValue(1) + 3) < 1e-9 && std::abs(shownValue(2) - 2) < 1e-9);

        const StationEdits edits = app_->session.document().work().stationEdits;
        QCOMPARE(edits.channels.size(), 4U);
        QVERIFY(readProject(project).work.stationEdits == edits);
        const std::vector<CsvRow> rows =
            plainCsv(runShell("hodos info work.hodos --rotate zne", app_->scratch.path()).out);
        QCOMPARE(rows.at(2).at("max") + ' ' + rows.at(2).at("latitude"), "-1 38.5");
    }

    void exportsTheRecordsInView() {
        app_->open(LocalQuake().write(app_->scratch.path() / "quake"));
        app_->section().showSeconds({2, 8});
        app_->session.changeView([](ViewState& view) { view.hiddenSensors = {*view.selectedSensor}; });
        std::filesystem::create_directory(app_->scratch.path() / "out");
        app_->whenAskedForFile(app_->scratch.path() / "out");
        app_->choose("exportSac");
        app_->session.jobs().finish();
        const Opened written(app_->scratch.path() / "out");
        QCOMPARE(std::ssize(written.traces), 3 * (LocalQuake::stations - 1));
        QVERIFY(std::abs(written.traces[0].grid().start.secondsSince(LocalQuake::originTime()) - 2) < 0.011);
        QVERIFY(std::abs(written.traces[0].grid().span().seconds() - 6) < 0.021);
    }

    void aShotIsPickedAndFittedInMetresAndMilliseconds() {
        const RefractionShot shot;
        app_->open(app_->scratch.write("line.su", shot.bytes() + RefractionShot{2, 30}.bytes()));
        QCOMPARE(std::ssize(app_->section().scene().lanes), RefractionShot::receivers);
        QVERIFY(app_->section().units().areSmall);
        QCOMPARE(app_->rowText("stations", 2), "03|6.0|90");
        app_->press("Ctrl+R");
        app_->session.jobs().finish();
        QCOMPARE(std::ssize(app_->picks()), RefractionShot::receivers);
        app_->press("Ctrl+2");
        Chart& chart = app_->chart("picksOverCurves");
        for (const Interval& km : {Interval{0.001, 0.011}, {0.015, 0.049}}) {
            QTest::mousePress(&chart, Qt::LeftButton, Qt::ShiftModifier,
                              chart.pixelOf(km.low, 0.02).toPoint());
            QTest::mouseRelease(&chart, Qt::LeftButton, Qt::ShiftModifier,
                                chart.pixelOf(km.high, 0.02).toPoint());
        }
        QVERIFY2(app_->visibleLabels().contains(
                     QRegularExpression(R"((4\.9|5\.[01]) m: vp (39|40)\d, vs \d+ m/s)")),
                 qPrintable(app_->visibleLabels()));
        app_->choose("useFittedCrust");
        app_->session.jobs().finish();
        for (const ChartPoint& point : app_->pointsOf("residualsByDistance", "P")) {
            QVERIFY(std::abs(point.y) < 0.001);
        }
        QCOMPARE(curvesInView(app_->section()), QStringList{"P"});
    }
};

HODOS_SUITE(InspectorTest)

#include "inspector_test.moc"
