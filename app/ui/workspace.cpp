#include "app/ui/workspace.h"

#include "app/ui/controls.h"

namespace hodos {

Workspace::Workspace(const WorkspaceContext& context)
    : session_(context.session), sharedActions_(context.actions) {}

void Workspace::fill(const std::vector<QWidget*>& controls, QWidget* content) {
    layOutPage(*this, controls, content);
}

} // namespace hodos
