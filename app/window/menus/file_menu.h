#pragma once

#include "app/session/session.h"

#include <QMenu>

namespace hodos {

class FetchDialog;
class MainWindow;
struct MenuEntries;

/// Opening and saving.
class FileMenu : public QMenu {
    Q_OBJECT

public:
    FileMenu(MainWindow& window, MenuEntries& entries);

    /// Replaces what is open, after asking about unnamed work.
    void open(OpenRequest request);
    /// Adds to what is open; an untouched demo gives way.
    void add(const QStringList& paths);
    /// Opens a project, and adds anything else.
    void drop(const QStringList& paths);
    void openDemo();

    /// True if the work is in a project, or the user has said what is to become of it.
    [[nodiscard]] bool mayLeaveWork();

private:
    void fillRecent(QMenu& menu);
    void fillDrafts(QMenu& menu);
    void remember();
    void showTitle();
    /// False if the user cancelled or it failed.
    [[nodiscard]] bool saveProjectAs();
    void findMissingFiles();
    void showFetchDialog();

    MainWindow& window_;
    Session& session_;
    OpenRequest request_;                ///< The latest.
    QStringList opening_;                ///< Its paths; empty for the demo.
    FetchDialog* fetchDialog_ = nullptr; ///< Made when it is first asked for.
    Job searching_;
    Job exporting_;
    QString name_ = "Nothing open";
    bool demoIsOpen_ = false;
};

} // namespace hodos
