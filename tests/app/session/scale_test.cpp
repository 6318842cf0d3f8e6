#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/network.h"

using namespace hodos;
using namespace hodos::test;

/// More records than fit the budget, the screen or the moment.
class ScaleTest : public QObject {
    Q_OBJECT

    void open(const Network& network, const char* below = "") {
        network.write(app_->scratch.path() / "data");
        app_->drop({app_->scratch.path() / "data" / below});
    }

    void show(const Interval& seconds) {
        app_->section().showSeconds(seconds);
        app_->session.jobs().finish();
    }

    [[nodiscard]] const Lane& lane(std::size_t index) const {
        return app_->section().scene().lanes.at(index);
    }
    [[nodiscard]] const Envelope& drawn(std::size_t index) const {
        return *lane(index).tracesFor(app_->section().frame().x).at(0);
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }
    void cleanup() { app_.reset(); }

    void whatDoesNotFitIsAnOutlineUntilZoomedIn() {
        open({.stations = 6, .fileS = 1800});
        const Trace filtered = drawn(5).trace();
        constexpr std::size_t budgetBytes = 6 << 20;
        app_->session.setCacheBudget(budgetBytes);
        show({-600, 1200});
        QVERIFY(!drawn(5).hasSamples());
        QVERIFY_THROWS_EXCEPTION(
            Error, app_->section().exportTo((app_->scratch.path() / "all.csv").c_str(), {800, 600}));

        show({700, 705});
        const Trace& near = drawn(5).trace();
        QVERIFY(drawn(5).hasSamples() && near.grid().count < filtered.grid().count / 10);
        const std::vector<double> expected =
            filtered.values(filtered.grid().indicesWithin(near.grid().span()));
        QVERIFY(std::ranges::equal(near.values(), expected,
                                   [](double a, double b) { return std::abs(a - b) < 1e-4; }));
        app_->press("F");
        app_->session.setCacheBudget(budgetBytes);
        QVERIFY(app_->session.cache()->usedBytes() <= budgetBytes);
    }

    void theBudgetIsSetInTheMenuAndKept() {
        app_->whenAskedForNumber("300");
        app_->choose("cacheBudget");
        QCOMPARE(app_->session.cache()->viewBytes(), std::size_t{100} << 20);
        const Driver next(app_->scratch.path());
        QCOMPARE(next.session.cache()->viewBytes(), std::size_t{100} << 20);
    }

    void ofWeeksOnlyWhatIsLookedAtIsDecoded() {
        const Network weeks{.stations = 1, .rateHz = 2, .fileS = 86'400, .filesPerChannel = 21};
        open(weeks, "records");
        QCOMPARE(qRound(app_->section().frame().x.size()), 3600);
        QVERIFY(app_->session.cache()->usedBytes() < 4 * weeks.sampleCount() / 2);
        show({20 * 86'400, 20 * 86'400 + 600});
        QVERIFY(drawn(0).grid().span().contains(Network::start().plusSeconds(20 * 86'400)));
        QCOMPARE(lane(0).traces.size(), 1U);
        app_->section().setFocus();
        app_->press("Home");
        QCOMPARE(lane(0).traces.size(), 4U);
        QVERIFY(std::abs(app_->section().frame().x.size() - 21 * 86'400) < 1);
        app_->press("Ctrl+R");
        QVERIFY(app_->messages().contains("more than two days cannot be searched"));
    }

    void tooManyLanesAreThinnedAndThoseInSightComeFirst() {
        open({.stations = 200, .fileS = 20}, "records");
        SectionPanel& section = app_->section();
        app_->session.changeView([](ViewState& view) { view.component.reset(); });
        app_->session.jobs().finish();
        QCOMPARE(LaneLayout(section.scene(), section.frame()).stride(), 2U);
        turnWheel(section, section.frame().area.center(), 10, Qt::ShiftModifier);
        const LaneLayout layout(section.scene(), section.frame());
        QCOMPARE(layout.stride(), 1U);
        QVERIFY(layout.draws(301) && !layout.draws(10));

        std::vector<std::pair<bool, bool>> ready;
        const auto watch = connect(&app_->session.jobs(), &Jobs::progressed, this, [&] {
            const auto isFiltered = [this](std::size_t i) {
                return !lane(i).traces.empty() && lane(i).traces[0]->trace().samples().index() == 1;
            };
            ready.emplace_back(isFiltered(301), isFiltered(10));
        });
        app_->press("F");
        disconnect(watch);
        QVERIFY(std::ranges::count(ready, std::pair(true, false)) > 0);
        QCOMPARE(lane(10).traces.at(0)->trace().samples().index(), 1U);
    }

    void aCancelledFilterLeavesTheOldTracesAndGoesOnAtTheNextMove() {
        open({.stations = 4, .fileS = 700});
        const EnvelopePtr before = lane(0).traces.at(0);
        app_->session.changeView([](ViewState& view) { view.filter = {2, 4}; });
        app_->session.jobs().cancelAll();
        QVERIFY(app_->session.jobs().idle());
        QCOMPARE(lane(0).traces.at(0), before);
        show({0, 10});
        QVERIFY(lane(0).traces.at(0) != before);
    }
};

HODOS_SUITE(ScaleTest)
#include "scale_test.moc"
