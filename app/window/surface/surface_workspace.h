#pragma once

#include "app/session/array_feed.h"

#include <QWidget>

class QMenu;

namespace hodos {

class FileMenu;
class GroupPanel;

/// From the filter bank, by group and phase velocity, to a model of shear velocity.
class SurfaceWorkspace : public QWidget {
    Q_OBJECT

public:
    /// Fills `menu` with its commands, which work while it is in sight.
    SurfaceWorkspace(Session& session, FileMenu& files, QMenu& menu);

    [[nodiscard]] ArrayFeed& feed() const { return *feed_; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addWindowCommands();
    void addExports(FileMenu& files);
    [[nodiscard]] QWidget* arrayPage();
    [[nodiscard]] QWidget* stationPage();

    Session& session_;
    QMenu& menu_;
    ArrayFeed* feed_;
};

} // namespace hodos
