#include "app/workspaces/surface/surface_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/exporting.h"
#include "app/workspaces/surface/array_charts.h"
#include "app/workspaces/surface/array_tables.h"
#include "app/workspaces/surface/group_panel.h"
#include "app/workspaces/surface/inversion_panel.h"
#include "app/workspaces/surface/study_dialog.h"
#include "core/support/text.h"
#include "core/surface/trains.h"
#include "widgets/style/qt_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace hodos {
namespace {

QWidget* pageOf(const std::vector<QWidget*>& controls, QWidget* content) {
    auto* page = new QWidget;
    layOutPage(*page, controls, content);
    return page;
}

QComboBox* periodChoice(ArrayFeed& feed) {
    auto* choice = new QComboBox;
    choice->setObjectName("period");
    choice->setAccessibleName("Period");
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QObject::connect(&feed, &ArrayFeed::changed, choice, [choice, &feed] {
        choice->clear();
        for (const double periodS : feed.periodsS()) {
            choice->addItem(toQt(exact(periodS) + " s"));
        }
        choice->setCurrentIndex(static_cast<int>(feed.periodIndex()));
    });
    QObject::connect(choice, &QComboBox::activated, choice,
                     [&feed](int index) { feed.select(static_cast<std::size_t>(index)); });
    return choice;
}

} // namespace

SurfaceWorkspace::SurfaceWorkspace(const WorkspaceContext& context)
    : Workspace(context), menu_(context.menu), feed_(new ArrayFeed(session(), this)),
      pages_(quietTabs("surfaceTabs")) {
    love_ = addSwitch(menu_, session(), "loveWaves", "L&ove Waves", "",
                      [](ViewState& view) -> bool& { return view.of<SurfaceView>().love; });
    addWindowCommands();
    addExports();
    pages_->addTab(arrayPage(), "Phase velocity across the array");
    pages_->addTab(stationPage(), "Group velocity at one station");
    pages_->addTab(new InversionPanel(session(), *feed_, menu_), "Inversion");
    fill({}, pages_);
    connect(&session(), &Session::restarted, this, &SurfaceWorkspace::suitPageToStations);
}

void SurfaceWorkspace::suitPageToStations() {
    if (!inFront_) {
        return;
    }
    // The analyst's own choice holds until an array comes or goes.
    const SectionContext context = session().document().context();
    const bool hasNoArray = context.event.originTime() && !context.gather.distances().empty() &&
                            feed_->study().windowsS.empty() && !makesAnArray(context);
    if (std::exchange(hadNoArray_, hasNoArray) != hasNoArray) {
        pages_->setCurrentIndex(hasNoArray ? 1 : 0);
    }
}

void SurfaceWorkspace::addWindowCommands() {
    settings_ = addCommand(menu_, "surfaceSettings", "&Periods, Taper and Margin…", "", [this] {
        if (StudyDialog dialog(feed_->surface(), feed_->periodsS(), this);
            acceptedForCurrentEvent(dialog, session())) {
            SurfaceStudy study = feed_->surface();
            dialog.applyTo(study);
            session().document().changeSurface(std::move(study), "Change periods, taper and margin");
        }
    });
    addCommand(menu_, "shorterPeriod", "&Shorter Period", "(",
               [this] { feed_->select(std::max<std::size_t>(feed_->periodIndex(), 1) - 1); });
    addCommand(menu_, "longerPeriod", "&Longer Period", ")",
               [this] { feed_->select(feed_->periodIndex() + 1); });
    menu_.addSeparator();
    const auto addNudge = [this](const char* id, const QString& text, const char* key,
                                 const Interval& inPeriods) {
        addCommand(menu_, id, text, key, [this, inPeriods] {
            const std::size_t index = feed_->arrivalIndex();
            const double periodS = feed_->periodS();
            if (index < feed_->windowsS().size() &&
                feed_->windowsS()[index].size() + inPeriods.size() * periodS > periodS) {
                feed_->select(feed_->periodIndex(), index);
                feed_->editWindows("Move a window", [&](std::vector<Interval>& all) {
                    all[index] = {all[index].low + inPeriods.low * periodS,
                                  all[index].high + inPeriods.high * periodS};
                });
            }
        });
    };
    addNudge("arrivalEarlier", "Move the Window &Earlier", "Alt+,", {-0.5, -0.5});
    addNudge("arrivalLater", "Move the Window Later", "Alt+.", {0.5, 0.5});
    addNudge("arrivalShorter", "Shorten the Window", "Alt+-", {0, -0.5});
    addNudge("arrivalLonger", "Lengthen the Window", "Alt+=", {0, 0.5});
    removeWindow_ = addCommand(menu_, "removeWindow", "&Remove the Window", "Shift+Del", [this] {
        if (const std::size_t index = feed_->arrivalIndex(); index < feed_->windowsS().size()) {
            feed_->editWindows("Remove a window", [index](std::vector<Interval>& all) {
                all.erase(all.begin() + static_cast<std::ptrdiff_t>(index));
            });
        }
    });
    findWindows_ = addCommand(menu_, "findWindows", "&Find This Period's Windows Again", "", [this] {
        feed_->edit("Find the windows again",
                    [this](EventStudy& study) { study.windowsS.erase(feed_->periodS()); });
    });
}

