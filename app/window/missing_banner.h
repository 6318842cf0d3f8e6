#pragma once

#include "app/ui/workspace.h"
#include "app/window/menus/menus.h"
#include "widgets/controls/banner.h"

namespace hodos {

/// Says what a workspace lacks, and offers the menu entry that supplies it.
class MissingBanner : public Banner {
    Q_OBJECT

public:
    MissingBanner(Session& session, const MenuEntries& entries, Workspace& workspace);

private:
    [[nodiscard]] Lack lack() const;

    Session& session_;
    const MenuEntries& entries_;
    const Workspace& workspace_;
};

} // namespace hodos
