#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/dice.h"
#include "widgets/plot/drawing.h"

#include <QApplication>
#include <QScreen>

using namespace hodos;
using namespace hodos::test;

/// Looks at the pixels that come out. It runs at scale factors 1, 1.25 and 2.
class TraceViewTest : public QObject {
    Q_OBJECT

    static EnvelopePtr envelopeOf(const std::vector<double>& samples, double startS = 0) {
        return std::make_shared<const Envelope>(Trace({}, Time().plusSeconds(startS), 100, samples));
    }

    static void show(TraceView& view, const std::vector<std::vector<EnvelopePtr>>& lanes,
                     const TraceScale& scale = {}) {
        TraceScene scene{.scale = scale};
        for (const auto& traces : lanes) {
            scene.lanes.push_back({.position = static_cast<double>(scene.lanes.size()), .traces = traces});
        }
        view.setPalette(lightPalette());
        view.resize(800, 400);
        view.setScene(scene, {});
        view.fitAll();
        view.show();
        QVERIFY(QTest::qWaitForWindowExposed(&view));
        QApplication::processEvents();
    }

    /// The positions on the vertical axis between which a lane's band has ink near a time.
    static Interval inkAt(TraceView& view, double seconds, const Interval& positions) {
        QEvent leave(QEvent::Leave);
        QApplication::sendEvent(&view, &leave);
        const QImage image = view.grab().toImage();
        const auto column = static_cast<int>(view.frame().xPixel(seconds) * image.devicePixelRatio());
        Interval ink;
        for (int offset = -1; offset <= 1; ++offset) {
            ink.include(inkIn(image, view.frame(), column + offset, positions));
        }
        return ink;
    }

