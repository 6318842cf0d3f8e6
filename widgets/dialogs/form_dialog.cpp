#include "widgets/dialogs/form_dialog.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "widgets/controls/problem_label.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

namespace hodos {

FormDialog::FormDialog(const QString& title, QWidget* parent)
    : QDialog(parent), form_(new QFormLayout), problem_(new ProblemLabel) {
    setWindowTitle(title);
    setMinimumWidth(28 * fontMetrics().height());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(form_);
    layout->addWidget(problem_);
    layout->addWidget(buttons);
}

void FormDialog::accept() {
    try {
        read();
        QDialog::accept();
    } catch (const Error& error) {
        problem_->say(error.what());
    }
}

QLineEdit* FormDialog::addField(const QString& label, const QString& text, const QString& example) {
    auto* field = new QLineEdit(text);
    field->setPlaceholderText(example);
    form_->addRow(label, field);
    if (form_->rowCount() == 1) {
        field->setFocus();
        field->selectAll();
    }
    return field;
}

std::optional<double> typedNumber(const QString& text, const QString& what, double most) {
    const auto value = parseNumber(QString(text).replace(',', '.').remove(QChar(u'°')).toStdString());
    if (!value && !text.trimmed().isEmpty()) {
        throw Error(QString("%1 '%2' is not a number").arg(what, text).toStdString());
    }
    if (value && couldGroupThousands(text.trimmed().toStdString(), ',') && 1000 * std::abs(*value) <= most) {
        throw Error(QString("%1 '%2' could have decimals or thousands; write %3 or %4")
                        .arg(what, text, QString::number(*value), QString(text).remove(','))
                        .toStdString());
    }
    return value;
}

} // namespace hodos
