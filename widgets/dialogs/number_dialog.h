#pragma once

#include "core/support/numbers.h"
#include "widgets/dialogs/form_dialog.h"

namespace hodos {

/// Asks for a few numbers, each within its bounds.
class NumberDialog : public FormDialog {
    Q_OBJECT

public:
    struct Field {
        QString label;
        std::optional<double> value;
        Interval allowed;
        QString whenEmpty{}; ///< What leaving it empty means; empty if it must be filled.
    };

    /// `explanation` stands under the fields.
    NumberDialog(const QString& title, std::vector<Field> fields, const QString& explanation,
                 QWidget* parent);

    /// Valid once the dialog is accepted.
    [[nodiscard]] std::optional<double> value(std::size_t field) const { return fields_.at(field).value; }

    /// It is called once each number is within its bounds, and throws `Error` to keep the dialog open.
    void setCheck(std::function<void()> check) { check_ = std::move(check); }

private:
    void read() override;

    std::vector<Field> fields_;
    std::vector<QLineEdit*> edits_;
    std::function<void()> check_ = [] {};
};

} // namespace hodos
