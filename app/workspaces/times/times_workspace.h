#pragma once

#include "app/ui/workspace.h"
#include "app/workspaces/times/bulletin_feed.h"
#include "app/workspaces/times/times_menu.h"

class QTabWidget;

namespace hodos {

/// Picks over their curves and residuals under them, beside the model, the location and the fitted branches.
class TimesWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit TimesWorkspace(const WorkspaceContext& context);

    [[nodiscard]] std::optional<Lack> lack() const override;
    void visitView(ViewState& view, ViewFields& each) const override;
    void resetView(ViewState& view) const override;
    void setInFront(bool inFront) override;

private:
    [[nodiscard]] std::vector<QWidget*> controls(const TimesSwitches& switches);
    void suitTabsToPicks();

    BulletinFeed* feed_;
    QTabWidget* upper_;
    QTabWidget* lower_;
    QTabWidget* side_;
    bool inFront_ = false;
    std::optional<bool> hadPicks_;
};

} // namespace hodos
