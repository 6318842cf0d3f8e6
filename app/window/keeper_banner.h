#pragma once

#include "widgets/controls/banner.h"

namespace hodos {

class FileMenu;
class ProjectKeeper;

/// Says when edits do not reach the project, and at the start offers the unnamed work of an earlier run.
class KeeperBanner : public Banner {
    Q_OBJECT

public:
    KeeperBanner(ProjectKeeper& keeper, FileMenu& files, QAction* saveAs, QWidget* parent = nullptr);
};

} // namespace hodos
