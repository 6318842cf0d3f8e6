#include "app/workspaces/times/ray_panel.h"
#include "core/formats/models/model_file.h"
#include "core/rays/model_edit.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "widgets/charts/velocity_plot.h"
#include "widgets/tables/model_table.h"

#include <QApplication>
#include <QMenu>
#include <QPushButton>

using namespace hodos;
using namespace hodos::test;

/// On the demo's local earthquake, 11 km deep in gutenberg-coastal, at its farthest station.
class TravelTimesTest : public QObject {
    Q_OBJECT

    [[nodiscard]] const VelocityModel& model() const { return app_->session.document().predictor()->model(); }
    [[nodiscard]] double rangeKm() const { return app_->session.selectedSensor()->path->distance.km; }
    [[nodiscard]] Time afterOrigin(double seconds) const {
        return app_->session.document().currentEvent().originTime()->plusSeconds(seconds);
    }
    [[nodiscard]] double residualS() const { return app_->rowText("picks", 0).section('|', 4, 4).toDouble(); }
    template <class Widget>
    [[nodiscard]] Widget& find() const {
        return *app_->window->findChild<Widget*>();
    }
    [[nodiscard]] Curve curve(const QString& label, bool ofSecondModel = false) const {
        for (const Curve& each : app_->section().scene().curves) {
            if (each.label == label && each.ofSecondModel == ofSecondModel) {
                return each;
            }
        }
        return {};
    }
    /// What a km more of crust at 6.946 km/s adds to Pn, down and up.
    static double pnDelayPerKm() { return 2 * std::sqrt(1 / square(6.946) - 1 / square(8.061)); }

    /// Right-clicks, and returns the entries of the menu after choosing `phase` from it.
    QStringList askAndChoose(const QPointF& pixel, const QString& phase) {
        drag(app_->components(), pixel, pixel, Qt::RightButton);
        app_->session.jobs().finish();
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QStringList entries;
        if (!menu) {
            return entries;
        }
        for (QAction* action : menu->actions().mid(2)) {
            entries << action->text();
            if (action->text().startsWith(phase + '\t')) {
                QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
            }
        }
        return entries;
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        app_ = std::make_unique<Driver>();
        app_->choose("openDemo");
        app_->clickRow("stations", 19);
    }

    void cleanup() { app_.reset(); }

    void draggingTheMohoMovesCurvesAndResidualsLiveAndIsOneUndoStep() {
        app_->session.document().addPick({{"XX", "SYL20", "", "HHZ"}, "Pn", afterOrigin(40)}, "Pick");
        const double residualBeforeS = residualS();
        const double curveBeforeS = curve("Pn").branches.at(0).back().seconds;
        app_->press("Ctrl+2");
        auto& plot = find<VelocityPlot>();
        const PlotFrame frame = plot.frame();
        QTest::mousePress(&plot, Qt::LeftButton, {}, frame.pixel(6, 37).toPoint());
        for (const double depthKm : {41, 47}) {
            QTest::mouseMove(&plot, frame.pixel(6, depthKm).toPoint());
            const double deeperKm = mohoKm(model()).value() - 37;
            QVERIFY(std::abs(37 + deeperKm - depthKm) < 0.3);
            QVERIFY(std::abs(curve("Pn").branches.at(0).back().seconds - curveBeforeS -
                             deeperKm * pnDelayPerKm()) < 1e-6);
            QVERIFY(std::abs(residualBeforeS - residualS() - deeperKm * pnDelayPerKm()) < 0.011);
        }
        QTest::mouseRelease(&plot, Qt::LeftButton, {}, frame.pixel(6, 47).toPoint());
        app_->press("Ctrl+Z Ctrl+1");
        QCOMPARE(model(), loadModel("gutenberg-coastal"));
        QCOMPARE(residualS(), residualBeforeS);
        QVERIFY(app_->section().isVisible() && app_->components().isVisible());
    }

    void velocitiesAndTheSourceCanBeDraggedToo() {
        app_->press("Ctrl+2");
        auto& plot = find<VelocityPlot>();
        drag(plot, plot.frame().pixel(5.577, 5), plot.frame().pixel(5, 5));
        const double vpKmS = model().flat()->layers[0].medium.vpKmS;
        QVERIFY(std::abs(vpKmS - 5) < 0.06);
        drag(plot, plot.frame().pixel(7, 11), plot.frame().pixel(7, 4));
        const double depthKm = app_->session.document().currentEvent().origin()->depthKm.value();
        QVERIFY(std::abs(depthKm - 4) < 0.3);
        QVERIFY(std::abs(curve("Pg").branches.at(0).front().seconds - depthKm / vpKmS) < 1e-6);
        app_->press("Ctrl+Z Ctrl+Z");
        QVERIFY(std::abs(curve("Pg").branches.at(0).front().seconds - 11 / 5.577) < 1e-6);
    }

