#pragma once

#include "app/ui/workspace.h"

namespace hodos {

/// The record section, and under it the selected station's components.
class PickWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit PickWorkspace(const WorkspaceContext& context);

    [[nodiscard]] std::optional<Lack> lack() const override;
    void visitView(ViewState& view, ViewFields& each) const override;
};

} // namespace hodos
