#pragma once

#include "app/workspaces/surface/array_feed.h"

#include <QWidget>

class QMenu;
class QTabWidget;

namespace hodos {

/// From the filter bank, by group and phase velocity, to a model of shear velocity.
class SurfaceWorkspace : public QWidget {
    Q_OBJECT

public:
    /// Fills `menu` with its commands, which work while it is in sight.
    SurfaceWorkspace(Session& session, QMenu& menu);

    [[nodiscard]] ArrayFeed& feed() const { return *feed_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void suitPageToStations();
    void addWindowCommands();
    void addExports();
    [[nodiscard]] QWidget* arrayPage();
    [[nodiscard]] QWidget* stationPage();

    Session& session_;
    QMenu& menu_;
    ArrayFeed* feed_;
    QTabWidget* pages_;
    bool singly_ = false; ///< The stations make no array for the event.
};

} // namespace hodos
