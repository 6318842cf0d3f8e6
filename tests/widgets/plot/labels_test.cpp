#include "tests/driver/suites.h"
#include "widgets/charts/chart.h"
#include "widgets/plot/amount_text.h"
#include "widgets/plot/caption.h"
#include "widgets/plot/ticks.h"

#include <QTest>

using namespace hodos;

class LabelsTest : public QObject {
    Q_OBJECT

private slots:
    void amountsTakePrefixesOrPowers() {
        QCOMPARE(amplitudeText(1.214e-3, "m"), "±1.21 mm");
        QCOMPARE(amplitudeText(3.2e-8, "m/s"), "±32 nm/s");
        QCOMPARE(amplitudeText(47'275, "counts"), "±47275 counts");
        QCOMPARE(ScaledUnit(2e6, "counts").name, "10⁶ counts");
        QCOMPARE(ScaledUnit(0.04, "counts").name, "10⁻³ counts");
        QCOMPARE(ScaledUnit(0.04, "counts").factor, 1000);
        QCOMPARE(ScaledUnit(0, "m").name, "m");
    }

    void aCaptionLosesWholePartsAndNeverOverflows() {
        const QFont font;
        const Caption whole{"M 8.9, 2004-12-26, OFF W COAST", "iasp91  ·  Vertical  ·  10-100 s"};
        QCOMPARE(whole.fittedTo(whole.widthPx(font), font), whole);
        QCOMPARE(whole.fittedTo(whole.widthPx(font) - 1, font), Caption({"M 8.9, 2004-12-26", whole.detail}));
        for (int roomPx = 60; roomPx < whole.widthPx(font); roomPx += 7) {
            QVERIFY(whole.fittedTo(roomPx, font).widthPx(font) <= roomPx + 1);
        }
    }

    void aLegendMakesRoomForItselfAboveTheAxes() {
        Chart chart;
        chart.resize(900, 300);
        chart.show();
        chart.setScene({.series = std::vector(6, Series{.name = "a long name", .points = {{0, 0}, {1, 1}}})});
        const double oneRowPx = chart.frame().area.top();
        QVERIFY(oneRowPx > chart.fontMetrics().height());
        chart.resize(330, 300);
        QVERIFY(chart.frame().area.top() > oneRowPx + chart.fontMetrics().height());
    }

    void ticksFallOnRoundTimesAndNumbers() {
        QCOMPARE(roundClockStepS(0.072), 0.1);
        QCOMPARE(roundClockStepS(0.0011), 0.002);
        QCOMPARE(roundClockStepS(40), 60);
        QCOMPARE(roundClockStepS(100'000), 2 * 86'400);
        QCOMPARE(clockTickText(*Time::fromCivil({2020, 1, 2, 3, 4, 5}), 0.25), "03:04:05.00");
        QCOMPARE(logarithmicTicks({1, 1.9}, 0.5), QList({1.0, std::log10(20), std::log10(50)}));
    }
};

HODOS_SUITE(LabelsTest)
#include "labels_test.moc"
