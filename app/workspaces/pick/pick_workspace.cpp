#include "app/workspaces/pick/pick_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/component_panel.h"
#include "app/ui/controls.h"
#include "app/ui/section_panel.h"
#include "app/workspaces/pick/frequency_panel.h"
#include "app/workspaces/pick/pick_menu.h"
#include "app/workspaces/pick/pick_view.h"
#include "app/workspaces/pick/similar_overlay.h"
#include "app/workspaces/pick/time_navigator.h"
#include "core/catalog/event_review.h"
#include "core/support/text.h"
#include "widgets/controls/shared_widget_slot.h"
#include "widgets/style/qt_text.h"

#include <QSplitter>

namespace hodos {

namespace {

std::optional<Lack> pendingReview(const Document& document) {
    const auto waits = [](const Event& event) { return Detection::of(event) && !isReviewed(event); };
    const Event& event = document.currentEvent();
    if (!waits(event)) {
        return std::nullopt;
    }
    const std::vector<std::string>& warnings = event.origin()->warnings;
    return Lack{
        QString("Automatic find with score %1; %2 to review. Shift+Enter accepts, Ctrl+Del rejects.%3")
            .arg(Detection::of(event).value().score, 0, 'f', 0)
            .arg(std::ranges::count_if(document.events(), waits))
            .arg(warnings.empty() ? "" : ' ' + toQt(warnings.front()))};
}

} // namespace

PickWorkspace::PickWorkspace(const WorkspaceContext& context) : Workspace(context) {
    fillPickMenu(context, *this);
    auto* sectionSlot = new SharedWidgetSlot(context.section);
    auto* navigator = new TimeNavigator(session(), context.section, context.components, *sectionSlot, *this);
    new SimilarOverlay(session(), context.components, this);
    addSwitch(context.menu, session(), "similarEvent", "Lay the Most S&imilar Event Over", "Shift+M",
              [](ViewState& view) -> bool& { return view.of<PickView>().overlaysSimilar; });
    context.menu.addSeparator();
    navigator->fillMenu(context.menu);
    auto* upper = new QWidget;
    stackRows(*upper, {{sectionSlot, 1}, {navigator->dayPlot(), 1}, {navigator->strip(), 0}});
    fill({}, split(Qt::Vertical, {{upper, 63},
                                  {new SharedWidgetSlot(context.components), 37},
                                  {new FrequencyPanel(session(), context.components), 32}}));
}

std::optional<Lack> PickWorkspace::lack() const {
    const Document& document = session().document();
    if (auto records = lackOfRecords(document, sharedActions())) {
        return records;
    }
    if (auto geometry = lackOfGeometry(document, sharedActions(), "curves or residuals")) {
        return geometry;
    }
    if (auto review = pendingReview(document)) {
        return review;
    }
    if (const std::vector<std::string>& warnings = document.currentEvent().origin()->warnings;
        !warnings.empty()) {
        return Lack{toQt(warnings.front() + (warnings.size() > 1
                                                 ? " Travel times › Location has " +
                                                       counted(warnings.size() - 1, "more warning") + '.'
                                                 : ""))};
    }
    const std::size_t unplaced = document.gather().sensors.size() - document.gather().placedCount();
    if (unplaced > 0 && session().view().arrangement != Arrangement::Rows) {
        return Lack{"Shown only in rows, for lack of coordinates: " + toQt(counted(unplaced, "station")) +
                        ".",
                    sharedActions().addFiles};
    }
    return std::nullopt;
}

void PickWorkspace::visitView(ViewState& view, ViewFields& each) const {
    each("frequencies", view.of<PickView>().frequencies, {"hidden", "spectrogram", "spectrum"});
    each("dayPlot", view.of<PickView>().showsDay);
    each("similarEvent", view.of<PickView>().overlaysSimilar);
}

} // namespace hodos
