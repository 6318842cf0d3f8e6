#pragma once

#include "app/workspaces/motion/orbit_feed.h"

#include <QWidget>

class QMenu;

namespace hodos {

class OrbitViews;

/// Z, R and T with a window to drag, the orbit in three planes, and the verdict.
class MotionWorkspace : public QWidget {
    Q_OBJECT

public:
    /// Fills `menu` with its commands, which work while it is in sight.
    MotionWorkspace(Session& session, QMenu& menu);

    [[nodiscard]] OrbitFeed& feed() const { return *feed_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addWindowCommands(QMenu& menu);
    void addPlaying(QMenu& menu);
    void goToP();
    [[nodiscard]] QLayout* controls(QMenu& menu);

    Session& session_;
    QMenu& menu_;
    OrbitFeed* feed_;
    OrbitViews* figure_;
};

} // namespace hodos
