#pragma once

#include <QDialog>

class QKeySequenceEdit;
class QMenu;

namespace hodos {

class ProblemLabel;
class RowTable;

/// Gives the menus' entries the keys that the user has chosen for them. Call it once the menus are filled.
void applyChosenKeys(const QList<QMenu*>& menus);

/// Changes the key of any menu entry, at once and for later runs.
class KeyDialog : public QDialog {
    Q_OBJECT

public:
    KeyDialog(const QList<QMenu*>& menus, QWidget* parent);

private:
    /// A key does one thing, so any other entry that has one of these loses it.
    void assign(const QList<QKeySequence>& keys);
    void showKeys();

    std::vector<std::pair<QString, QAction*>> entries_; ///< With the menus that lead to each.
    std::optional<std::size_t> selected_;
    RowTable* table_;
    QKeySequenceEdit* key_;
    ProblemLabel* notice_;
};

} // namespace hodos
