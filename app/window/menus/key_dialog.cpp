#include "app/window/menus/key_dialog.h"

#include "app/window/menus/command_search.h"
#include "widgets/controls/problem_label.h"
#include "widgets/tables/row_table.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QKeySequenceEdit>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSettings>

namespace hodos {
namespace {

constexpr const char* usualKeysProperty = "usualKeys";

QString settingOf(const QAction& action) {
    return "keys/" + action.objectName();
}

QList<QKeySequence> usualKeys(const QAction& action) {
    return action.property(usualKeysProperty).value<QList<QKeySequence>>();
}

void setKeys(QAction& action, const QList<QKeySequence>& keys) {
    action.setShortcuts(keys);
    if (keys == usualKeys(action)) {
        QSettings().remove(settingOf(action));
    } else {
        QSettings().setValue(settingOf(action), QKeySequence::listToString(keys));
    }
}

QList<QKeySequence> without(QList<QKeySequence> keys, const QList<QKeySequence>& taken) {
    keys.removeIf([&](const QKeySequence& key) { return key.isEmpty() || taken.contains(key); });
    return keys;
}

/// Takes the first key as the answer, where Qt's own would wait for up to three more.
class OneKeyEdit final : public QKeySequenceEdit {
    void keyPressEvent(QKeyEvent* event) override {
        QKeySequenceEdit::keyPressEvent(event);
        if (!keySequence().isEmpty()) {
            emit keySequenceChanged(keySequence());
        }
    }
};

} // namespace

void applyChosenKeys(const QList<QMenu*>& menus) {
    const QSettings settings;
    const auto entries = namedEntriesOf(menus);
    QList<QKeySequence> chosen;
    for (const auto& [path, action] : entries) {
        action->setProperty(usualKeysProperty, QVariant::fromValue(action->shortcuts()));
        if (settings.contains(settingOf(*action))) {
            action->setShortcuts(
                without(QKeySequence::listFromString(settings.value(settingOf(*action)).toString()), chosen));
            chosen << action->shortcuts();
        }
    }
    // A key that a later release gives to something new stays with what the user chose it for.
    for (const auto& [path, action] : entries) {
        if (!settings.contains(settingOf(*action))) {
            action->setShortcuts(without(action->shortcuts(), chosen));
        }
    }
}

KeyDialog::KeyDialog(const QList<QMenu*>& menus, QWidget* parent)
    : QDialog(parent), entries_(namedEntriesOf(menus)), table_(new RowTable), key_(new OneKeyEdit),
      notice_(new ProblemLabel) {
    setWindowTitle("Change the Keys");
    auto* search = new QLineEdit;
    search->setPlaceholderText("Find a command or a key");
    key_->setAccessibleName("New key");
    auto* none = new QPushButton("&No Key");
    auto* usual = new QPushButton("&Usual Key");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::RestoreDefaults | QDialogButtonBox::Close);
    auto* layout = new QGridLayout(this);
    layout->addWidget(search, 0, 0, 1, 3);
    layout->addWidget(table_, 1, 0, 1, 3);
    layout->addWidget(key_, 2, 0);
    layout->addWidget(none, 2, 1);
    layout->addWidget(usual, 2, 2);
    layout->addWidget(notice_, 3, 0, 1, 3);
    layout->addWidget(buttons, 4, 0, 1, 3);
    layout->setColumnStretch(0, 1);
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }
    resize(620, 560);

    connect(search, &QLineEdit::textChanged, this,
            [this](const QString& text) { table_->setSearch(text, true); });
    connect(table_, &RowTable::rowSelected, this, [this](std::size_t row) {
        selected_ = row;
        notice_->say({});
    });
    connect(table_, &RowTable::clicked, key_, qOverload<>(&QWidget::setFocus));
    connect(
        key_, &QKeySequenceEdit::keySequenceChanged, this,
        [this](const QKeySequence& keys) {
            if (!keys.isEmpty()) {
                assign({QKeySequence(keys[0])});
                key_->clear();
                table_->setFocus();
            }
        },
        Qt::QueuedConnection);
    connect(none, &QPushButton::clicked, this, [this] { assign({}); });
    connect(usual, &QPushButton::clicked, this,
            [this] { assign(usualKeys(*entries_[selected_.value_or(0)].second)); });
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this, [this] {
        for (const auto& [path, action] : entries_) {
            setKeys(*action, usualKeys(*action));
        }
        showKeys();
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    showKeys();
}

void KeyDialog::assign(const QList<QKeySequence>& keys) {
    if (!selected_) {
        notice_->say("Select a command first.");
        return;
    }
    QAction* chosen = entries_[*selected_].second;
    notice_->say({});
    for (const auto& [path, action] : entries_) {
        if (const QList<QKeySequence> left = without(action->shortcuts(), keys);
            action != chosen && left != action->shortcuts()) {
            setKeys(*action, left);
            notice_->say(QString("That key was taken from %1.").arg(path));
        }
    }
    setKeys(*chosen, keys);
    showKeys();
}

void KeyDialog::showKeys() {
    std::vector<RowTable::Row> rows;
    for (const auto& [path, action] : entries_) {
        rows.push_back(
            {{{path}, {QKeySequence::listToString(action->shortcuts(), QKeySequence::NativeText)}}});
    }
    table_->setRows({"Command", "Key"}, std::move(rows), selected_);
}

} // namespace hodos
