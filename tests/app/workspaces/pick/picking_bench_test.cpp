#include "core/model/catalog.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "widgets/charts/chart.h"

#include <QComboBox>
#include <QKeySequenceEdit>
#include <QLineEdit>
#include <QTest>

#include <clocale>

using namespace hodos;
using namespace hodos::test;

/// The picking bench on west-texas-2024, whose SAC headers hold an analyst's picks.
class PickingBenchTest : public QObject {
    Q_OBJECT

    [[nodiscard]] std::ptrdiff_t countOf(const std::string& phase, PickMode mode) const {
        return std::count_if(app_->picks().begin(), app_->picks().end(),
                             [&](const Pick& pick) { return pick.phase == phase && pick.mode == mode; });
    }

    /// Selects it too.
    Pick pickOf(const std::string& station, const std::string& phase) {
        const auto found = std::find_if(app_->picks().begin(), app_->picks().end(), [&](const Pick& pick) {
            return pick.channel.station == station && pick.phase == phase;
        });
        app_->session.selectPick(static_cast<std::size_t>(found - app_->picks().begin()));
        app_->session.jobs().finish();
        return *found;
    }

    void point(std::size_t lane, Time time) {
        hover(app_->components(), app_->components().pixelOf({lane, time}));
    }

    QWidget* editorOf(int column) {
        RowTable& table = app_->table("picks");
        table.edit(table.model()->index(0, column));
        return table.viewport()->focusWidget();
    }

    void editCell(int column, const QString& text) {
        QWidget* editor = editorOf(column);
        QTest::keyClicks(editor, text);
        QTest::keyClick(editor, Qt::Key_Return);
        app_->session.jobs().finish();
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        QSKIP_WITHOUT_SHARED();
        app_ = std::make_unique<Driver>();
        app_->drop({shared("data/west-texas-2024")});
    }

    void cleanup() { app_.reset(); }

    void showsTheHeadersPicksWithOnsetsAndPolarities() {
        QCOMPARE(countOf("P", PickMode::Manual), 33);
        QCOMPARE(countOf("S", PickMode::Manual), 13);
        QCOMPARE(app_->section().picks().size(), 46U);
        QVERIFY(app_->rowText("picks", 0).startsWith("PB01|iP↑|07:57:02."));
    }

    void aCleanStationCostsTwoKeysAndEnter() {
        const Time p = pickOf("PB23", "P").time;
        app_->press("Del");
        const Time s = pickOf("PB23", "S").time;
        app_->press("Del");
        point(0, p);
        app_->press("P");
        point(1, s);
        app_->press("S Return");
        QVERIFY(app_->session.selectedSensor()->id.station != "PB23");
        QVERIFY(std::abs(pickOf("PB23", "P").time.secondsSince(p)) < 0.02);
        QVERIFY(std::abs(pickOf("PB23", "S").time.secondsSince(s)) < 0.02);
    }

    void refineSnapsARoughPickToTheAnalystsOnset() {
        const Pick analyst = pickOf("PB20", "P");
        app_->press("U Shift+Right Shift+Right Shift+Right R");
        const Pick refined = *app_->session.selectedPick();
        QVERIFY(std::abs(refined.time.secondsSince(analyst.time)) < 0.05);
        QCOMPARE(refined.polarity, analyst.polarity);
        QVERIFY(refined.lowerUncertaintyS > 0 && refined.upperUncertaintyS < 0.1);
        QCOMPARE(refined.mode, PickMode::Manual);

        point(0, refined.time.plusSeconds(0.5));
        app_->press("]");
        QVERIFY(std::abs(*app_->session.selectedPick()->upperUncertaintyS - 0.5) < 0.03);
        QCOMPARE(app_->session.selectedPick()->lowerUncertaintyS, refined.lowerUncertaintyS);
    }

    void proposalsAreOneStepAndNeverReplaceAManualPick() {
        const std::vector<Pick> manual = app_->picks();
        app_->press("Ctrl+R");
        QVERIFY(std::equal(manual.begin(), manual.end(), app_->picks().begin()));
        QCOMPARE(countOf("P", PickMode::Automatic), 42 - 33);
        QCOMPARE(countOf("S", PickMode::Automatic), 42 - 13);
        app_->press("Ctrl+R Ctrl+Z");
        QCOMPARE(app_->picks(), manual);

        app_->press("Ctrl+R");
        QCOMPARE(pickOf("PB01", "S").mode, PickMode::Automatic);
        app_->press("Return");
        QCOMPARE(pickOf("PB01", "S").mode, PickMode::Manual);
        app_->choose("discardProposals");
        QCOMPARE(app_->picks().size(), manual.size() + 1);
    }

