#include "app/workspaces/times/times_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/window/main_window.h"
#include "app/workspaces/times/branch_panel.h"
#include "app/workspaces/times/location_panel.h"
#include "app/workspaces/times/model_editor.h"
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

enum UpperTab : std::uint8_t { PicksTab, RecordsTab, TraceTab };
enum LowerTab : std::uint8_t { ResidualsTab, WadatiTab, RaysTab };
enum SideTab : std::uint8_t { ModelTab, LocationTab, BranchesTab };

} // namespace

TimesWorkspace::TimesWorkspace(MainWindow& window, QMenu& menu)
    : session_(window.session()), feed_(new BulletinFeed(session_, this)), editor_(new ModelEditor(session_)),
      upper_(quietTabs("upperTabs")), lower_(quietTabs("lowerTabs")), side_(quietTabs("sideTabs")) {
    setObjectName("travel times");
    fillTimesMenu(menu, window, *feed_);
    auto* charts = new TimeCharts(session_, *feed_, this);
    upper_->addTab(charts->picks(), "Picks and curves");
    upper_->addTab(new SharedWidgetSlot(window.pickWorkspace().section()), "Records");
    upper_->addTab(new SharedWidgetSlot(window.pickWorkspace().components()), "Trace");
    lower_->addTab(charts->residuals(), "Residuals");
    lower_->addTab(charts->wadati(), "Wadati");
    lower_->addTab(new RayPanel(session_), "Rays");
    side_->addTab(editor_, "Model");
    side_->addTab(new LocationPanel(session_), "Location");
    side_->addTab(new BranchPanel(session_, *feed_, menu), "Branches");

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(controls(menu));
    layout->addWidget(
        split(Qt::Horizontal, {{split(Qt::Vertical, {{upper_, 56}, {lower_, 44}}), 70}, {side_, 30}}), 1);

    connect(charts, &TimeCharts::pickChosen, this, [this] {
        if (session_.document().gather().sensorOf(*session_.selectedPick())) {
            upper_->setCurrentIndex(TraceTab);
        }
    });
    connect(menu.findChild<QAction*>("locate"), &QAction::triggered, this,
            [this] { side_->setCurrentIndex(LocationTab); });
    connect(&session_, &Session::viewChanged, this, [this](const ViewState& before) {
        if (session_.view().times.branches.size() > before.times.branches.size()) {
            side_->setCurrentIndex(BranchesTab);
        }
    });
    connect(&session_, &Session::restarted, this, &TimesWorkspace::suitTabsToPicks);
}

QLayout* TimesWorkspace::controls(QMenu& menu) {
    const auto action = [&menu](const char* id) { return menu.findChild<QAction*>(id); };
    QDoubleSpinBox* velocity =
        numberField(Alignment::velocitiesKmS, session_,
                    [](ViewState& view) -> double& { return view.times.reductionKmS; });
    velocity->setSuffix(" km/s");
    velocity->setAccessibleName("Reduction velocity");
    QDoubleSpinBox* bins = numberField(TimesView::binWidths, session_,
                                       [](ViewState& view) -> double& { return view.times.binWidth; });
    bins->setObjectName("binWidth");
    bins->setAccessibleName("Width of the bins");
    bins->setSpecialValueText("fitted");
    followSession(session_, bins,
                  [this, bins] { bins->setSuffix(session_.document().context().inDegrees() ? "°" : " km"); });

    QPushButton* depth = buttonFor(action("fixDepth"));
    followSession(session_, depth, [this, depth] {
        const auto heldKm = session_.view().locating.fixedDepthKm;
        depth->setText(heldKm ? QString("Depth %1 km…").arg(*heldKm) : "Depth free…");
    });
    return controlRow({switchFor(action("allEvents"), "All events"),
                       switchFor(action("reducePicks"), "Reduce by"), velocity, new QLabel(" Bins"), bins,
                       nullptr, switchFor(action("useElevations"), "Elevations"), depth,
                       buttonFor(action("locate"), "Locate")});
}

void TimesWorkspace::suitTabsToPicks() {
    // The analyst's own choice of tabs holds until picks come or go.
    const bool hasPicks = !session_.document().currentEvent().picks.empty();
    if (isVisible() && std::exchange(hadPicks_, hasPicks) != hasPicks) {
        upper_->setCurrentIndex(hasPicks ? PicksTab : RecordsTab);
        lower_->setCurrentIndex(hasPicks ? ResidualsTab : RaysTab);
    }
}

void TimesWorkspace::showEvent(QShowEvent* /*event*/) {
    suitTabsToPicks();
    feed_->setActive(true);
}

void TimesWorkspace::hideEvent(QHideEvent* /*event*/) {
    feed_->setActive(false);
}

} // namespace hodos
