#include "app/session/origin_text.h"
#include "core/catalog/identity.h"
#include "core/catalog/readings.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"
#include "tests/support/picks.h"
#include "tests/support/records.h"

#include <QLabel>
#include <QScrollBar>
#include <QSpinBox>
#include <QStatusBar>
#include <QTest>

using namespace hodos;
using namespace hodos::test;

/// Locating beside an agency's origins.
class OriginsTest : public QObject {
    Q_OBJECT

    static constexpr int readings = 12;

    [[nodiscard]] const Event& shown() const { return app_->session.document().currentEvent(); }

    /// P and S at six stations, on channels that have no records, and again 0.2 s later for a second origin.
    /// The preferred origin is 30 km too far north.
    static Event agencyEvent() {
        Event event{.id = "quake"};
        for (const auto& [agency, northKm, lateS] : {std::tuple("FIRST", 2.0, 0.2), {"FINAL", 30.0, 0.0}}) {
            Origin origin{{LocalQuake::originTime(), destination(LocalQuake::epicentre, 0, northKm),
                           LocalQuake::depthKm},
                          {.id = std::string("smi:org/") + agency, .creation = {agency}}};
            for (int station = 1; station <= readings / 2; ++station) {
                const ChannelId channel{"XX", "QK0" + std::to_string(station), "90", "EHZ"};
                for (const auto& [phase, time] :
                     {std::pair("P", LocalQuake::pTime(station)), {"S", LocalQuake::sTime(station)}}) {
                    origin.arrivals.push_back(
                        OriginArrival::of(addPick(event, {channel, phase, time.plusSeconds(lateS)})));
                }
            }
            addOrigin(event, origin);
        }
        return event;
    }

    void openWithAgency() {
        app_->drop({LocalQuake().write(app_->scratch.path() / "quake"),
                    app_->scratch.write("agency.xml", written("quakeml", {agencyEvent()}))});
    }

    void tick(const QString& table, int row) {
        RowTable& rows = app_->table(table);
        rows.setCurrentIndex(rows.model()->index(row, 0));
        QTest::keyClick(&rows, Qt::Key_Space);
        app_->session.jobs().finish();
    }

