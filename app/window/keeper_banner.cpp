#include "app/window/keeper_banner.h"

#include "app/session/project_keeper.h"
#include "app/window/menus/file_menu.h"

#include <QAction>
#include <QMessageBox>

namespace hodos {

KeeperBanner::KeeperBanner(ProjectKeeper& keeper, FileMenu& files, QAction* saveAs, QWidget* parent)
    : Banner(parent) {
    setObjectName("keeperBanner");
    const auto drafts = std::make_shared<std::vector<ProjectKeeper::Draft>>(ProjectKeeper::drafts());
    auto* restore = new QAction("Restore", this);
    auto* discard = new QAction("Discard", this);
    restore->setObjectName("restoreDraft");
    discard->setObjectName("discardDraft");
    const auto update = [=, this, &keeper] {
        // The offer ends when other work begins; the File menu still has it.
        if (keeper.hasWork()) {
            drafts->clear();
        }
        restore->setEnabled(!drafts->empty());
        discard->setEnabled(!drafts->empty());
        if (!keeper.trouble().isEmpty()) {
            offer(keeper.trouble(), saveAs);
        } else {
            offer(drafts->empty() ? QString() : "There is unnamed work from " + drafts->front().summary + '.',
                  restore, discard);
        }
    };
    connect(restore, &QAction::triggered, this, [drafts, &files] { files.open({{drafts->front().path}}); });
    connect(discard, &QAction::triggered, this, [this, drafts, update] {
        // A job may end the offer while the question is open.
        const ProjectKeeper::Draft draft = drafts->front();
        if (QMessageBox::question(this, "Unnamed Work",
                                  "Delete the work from " + draft.summary + " for good?") ==
            QMessageBox::Yes) {
            ProjectKeeper::removeDraft(draft.path);
            std::erase_if(*drafts, [&](const ProjectKeeper::Draft& each) { return each.path == draft.path; });
            update();
        }
    });
    connect(&keeper, &ProjectKeeper::stateChanged, this, update);
    update();
}

} // namespace hodos
