#include "app/session/project_keeper.h"
#include "core/catalog/event_summary.h"
#include "core/demo/demo.h"
#include "core/source/event_magnitude.h"
#include "core/source/focal_study.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/dice.h"
#include "widgets/charts/focal_sphere.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QPlainTextEdit>
#include <QTextBrowser>

using namespace hodos;
using namespace hodos::test;

class SourceTest : public QObject {
    Q_OBJECT

    [[nodiscard]] Document& document() const { return app_->session.document(); }
    [[nodiscard]] const Event& shown() const { return document().currentEvent(); }
    [[nodiscard]] FocalSphere& sphere() const { return *app_->window->findChild<FocalSphere*>(); }
    [[nodiscard]] TraceView& trace() const { return *app_->window->findChild<TraceView*>("readingTrace"); }
    [[nodiscard]] double ownMl() const {
        const auto own = std::ranges::find(shown().magnitudes, ownMagnitudeMethod, &Magnitude::method);
        return own != shown().magnitudes.end() ? own->value : notANumber;
    }
    [[nodiscard]] std::vector<MagnitudeReading> readings() const {
        return magnitudeReadings(shown(), document().archive()->inventory, {});
    }
    [[nodiscard]] static DoubleCouple truth() { return DoubleCouple::of(NodalPlane{20, 90, 0}); }

    /// With the first motions of the demo's fault.
    void pickEveryP() const {
        Event event = shown();
        for (const SensorRecord& sensor : document().gather().sensors) {
            event.picks.push_back({.channel = sensor.channels.front().id,
                                   .phase = "P",
                                   .time = document().context().predictedTime(sensor, "P").value(),
                                   .polarity = std::sin(2 * radians(sensor.path->azimuthDeg - 20)) > 0
                                                   ? Polarity::Positive
                                                   : Polarity::Negative});
        }
        document().changeEvent(event, "Pick");
        app_->showTab("Mechanism");
        app_->session.jobs().finish();
    }

    ScratchFolder demo_;
    std::unique_ptr<Driver> app_;

private slots:
    void initTestCase() { writeDemo(demo_.path()); }
    void init() {
        app_ = std::make_unique<Driver>();
        app_->open(demo_.path() / "local");
        app_->press("Ctrl+6");
    }
    void cleanup() { app_.reset(); }

    void oneKeyMeasuresAndTheMagnitudeFollowsTheOrigin() {
        app_->press("Ctrl+M");
        QVERIFY(std::abs(ownMl() - 3.2) < 0.1);
        QCOMPARE(app_->pointsOf("magnitudeDistance", "automatic").size(), 40U);
        QCOMPARE(app_->pointsOf("magnitudeAzimuth", "automatic").size(), 40U);
        QCOMPARE(trace().picks().size(), 1U);

        const MagnitudeReading nearest = readings().front();
        Hypocentre deeper = shown().hypocentre().value();
        deeper.depthKm = 60;
        document().setOrigin(deeper);
        const double km = std::hypot(nearest.path->distance.km, 60);
        QVERIFY(std::abs(shown().stationMagnitudes.front().value -
                         (std::log10(*nearest.amplitudeNm) + 1.11 * std::log10(km) + 0.00189 * km - 2.09)) <
                0.006);
        app_->press("Ctrl+Z Ctrl+Z");
        QVERIFY(std::isnan(ownMl()) && shown().picks.empty());
    }

    void aReadingIsMovedOrDroppedAndOutlastsMeasuringAgain() {
        app_->press("Ctrl+M");
        app_->clickRow("readings", 0);
        const MagnitudeReading before = readings().front();
        QTest::mouseClick(&trace(), Qt::LeftButton, {},
                          trace().pixelOf({0, before.time->plusSeconds(2.5)}).toPoint());
        const MagnitudeReading moved = readings().front();
        QVERIFY(!moved.isAutomatic && moved.isUsed && moved.amplitudeNm < before.amplitudeNm);
        QVERIFY(std::abs(moved.time->secondsSince(*before.time) - 2.5) < 0.3);

        app_->clickRow("readings", 5);
        app_->press("Shift+U Ctrl+M");
        const std::vector<MagnitudeReading> again = readings();
        QCOMPARE(std::ranges::count(again, "dropped", &MagnitudeReading::remark), 1);
        QCOMPARE(std::ranges::count_if(again,
                                       [&](const MagnitudeReading& each) {
                                           return each.channel == moved.channel && each.type == moved.type;
                                       }),
                 1);
        QCOMPARE(shown().stationMagnitudes.size(), 39U);
        for (const int component : {1, 0}) {
            app_->whenAsked([component](QWidget& dialog) {
                dialog.findChild<QComboBox*>()->setCurrentIndex(component);
                QTest::keyClick(&dialog, Qt::Key_Return);
            });
            app_->choose("localScale");
            QCOMPARE(shown().stationMagnitudes.size(), component == 1 ? 20U : 39U);
        }
        QCOMPARE(summaryOf(shown(), 0).picks, 0U);
    }

    void theCommandSearchRunsWhatIsTypedAndNothingElse() {
        const auto search = [this](const QString& letters) {
            app_->whenAsked([letters](QWidget& dialog) {
                QTest::keyClicks(dialog.findChild<QLineEdit*>(), letters);
                QTest::keyClick(dialog.findChild<QLineEdit*>(), Qt::Key_Return);
            });
            app_->choose("findCommand");
        };
        search("no such thing");
        QVERIFY(shown().stationMagnitudes.empty());
        search("sour meas magn");
        QCOMPARE(shown().stationMagnitudes.size(), 40U);
        // "Undo Measure the magnitudes" comes earlier in the menus.
        search("measure the");
        QCOMPARE(shown().stationMagnitudes.size(), 40U);
        search("unnamed");
        auto* drafts = app_->window->findChild<QMenu*>("draftMenu");
        QVERIFY(drafts->isVisible() && !drafts->isEmpty());
        drafts->hide();
    }

