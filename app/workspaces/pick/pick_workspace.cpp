#include "app/workspaces/pick/pick_workspace.h"

#include "app/workspaces/pick/frequency_panel.h"
#include "widgets/controls/shared_widget_slot.h"

#include <QSplitter>
#include <QVBoxLayout>

namespace hodos {

PickWorkspace::PickWorkspace(Session& session, QWidget* parent)
    : QWidget(parent), section_(new SectionPanel(session)), components_(new ComponentPanel(session)) {
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(SharedWidgetSlot::homeFor(section_));
    splitter->addWidget(SharedWidgetSlot::homeFor(components_));
    splitter->addWidget(new FrequencyPanel(session, *components_));
    splitter->setSizes({6300, 3700, 3200});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(splitter, 1);
    setObjectName("pick");
    setFocusProxy(section_);

    connect(components_, &TraceView::secondsShown, this,
            [this] { section_->setHighlight(components_->shownSpan()); });
}

} // namespace hodos
