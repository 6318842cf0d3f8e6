#pragma once

class QMenu;
class QToolBar;

// Each of these is defined in a file of its own name.
namespace hodos {

class MainWindow;
class Session;

void fillPickMenu(QMenu& menu, MainWindow& window);
void fillViewMenu(QMenu& menu, MainWindow& window);
/// The ways to tabs, plots and the pointer for those who work without a mouse.
void fillKeyboardMenu(QMenu& menu, MainWindow& window);
void fillFilterMenu(QMenu& menu, Session& session);
void fillGroundMenu(QMenu& menu, MainWindow& window);
void fillEventMenu(QMenu& menu, MainWindow& window);
void fillModelMenu(QMenu& menu, MainWindow& window);
void fillHelpMenu(QMenu& menu, MainWindow& window);

/// Needs the menus, whose entries it offers again.
void fillToolBar(QToolBar& bar, MainWindow& window);

} // namespace hodos
