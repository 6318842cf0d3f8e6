#pragma once

#include <QList>
#include <QString>

#include <vector>

class QAction;
class QMenu;
class QWidget;

namespace hodos {

/// In the order of the menus. Entries without an id, such as recent files, come and go.
[[nodiscard]] std::vector<std::pair<QString, QAction*>> namedEntriesOf(const QList<QMenu*>& menus);

/// Asks for a few letters of any menu entry that can be used now, and runs the one that is chosen.
void searchCommands(const QList<QMenu*>& menus, QWidget& parent);

} // namespace hodos
