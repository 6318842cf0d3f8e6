#include "core/catalog/event_summary.h"
#include "tests/driver/centre_server.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"

#include <QLineEdit>
#include <QPushButton>
#include <QStatusBar>
#include <QToolButton>

using namespace hodos;
using namespace hodos::test;

class FetchWindowTest : public QObject {
    Q_OBJECT

    using Reply = CentreServer::Reply;

    void click(const QString& name) {
        QTest::mouseClick(app_->window->findChild<QPushButton*>(name), Qt::LeftButton);
        if (!name.endsWith("Download")) {
            app_->session.jobs().finish();
        }
    }
    void fill(const QString& name, const QString& text) {
        app_->window->findChild<QLineEdit*>(name)->setText(text);
    }
    [[nodiscard]] std::size_t sensorCount() const { return app_->session.document().gather().sensors.size(); }

    void goToStations() {
        app_->press("Ctrl+Shift+F");
        QVERIFY(server_->requests.isEmpty());
        fill("fetchEventsCentre", server_->url());
        fill("fetchEventsFrom", "2019-07-01");
        click("fetchEventsSearch");
        QCOMPARE(app_->rowText("fetchEventsTable", 0), "2019-07-06 03:19:53|7.1|8|Ridgecrest");
        click("fetchEventsNext");
        fill("fetchFolder", (app_->scratch.path() / "out").c_str());
    }

    std::unique_ptr<CentreServer> server_;
    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        QSKIP_WITHOUT_SHARED();
        server_ = std::make_unique<CentreServer>(shared("data/ridgecrest-2019"));
        server_->eventRows << "fore|2019-07-04T17:33:49|35.705|-117.504|10.5|||||Mw|6.4||Searles Valley"
                           << "main|2019-07-06T03:19:53.04|35.7695|-117.5993|8|||||Mw|7.1||Ridgecrest";
        app_ = std::make_unique<Driver>();
        app_->scratch.write("Hodos/centres.csv", "name,url\nOwn,http://127.0.0.1:1\n");
    }
    void cleanup() { app_.reset(); }

    void fromAnEmptyWindowToPickingWhileTracesStillArrive() {
        QVERIFY(
            std::ranges::any_of(app_->window->findChildren<QPushButton*>(), [](const QPushButton* button) {
                return button->isVisible() && button->text().startsWith("Fetch");
            }));
        goToStations();
        QVERIFY2(app_->visibleLabels().contains("10 of 10 stations, about"),
                 qPrintable(app_->visibleLabels()));
        MapView& map = app_->map("fetchStationsMap");
        QTest::mouseClick(&map, Qt::LeftButton, {}, map.pixelOf({35.52495, -117.36453}).toPoint());
        QTRY_VERIFY(app_->visibleLabels().contains("9 of 10 stations"));
        bool isHeldBack = true;
        server_->intercept = [&](const CentreServer::Request& request) {
            return isHeldBack && request.isForRecordsOf("WRV2")
                       ? std::optional(Reply{503, {}, "Retry-After: 2\r\n"})
                       : std::nullopt;
        };
        click("fetchStationsDownload");
        QTRY_VERIFY_WITH_TIMEOUT(sensorCount() > 0, 30'000);
        QVERIFY(sensorCount() < 9 && app_->picks().size() == 1);
        const SegmentPtr first = app_->session.document().recordedGather().segments().front();
        app_->section().showSeconds({2, 9});
        isHeldBack = false;
        QTRY_VERIFY_WITH_TIMEOUT(app_->messages().contains("9 of the 9 stations"), 30'000);
        QCOMPARE(app_->section().scene().lanes.size(), 9U);
        QCOMPARE(app_->section().frame().x, Interval({2, 9}));
        QVERIFY(app_->section().frame().y.contains(app_->section().scene().lanes.back().position));
        QCOMPARE(std::ranges::count(app_->session.document().recordedGather().segments(), first), 1);
    }

    void cancellingKeepsWhatHasArrived() {
        goToStations();
        server_->intercept = [](const CentreServer::Request& request) {
            return request.path.contains("dataselect") && !request.isForRecordsOf("WVP2")
                       ? std::optional(Reply{200, QByteArray(999, 'x'), {}, Reply::Ending::Stalled})
                       : std::nullopt;
        };
        click("fetchStationsDownload");
        QTRY_COMPARE_WITH_TIMEOUT(sensorCount(), 1U, 30'000);
        app_->window->statusBar()->findChild<QToolButton*>()->click();
        QTRY_VERIFY(app_->messages().contains("stopped early"));
        QCOMPARE(openPaths({app_->scratch.path() / "out"}).archive.segments.size(), 3U);
    }

    void aFailureIsToldInTheDialogAndASearchJoinsTheCatalogue() {
        goToStations();
        click("fetchStationsBack");
        click("fetchEventsAdd");
        QCOMPARE(summariesOf(app_->session.document().events()).size(), 2U);
        server_->intercept = [](const CentreServer::Request& /*request*/) {
            return Reply{410, "Error 410: <b>Gone</b>"};
        };
        click("fetchEventsSearch");
        QVERIFY(app_->visibleLabels().contains(
            "the service has been retired (HTTP 410): Error 410: <b>Gone</b>"));
    }
};

HODOS_SUITE(FetchWindowTest)

#include "fetch_window_test.moc"
