#include "app/workspaces/motion/strip_charts.h"

#include "app/ui/refresh_when_shown.h"

namespace hodos {
namespace {

ChartScene stripScene(const Orbit& orbit, Time zero, const Interval& seconds) {
    constexpr std::size_t points = 500;
    std::array series{
        Series{
            "retrograde +1, prograde −1", Series::Style::Line, Ink::PWave, Series::Naming::Legend, {}, 1.8},
        Series{"ellipticity", Series::Style::Line, Ink::Other, Series::Naming::Legend, {}, 1},
        Series{"north × east", Series::Style::Line, Ink::Fourth, Series::Naming::Legend, {}, 1}};
    for (const double timeS : evenlySpaced(seconds, points)) {
        const MotionStrip strip = stripAt(orbit, zero.plusSeconds(timeS));
        series[0].points.push_back({timeS, strip.sense});
        series[1].points.push_back({timeS, strip.ellipticity});
        series[2].points.push_back({timeS, strip.northEast});
    }
    return {.axes = {.yLabel = " "}, .y = {-1.1, 1.1}, .series = {series.rbegin(), series.rend()}};
}

ChartScene imageScene(const OrbitFeed::Prepared& prepared, Time zero) {
    const TimeSpan span = prepared.orbit->record.grid.span();
    return {.axes = {.yLabel = "Period (s)", .yIsLog = true},
            .y = prepared.image.periodsS,
            .image = ChartImage{{span.start.secondsSince(zero), span.end.secondsSince(zero)},
                                prepared.image.periodsS,
                                prepared.image.columns,
                                prepared.image.values,
                                {-1, 1},
                                "retro is +",
                                true}};
}

} // namespace

StripChart::StripChart(Kind kind, OrbitFeed& feed, TraceView& traces, QWidget* parent)
    : Chart(parent), kind_(kind), feed_(feed), traces_(traces) {
    setObjectName(kind == Kind::Strips ? "strips" : "senseImage");
    setAccessibleName(kind == Kind::Strips ? "Sense, ellipticity and north-east product"
                                           : "Sense by time and period");
    setMinimumHeight(90);
    RefreshWhenShown::attach(*this, [this] { refresh(); })
        .on(&feed, &OrbitFeed::orbitChanged)
        .on(&traces, &TraceView::secondsShown);
    connect(&feed, &OrbitFeed::windowChanged, this, &StripChart::showWindow);
    connect(this, &Chart::spanMoveRequested, this, [&feed](std::size_t /*span*/, const Interval& seconds) {
        feed.setWindow({feed.zero().plusSeconds(seconds.low), feed.zero().plusSeconds(seconds.high)});
    });
}

void StripChart::refresh() {
    const OrbitFeed::Prepared& prepared = feed_.prepared();
    if (!prepared.orbit) {
        setScene({.placeholder = " "});
        return;
    }
    ChartScene scene = kind_ == Kind::Strips ? stripScene(*prepared.orbit, feed_.zero(), traces_.frame().x)
                                             : imageScene(prepared, feed_.zero());
    scene.x = traces_.frame().x;
    scene.rightMarginPx = traces_.rightMarginPx();
    setScene(std::move(scene));
    showWindow();
}

void StripChart::showWindow() {
    setMarks({{.x = {feed_.window().start.secondsSince(feed_.zero()),
                     feed_.window().end.secondsSince(feed_.zero())},
               .draggable = true}},
             {});
}

} // namespace hodos
