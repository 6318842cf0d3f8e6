#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"
#include "tests/support/sensor_files.h"

#include <QDoubleSpinBox>
#include <QPushButton>
#include <QToolBar>

using namespace hodos;
using namespace hodos::test;

/// The bench on crowded networks and distant earthquakes, and alignment.
class NetworkBenchTest : public QObject {
    Q_OBJECT

    /// STA has a seismometer that clips and an accelerometer. NEAR is 100 m from it, and FAR 50 km.
    void openCrowdedSite() {
        const auto shaking = [](double seconds) {
            return seconds > 20 ? 5000 * std::exp((20 - seconds) / 8) * std::sin(9 * seconds) : 0;
        };
        const auto write = [&](const char* channel, const char* station, double latitudeDeg, double limit) {
            SacChannel{
                .name = channel, .station = station, .place = {latitudeDeg, 20}, .rateHz = 100, .count = 6000}
                .write(app_->scratch,
                       [&](double seconds) { return std::clamp(shaking(seconds), -limit, limit); });
        };
        write("HHZ", "STA", 10.1, 2000);
        write("HNZ", "STA", 10.1, infinity);
        write("HHZ", "NEAR", 10.101, infinity);
        write("HHZ", "FAR", 10.55, infinity);
        app_->scratch.write("event.csv",
                            "id,time,latitude,longitude,depth\nquake,2020-01-01T00:00:17,10,20,8\n");
        std::vector<std::filesystem::path> files;
        for (const auto& entry : std::filesystem::directory_iterator(app_->scratch.path())) {
            if (entry.is_regular_file()) {
                files.push_back(entry.path());
            }
        }
        app_->drop(files);
    }

    void openLocalQuake(LocalQuake::Headers headers) {
        app_->drop({LocalQuake{headers}.write(app_->scratch.path() / "quake")});
    }

    [[nodiscard]] QString toolBarText() const {
        QStringList texts;
        for (const auto* button :
             app_->window->findChild<QToolBar*>("toolBar")->findChildren<QAbstractButton*>()) {
            texts << (button->isVisible() ? button->text() : "");
        }
        return texts.join('|');
    }

    /// Drops the first trace, moves the window, and picks the onset 0.1 s after the predictions.
    void workOnStack(QWidget& dialog) {
        app_->session.jobs().finish();
        auto& traces = *dialog.findChild<TraceView*>("alignTraces");
        auto& stack = *dialog.findChild<TraceView*>("alignStack");
        QCOMPARE(std::ranges::count(traces.scene().lanes, QString("reversed"), &Lane::remark),
                 LocalQuake::stations / 2);
        QTest::mouseClick(&traces, Qt::LeftButton, {},
                          traces.pixelOf({0, traces.scene().lanes[0].zero}).toPoint());
        QTest::mouseClick(dialog.findChild<QPushButton*>("alignDrop"), Qt::LeftButton);
        app_->session.jobs().finish();
        QCOMPARE(traces.scene().lanes[0].remark, "dropped");

        const double fromS = dialog.findChild<QDoubleSpinBox*>("alignFrom")->value();
        const Time zero = traces.scene().lanes[3].zero;
        drag(traces, traces.pixelOf({3, zero.plusSeconds(0.2)}), traces.pixelOf({3, zero.plusSeconds(0.3)}));
        app_->session.jobs().finish();
        QVERIFY(std::abs(dialog.findChild<QDoubleSpinBox*>("alignFrom")->value() - fromS - 0.1) < 0.01);
        QTest::mouseClick(&stack, Qt::LeftButton, {}, stack.pixelOf({0, Time().plusSeconds(0.1)}).toPoint());
        QTest::mouseClick(dialog.findChild<QPushButton*>("alignAccept"), Qt::LeftButton);
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }
    void cleanup() { app_.reset(); }

    void whatWasReadOnAWiggleStaysWithANudgeAndGoesWithAMove() {
        openLocalQuake(LocalQuake::Headers::Origin);
        const Time onset = LocalQuake::pTime(1);
        const auto at = [&](double afterS) {
            return app_->components().pixelOf({0, onset.plusSeconds(afterS)});
        };
        const auto isRead = [&] {
            const Pick& pick = app_->picks().at(0);
            return std::ranges::count(std::array{pick.polarity.has_value(), pick.onset.has_value(),
                                                 pick.weight.has_value(), pick.lowerUncertaintyS.has_value()},
                                      true);
        };
        drag(app_->components(), at(0), at(0.1));
        app_->press("D I 1 Right Shift+Left Shift+Right");
        QCOMPARE(isRead(), 4);
        drag(app_->components(), at(0.01), at(0.6));
        QCOMPARE(isRead(), 0);
        app_->press("Ctrl+Z");
        QCOMPARE(isRead(), 4);
        hover(app_->components(), at(0.5));
        app_->press("P");
        QCOMPARE(isRead(), 0);
    }