    void aRegionsScaleShiftsTheMagnitudeAndAMistypedStationIsToldOf() {
        app_->press("Ctrl+M");
        const double usual = ownMl();
        app_->whenAsked([](QWidget& dialog) {
            dialog.findChildren<QLineEdit*>().at(2)->setText("-1,59");
            dialog.findChild<QPlainTextEdit*>()->setPlainText("XX.NONE = 0.3");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        app_->choose("localScale");
        QVERIFY(std::abs(ownMl() - usual - 0.5) < 0.011);
        QVERIFY(app_->messages().contains("fit no channel here: XX.NONE"));
    }

    void theSphereFollowsFirstMotionsAndAFlippedOneStandsOut() {
        pickEveryP();
        QVERIFY(kaganAngleDeg(sphere().scene().source.value(), truth()) < 35);
        QVERIFY(!sphere().scene().acceptable.empty());
        QVERIFY(app_->window->findChild<QTextBrowser*>("mechanismFacts")
                    ->toPlainText()
                    .contains("20/90/0, Kagan angle"));

        const FirstMotion strongest =
            std::ranges::max(sphere().scene().motions, {},
                             [](const FirstMotion& each) { return truth().pAmplitude(each.ray()); });
        QTest::mouseClick(&sphere(), Qt::LeftButton, {}, sphere().net().pixelOf(strongest.ray()).toPoint());
        QCOMPARE(app_->session.view().selectedPick, strongest.pick);
        QVERIFY(app_->components().shownSpan().contains(app_->picks()[*strongest.pick].time) &&
                app_->components().shownSpan().seconds() < 5);
        QCOMPARE(app_->components().scene().lanes.size(), 1U);
        QVERIFY(app_->components().caption().detail.contains("predicted first motion up"));
        const auto selected = [this] {
            return sphere().scene().motions.at(sphere().scene().selected.value());
        };
        app_->press("Ctrl+U");
        QCOMPARE(selected().polarity, -1);
        QVERIFY(selected().disagreesWith(truth()));
        app_->press("Ctrl+Backspace");
        QCOMPARE(selected().polarity, 0);
        app_->press("Ctrl+1");
        QCOMPARE(app_->components().scene().lanes.size(), 3U);
    }

    void tooFewFirstMotionsGiveAReason() {
        app_->showTab("Mechanism");
        app_->press("Ctrl+K");
        QVERIFY(app_->window->findChild<QTextBrowser*>("mechanismFacts")->toPlainText().contains("8"));
        QCOMPARE(shown().mechanisms.size(), 1U);
    }

    void planesAreKeptOrDraggedAndLastInTheProject() {
        pickEveryP();
        app_->press("Ctrl+M Ctrl+K");
        const DoubleCouple kept = DoubleCouple::of(*shown().mechanism()).value();
        QVERIFY(isOwnMechanism(*shown().mechanism()) &&
                kaganAngleDeg(kept, sphere().scene().source.value()) < 0.2);
        const int steps = document().undoStack().count();
        drag(sphere(), sphere().net().pixelOf(Axis::towards(100, 20)),
             sphere().net().pixelOf(Axis::towards(100, 50)));
        QVERIFY(std::abs(kaganAngleDeg(kept, DoubleCouple::of(*shown().mechanism()).value()) - 30) < 1.5);
        QCOMPARE(document().undoStack().count(), steps + 1);

        const Event edited = shown();
        app_->window->keeper().saveAs(app_->scratch.path() / "work.hodos");
        app_->open(app_->scratch.path() / "work.hodos");
        QVERIFY(shown().mechanisms == edited.mechanisms && shown().magnitudes == edited.magnitudes &&
                shown().picks == edited.picks);
        app_->press("Ctrl+5");
        QCOMPARE(app_->map("catalogueMap").scene().beachballs.size(), 2U);
    }

    void aReportIsOnePageOfPdf() {
        pickEveryP();
        app_->whenAskedForFile(app_->scratch.path() / "report.pdf");
        app_->press("Ctrl+M Ctrl+Shift+R");
        QCOMPARE(
            QByteArray::fromStdString(contentOf(app_->scratch.path() / "report.pdf")).count("/Type /Page\n"),
            1);
    }

    void shadingIsWherePIsACompression() {
        Dice dice(3);
        const FocalNet net{{100, 100}, 95};
        for (int i = 0; i < 60; ++i) {
            const DoubleCouple source = DoubleCouple::of(NodalPlane{
                dice.between(0, 360), i < 8 ? 90.0 * (i % 2) : dice.between(0, 90), dice.between(-180, 180)});
            QImage image(200, 200, QImage::Format_RGB32);
            image.fill(Qt::white);
            QPainter painter(&image);
            net.shade(painter, source, Qt::black);
            painter.end();
            for (int j = 0; j < 40; ++j) {
                const Axis ray = Axis::towards(dice.between(0, 360), dice.between(0, 85) + 95 * (j % 2));
                QVERIFY(std::abs(source.pAmplitude(ray)) < 0.1 ||
                        (image.pixelColor(net.pixelOf(ray).toPoint()) == Qt::black) ==
                            (source.pAmplitude(ray) > 0));
            }
        }
    }
};

HODOS_SUITE(SourceTest)

#include "source_window_test.moc"
