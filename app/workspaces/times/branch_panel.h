#pragma once

#include "app/workspaces/times/bulletin_feed.h"

#include <QWidget>

class QLabel;
class QMenu;

namespace hodos {

class RowTable;

/// The lines fitted to branches of the picks, and the layers that they give.
class BranchPanel : public QWidget {
    Q_OBJECT

public:
    /// Adds its commands to `menu`.
    BranchPanel(Session& session, BulletinFeed& feed, QMenu& menu, QWidget* parent = nullptr);

private:
    void refresh();
    void useAsModel();

    Session& session_;
    BulletinFeed& feed_;
    RowTable* table_;
    QLabel* layers_;
    std::vector<BranchFit> fits_;
};

} // namespace hodos