    void theTableFiltersSortsAndEdits() {
        RowTable& table = app_->table("picks");
        app_->type("pickSearch", "s");
        QCOMPARE(table.model()->rowCount(), 13);
        table.sortByColumn(2, Qt::DescendingOrder);
        QVERIFY(app_->rowText("picks", 0).section('|', 2, 2) > app_->rowText("picks", 12).section('|', 2, 2));
        app_->type("pickSearch", "pb03 S");
        app_->clickRow("picks", 0);
        QCOMPARE(app_->session.selectedSensor()->id.station, "PB03");
        QVERIFY(app_->components().shownSpan().contains(app_->session.selectedPick()->time));

        editCell(2, "07:57:13,25");
        editCell(5, "0,03");
        editCell(15, "<b>=late</b>");
        QTest::keyClick(editorOf(9), Qt::Key_3);
        table.setFocus();
        editCell(6, "-1");
        QVERIFY(app_->visibleLabels().contains("cannot be negative"));
        const Pick edited = pickOf("PB03", "S");
        QCOMPARE(edited.time, parseTime("2024-09-26T07:57:13.25"));
        QCOMPARE(edited.lowerUncertaintyS, 0.03);
        QCOMPARE(edited.upperUncertaintyS, std::nullopt);
        QCOMPARE(edited.weight, 3);
        QCOMPARE(edited.comment, "<b>=late</b>");
    }

    void theDialogChangesOnlyWhatWasTypedInAnyLocale() {
        if (makeGermanLocale(app_->scratch.path())) {
            qputenv("LOCPATH", app_->scratch.path().c_str());
            QVERIFY(std::setlocale(LC_ALL, "de_DE.UTF-8"));
        }
        Pick expected = pickOf("PB01", "P");
        app_->whenAsked([](QWidget& dialog) {
            dialog.findChild<QLineEdit*>("Later by (s)")->setText("0.125");
            dialog.findChild<QLineEdit*>("Phase")->setText("Pg");
            dialog.findChild<QComboBox*>("Onset")->setCurrentText("questionable");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        app_->press("Q");
        std::tie(expected.upperUncertaintyS, expected.phase, expected.onset) =
            std::tuple(0.125, "Pg", Onset::Questionable);
        QCOMPARE(app_->picks().at(0), expected);
        QCOMPARE(app_->exportedCsv().at(0).at("uncertainty_upper_s"), "0.125");
        std::setlocale(LC_ALL, "C");
    }

    void theSpectrogramAndTheSpectrumAreAKeyAway() {
        const auto* chart = app_->window->findChild<Chart*>("frequencies");
        QVERIFY(!chart->isVisible());
        app_->press("G");
        QVERIFY(chart->isVisible() && chart->scene().image);
        QCOMPARE(chart->frame().x, app_->components().frame().x);
        app_->press("Shift+G");
        QCOMPARE(chart->scene().series.size(), 3U);
        app_->press("Shift+G");
        QVERIFY(!chart->isVisible());
    }

    void anEventIsMadeFromContinuousRecords() {
        app_->press("Ctrl+Home Home");
        QVERIFY(app_->picks().empty());
        app_->section().showSeconds({40, 120});
        const TimeSpan shown = app_->section().shownSpan();
        app_->session.document().addPick({{"TX", "PB01"}, "P", shown.start.plusSeconds(30)}, "Pick");
        app_->press("Ctrl+N");
        QCOMPARE(app_->session.document().currentEvent().window, shown);
        QCOMPARE(app_->picks().size(), 1U);
        QCOMPARE(app_->section().shownSpan(), shown);
        QCOMPARE(app_->window->findChild<QComboBox*>("events")->count(), 3);

        app_->choose("deleteEvent");
        QCOMPARE(pickCount(app_->session.document().events()), 46U);
        app_->press("Ctrl+Z Ctrl+Z");
        QCOMPARE(app_->session.document().currentEvent().id, "");
        QCOMPARE(app_->picks().size(), 1U);
    }

    void aRemappedKeyWorksNowAndAtTheNextStart() {
        app_->whenAsked([](QWidget& dialog) {
            QTest::keyClicks(dialog.findChild<QLineEdit*>(QString(), Qt::FindDirectChildrenOnly),
                             "first motion down");
            dialog.findChild<RowTable*>()->selectRow(dialog.findChild<RowTable*>()->model()->rowCount() - 1);
            QTest::keyClick(dialog.findChild<QKeySequenceEdit*>(), Qt::Key_C);
            QApplication::processEvents();
            dialog.close();
        });
        app_->choose("changeKeys");
        pickOf("PB01", "P");
        app_->press("C");
        QCOMPARE(app_->picks().at(0).polarity, Polarity::Negative);

        const Driver next(app_->scratch.path());
        QCOMPARE(next.window->findChild<QAction*>("down")->shortcut(), QKeySequence("C"));
        QVERIFY(next.window->findChild<QAction*>("commonScale")->shortcuts().isEmpty());
    }
};

HODOS_SUITE(PickingBenchTest)
#include "picking_bench_test.moc"
