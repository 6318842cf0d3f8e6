#include "app/workspaces/surface/array_charts.h"

#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/surface/array_scenes.h"
#include "app/workspaces/surface/curve_scenes.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

Chart* newFeedChart(const QString& name, const QString& description, ArrayFeed& feed,
                    std::function<ChartScene()> sceneOf) {
    auto* chart = new Chart;
    chart->setObjectName(name);
    chart->setAccessibleName(description);
    RefreshWhenShown::attach(*chart, [chart, sceneOf = std::move(sceneOf)] {
        chart->setScene(sceneOf());
    }).on(&feed, &ArrayFeed::changed);
    return chart;
}

std::vector<Train> trainsIn(const ArrayFeed& feed) {
    return trainsOf(*feed.array(), *feed.front(), feed.surface().taperedShare);
}

ChartScene noArrival(const ArrayFeed& feed) {
    return {.placeholder = feed.problem()};
}

} // namespace

BankChart::BankChart(Document& document, ArrayFeed& feed) : feed_(feed) {
    setObjectName("bank");
    setAccessibleName("One period across the array");
    connect(&feed, &ArrayFeed::changed, this, &BankChart::refresh);
    connect(this, &Chart::spanDragStarted, this, [this, &document](std::size_t span) {
        gesture_ = document.beginDrag();
        feed_.select(feed_.periodIndex(), span);
    });
    connect(this, &Chart::spanDragEnded, &document, &Document::endDrag);
    connect(this, &Chart::spanMoveRequested, this, [this](std::size_t span, const Interval& windowS) {
        if (span < feed_.windowsS().size()) {
            feed_.editWindows(
                "Move a window", [&](std::vector<Interval>& all) { all[span] = windowS; }, gesture_);
        }
    });
    connect(this, &Chart::rangeSelected, this, [this](const Interval& windowS) {
        if (feed_.array() && windowS.size() > 0) {
            feed_.editWindows("Add a window", [&](std::vector<Interval>& all) { all.push_back(windowS); });
            feed_.select(feed_.periodIndex(), feed_.windowsS().size() - 1);
        }
    });
}

void BankChart::refresh() {
    const std::shared_ptr<const Array>& array = feed_.array();
    if (!array || array->stations.empty() || surfaceWaveTimesS(*array, feed_.periodS()).size() <= 0) {
        drawnFor_ = {};
        setScene({.placeholder = feed_.problem()});
        return;
    }
    if (const auto wanted = std::tuple(array, feed_.periodS(), feed_.study().sensorsOff);
        std::exchange(drawnFor_, wanted) != wanted) {
        setScene(bankScene(*array, feed_.periodS(), feed_.study().sensorsOff, feed_.view().window));
    }
    std::vector<ChartSpan> spans;
    for (const Interval& windowS : feed_.windowsS()) {
        spans.push_back({windowS, spans.size() == feed_.arrivalIndex() ? Ink::Highlight : Ink::Faint,
                         toQt(arrivalLetter(spans.size())), true});
    }
    setMarks(std::move(spans), {});
}

void switchStation(ArrayFeed& feed, std::size_t station) {
    const GroundRecord& record = feed.array()->stations.at(station).record;
    const std::string id = record.sensor.text();
    const bool isOff = feed.study().sensorsOff.contains(id);
    feed.edit(toQt("Switch " + record.label + (isOff ? " on" : " off")), [&](EventStudy& study) {
        if (study.sensorsOff.erase(id) == 0) {
            study.sensorsOff.insert(id);
        }
    });
}

Chart* newFrontChart(ArrayFeed& feed) {
    auto* chart = newFeedChart("front", "The wavefront on the station map", feed, [&feed] {
        return feed.front() ? frontScene(*feed.array(), *feed.front()) : noArrival(feed);
    });
    chart->setDescriber([&feed](std::size_t station) {
        const auto lateS = feed.front()->stations.at(station).lateS;
        return toQt(feed.array()->stations[station].record.label +
                    (lateS ? ": " + fixed(lateS, 2) + " s late" : ""));
    });
    QObject::connect(chart, &Chart::pointClicked, chart,
                     [&feed](std::size_t station) { switchStation(feed, station); });
    return chart;
}

Chart* newPhaseChart(ArrayFeed& feed) {
    auto* chart = newFeedChart("phaseVelocities", "Phase velocity by period", feed, [&feed] {
        ChartScene scene = phaseScene(curveOf(feed.results()));
        if (const Wavefront* front = feed.front()) {
            scene.series[0].naming = Series::Naming::None;
            scene.series.push_back({"selected",
                                    Series::Style::Halo,
                                    Ink::Highlight,
                                    Series::Naming::None,
                                    {{front->phase.periodS, front->phase.velocityKmS}}});
        }
        return scene;
    });
    QObject::connect(chart, &Chart::pointClicked, chart, [&feed](std::size_t point) {
        const std::vector<double>& periodsS = feed.periodsS();
        feed.select(static_cast<std::size_t>(
            std::ranges::find(periodsS, curveOf(feed.results()).at(point).periodS) - periodsS.begin()));
    });
    return chart;
}

Chart* newTrainChart(ArrayFeed& feed) {
    return newFeedChart("trains", "The windowed trains", feed, [&feed] {
        return feed.front() ? trainScene(*feed.array(), trainsIn(feed)) : noArrival(feed);
    });
}

Chart* newTrainSpectrumChart(ArrayFeed& feed) {
    return newFeedChart("trainSpectra", "Spectra of the windowed trains", feed, [&feed] {
        return feed.front() ? trainSpectrumScene(trainsIn(feed), feed.periodS()) : noArrival(feed);
    });
}

} // namespace hodos
