#include "app/window/menus/command_search.h"

#include <QApplication>
#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QPointer>
#include <QTreeWidget>
#include <QVBoxLayout>

#include <array>
#include <map>
#include <optional>

namespace hodos {

namespace {

/// Keeps the focus while the arrow keys move in the list.
class CommandField final : public QLineEdit {
public:
    explicit CommandField(QWidget& list) : list_(list) {}

private:
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
            QApplication::sendEvent(&list_, event);
        } else {
            QLineEdit::keyPressEvent(event);
        }
    }

    QWidget& list_;
};

/// The pointers are guarded, since a job that ends behind the dialog may rebuild a menu.
using Commands = std::vector<std::pair<QString, QPointer<QAction>>>;

/// Less for a better match, and nothing for none. A word counts most at the start of the command's own name,
/// then at the start of any of its words, and then of its menu's.
std::optional<int> distanceOf(const QString& path, const QStringList& words) {
    const QString name = ' ' + path.section(" › ", -1);
    // Undo and Redo carry the name of a step, which is not what is sought.
    int distance = name.startsWith(" Undo ") || name.startsWith(" Redo ") ? 2 : 0;
    for (const QString& word : words) {
        const std::array matches{
            name.startsWith(' ' + word, Qt::CaseInsensitive), name.contains(' ' + word, Qt::CaseInsensitive),
            (' ' + path).contains(' ' + word, Qt::CaseInsensitive), path.contains(word, Qt::CaseInsensitive)};
        if (!matches.back()) {
            return std::nullopt;
        }
        distance += static_cast<int>(std::ranges::find(matches, true) - matches.begin());
    }
    return words.isEmpty() ? 0 : distance;
}

void showCommandsWith(const QString& typed, const Commands& commands, QTreeWidget& list) {
    const QStringList words = typed.split(' ', Qt::SkipEmptyParts);
    std::multimap<int, std::size_t> bestFirst;
    for (std::size_t i = 0; i < commands.size(); ++i) {
        if (const auto distance = distanceOf(commands[i].first, words); distance && commands[i].second) {
            bestFirst.emplace(*distance, i);
        }
    }
    list.clear();
    for (const auto& [distance, index] : bestFirst) {
        const auto& [path, action] = commands[index];
        (new QTreeWidgetItem(&list, QStringList{path, action->shortcut().toString(QKeySequence::NativeText)}))
            ->setData(0, Qt::UserRole, static_cast<qulonglong>(index));
    }
    list.setCurrentItem(list.topLevelItem(0));
    list.headerItem()->setText(0, bestFirst.empty() ? "No command matches" : "Command");
}

Commands usableCommandsOf(const QList<QMenu*>& menus) {
    Commands offered;
    for (const auto& [path, action] : namedEntriesOf(menus)) {
        if (action->isEnabled() && action->isVisible()) {
            offered.emplace_back(path, action);
        }
    }
    // A submenu with an id is filled as it opens, so it is offered in place of its entries.
    for (const QMenu* menu : menus) {
        for (QAction* action : menu->actions()) {
            if (action->menu() != nullptr && !action->menu()->objectName().isEmpty()) {
                offered.emplace_back(menu->menuAction()->iconText() + " › " + action->iconText(), action);
            }
        }
    }
    return offered;
}

} // namespace

std::vector<std::pair<QString, QAction*>> namedEntriesOf(const QList<QMenu*>& menus) {
    std::vector<std::pair<QString, QAction*>> entries;
    std::vector<std::pair<QString, QAction*>> pending;
    const auto push = [&pending](const QString& path, const QList<QAction*>& actions) {
        std::for_each(actions.rbegin(), actions.rend(),
                      [&](QAction* action) { pending.emplace_back(path + action->iconText(), action); });
    };
    std::for_each(menus.rbegin(), menus.rend(), [&](const QMenu* menu) { push({}, {menu->menuAction()}); });
    while (!pending.empty()) {
        const auto [path, action] = pending.back();
        pending.pop_back();
        if (action->menu()) {
            push(path + " › ", action->menu()->actions());
        } else if (!action->objectName().isEmpty()) {
            entries.emplace_back(path, action);
        }
    }
    return entries;
}

void searchCommands(const QList<QMenu*>& menus, QWidget& parent) {
    QDialog dialog(&parent);
    dialog.setWindowTitle("Find a Command");
    dialog.resize(620, 420);
    auto* list = new QTreeWidget;
    list->setAccessibleName("Commands");
    list->setHeaderLabels({"Command", "Key"});
    list->setRootIsDecorated(false);
    list->header()->setStretchLastSection(false);
    list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    const Commands offered = usableCommandsOf(menus);
    showCommandsWith({}, offered, *list);
    auto* field = new CommandField(*list);
    field->setAccessibleName("Find a command");
    field->setPlaceholderText("Type a few letters, and press Enter");
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(field);
    layout->addWidget(list);
    field->setFocus();
    QObject::connect(field, &QLineEdit::textChanged, list,
                     [list, &offered](const QString& text) { showCommandsWith(text, offered, *list); });
    QObject::connect(field, &QLineEdit::returnPressed, &dialog, &QDialog::accept);
    QObject::connect(list, &QTreeWidget::itemActivated, &dialog, &QDialog::accept);
    if (dialog.exec() != QDialog::Accepted || list->currentItem() == nullptr) {
        return;
    }
    QAction* chosen = offered.at(list->currentItem()->data(0, Qt::UserRole).toULongLong()).second;
    if (chosen != nullptr && chosen->menu() != nullptr) {
        chosen->menu()->popup(dialog.geometry().topLeft());
    } else if (chosen) {
        chosen->trigger();
    }
}

} // namespace hodos
