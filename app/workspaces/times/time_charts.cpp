#include "app/workspaces/times/time_charts.h"

#include "app/ui/actions.h"
#include "app/ui/refresh_when_shown.h"
#include "app/ui/wording.h"
#include "app/workspaces/times/scenes.h"
#include "widgets/style/qt_text.h"

#include <QHBoxLayout>

namespace hodos {

TimeCharts::TimeCharts(Session& session, BulletinFeed& feed, QObject* parent)
    : QObject(parent), session_(session), feed_(feed),
      picks_(makeChart("picksOverCurves", "Picks over the curves")),
      byDistance_(makeChart("residualsByDistance", "Residuals against distance")),
      byAzimuth_(makeChart("residualsByAzimuth", "Residuals against azimuth")),
      histogram_(makeChart("histogram", "Histogram of the residuals")),
      wadati_(makeChart("wadati", "Wadati diagram")), residuals_(new QWidget) {
    auto* row = new QHBoxLayout(residuals_);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(byDistance_, 50);
    row->addWidget(byAzimuth_, 34);
    row->addWidget(histogram_, 16);
    histogram_->setMinimumWidth(90);
    for (const Chart* zoomed : {byDistance_, byAzimuth_, histogram_}) {
        for (Chart* other : {byDistance_, byAzimuth_, histogram_}) {
            connect(zoomed, &Chart::yZoomed, other, &Chart::followY);
        }
    }
    connect(picks_, &Chart::rangeSelected, this, [this](const Interval& range) {
        const double perKm = TimeScenes(session_, feed_.bulletin()).unitsPerKm();
        const double steps = 10 * session_.units().factor();
        const Interval km{std::max(0.0, std::round(steps * range.low / perKm) / steps),
                          std::round(steps * range.high / perKm) / steps};
        if (km.size() > 0) {
            session_.changeView([&](ViewState& view) {
                view.of<TimesView>().branches.push_back({view.armedPhase, km});
            });
        }
    });
    const auto follow = [&](QWidget& widget, std::function<void()> show) {
        RefreshWhenShown& refresh =
            RefreshWhenShown::attach(widget, std::move(show)).on(&feed, &BulletinFeed::changed);
        connect(&session, &Session::viewChanged, &refresh, [&session, &refresh](const ViewState& before) {
            const auto look = [](const ViewState& view) {
                return std::tie(view.of<TimesView>(), view.phases, view.selectedPhase, view.selectedPick);
            };
            if (look(before) != look(session.view())) {
                refresh.request();
            }
        });
    };
    follow(*picks_, [this] { picks_->setScene(TimeScenes(session_, feed_.bulletin()).picksOverCurves()); });
    follow(*residuals_, [this] { showResiduals(); });
    follow(*wadati_, [this] { wadati_->setScene(wadatiScene(session_)); });
}

Chart* TimeCharts::makeChart(const QString& id, const QString& name) {
    auto* chart = new Chart;
    chart->setObjectName(id);
    followSession(session_, chart, [this, chart] { chart->setUnits(session_.units()); });
    chart->setAccessibleName(name);
    chart->setDescriber([this](std::size_t point) { return describe(point); });

    connect(chart, &Chart::pointClicked, this, [this](std::size_t point) {
        const PickAddress address = PickAddress::of(point);
        session_.document().showEvent(address.event);
        session_.selectPick(address.pick);
        emit pickChosen();
    });
    return chart;
}

void TimeCharts::showResiduals() {
    const TimeScenes scenes(session_, feed_.bulletin());
    byDistance_->setScene(scenes.residualsByDistance());
    byAzimuth_->setScene(scenes.residualsByAzimuth());
    histogram_->setScene(scenes.histogram());
}

QString TimeCharts::describe(std::size_t id) const {
    const auto [eventIndex, pickIndex] = PickAddress::of(id);
    const std::vector<Event>& events = session_.document().events();
    if (eventIndex >= events.size() || pickIndex >= events[eventIndex].picks.size()) {
        return {};
    }
    const Pick& pick = events[eventIndex].picks[pickIndex];
    QString text = toQt(pick.channel.station + ' ' + pickLabel(pick));
    if (const auto rows = eventIndex < feed_.bulletin().size() ? feed_.bulletin()[eventIndex] : nullptr;
        rows && pickIndex < rows->picks.size() && rows->picks[pickIndex].predictedS) {
        text += "   " + residualText(rows->picks[pickIndex].residualS(), session_.units()) + ' ' +
                session_.units().time();
    }
    return session_.view().of<TimesView>().allEvents ? text + "   event " + toQt(events[eventIndex].id)
                                                     : text;
}

} // namespace hodos
