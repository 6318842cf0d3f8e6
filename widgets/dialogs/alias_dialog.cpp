#include "widgets/dialogs/alias_dialog.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace hodos {

AliasDialog::AliasDialog(const QString& sensor, const QString& current, const QStringList& candidates,
                         std::function<void(const SensorId&)> check, QWidget* parent)
    : FormDialog("Other Code of " + sensor, parent), code_(new QComboBox), check_(std::move(check)) {
    code_->setEditable(true);
    code_->setCompleter(nullptr);
    code_->setInsertPolicy(QComboBox::NoInsert);
    code_->addItems(candidates);
    code_->setCurrentIndex(-1);
    code_->setEditText(current);
    code_->lineEdit()->setPlaceholderText(candidates.isEmpty() ? "none"
                                                               : "none; perhaps " + candidates.front());
    form()->addRow("It is &also called", code_);
    auto* explanation =
        new QLabel("Write STA, NET.STA, or NET.STA.LOC.HH for one sensor. The sensor then takes that code's "
                   "coordinates and responses, and shows its picks. Nothing is renamed.");
    explanation->setWordWrap(true);
    form()->addRow(explanation);
    code_->setFocus();
}

void AliasDialog::read() {
    const QString text = code_->currentText().trimmed();
    meaning_ = text.isEmpty() ? std::nullopt : std::optional(parseSensorCode(text.toStdString()));
    if (meaning_) {
        check_(*meaning_);
    }
}

} // namespace hodos
