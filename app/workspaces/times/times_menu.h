#pragma once

class QMenu;

namespace hodos {

class BulletinFeed;
class MainWindow;

/// Locating, clock corrections, and how picks are compared with the model.
void fillTimesMenu(QMenu& menu, MainWindow& window, BulletinFeed& feed);

} // namespace hodos