    void aSiteShowsItsUnclippedSensorAndAKeyTheOther() {
        openCrowdedSite();
        const std::vector<Lane>& lanes = app_->section().scene().lanes;
        QCOMPARE(lanes.size(), 3U);
        QCOMPARE(app_->section().channelOf(0)->channel, "HNZ");
        QVERIFY(lanes[1].position - lanes[0].position > 2);
        QVERIFY(std::abs(lanes[0].truePosition.value() - 11.06) < 0.05);
        app_->press("Shift+S");
        QCOMPARE(app_->section().channelOf(0)->channel, "HHZ");
        QCOMPARE(lanes[0].remark, "clipped");
        // The shaking falls to the limit 7.3 s after its start.
        QVERIFY(std::abs(lanes[0].clipped.at(0).seconds() - 7.3) < 0.7);

        hover(app_->components(), app_->components().pixelOf({0, lanes[0].clipped[0].start}));
        app_->press("P Down");
        QCOMPARE(app_->session.selectedSensor()->id.station, "NEAR");
        QVERIFY(app_->section().picks().at(0).label.contains("HHZ"));
        app_->press("Ctrl+Shift+A");
        QCOMPARE(lanes.size(), 4U);
    }

    void aDeepTeleseismOpensBroadWithItsDepthPhases() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/fiji-array-2011/records.mseed"), shared("data/fiji-array-2011/stations.csv"),
                    shared("data/fiji-array-2011/event.csv")});
        const ViewState& view = app_->session.view();
        QVERIFY(view.filterOn && view.filter.highHz >= 2);
        QCOMPARE(std::ranges::count(view.phases, "pP") + std::ranges::count(view.phases, "sP"), 2);
    }

    void aSlowFilterIsWarnedOfAndTheToolBarFollowsTheWorkspace() {
        openLocalQuake(LocalQuake::Headers::Origin);
        app_->choose("band 10s,100s");
        QString said;
        connect(&app_->session, &Session::announced, this, [&](const QString& message) { said = message; });
        hover(app_->components(), app_->components().pixelOf({0, LocalQuake::pTime(1)}));
        app_->press("P");
        QVERIFY2(said.contains("s late"), qPrintable(said));
        disconnect(&app_->session, nullptr, this, nullptr);
        app_->press("Alt+2");
        QVERIFY(toolBarText().contains("10-100 s") && toolBarText().contains("Counts"));
        app_->press("Ctrl+3");
        QVERIFY(!toolBarText().contains("10-100 s"));
    }

    void ownBandsAndADefaultModelOutliveTheWindow() {
        const ScratchFolder home;
        app_.reset();
        app_ = std::make_unique<Driver>(home.path());
        openLocalQuake(LocalQuake::Headers::Origin);
        app_->session.changeView([](ViewState& view) { view.filter = {3, 17}; });
        app_->choose("keepBand");
        app_->choose("model ak135");
        app_->choose("keepModel");
        app_.reset();
        app_ = std::make_unique<Driver>(home.path());
        app_->open(LocalQuake().write(app_->scratch.path() / "other"));
        QCOMPARE(app_->session.document().predictor()->model().name, "ak135");
        app_->choose("band 3,17");
        QCOMPARE(app_->session.view().filter, (Filter{3, 17}));
        app_->choose("keepBand");
        QVERIFY(app_->window->findChild<QAction*>("band 3,17") == nullptr);
    }

    void alignmentPicksAllStationsInOneUndoStep() {
        openLocalQuake(LocalQuake::Headers::Origin);
        app_->whenAsked([this](QWidget& dialog) { workOnStack(dialog); });
        app_->press("Shift+C");
        QCOMPARE(std::ssize(app_->picks()), LocalQuake::stations - 1);
        for (const Pick& pick : app_->picks()) {
            QVERIFY(std::abs(
                        pick.time.secondsSince(LocalQuake::pTime(std::stoi(pick.channel.station.substr(2)))) -
                        0.1) < 0.02);
            QCOMPARE(pick.mode, PickMode::Manual);
        }
        app_->press("Ctrl+Z");
        QVERIFY(app_->picks().empty());
    }
};

HODOS_SUITE(NetworkBenchTest)
#include "network_bench_test.moc"