void SurfaceWorkspace::addExports() {
    addCommand(menu_, "saveTrains", "Save the Windowed &Trains…", "", [this] {
        exportFile(
            session(), *this, "the trains", {"miniSEED (*.mseed)", "SAC, a file for each station (*.sac)"},
            [this](const std::filesystem::path& path) {
                if (!feed_->front()) {
                    throw Error("no arrival is selected");
                }
                saveTrains(path, trainsOf(*feed_->array(), *feed_->front(), feed_->surface().taperedShare),
                           session().document().currentEvent().hypocentre(), *session().document().archive());
            });
    });
    addCommand(menu_, "exportArrivals", "Export the &Arrivals and Windows…", "", [this] {
        exportCsv(session(), *this, "the arrivals", [this](std::ostream& stream) {
            writeArrayResults(stream, TableStyle::Csv, feed_->results(), true,
                              feed_->surface().marginStrikeDeg);
        });
    });
    menu_.addSeparator();
}

QWidget* SurfaceWorkspace::arrayPage() {
    QLabel* hint = plainLabel("arrayHint");
    hint->setWordWrap(false);
    hint->setText("Shift-drag adds a window.");
    QTabWidget* views = quietTabs("arrivalViews");
    views->addTab(newFrontChart(*feed_), "Wavefront");
    views->addTab(newMisfitTable(*feed_), "Stations");
    views->addTab(newTrainChart(*feed_), "Trains");
    views->addTab(newTrainSpectrumChart(*feed_), "Spectra");

    return pageOf(
        {periodChoice(*feed_), switchFor(love_), buttonFor(settings_, "Periods and Taper…"),
         buttonFor(removeWindow_, "Remove Window"), buttonFor(findWindows_, "Find Again"), hint, nullptr},
        split(Qt::Horizontal, {{split(Qt::Vertical, {{new BankChart(session().document(), *feed_), 74},
                                                     {newArrivalTable(*feed_), 26}}),
                                62},
                               {split(Qt::Vertical, {{views, 58}, {newPhaseChart(*feed_), 42}}), 38}}));
}

QWidget* SurfaceWorkspace::stationPage() {
    auto* panel = new GroupPanel(session(), *feed_);
    QAction* keep = addCommand(menu_, "keepRidge", "Keep the Ridge for the Inversion", "",
                               [panel] { panel->keepRidge(); });
    QAction* reset =
        addCommand(menu_, "resetRidge", "Reset the Rid&ge", "", [panel] { panel->resetRidge(); });
    addCommand(menu_, "exportGroup", "E&xport All Stations' Group Velocities…", "",
               [panel] { panel->exportAll(); });
    menu_.addSeparator();
    return pageOf({switchFor(love_), buttonFor(settings_, "Periods…"), buttonFor(reset),
                   buttonFor(keep, "Keep for the Inversion"),
                   new QLabel("A click on the image leads the ridge there."), nullptr},
                  panel);
}

void SurfaceWorkspace::setInFront(bool inFront) {
    inFront_ = inFront;
    feed_->setActive(inFront);
    suitPageToStations();
}

std::optional<Lack> SurfaceWorkspace::lack() const {
    const Document& document = session().document();
    if (auto records = lackOfRecords(document, sharedActions())) {
        return records;
    }
    if (auto geometry = lackOfGeometry(document, sharedActions(), "group velocities")) {
        return geometry;
    }
    if (document.gather().placedCount() >= Array::fewestPlaces && !makesAnArray(document.context())) {
        return Lack{"The source lies among the stations, so phase velocities across them mean little, and "
                    "are not inverted unless you keep them."};
    }
    return std::nullopt;
}

void SurfaceWorkspace::visitView(ViewState& view, ViewFields& each) const {
    each("surface.period_s", view.of<SurfaceView>().periodS, SurfaceStudy::periodRangeS);
    each("surface.love", view.of<SurfaceView>().love);
}

} // namespace hodos
