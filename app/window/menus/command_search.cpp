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

void showCommandsWith(const QString& typed, QTreeWidget& list) {
    const QStringList words = typed.split(' ', Qt::SkipEmptyParts);
    QTreeWidgetItem* first = nullptr;
    for (int row = 0; row < list.topLevelItemCount(); ++row) {
        QTreeWidgetItem* item = list.topLevelItem(row);
        item->setHidden(!std::ranges::all_of(words, [item](const QString& word) {
            return item->text(0).contains(word, Qt::CaseInsensitive);
        }));
        first = first == nullptr && !item->isHidden() ? item : first;
    }
    list.setCurrentItem(first);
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
    // A job that ends behind the dialog may rebuild a menu.
    QList<QPointer<QAction>> offered;
    for (const auto& [path, action] : namedEntriesOf(menus)) {
        if (action->isEnabled() && action->isVisible()) {
            list->addTopLevelItem(new QTreeWidgetItem(
                QStringList{path, action->shortcut().toString(QKeySequence::NativeText)}));
            offered.append(action);
        }
    }
    auto* field = new CommandField(*list);
    field->setAccessibleName("Find a command");
    field->setPlaceholderText("Type a few letters, and press Enter");
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(field);
    layout->addWidget(list);
    field->setFocus();
    QObject::connect(field, &QLineEdit::textChanged, list,
                     [list](const QString& text) { showCommandsWith(text, *list); });
    QObject::connect(field, &QLineEdit::returnPressed, &dialog, &QDialog::accept);
    QObject::connect(list, &QTreeWidget::itemActivated, &dialog, &QDialog::accept);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    if (QAction* chosen = offered.value(list->indexOfTopLevelItem(list->currentItem()))) {
        chosen->trigger();
    }
}

} // namespace hodos