    static Interval inkIn(const QImage& image, const PlotFrame& frame, int column,
                          const Interval& positions) {
        const double ratio = image.devicePixelRatio();
        Interval ink;
        for (int row = qRound(frame.yPixel(positions.low) * ratio);
             row < qRound(frame.yPixel(positions.high) * ratio) - 2; ++row) {
            if (qGray(image.pixel(column, row)) < 200) {
                ink.include(frame.yAt((row + 0.5) / ratio));
            }
        }
        return ink;
    }

private slots:
    void aSpikeInAMillionSamplesPointsUpAtEveryZoom() {
        std::vector<double> samples(1'000'000, 1e6);
        samples[654'321] += 5;
        TraceView view(TraceView::Role::Section);
        show(view, {{envelopeOf(samples)}});
        for (int step = 0; step < 8; ++step) {
            const Interval ink = inkAt(view, 6543.21, {-0.5, 0.5});
            QVERIFY2(std::abs(ink.low + 0.47) < 0.01 && ink.high < 0.01, qPrintable(QString::number(step)));
            turnWheel(view, view.frame().pixel(6543.21, 0), 7);
        }
        QVERIFY(std::abs(view.frame().x.size() - 0.04) < 1e-6);
    }

    void gapsStayEmptyAndDeadChannelsFlat() {
        std::vector<double> holed(3000, 7);
        std::fill(holed.begin() + 1000, holed.begin() + 2000, notANumber);
        TraceView view(TraceView::Role::Section);
        show(view, {{envelopeOf(holed)},
                    {envelopeOf(std::vector<double>(1000)), envelopeOf(std::vector<double>(1000), 20)}});
        for (const double lane : {0, 1}) {
            const Interval band{lane - 0.5, lane + 0.5};
            QVERIFY(inkAt(view, 16.3, band).empty());
            for (const double seconds : {6.3, 26.3}) {
                const Interval ink = inkAt(view, seconds, band);
                QVERIFY(!ink.empty() && std::abs(ink.low - lane) < 0.02 && ink.size() < 0.02);
            }
        }
    }

    void gainClipAndCommonScaleSetTheHeight() {
        const auto spikeOf = [](double size) {
            std::vector<double> samples(1000);
            samples[630] = -size;
            return envelopeOf(samples);
        };
        const std::vector<std::pair<TraceScale, double>> heights{
            {{}, 1},
            {{.mode = TraceScale::Mode::Common}, 0.25},
            {{.gain = 2, .mode = TraceScale::Mode::Common}, 0.5},
            {{.gain = 1e4, .clipLevel = 0.5}, 0.5}};
        for (const auto& [scale, height] : heights) {
            TraceView view(TraceView::Role::Section);
            show(view, {{spikeOf(1)}, {spikeOf(4)}}, scale);
            QVERIFY(std::abs(inkAt(view, 6.3, {-0.5, 0.52}).high - 0.47 * height) < 0.03);
        }
    }

    void thePointerRepaintsOnlyTheCursor() {
        TraceView view(TraceView::Role::Section);
        show(view, std::vector<std::vector<EnvelopePtr>>(300, {envelopeOf(std::vector<double>(5000))}));
        using Layer = PlotView::Layer;
        const int below = view.paintCount(Layer::Content) + view.paintCount(Layer::Marks);
        const int cursor = view.paintCount(Layer::Cursor);
        for (int x = 200; x < 300; x += 10) {
            hover(view, QPointF(x, 200));
            QApplication::processEvents();
        }
        QCOMPARE(view.paintCount(Layer::Content) + view.paintCount(Layer::Marks), below);
        QVERIFY(view.paintCount(Layer::Cursor) >= cursor + 10);
    }

    void everyPixelColumnOfThreeHundredLanesReachesTheExtremesOfAScan() {
        constexpr std::size_t count = 200'000;
        Dice dice(8);
        std::vector<double> samples(count);
        for (int spike = 0; spike < 400; ++spike) {
            samples[dice.below(count)] = dice.between(-1, 1);
        }
        samples[count / 2] = 1;
        // The other lanes only make the frame a crowded one, which takes the fast path.
        TraceScene scene{.lanes = std::vector<Lane>(300, {.position = 1}), .scale = {.clipLevel = 1}};
        scene.lanes[0] = {.traces = {envelopeOf(samples)}};
        TraceView view(TraceView::Role::Section);
        show(view, {});
        view.setScene(scene, {});
        for (const double widthS : {1999.0, 700.0, 150.0, 20.0}) {
            view.showSeconds({1000 - widthS / 2, 1000 + widthS / 2});
            const PlotFrame frame = view.frame();
            const auto scan = [&](double fromPx, double toPx) {
                Interval range{0, 0};
                for (auto i = static_cast<std::size_t>(std::ceil(100 * frame.xAt(fromPx)));
                     i <= static_cast<std::size_t>(100 * frame.xAt(toPx)); ++i) {
                    range.include(-0.47 * samples[i]);
                }
                return range;
            };
            const QImage image = view.grab().toImage();
            const double pixel = 1 / image.devicePixelRatio();
            const double slack = 1.5 * frame.y.size() / frame.area.height();
            for (int column = qCeil((frame.area.left() + 3) / pixel);
                 column < (frame.area.right() - 4) / pixel; ++column) {
                const Interval ink = inkIn(image, frame, column, {-0.5, 0.5});
                const Interval least = scan((column + 0.3) * pixel, (column + 0.7) * pixel);
                const Interval most = scan((column - 1.5) * pixel, (column + 2.5) * pixel);
                QVERIFY2(ink.low <= least.low + slack && ink.high >= least.high - slack,
                         qPrintable(QString::number(column)));
                QVERIFY2(ink.low >= most.low - slack && ink.high <= most.high + slack,
                         qPrintable(QString::number(column)));
            }
        }
    }

    void aPartialRepaintLeavesWhatAWholeOneWould() {
        TraceView view(TraceView::Role::Section);
        show(view, std::vector<std::vector<EnvelopePtr>>(40, {envelopeOf(std::vector<double>(1000))}));
        const std::vector<PickMark> picks{
            {0, 20, Time().plusSeconds(3), "iP 0", Wave::P, 0.4, 0.6, false, true},
            {1, 21, Time().plusSeconds(5), "S", Wave::S, 0.1, 0.1}};
        view.setPicks(picks);
        const QPoint start = view.pixelOf({20, picks[0].time}).toPoint();
        QTest::mousePress(view.windowHandle(), Qt::LeftButton, {}, start);
        for (const int stepPx : {10, 150, 140, -60}) {
            QTest::mouseMove(view.windowHandle(), start + QPoint(stepPx, 0));
            QApplication::processEvents();
            const QImage partial = view.screen()->grabWindow(view.winId()).toImage();
            view.setPicks(picks);
            QApplication::processEvents();
            QCOMPARE(view.screen()->grabWindow(view.winId()).toImage(), partial);
            QVERIFY(!partial.allGray());
        }
        QTest::mouseRelease(view.windowHandle(), Qt::LeftButton, {}, start);
    }

    void draggingPansByWhatThePointerMoved() {
        TraceView view(TraceView::Role::Section);
        show(view, {{envelopeOf(std::vector<double>(1000))}});
        const double grabbedS = view.frame().xAt(300);
        drag(view, {300, 100}, {450, 100});
        QVERIFY(std::abs(view.frame().xAt(450) - grabbedS) < 0.02);
    }

    void linesAreCutAndLabelsKeepApart() {
        const QRectF area(0, 0, 100, 100);
        const std::vector<QPolygonF> parts =
            clippedLine(QPolygonF({{-1e9, 50}, {50, 50}, {50, 1e9}, {60, 1e9}, {60, 90}}), area);
        QCOMPARE(parts.size(), 2U);
        QCOMPARE(parts[0].toPolygon(), QPolygon({{0, 50}, {50, 50}, {50, 100}}));
        QCOMPARE(parts[1].toPolygon(), QPolygon(QList<QPoint>{{60, 100}, {60, 90}}));
        QVERIFY(clippedLine(QPolygonF(QList<QPointF>{{50, 50}, {50, 50}}), area).empty());
        LabelSpace space(area);
        QVERIFY(space.claim({10, 10, 20, 10}));
        QVERIFY(!space.claim({25, 15, 20, 10}));
        QVERIFY(!space.claim({90, 50, 20, 10}));
    }
};

HODOS_SUITE(TraceViewTest)
#include "trace_view_test.moc"
