#include "app/window/travel_time_workspace.h"

#include "app/window/model_editor.h"
#include "app/window/ray_panel.h"

#include <QSplitter>
#include <QVBoxLayout>

namespace hodos {

TravelTimeWorkspace::TravelTimeWorkspace(Session& session, QWidget& section, QWidget* parent)
    : QWidget(parent), section_(section), sectionHome_(section.parentWidget()), sectionPlace_(new QWidget),
      editor_(new ModelEditor(session)) {
    setObjectName("travel times");
    (new QVBoxLayout(sectionPlace_))->setContentsMargins({});
    auto* plots = new QSplitter(Qt::Vertical);
    plots->addWidget(sectionPlace_);
    plots->addWidget(new RayPanel(session));
    plots->setSizes({5800, 4200});
    auto* columns = new QSplitter;
    columns->addWidget(plots);
    columns->addWidget(editor_);
    columns->setSizes({7000, 3000});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(columns);
}

void TravelTimeWorkspace::showEvent(QShowEvent* /*event*/) {
    sectionPlace_->layout()->addWidget(&section_);
}

void TravelTimeWorkspace::hideEvent(QHideEvent* /*event*/) {
    sectionHome_->layout()->addWidget(&section_);
}

} // namespace hodos
