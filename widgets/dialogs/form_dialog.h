#pragma once

#include <QDialog>

#include <functional>
#include <optional>

class QFormLayout;
class QLineEdit;

namespace hodos {

class ProblemLabel;

/// A form that stays open, and says why, until its fields make sense.
class FormDialog : public QDialog {
    Q_OBJECT

public:
    FormDialog(const QString& title, QWidget* parent);

    void accept() override;

protected:
    /// Takes the fields in. Throws `Error` to keep the dialog open.
    virtual void read() = 0;

    QLineEdit* addField(const QString& label, const QString& text, const QString& example);
    [[nodiscard]] QFormLayout* form() const { return form_; }

private:
    QFormLayout* form_;
    ProblemLabel* problem_;
};

/// A typed number, with a decimal point or comma; nothing for an empty field. Throws `Error`, naming `what`;
/// also for one like 2,800, unless 2800 would be more than `most`.
[[nodiscard]] std::optional<double> typedNumber(const QString& text, const QString& what, double most = 999);

/// Jobs go on behind a dialog, so writing back all that it showed would undo their work.
template <class Value, class Field>
void takeIfChanged(Field Value::*field, const Value& shown, const Value& typed, Value& target) {
    if (typed.*field != shown.*field) {
        target.*field = typed.*field;
    }
}

} // namespace hodos
