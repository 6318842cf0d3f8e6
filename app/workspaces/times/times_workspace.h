#pragma once

#include "app/workspaces/times/bulletin_feed.h"

#include <QWidget>

class QMenu;
class QTabWidget;

namespace hodos {

class MainWindow;
class ModelEditor;

/// Picks over their curves and residuals under them, beside the model, the location and the fitted branches.
class TimesWorkspace : public QWidget {
    Q_OBJECT

public:
    /// Borrows the Pick workspace's views, and fills `menu` with its own commands.
    TimesWorkspace(MainWindow& window, QMenu& menu);

    [[nodiscard]] ModelEditor& modelEditor() const { return *editor_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    [[nodiscard]] QLayout* controls(QMenu& menu);
    void suitTabsToPicks();

    Session& session_;
    BulletinFeed* feed_;
    ModelEditor* editor_;
    QTabWidget* upper_;
    QTabWidget* lower_;
    QTabWidget* side_;
    std::optional<bool> hadPicks_;
};

} // namespace hodos
