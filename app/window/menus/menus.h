#pragma once

#include "app/ui/shared_actions.h"

class QToolBar;

namespace hodos {

class Job;
class MainWindow;
class Session;

/// The entries that other parts of the window offer again. Each menu's function sets its own.
struct MenuEntries : SharedActions {
    QAction* openFolder = nullptr;
    QAction* openDemo = nullptr;
    QAction* findFiles = nullptr;
    QAction* saveProjectAs = nullptr;
    QAction* cancel = nullptr;
    QAction* filterOn = nullptr;
    QAction* zeroPhase = nullptr;
    QMenu* bands = nullptr;
    QMenu* components = nullptr;
    QMenu* units = nullptr;
    QMenu* rotations = nullptr;
    QMenu* arrangements = nullptr;
    QMenu* alignments = nullptr;
    QMenu* models = nullptr;
};

// Each of these is defined in a file of its own name.

void fillEditMenu(QMenu& menu, MainWindow& window, MenuEntries& entries);
void fillViewMenu(QMenu& menu, MainWindow& window, MenuEntries& entries);
/// The ways to tabs, plots and the pointer for those who work without a mouse.
void fillKeyboardMenu(QMenu& menu, MainWindow& window, const MenuEntries& entries);
void fillFilterMenu(QMenu& menu, Session& session, MenuEntries& entries);
void fillGroundMenu(QMenu& menu, MainWindow& window, MenuEntries& entries);
void fillEventMenu(QMenu& menu, MainWindow& window, MenuEntries& entries);
void fillModelMenu(QMenu& menu, MainWindow& window, MenuEntries& entries);
void fillRecordExportMenu(QMenu& menu, MainWindow& window, Job& job);
void fillHelpMenu(QMenu& menu, MainWindow& window);
void fillToolBar(QToolBar& bar, MainWindow& window, const MenuEntries& entries);

} // namespace hodos