    [[nodiscard]] std::ptrdiff_t counting() const { return std::ranges::count(countedPicks(shown()), true); }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }
    void cleanup() { app_.reset(); }

    void aPreviewFollowsADraggedPickAndIsWhatLocatingGives() {
        openWithAgency();
        app_->press("L Ctrl+2");
        app_->showTab("Trace");
        app_->showTab("Location");
        const Event before = shown();
        ComponentPanel& view = app_->components();
        const PickMark mark = view.picks().at(0);
        const QPoint to = view.pixelOf({mark.lane, mark.time.plusSeconds(0.15)}).toPoint();
        QTest::mousePress(&view, Qt::LeftButton, {}, view.pixelOf({mark.lane, mark.time}).toPoint());
        QTest::mouseMove(&view, to + QPoint(20, 0));
        QTest::mouseMove(&view, to);
        app_->session.jobs().finish();
        QVERIFY(app_->session.previewedOrigin() != nullptr && shown() == before);
        const Origin preview = *app_->session.previewedOrigin();
        QVERIFY(preview.quality.rmsS > before.origin()->quality.rmsS && preview.quality.ellipse);
        QVERIFY(app_->chart("locationEllipse").scene().title.startsWith("Preview") &&
                view.caption().detail.contains("the epicentre moves"));

        QTest::mouseRelease(&view, Qt::LeftButton, {}, to);
        QVERIFY(app_->session.previewedOrigin() == nullptr && shown().origins == before.origins);
        app_->press("L");
        QVERIFY(separation(preview.epicentre, shown().origin()->epicentre).distance.km < 0.02);
    }

    void aPoorFitIsWarnedOfAndAmplitudesAreNoTravelTimes() {
        QSKIP_WITHOUT_SHARED();
        app_->open(shared("data/el-salvador-2012"));
        app_->press("Ctrl+R L Ctrl+M Ctrl+2");
        QCOMPARE(app_->visibleLabels().contains("s RMS, so some are wrong"),
                 shown().origin()->quality.rmsS > 4);
        QVERIFY(
            std::ranges::any_of(shown().picks, [](const Pick& pick) { return pick.reading.has_value(); }));
        QVERIFY(!app_->pointsOf("picksOverCurves", "P").empty() &&
                app_->pointsOf("picksOverCurves", "other").empty());
    }

    void thePickTableFitsASmallScreenAndAWiderOneShowsMore() {
        app_->window->resize(1366, 748);
        openWithAgency();

        RowTable& table = app_->table("picks");
        QCOMPARE(table.horizontalScrollBar()->maximum(), 0);
        QVERIFY(!table.isColumnHidden(4) && table.isColumnHidden(8));
        table.resize(2000, 300);
        QVERIFY(!table.isColumnHidden(8));
    }

    void aPictureIsExportedAtItsSizeAndLight() {
        openWithAgency();
        app_->window->setPalette(darkPalette());
        app_->whenAskedForFile(app_->scratch.path() / "section.png");
        app_->whenAsked([](QWidget& dialog) {
            dialog.findChildren<QSpinBox*>().at(0)->setValue(900);
            dialog.findChildren<QSpinBox*>().at(1)->setValue(1200);
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        app_->choose("exportPlot");
        const QImage image(QString::fromStdString((app_->scratch.path() / "section.png").string()));
        QCOMPARE(image.size(), QSize(900, 1200));
        QVERIFY(image.pixelColor(1, 1199).lightness() > 200 &&
                app_->section().frame().theme.background.lightness() < 100);
    }

    void aPickShowsOnceOnItsStationThoughItsChannelHasNoRecord() {
        openWithAgency();
        QCOMPARE(shown().picks.size(), 2U * readings);
        QCOMPARE(std::ssize(app_->section().picks()), readings);
        QCOMPARE(app_->components().picks().at(0).label, "P (90.EHZ)");

        // Picking again moves the pick that counts, onto the channel that it was picked on.
        const std::size_t index = app_->components().picks().at(0).pick;
        const std::string id = shown().picks[index].id;
        app_->press("P J");
        QCOMPARE(shown().picks.size(), 2U * readings);
        QCOMPARE(app_->session.selectedPick()->id, id);
        QCOMPARE(app_->session.selectedPick()->channel.channel, "HHZ");
        QVERIFY(countedPicks(shown())[index]);
    }

    void locatingAddsAnOriginFromOneReadingEachAndWarnsOfTheJump() {
        openWithAgency();
        app_->press("Ctrl+2 L");
        QCOMPARE(shown().origins.size(), 3U);
        QCOMPARE(shown().origin()->usedPickCount(), readings);
        QVERIFY(separation(shown().origin()->epicentre, LocalQuake::epicentre).distance.km < 0.1);
        QVERIFY2(app_->visibleLabels().contains("30.0 km from FINAL"), qPrintable(app_->visibleLabels()));
        QVERIFY(app_->window->findChild<QLabel*>("locationWarnings")->isVisible());
        QVERIFY(!app_->visibleLabels().contains(QRegularExpression("± 0\\.0+ ")));
        const auto& layers = app_->map("locationMap").scene().layers;
        QVERIFY(std::ranges::any_of(layers, [](const auto& layer) {
            return layer->name == "residual" && layer->markers.front().name == "QK01";
        }));

        app_->showTab("Origins");
        QVERIFY2(app_->rowText("origins", 0).startsWith("FIRST|2.0|8.0|"),
                 qPrintable(app_->rowText("origins", 0)));
        tick("origins", 0);
        QCOMPARE(shown().origin()->about.creation.agency, "FIRST");
        QVERIFY(app_->visibleLabels().contains("2.0 km from Hodos"));
        app_->choose("removeOrigin");
        QCOMPARE(shown().origins.size(), 2U);
        app_->press("Ctrl+Z Ctrl+Z Ctrl+Z");
        QCOMPARE(shown().origin()->about.creation.agency, "FINAL");
        QCOMPARE(shown().origins.size(), 2U);
    }

    void locatingAgainStillWarnsAndNoRepeatStepsIn() {
        openWithAgency();
        QCOMPARE(app_->table("picks").model()->rowCount(), readings);
        app_->press("Ctrl+2 L L");
        QVERIFY2(app_->visibleLabels().contains("jumped 30 km from the imported origin"),
                 qPrintable(app_->visibleLabels()));
        QVERIFY(app_->visibleLabels().contains("(Hodos, gutenberg-coastal #2)"));
        app_->showTab("Arrivals");
        for (const char* key : {"4", "Del"}) {
            app_->clickRow("originArrivals", 0);
            app_->press(key);
            QCOMPARE(counting(), readings - 1);
            app_->press("Ctrl+Z");
            QCOMPARE(counting(), readings);
        }
    }

    void ticksLeavePicksAndStationsOutAndMakeTheOriginStale() {
        openWithAgency();
        app_->press("Ctrl+2 L");
        app_->showTab("Arrivals");
        QCOMPARE(app_->table("originArrivals").model()->rowCount(), readings);
        QVERIFY(app_->rowText("originArrivals", 0).startsWith("QK01|P|12.0|"));
        tick("originArrivals", 0);
        QVERIFY(app_->rowText("originArrivals", 0).endsWith("left out"));
        tick("arrivalStations", 5);
        QCOMPARE(counting(), readings - 3);
        QVERIFY(app_->visibleLabels().contains("Stale"));

        const std::filesystem::path path = app_->scratch.path() / "out.xml";
        app_->whenAskedForFile(path);
        app_->choose("export quakeml");
        QVERIFY(app_->messages().contains("marked as stale") &&
                contentOf(path).find("smi:org/FINAL") != std::string::npos);

        app_->press("L");
        QCOMPARE(shown().origin()->usedPickCount(), readings - 3);
        QVERIFY(!app_->visibleLabels().contains("Stale"));
        app_->clickRow("originArrivals", 0);
        app_->press("Shift+U");
        QCOMPARE(counting(), readings - 2);
        app_->choose("showRepeats");
        QCOMPARE(app_->table("originArrivals").model()->rowCount(), 2 * readings);
    }

    void theResultSaysHowManyProposalsItUsed() {
        app_->choose("openDemo");
        app_->press("Ctrl+R Return Ctrl+2 L");
        // Two of the proposals were reviewed, and only those that the locator kept count.
        const Origin& origin = *shown().origin();
        const auto unreviewed = std::ranges::count_if(shown().picks, [&](const Pick& pick) {
            return pick.mode == PickMode::Automatic && origin.arrivalOf(pick)->isUsed();
        });
        QVERIFY(unreviewed >= 30);
        QVERIFY2(app_->visibleLabels().contains(
                     QString("%1 picks, %2 unreviewed").arg(unreviewed + 2).arg(unreviewed)),
                 qPrintable(app_->visibleLabels()));
    }

    void aPlaceWithoutATimeGetsOneAndStaysWhereItIs() {
        app_->drop({LocalQuake{LocalQuake::Headers::Picks}.write(app_->scratch.path() / "quake")});
        const GeoPoint given = shown().origin()->epicentre;
        app_->choose("estimateTime");
        QCOMPARE(shown().origin()->epicentre, given);
        // The given epicentre is 3 km off, which is a second of S.
        QVERIFY(std::abs(shown().originTime()->secondsSince(LocalQuake::originTime())) < 1);
    }

    void anOutlierBeyondThePlotIsMarkedAndStaysOutOfTheQuartiles() {
        app_->drop({LocalQuake{LocalQuake::Headers::Picks}.write(app_->scratch.path() / "quake")});
        app_->choose("estimateTime");
        app_->press("Ctrl+2");
        for (const char* key : {"Esc", "L"}) {
            app_->press(key);
            QCOMPARE(app_->pointsOf("residualsByDistance", "off the scale").size(), 1U);
            for (const char* series : {"P median", "P median of few"}) {
                for (const ChartPoint& point : app_->pointsOf("residualsByDistance", series)) {
                    QVERIFY(!(std::abs(point.y) > 2) && !(point.spread.high > 2));
                }
            }
        }
    }

    void aMarkerWithoutALabelIsGivenAMeaning() {
        const SacFile file{.reals = {{SacFile::B, 0.0F}, {SacFile::T0, 0.75F}}};
        app_->drop({app_->scratch.write("marked.sac", file.bytes())});
        QVERIFY(shown().picks.empty());
        app_->whenAskedForNumber("Sn");
        app_->choose("pickMarkers");
        QCOMPARE(shown().picks.size(), 1U);
        QCOMPARE(shown().picks[0].phase + isoText(shown().picks[0].time), "Sn2020-01-01T00:00:00.750000Z");
        app_->press("Ctrl+Z");
        QVERIFY(shown().picks.empty());
    }

    void theDistanceAxisFitsADistantArray() {
        app_->choose("openDemo");
        app_->press("PgDown PgDown P J Ctrl+2");
        const Interval degrees = app_->chart("picksOverCurves").frame().x;
        QVERIFY(degrees.low > 10 && degrees.contains(app_->session.selectedSensor()->path->distance.deg));
    }

    void noErrorReadsAsZero() {
        QCOMPARE(errorText(0), "0.001");
        QCOMPARE(errorText(0.0312), "0.032");
        QCOMPARE(errorText(4.5), "4.5");
        QCOMPARE(errorText(120.2), "121");
    }

    void antillesIsLocatedFromItsSevenReadingsBesideTheAgencysOrigins() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/antilles-2010")});
        QCOMPARE(app_->section().picks().size(), 7U);
        app_->press("Ctrl+2 L");
        QCOMPARE(shown().origins.size(), 12U);
        QVERIFY(shown().origin()->usedPickCount() <= 7);
        QVERIFY(app_->window->findChild<QLabel*>("locationWarnings")->isVisible());
        const QString status = app_->window->statusBar()->currentMessage();
        QVERIFY2(status.startsWith("Located to") && status.contains("  ·  "), qPrintable(status));
    }
};

HODOS_SUITE(OriginsTest)
#include "origins_test.moc"