    void theTableEditsRefusesAndSaves() {
        app_->press("Ctrl+2");
        auto& table = find<ModelTable>();
        const auto type = [&](int row, int column, const QString& text) {
            table.setFocus();
            table.setCurrentCell(row, column);
            QTest::keyClicks(&table, text.left(1));
            QTest::keyClicks(QApplication::focusWidget(), text.mid(1));
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
            QApplication::processEvents();
        };
        type(3, 0, "44");
        QCOMPARE(model().structure, loadModel("gutenberg-eastern").structure);
        type(0, 1, "5800");
        QVERIFY(app_->visibleLabels().contains("is it in m/s?"));
        QCOMPARE(table.item(0, 1)->text(), "5.577");

        const std::filesystem::path path = app_->scratch.path() / "mine.csv";
        app_->whenAskedForFile(path);
        app_->choose("saveModel");
        QCOMPARE(loadModel(path.string()).structure, loadModel("gutenberg-eastern").structure);
    }

    void aSecondModelIsOverlaid() {
        app_->choose("overlay gutenberg-eastern");
        const double laterS =
            curve("Pn", true).branches.at(0).back().seconds - curve("Pn").branches.at(0).back().seconds;
        QVERIFY(std::abs(laterS - 7 * pnDelayPerKm()) < 1e-6);
        app_->choose("overlay ");
        QVERIFY(curve("Pn", true).branches.empty());
    }

    void theFieldTakesAnyPhaseAndExplainsAWrongOne() {
        app_->press("Ctrl+2 Ctrl+L");
        app_->type("newPhase", "PcP, P5P, S33P37P");
        QVERIFY(app_->visibleLabels().contains("core phases need a whole-Earth model"));
        QVERIFY(app_->visibleLabels().contains("5 km is above the source"));
        QVERIFY(curve("S33P37P").selected && curvesInView(app_->section()).contains("S33P37P"));

        const RayDiagram::Ray ray = find<RayPanel>().scene().rays.back();
        QCOMPARE(ray.phase, "S33P37P");
        QCOMPARE(ray.points.at(2).wave, Wave::S);
        QCOMPARE(ray.points.at(3).depthKm, 37.0);
        QVERIFY(std::abs(ray.points.back().rangeKm - rangeKm()) < 1e-6);
        QVERIFY(!find<RayPanel>().showsGlobe());
        const QPointF onPg = find<RayPanel>().pixelOf({0.3 * rangeKm(), 0.7 * 11});
        drag(find<RayPanel>(), onPg, onPg);
        QVERIFY(app_->session.view().selectedPhase.ends_with('g'));

        app_->press("PgDown");
        QVERIFY(find<RayPanel>().showsGlobe());
        app_->choose("model lee-1938");
        QCOMPARE(curvesInView(app_->section()), (QStringList{"P", "S"}));
    }

    void theThresholdHidesWhatIsTooSmallToSee() {
        app_->press("V");
        QVERIFY(curvesInView(app_->section()).contains("SySy"));
        app_->press("Ctrl+L");
        app_->type("newPhase", "PmS");
        QVERIFY(curve("PmS").branches.empty());
        app_->choose("threshold-inf");
        QVERIFY(!curve("PmS").branches.empty());
    }

    void whatIsThisMakesAndRenamesAPick() {
        const Time sg = afterOrigin(std::hypot(rangeKm(), 11) / 3.261);
        const QPointF pixel = app_->components().pixelOf({2, sg});
        const QStringList entries = askAndChoose(pixel, "Sg");
        QVERIFY2(entries.value(0).contains("log A 1.") && entries.size() > 3, qPrintable(entries.join('\n')));
        const Pick made = app_->picks().at(0);
        QCOMPARE(made.phase, "Sg");
        QCOMPARE(made.channel.text(), "XX.SYL20..HHE");
        QVERIFY(std::abs(made.time.secondsSince(sg)) < 0.1);

        askAndChoose(pixel + QPointF(2, 0), "S18S");
        QCOMPARE(app_->picks().size(), 1U);
        QCOMPARE(app_->picks()[0].phase, "S18S");
        QCOMPARE(app_->picks()[0].time, made.time);
        app_->press("Ctrl+Z");
        QCOMPARE(app_->picks()[0], made);
    }

    void theImageIsDarkAfterTheOnsetsAndBlankBefore() {
        app_->press("M");
        const QImage image = app_->section().grab().toImage();
        const auto greyAt = [&](double seconds) {
            return qGray(image.pixel(app_->section()
                                         .frame()
                                         .pixel(seconds, app_->section().scene().lanes.at(9).position)
                                         .toPoint()));
        };
        QVERIFY(greyAt(13) > 240);
        QVERIFY(greyAt(43) < 200);
        QVERIFY(!app_->components().scene().asImage);
    }
};

HODOS_SUITE(TravelTimesTest)
#include "travel_times_test.moc"
