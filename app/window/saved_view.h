#pragma once

#include "core/project/project.h"

namespace hodos {

class MainWindow;

[[nodiscard]] SavedView savedViewOf(const MainWindow& window);
/// Leaves alone what is absent, unreadable, or impossible for the event.
void restoreView(MainWindow& window, SavedView saved);

/// Keeps the event, station, filter, layout and zoom in the project, and brings them back when it is opened.
void followViewInProject(MainWindow& window);

} // namespace hodos
