#pragma once

#include "app/ui/workspace.h"
#include "app/workspaces/surface/array_feed.h"

class QTabWidget;

namespace hodos {

/// From the filter bank, by group and phase velocity, to a model of shear velocity.
class SurfaceWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit SurfaceWorkspace(const WorkspaceContext& context);

    [[nodiscard]] ArrayFeed& feed() const { return *feed_; }

    [[nodiscard]] std::optional<Lack> lack() const override;
    void visitView(ViewState& view, ViewFields& each) const override;
    void resetView(ViewState& view) const override { view.of<SurfaceView>() = {}; }
    void setInFront(bool inFront) override;

private:
    void suitPageToStations();
    void addWindowCommands();
    void addExports();
    [[nodiscard]] QWidget* arrayPage();
    [[nodiscard]] QWidget* stationPage();

    QMenu& menu_;
    ArrayFeed* feed_;
    QTabWidget* pages_;
    QAction* love_ = nullptr;
    QAction* settings_ = nullptr;
    QAction* removeWindow_ = nullptr;
    QAction* findWindows_ = nullptr;
    bool inFront_ = false;
    bool hadNoArray_ = false;
};

} // namespace hodos
