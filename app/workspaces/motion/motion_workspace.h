#pragma once

#include "app/ui/workspace.h"
#include "app/workspaces/motion/orbit_feed.h"

namespace hodos {

class OrbitViews;

/// Z, R and T with a window to drag, the orbit in three planes, and the verdict.
class MotionWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit MotionWorkspace(const WorkspaceContext& context);

    [[nodiscard]] OrbitFeed& feed() const { return *feed_; }

    [[nodiscard]] std::optional<Lack> lack() const override;
    void visitView(ViewState& view, ViewFields& each) const override;
    void resetView(ViewState& view) const override { view.of<MotionView>() = {}; }
    void setInFront(bool inFront) override;

private:
    void addWindowCommands(QMenu& menu);
    void addPlaying(QMenu& menu);
    void goToP();
    [[nodiscard]] std::vector<QWidget*> controls();

    OrbitFeed* feed_;
    OrbitViews* views_;
    QAction* onRayleigh_ = nullptr;
    QAction* onP_ = nullptr;
    QAction* chooseBand_ = nullptr;
    QAction* play_ = nullptr;
    QAction* nextWholeSensor_ = nullptr;
};

} // namespace hodos
