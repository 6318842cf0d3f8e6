#pragma once

class QAction;
class QMenu;

namespace hodos {

/// The entries of the general menus that a workspace may offer again, as a button or in its banner.
struct SharedActions {
    QAction* addFiles = nullptr;
    QAction* fetch = nullptr;
    QAction* detect = nullptr;
    QAction* editOrigin = nullptr;
    QAction* locate = nullptr;
    QAction* estimateTime = nullptr;
    QAction* holdDepth = nullptr;
    QAction* useElevations = nullptr;
    QAction* saveModel = nullptr;
    QMenu* overlayMenu = nullptr;
};

} // namespace hodos
