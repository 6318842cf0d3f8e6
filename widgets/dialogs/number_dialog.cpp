#include "widgets/dialogs/number_dialog.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace hodos {

NumberDialog::NumberDialog(const QString& title, std::vector<Field> fields, const QString& explanation,
                           QWidget* parent)
    : FormDialog(title, parent), fields_(std::move(fields)) {
    for (const Field& field : fields_) {
        edits_.push_back(addField(field.label, toQt(exact(field.value)), field.whenEmpty));
    }
    auto* note = new QLabel(explanation);
    note->setTextFormat(Qt::PlainText);
    note->setWordWrap(true);
    form()->addRow(note);
}

void NumberDialog::read() {
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        Field& field = fields_[i];
        const QString name = QString(field.label).remove('&');
        field.value = typedNumber(edits_[i]->text(), name, field.allowed.high);
        if (field.value ? !field.allowed.contains(*field.value) : field.whenEmpty.isEmpty()) {
            throw Error(name.toStdString() + " must be from " + exact(field.allowed.low) + " to " +
                        exact(field.allowed.high) + '.');
        }
    }
    check_();
}

} // namespace hodos
