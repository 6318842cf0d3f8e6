#include "app/workspaces/pick/time_navigator.h"

#include "app/ui/actions.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/pick/day_panel.h"
#include "app/workspaces/pick/pick_view.h"
#include "core/catalog/event_review.h"
#include "widgets/traces/overview_strip.h"

namespace hodos {

namespace {

Time middleOfSpan(const TimeSpan& span) {
    return span.start.plusSeconds(span.seconds() / 2);
}

void centreOn(TraceView& view, Time time, double widthS) {
    if (const TimeSpan shown = view.shownSpan(); !shown.empty()) {
        const double middleS = view.frame().x.middle() + time.secondsSince(middleOfSpan(shown));
        view.showSeconds(Interval{middleS, middleS}.padded(widthS / 2));
    }
}

} // namespace

TimeNavigator::TimeNavigator(Session& session, SectionPanel& section, ComponentPanel& components,
                             QWidget& sectionSlot, QWidget& workspace)
    : QObject(&workspace), session_(session), section_(section), components_(components),
      sectionSlot_(sectionSlot), strip_(new OverviewStrip), day_(new DayPanel(session)),
      job_(session.jobs()) {
    strip_->setObjectName("overviewStrip");
    strip_->hide();
    day_->hide();
    connect(strip_, &OverviewStrip::timeChosen, this, &TimeNavigator::goTo);
    connect(strip_, &OverviewStrip::markClicked, this,
            [&session](std::size_t event) { session.document().showEvent(event); });
    connect(day_, &DayPlot::timeClicked, this, [this](Time time) {
        constexpr double widestS = 120;
        goTo(time);
        centreOn(components_, time, std::min(components_.frame().x.size(), widestS));
        centreOn(section_, time, std::min(section_.frame().x.size(), widestS));
    });
    for (const TraceView* view : std::initializer_list<const TraceView*>{&section, &components}) {
        connect(view, &TraceView::secondsShown, this, &TimeNavigator::followViews);
    }
    RefreshWhenShown::attach(workspace, [this] { refresh(); }).onAnyChangeOf(session);
}

QWidget* TimeNavigator::strip() const {
    return strip_;
}

QWidget* TimeNavigator::dayPlot() const {
    return day_;
}

void TimeNavigator::fillMenu(QMenu& menu) {
    addCommand(menu, "nextPage", "Next Page of Time", "Shift+PgDown", [this] { turnPage(1); });
    addCommand(menu, "previousPage", "Previous Page of Time", "Shift+PgUp", [this] { turnPage(-1); });
    addSwitch(menu, session_, "dayPlot", "Da&y Plot", "Shift+Y",
              [](ViewState& view) -> bool& { return view.of<PickView>().showsDay; });
}

TimeSpan TimeNavigator::shownSpan() const {
    return session_.view().of<PickView>().showsDay ? components_.shownSpan() : section_.shownSpan();
}

void TimeNavigator::goTo(Time time) {
    const double sectionS = section_.frame().x.size();
    const double componentsS = components_.frame().x.size();
    Document& document = session_.document();
    const Event& event = document.currentEvent();
    const SensorRecord* sensor = session_.selectedSensor();
    const TimeSpan own = event.originTime()
                             ? eventWindow(*event.originTime(), sensor ? sensor->path : std::nullopt)
                             : event.window.value_or(TimeSpan());
    if (isContinuous_ && !own.contains(time)) {
        // A pick made there would otherwise go to an event that it has nothing to do with.
        document.showBareRecords();
    }
    centreOn(section_, time, sectionS);
    centreOn(components_, time, std::min(componentsS, sectionS));
}

void TimeNavigator::turnPage(int direction) {
    // A tenth stays in view, so that no onset is lost at the edge.
    constexpr double pageShare = 0.9;
    const TimeSpan shown = shownSpan();
    if (shown.empty()) {
        return;
    }

    std::optional<Time> nearest;
    const double stepS = day_->isVisible() ? 86'400 : pageShare * shown.seconds();
    const Time wanted = middleOfSpan(shown).plusSeconds(direction * stepS);
    const TimeSpan page = day_->isVisible()
                              ? dayOf(wanted)
                              : TimeSpan{wanted.plusSeconds(-stepS / 2), wanted.plusSeconds(stepS / 2)};
    // An empty page is passed over, to the next that has records.
    for (const SegmentPtr& segment : session_.document().archive()->segments) {
        const TimeSpan span = segment->grid.span();
        const Time closest = std::clamp(wanted, span.start, span.end);
        if ((direction > 0 ? span.end >= page.start : span.start <= page.end) &&
            (!nearest || std::abs(closest.secondsSince(wanted)) < std::abs(nearest->secondsSince(wanted)))) {
            nearest = closest;
        }
    }
    if (!nearest) {
        session_.announce(direction > 0 ? "The records end here" : "The records start here");
        return;
    }
    const bool isOnPage = *nearest == wanted || (page.contains(*nearest) && !day_->isVisible());
    // Beyond a gap the view starts where the records do.
    const double inwardS = (*nearest > wanted ? 0.5 : -0.5) * pageShare * shown.seconds();
    goTo(isOnPage ? wanted : nearest->plusSeconds(inwardS));
}

void TimeNavigator::refresh() {
    constexpr std::size_t binCount = 3000;
    const Document& document = session_.document();
    if (const std::vector<SegmentPtr>& segments = document.archive()->segments; segments != surveyed_) {
        surveyed_ = segments;
        isContinuous_ = isContinuous(segments);
        strip_->setOverview(isContinuous_ ? coverageOf(segments, binCount) : RecordOverview());
        job_.cancel();
        if (isContinuous_) {
            job_.start(
                "Surveying",
                [overview = strip_->overview(), segments](const TaskControl& control) {
                    return withActivity(overview, segments, control);
                },
                [this](RecordOverview overview) { strip_->setOverview(std::move(overview)); });
        }
    }
    strip_->setVisible(isContinuous_);
    std::vector<OverviewStrip::Mark> marks;
    for (std::size_t i = 0; isContinuous_ && i < document.events().size(); ++i) {
        const Event& event = document.events()[i];
        if (const auto time = event.window && !event.originTime() ? event.window->start : event.originTime();
            time && event.type != falseEventType) {
            marks.push_back({*time, i, isReviewed(event), i == document.eventIndex()});
        }
    }
    strip_->setMarks(std::move(marks));
    const bool showsDay = session_.view().of<PickView>().showsDay;
    day_->setVisible(showsDay);
    sectionSlot_.setVisible(!showsDay);
    followViews();
}

void TimeNavigator::followViews() {
    const TimeSpan shown = shownSpan();
    strip_->setShown(day_->isVisible() && !shown.empty() ? dayOf(middleOfSpan(shown)) : shown);
    if (day_->isVisible()) {
        day_->showSpan(dayOf(shown.empty() ? Time() : middleOfSpan(shown)), shown);
    }
}

} // namespace hodos
