#include "core/catalog/event_review.h"
#include "core/catalog/event_summary.h"
#include "core/demo/swarm.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "widgets/style/qt_text.h"
#include "widgets/traces/day_plot.h"
#include "widgets/traces/overview_strip.h"

#include <QComboBox>
#include <QDialog>
#include <QStatusBar>

using namespace hodos;
using namespace hodos::test;

class ContinuousTest : public QObject {
    Q_OBJECT

    [[nodiscard]] Document& document() const { return app_->session.document(); }
    [[nodiscard]] std::size_t eventCount() const { return summariesOf(document().events()).size(); }
    [[nodiscard]] OverviewStrip& strip() const { return *app_->window->findChild<OverviewStrip*>(); }
    [[nodiscard]] static double middleS(const TraceView& view) {
        return view.shownSpan().start.secondsSince(Swarm::start()) + view.shownSpan().seconds() / 2;
    }

    void detect(int sought = 0) {
        app_->whenAsked([sought](QWidget& dialog) {
            dialog.findChild<QComboBox*>("detectSought")->setCurrentIndex(sought);
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        app_->press("Ctrl+T");
    }

    ScratchFolder records_;
    Swarm swarm_{.stations = 6};
    std::unique_ptr<Driver> app_;

private slots:
    void initTestCase() { swarm_.write(records_.path()); }
    void init() {
        app_ = std::make_unique<Driver>();
        app_->open(records_.path());
    }
    void cleanup() { app_.reset(); }

    void theStripTheKeysAndTheDayPlotMoveTheView() {
        QVERIFY(strip().isVisible());
        const std::vector<float>& activity = strip().overview().activity;
        const double loudestS = static_cast<double>(std::ranges::max_element(activity) - activity.begin()) *
                                swarm_.lengthS / static_cast<double>(activity.size());
        QVERIFY(Interval({0, 10}).contains(loudestS -
                                           swarm_.sources()[3].origin.time->secondsSince(Swarm::start())));
        app_->section().showSeconds({0, 100});
        drag(strip(), {100, 20}, {strip().pixelOf(Swarm::start().plusSeconds(2000)), 20});
        QVERIFY(std::abs(middleS(app_->section()) - 2000) < 5 &&
                std::abs(middleS(app_->components()) - 2000) < 5);
        app_->press("Shift+PgDown Shift+PgDown Shift+PgUp");
        QVERIFY(std::abs(middleS(app_->section()) - 2090) < 5);

        QCOMPARE(app_->components().xLabel(), "Time (UTC, " + toQt(isoText(Swarm::start())).left(10) + ')');
        app_->components().showSeconds({2 * 86'400, 2 * 86'400 + 60});
        QVERIFY(app_->components().xLabel().contains(
            toQt(isoText(Swarm::start().plusSeconds(2 * 86'400))).left(10)));
        app_->components().showSeconds({2000, 2100});

        app_->press("Shift+Y");
        auto& day = *app_->window->findChild<DayPlot*>();
        QVERIFY(day.isVisible() && !app_->section().isVisible());
        QCOMPARE(day.rows().rowCount, 25U);
        QTest::mouseClick(&day, Qt::LeftButton, {}, day.pixelOf(Swarm::start().plusSeconds(750)).toPoint());
        QVERIFY(std::abs(middleS(app_->components()) - 750) < 0.5);
    }

    void detectionsAreOneStepNeverRepeatAndAreReviewedByKey() {
        detect();
        QCOMPARE(eventCount(), swarm_.sources().size());
        QCOMPARE(document().undoStack().count(), 1);
        QVERIFY(!app_->picks().empty() && Detection::of(document().currentEvent())->score > 17);
        const std::size_t first = document().eventIndex();
        QVERIFY(app_->visibleLabels().contains(QString("%1 to review").arg(eventCount())));
        app_->press("Shift+Return Ctrl+Del");
        QVERIFY(isReviewed(document().events()[first]) &&
                document().events()[first + 1].type == falseEventType);
        QCOMPARE(document().eventIndex(), first + 2);

        const std::vector<Event> before = document().events();
        detect();
        detect(2);
        QVERIFY(document().events() == before);
        QTest::mouseClick(&strip(), Qt::LeftButton, {},
                          QPointF(strip().pixelOf(*before.back().originTime()), 4).toPoint());
        QCOMPARE(document().eventIndex(), before.size() - 1);
        app_->press("Ctrl+Z Ctrl+Z Ctrl+Z");
        QCOMPARE(eventCount(), 0U);
        QCOMPARE(app_->window->statusBar()->currentMessage(), "");
    }

    void aCancelledSearchKeepsWhatItHasFound() {
        connect(&app_->session.jobs(), &Jobs::progressed, this, [this](const QString& title, int percent) {
            if (title == "Detecting" && percent > 0) {
                app_->session.jobs().cancelAll();
            }
        });
        detect();
        QTRY_VERIFY(app_->messages().contains("stopped at " + toQt(isoText(Swarm::start())).left(10)));
        QVERIFY(eventCount() > 0);
    }

    void aSimilarEventLiesOverTheOneBeingPicked() {
        detect();
        app_->press("Shift+M");
        const TraceOverlay& overlay = app_->components().overlay();
        QCOMPARE(overlay.tracesByLane.size(), 3U);
        // The sources lie within 400 m, so the waves are as far apart as the origins.
        const std::vector<Swarm::Source> sources = swarm_.sources();
        QVERIFY(std::any_of(sources.begin() + 1, sources.end(), [&](const Swarm::Source& other) {
            return std::abs(sources[0].origin.time->secondsSince(*other.origin.time) - overlay.shiftS) < 0.08;
        }));
        app_->press("Shift+M");
        QVERIFY(overlay.tracesByLane.empty());
    }
};

HODOS_SUITE(ContinuousTest)

#include "continuous_test.moc"
