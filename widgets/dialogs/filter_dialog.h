#pragma once

#include "core/signal/filter.h"
#include "widgets/dialogs/form_dialog.h"

class QCheckBox;
class QComboBox;

namespace hodos {

class FilterDialog : public FormDialog {
    Q_OBJECT

public:
    FilterDialog(const Filter& current, QWidget* parent);

    /// Valid once the dialog is accepted.
    [[nodiscard]] const Filter& filter() const { return filter_; }

private:
    void read() override;

    Filter filter_;
    QLineEdit* from_;
    QLineEdit* to_;
    QComboBox* unit_;
    QCheckBox* zeroPhase_;
};

} // namespace hodos
