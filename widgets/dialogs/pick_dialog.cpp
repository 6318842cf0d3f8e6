#include "widgets/dialogs/pick_dialog.h"

#include "widgets/style/qt_text.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>

namespace hodos {

PickDialog::PickDialog(const Pick& pick, QWidget* parent) : FormDialog("Pick", parent), pick_(pick) {
    for (const PickField& field : pickFields()) {
        const QString text = toQt(field.text(pick));
        if (!field.choices.isEmpty()) {
            auto* list = new QComboBox;
            list->setObjectName(field.title);
            list->addItems(field.choices);
            list->setCurrentText(text);
            form()->addRow(field.title, list);
            entries_.push_back({&field, [list] { return list->currentText(); }, text});
        } else if (field.set || !text.isEmpty()) {
            QLineEdit* line = addField(field.title, text, "");
            line->setObjectName(field.title);
            line->setEnabled(field.set != nullptr);
            entries_.push_back({&field, [line] { return line->text(); }, line->text()});
        }
    }
}

void PickDialog::applyTo(Pick& pick) const {
    for (const Entry& entry : entries_) {
        if (entry.text() != entry.initial) {
            entry.field->set(pick, entry.text());
        }
    }
}

void PickDialog::read() {
    applyTo(pick_);
}

} // namespace hodos
