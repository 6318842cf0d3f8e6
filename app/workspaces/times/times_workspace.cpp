#include "app/workspaces/times/times_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/component_panel.h"
#include "app/ui/controls.h"
#include "app/ui/section_panel.h"
#include "app/workspaces/times/arrival_panel.h"
#include "app/workspaces/times/branch_panel.h"
#include "app/workspaces/times/location_panel.h"
#include "app/workspaces/times/model_editor.h"
#include "app/workspaces/times/origin_table.h"
#include "app/workspaces/times/ray_panel.h"
#include "app/workspaces/times/time_charts.h"
#include "app/workspaces/times/times_menu.h"
#include "widgets/controls/shared_widget_slot.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>

namespace hodos {
namespace {

enum UpperTab : std::uint8_t { PicksTab, RecordsTab, TraceTab, ArrivalsTab };
enum LowerTab : std::uint8_t { ResidualsTab, WadatiTab, RaysTab, OriginsTab };
enum SideTab : std::uint8_t { ModelTab, LocationTab, BranchesTab };

} // namespace

TimesWorkspace::TimesWorkspace(const WorkspaceContext& context)
    : Workspace(context), feed_(new BulletinFeed(session(), this)), upper_(quietTabs("upperTabs")),
      lower_(quietTabs("lowerTabs")), side_(quietTabs("sideTabs")) {
    const TimesSwitches switches = fillTimesMenu(context.menu, session(), *feed_, *this);
    auto* charts = new TimeCharts(session(), *feed_, this);
    upper_->addTab(charts->picks(), "Picks and curves");
    upper_->addTab(new SharedWidgetSlot(context.section), "Records");
    upper_->addTab(new SharedWidgetSlot(context.components), "Trace");
    upper_->addTab(new ArrivalPanel(session(), *feed_, context.menu), "Arrivals");
    lower_->addTab(charts->residuals(), "Residuals");
    lower_->addTab(charts->wadati(), "Wadati");
    lower_->addTab(new RayPanel(session()), "Rays");
    lower_->addTab(new OriginTable(session(), context.menu), "Origins");
    auto* branches = new BranchPanel(session(), *feed_, context.menu);
    side_->addTab(new ModelEditor(context), "Model");
    side_->addTab(new LocationPanel(session()), "Location");
    side_->addTab(branches, "Branches");
    fill(controls(switches),
         split(Qt::Horizontal, {{split(Qt::Vertical, {{upper_, 56}, {lower_, 44}}), 70}, {side_, 30}}));

    connect(charts, &TimeCharts::pickChosen, this, [this] {
        if (session().document().gather().sensorOf(*session().selectedPick())) {
            upper_->setCurrentIndex(TraceTab);
        }
    });
    connect(context.actions.locate, &QAction::triggered, this,
            [this] { side_->setCurrentIndex(LocationTab); });
    connect(&session(), &Session::viewChanged, this, [this](const ViewState& before) {
        if (session().view().of<TimesView>().branches.size() > before.of<TimesView>().branches.size()) {
            side_->setCurrentIndex(BranchesTab);
        }
    });
    connect(lower_, &QTabWidget::currentChanged, this, [this](int tab) {
        if (tab == OriginsTab) {
            side_->setCurrentIndex(LocationTab);
        }
    });
    connect(&session(), &Session::restarted, this, &TimesWorkspace::suitTabsToPicks);
}

std::vector<QWidget*> TimesWorkspace::controls(const TimesSwitches& switches) {
    QDoubleSpinBox* velocity =
        numberField(Alignment::velocitiesKmS, session(),
                    [](ViewState& view) -> double& { return view.of<TimesView>().reductionKmS; });
    velocity->setSuffix(" km/s");
    velocity->setAccessibleName("Reduction velocity");
    QDoubleSpinBox* bins = numberField(TimesView::binWidths, session(), [](ViewState& view) -> double& {
        return view.of<TimesView>().binWidth;
    });
    bins->setObjectName("binWidth");
    bins->setAccessibleName("Width of the bins");
    bins->setSpecialValueText("fitted");
    followSession(session(), bins, [this, bins] {
        bins->setSuffix(session().document().context().inDegrees() ? "°" : " km");
    });

    QPushButton* depth = buttonFor(sharedActions().holdDepth);
    followSession(session(), depth, [this, depth] {
        const auto heldKm = session().view().locating.fixedDepthKm;
        depth->setText(heldKm ? QString("Depth %1 km…").arg(*heldKm) : "Depth free…");
    });
    return {switchFor(switches.allEvents, "All events"),
            switchFor(switches.reduced, "Reduce by"),
            velocity,
            new QLabel(" Bins"),
            bins,
            nullptr,
            switchFor(sharedActions().useElevations, "Elevations"),
            depth,
            buttonFor(sharedActions().locate, "Locate")};
}

void TimesWorkspace::suitTabsToPicks() {
    // The analyst's own choice of tabs holds until picks come or go.
    const bool hasPicks = !session().document().currentEvent().picks.empty();
    if (inFront_ && std::exchange(hadPicks_, hasPicks) != hasPicks) {
        upper_->setCurrentIndex(hasPicks ? PicksTab : RecordsTab);
        lower_->setCurrentIndex(hasPicks ? ResidualsTab : RaysTab);
        if (hasPicks && session().document().currentEvent().isShot()) {
            side_->setCurrentIndex(BranchesTab);
        }
    }
}

void TimesWorkspace::setInFront(bool inFront) {
    inFront_ = inFront;
    suitTabsToPicks();
    feed_->setActive(inFront);
}

std::optional<Lack> TimesWorkspace::lack() const {
    return lackOfGeometry(session().document(), sharedActions(), "curves or residuals");
}

void TimesWorkspace::visitView(ViewState& view, ViewFields& each) const {
    auto& times = view.of<TimesView>();
    each("times.all_events", times.allEvents);
    each("times.repeats", times.showsRepeats);
    each("times.reduced", times.reduced);
    each("times.km_s", times.reductionKmS, Alignment::velocitiesKmS);
    each("times.bin_width", times.binWidth, TimesView::binWidths);
    each.parsed("times.branches", times.branches, branchesText, parseBranches);
}

void TimesWorkspace::resetView(ViewState& view) const {
    // A bulletin without records is mostly opened for all its events.
    view.of<TimesView>() = {.allEvents = session().document().archive()->segments.empty()};
}

} // namespace hodos
