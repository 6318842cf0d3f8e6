#pragma once

#include "app/ui/workspace.h"

class QTabWidget;

namespace hodos {

class Measuring;
class MechanismPanel;

/// How large the event was, and what kind of fault.
class SourceWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit SourceWorkspace(const WorkspaceContext& context);

    [[nodiscard]] std::optional<Lack> lack() const override;
    void visitView(ViewState& view, ViewFields& each) const override;
    void resetView(ViewState& view) const override;

private:
    /// Returns the buttons for the commonest entries.
    [[nodiscard]] QWidget* fillMenu(QMenu& menu);
    void askForScale();

    Measuring* measuring_;
    MechanismPanel* mechanism_;
    QTabWidget* tabs_;
};

} // namespace hodos
