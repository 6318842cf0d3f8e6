#pragma once

namespace hodos {

class MainWindow;

/// Keeps the event, station, filter, layout and zoom in the project, and brings them back when it is opened.
void followViewInProject(MainWindow& window);

} // namespace hodos
