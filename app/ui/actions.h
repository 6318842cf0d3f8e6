#pragma once

#include "app/session/session.h"

#include <QAction>
#include <QMenu>

namespace hodos {

/// Adds a menu entry. `id` is its object name, by which tests and settings know it. `keys` are separated by
/// spaces.
QAction* addCommand(QMenu& menu, const QString& id, const QString& text, const QString& keys,
                    std::function<void()> run);

/// A menu entry whose tick follows the session, and which changes the view state when chosen.
QAction* addChoice(QMenu& menu, Session& session, const QString& id, const QString& text, const QString& keys,
                   std::function<bool(const ViewState&)> isChosen, std::function<void(ViewState&)> choose);

/// A choice that turns a flag of the view state on and off.
QAction* addSwitch(QMenu& menu, Session& session, const QString& id, const QString& text, const QString& keys,
                   bool& (*flagIn)(ViewState&));

/// Calls `update` now and whenever anything in the session changes, for as long as `owner` lives.
void followSession(Session& session, const QObject* owner, const std::function<void()>& update);

/// Those of its submenus too, in the order of the menu.
[[nodiscard]] QList<QAction*> entriesOf(const QMenu& menu);

/// Ticks the action only while `isChosen` holds.
void tickWhen(QAction* action, Session& session, std::function<bool()> isChosen);

/// Enables the action only while `isPossible` holds.
void enableWhen(QAction* action, Session& session, std::function<bool()> isPossible);

} // namespace hodos
