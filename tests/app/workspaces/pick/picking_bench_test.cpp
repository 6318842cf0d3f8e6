#include "core/catalog/catalog.h"
#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/earthquakes.h"
#include "widgets/charts/chart.h"

#include <QComboBox>
#include <QKeySequenceEdit>
#include <QLineEdit>
#include <QTest>

#include <clocale>

using namespace hodos;
using namespace hodos::test;

/// The picking bench on records whose SAC headers hold an analyst's picks.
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

    void openLocalQuake() {
        app_->drop({LocalQuake{LocalQuake::Headers::Picks}.write(app_->scratch.path() / "quake")});
    }

    /// Makes the station's P late and upward, and expects R to restore it.
    void spoilAndRefine(const std::string& station) {
        const Pick analyst = pickOf(station, "P");
        app_->press("U Shift+Right Shift+Right Shift+Right R");
        const Pick refined = *app_->session.selectedPick();
        QVERIFY(std::abs(refined.time.secondsSince(analyst.time)) < 0.05);
        QCOMPARE(refined.polarity, analyst.polarity);
        QVERIFY(refined.lowerUncertaintyS > 0 && refined.upperUncertaintyS < 0.1);
        QCOMPARE(refined.mode, PickMode::Manual);
    }

    static constexpr std::size_t headerPicks = LocalQuake::pPicks + LocalQuake::sPicks;

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }

    void cleanup() { app_.reset(); }

    void showsTheHeadersPicksWithOnsetsAndPolarities() {
        openLocalQuake();
        QCOMPARE(countOf("P", PickMode::Manual), LocalQuake::pPicks);
        QCOMPARE(countOf("S", PickMode::Manual), LocalQuake::sPicks);
        QCOMPARE(app_->section().picks().size(), headerPicks);
        QCOMPARE(app_->rowText("picks", 0).section('|', 0, 2).toStdString(),
                 "QK01|iP↑|" + clockText(LocalQuake::pTime(1), 3));
        QCOMPARE(pickLabel(pickOf("QK02", "P")), "iP↓");
        QCOMPARE(pickLabel(pickOf("QK02", "S")), "eS");
    }

    void aCleanStationCostsTwoKeysAndEnter() {
        openLocalQuake();
        const Time p = pickOf("QK02", "P").time;
        app_->press("Del");
        const Time s = pickOf("QK02", "S").time;
        app_->press("Del");
        point(0, p);
        app_->press("P");
        point(1, s);
        app_->press("S Return");
        QVERIFY(app_->session.selectedSensor()->id.station != "QK02");
        QVERIFY(std::abs(pickOf("QK02", "P").time.secondsSince(p)) < 0.02);
        QVERIFY(std::abs(pickOf("QK02", "S").time.secondsSince(s)) < 0.02);
    }

    void refineSnapsARoughPickToTheOnset() {
        openLocalQuake();
        spoilAndRefine("QK02");
        const Pick refined = *app_->session.selectedPick();
        QCOMPARE(refined.polarity, Polarity::Negative);

        point(0, refined.time.plusSeconds(0.5));
        app_->press("]");
        QVERIFY(std::abs(*app_->session.selectedPick()->upperUncertaintyS - 0.5) < 0.03);
        QCOMPARE(app_->session.selectedPick()->lowerUncertaintyS, refined.lowerUncertaintyS);
    }

    void proposalsAreOneStepAndNeverReplaceAManualPick() {
        openLocalQuake();
        const std::vector<Pick> manual = app_->picks();
        app_->press("Ctrl+R");
        QVERIFY(std::equal(manual.begin(), manual.end(), app_->picks().begin()));
        QCOMPARE(countOf("P", PickMode::Automatic), LocalQuake::stations - LocalQuake::pPicks);
        QCOMPARE(countOf("S", PickMode::Automatic), LocalQuake::stations - LocalQuake::sPicks);
        app_->press("Ctrl+R Ctrl+Z");
        QCOMPARE(app_->picks(), manual);

        app_->press("Ctrl+R");
        QCOMPARE(pickOf("QK01", "S").mode, PickMode::Automatic);
        app_->press("Return");
        QCOMPARE(pickOf("QK01", "S").mode, PickMode::Manual);
        app_->choose("discardProposals");
        QCOMPARE(app_->picks().size(), manual.size() + 1);
    }

    void theTableFiltersSortsAndEdits() {
        openLocalQuake();
        RowTable& table = app_->table("picks");
        app_->type("pickSearch", "s");
        QCOMPARE(table.model()->rowCount(), LocalQuake::sPicks);
        table.sortByColumn(2, Qt::DescendingOrder);
        QVERIFY(app_->rowText("picks", 0).section('|', 2, 2) >
                app_->rowText("picks", LocalQuake::sPicks - 1).section('|', 2, 2));
        app_->type("pickSearch", "qk03 S");
        app_->clickRow("picks", 0);
        QCOMPARE(app_->session.selectedSensor()->id.station, "QK03");
        QVERIFY(app_->components().shownSpan().contains(app_->session.selectedPick()->time));

        editCell(2, "00:00:50,25");
        editCell(5, "0,03");
        editCell(15, "<b>=late</b>");
        QTest::keyClick(editorOf(9), Qt::Key_3);
        table.setFocus();
        editCell(6, "-1");
        QVERIFY(app_->visibleLabels().contains("cannot be negative"));
        const Pick edited = pickOf("QK03", "S");
        QCOMPARE(edited.time, parseTime("2020-01-01T00:00:50.25"));
        QCOMPARE(edited.lowerUncertaintyS, 0.03);
        QCOMPARE(edited.upperUncertaintyS, std::nullopt);
        QCOMPARE(edited.weight, 3);
        QCOMPARE(edited.comment, "<b>=late</b>");
    }

    void theDialogChangesOnlyWhatWasTypedInAnyLocale() {
        openLocalQuake();
        if (makeGermanLocale(app_->scratch.path())) {
            qputenv("LOCPATH", app_->scratch.path().c_str());
            QVERIFY(std::setlocale(LC_ALL, "de_DE.UTF-8"));
        }
        Pick expected = pickOf("QK01", "P");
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
        openLocalQuake();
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
        openLocalQuake();
        app_->press("Ctrl+Home Home");
        QVERIFY(app_->picks().empty());
        app_->section().showSeconds({40, 120});
        const TimeSpan shown = app_->section().shownSpan();
        app_->session.document().addPick({{"XX", "QK01"}, "P", shown.start.plusSeconds(30)}, "Pick");
        app_->press("Ctrl+N");
        QCOMPARE(app_->session.document().currentEvent().window, shown);
        QCOMPARE(app_->picks().size(), 1U);
        QCOMPARE(app_->section().shownSpan(), shown);
        QCOMPARE(app_->window->findChild<QComboBox*>("events")->count(), 3);

        app_->choose("deleteEvent");
        QCOMPARE(pickCount(app_->session.document().events()), headerPicks);
        app_->press("Ctrl+Z Ctrl+Z");
        QCOMPARE(app_->session.document().currentEvent().id, "");
        QCOMPARE(app_->picks().size(), 1U);
    }

    void aRemappedKeyWorksNowAndAtTheNextStart() {
        openLocalQuake();
        app_->whenAsked([](QWidget& dialog) {
            QTest::keyClicks(dialog.findChild<QLineEdit*>(QString(), Qt::FindDirectChildrenOnly),
                             "first motion down");
            dialog.findChild<RowTable*>()->selectRow(dialog.findChild<RowTable*>()->model()->rowCount() - 1);
            QTest::keyClick(dialog.findChild<QKeySequenceEdit*>(), Qt::Key_C);
            QApplication::processEvents();
            dialog.close();
        });
        app_->choose("changeKeys");
        pickOf("QK01", "P");
        app_->press("C");
        QCOMPARE(app_->picks().at(0).polarity, Polarity::Negative);

        const Driver next(app_->scratch.path());
        QCOMPARE(next.window->findChild<QAction*>("down")->shortcut(), QKeySequence("C"));
        QVERIFY(next.window->findChild<QAction*>("commonScale")->shortcuts().isEmpty());
    }

    void westTexasShowsItsAnalystsPicksAndGetsProposalsForTheRest() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/west-texas-2024")});
        QCOMPARE(countOf("P", PickMode::Manual), 33);
        QCOMPARE(countOf("S", PickMode::Manual), 13);
        QCOMPARE(app_->section().picks().size(), 46U);
        QVERIFY(app_->rowText("picks", 0).startsWith("PB01|iP↑|07:57:02."));
        app_->press("Ctrl+R");
        QCOMPARE(countOf("P", PickMode::Automatic), 42 - 33);
        // PB17's times fit no others, and a faint S gets no proposal.
        QCOMPARE(countOf("S", PickMode::Automatic), 42 - 13 - 2);
        QCOMPARE(pickOf("PB01", "S").mode, PickMode::Automatic);
    }

    void refineFindsTheAnalystsOnsetInWestTexas() {
        QSKIP_WITHOUT_SHARED();
        app_->drop({shared("data/west-texas-2024")});
        spoilAndRefine("PB20");
    }
};

HODOS_SUITE(PickingBenchTest)
#include "picking_bench_test.moc"
