#pragma once

class QAction;
class QMenu;
class QWidget;

namespace hodos {

class BulletinFeed;
class Session;

/// The entries that the workspace offers again above its charts.
struct TimesSwitches {
    QAction* allEvents = nullptr;
    QAction* reduced = nullptr;
};

/// Clock corrections, and how picks are compared with the model. `parent` is for its dialogs.
[[nodiscard]] TimesSwitches fillTimesMenu(QMenu& menu, Session& session, BulletinFeed& feed, QWidget& parent);

} // namespace hodos
