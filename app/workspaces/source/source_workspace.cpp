#include "app/workspaces/source/source_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/component_panel.h"
#include "app/ui/controls.h"
#include "app/ui/exporting.h"
#include "app/workspaces/source/magnitude_panel.h"
#include "app/workspaces/source/mechanism_panel.h"
#include "app/workspaces/source/report.h"
#include "app/workspaces/source/scale_dialog.h"
#include "app/workspaces/source/source_view.h"
#include "widgets/controls/shared_widget_slot.h"

#include <QHBoxLayout>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

namespace hodos {

SourceWorkspace::SourceWorkspace(const WorkspaceContext& context)
    : Workspace(context), measuring_(new Measuring(session(), this)),
      mechanism_(new MechanismPanel(session(), new SharedWidgetSlot(context.components))),
      tabs_(quietTabs("sourceTabs")) {
    tabs_->addTab(new MagnitudePanel(session(), *measuring_), "Magnitudes");
    tabs_->addTab(mechanism_, "Mechanism");
    tabs_->setCornerWidget(fillMenu(context.menu));
    fill({}, tabs_);
    connect(mechanism_, &MechanismPanel::onsetChosen, &context.components, &ComponentPanel::showOnset);
    connect(mechanism_, &MechanismPanel::shownChanged, &context.components,
            &ComponentPanel::showVerticalAlone);
}

QWidget* SourceWorkspace::fillMenu(QMenu& menu) {
    QAction* measure = addCommand(menu, "measure", "&Measure the Magnitudes", "Ctrl+M",
                                  [this] { measuring_->measureCurrent(); });
    addCommand(menu, "measureAll", "Measure &All Events", "", [this] { measuring_->measureAll(); });
    QAction* scale = addCommand(menu, "localScale", "&Scale of ML…", "", [this] { askForScale(); });
    menu.addSeparator();
    addCommand(menu, "flipMotion", "&Flip the First Motion", "Ctrl+U", [this] { mechanism_->flip(); });
    addCommand(menu, "clearMotion", "&Clear the First Motion", "Ctrl+Backspace",
               [this] { mechanism_->clearPolarity(); });
    QAction* keep = addCommand(menu, "keepMechanism", "&Keep the Search's Mechanism", "Ctrl+K",
                               [this] { mechanism_->keep(); });
    addCommand(menu, "discardMechanism", "&Discard Your Mechanism", "", [this] { mechanism_->discard(); });
    QAction* wideGaps = addCommand(menu, "wideGaps", "Allow &Wide Gaps", "", [this] {
        session().changeView([](ViewState& view) {
            view.of<SourceView>().allowsWideGaps = !view.of<SourceView>().allowsWideGaps;
        });
    });
    wideGaps->setCheckable(true);
    connect(&session(), &Session::viewChanged, wideGaps,
            [this, wideGaps] { wideGaps->setChecked(session().view().of<SourceView>().allowsWideGaps); });
    menu.addSeparator();
    QAction* report = addCommand(menu, "report", "Write a &Report…", "Ctrl+Shift+R", [this] {
        exportFile(
            session(), *this, "the report", {"PDF (*.pdf)"}, [this](const std::filesystem::path& path) {
                writeReport(session(), measuring_->readings(), QString::fromStdU16String(path.u16string()));
            });
    });
    auto* buttons = new QWidget;
    auto* row = new QHBoxLayout(buttons);
    row->setContentsMargins(0, 0, 4, 0);
    for (const auto& [action, text] : {std::pair(measure, "Measure"),
                                       {scale, "Scale of ML…"},
                                       {keep, "Keep the Mechanism"},
                                       {report, "Report…"}}) {
        row->addWidget(buttonFor(action, text));
    }
    return buttons;
}

void SourceWorkspace::askForScale() {
    ScaleDialog dialog(session().view().of<SourceView>().scale.value_or(
                           localScaleOf(session().document().currentEvent()).value_or(LocalScale())),
                       this);
    if (acceptedForCurrentEvent(dialog, session())) {
        session().changeView([&](ViewState& view) { view.of<SourceView>().scale = dialog.scale(); });
        measuring_->measureCurrent();
    }
}

std::optional<Lack> SourceWorkspace::lack() const {
    const Document& document = session().document();
    if (auto geometry = lackOfGeometry(document, sharedActions(), "magnitudes or rays")) {
        return geometry;
    }
    if (document.currentEvent().isShot()) {
        return Lack{"A shot has no magnitude or mechanism."};
    }
    if (!document.currentEvent().origin()->depthKm) {
        return Lack{"The origin has no depth, which magnitudes need.", sharedActions().locate,
                    sharedActions().editOrigin};
    }
    return std::nullopt;
}

void SourceWorkspace::visitView(ViewState& view, ViewFields& each) const {
    each("source.type", view.of<SourceView>().type);
    each("source.wideGaps", view.of<SourceView>().allowsWideGaps);
    each.parsed(
        "source.scale", view.of<SourceView>().scale,
        [](const std::optional<LocalScale>& scale) { return scale ? scale->text() : ""; }, LocalScale::parse);
}

void SourceWorkspace::resetView(ViewState& view) const {
    // Other files may be of another region.
    view.of<SourceView>() = {};
}

} // namespace hodos
