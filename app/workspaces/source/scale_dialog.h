#pragma once

#include "core/source/magnitude_scale.h"
#include "widgets/dialogs/form_dialog.h"

class QComboBox;
class QPlainTextEdit;

namespace hodos {

/// A region's terms and station corrections for ML, typed or read from a file.
class ScaleDialog : public FormDialog {
    Q_OBJECT

public:
    ScaleDialog(const LocalScale& scale, QWidget* parent);

    /// Valid once the dialog is accepted.
    [[nodiscard]] const LocalScale& scale() const { return scale_; }

private:
    void read() override;
    void showScale(const LocalScale& scale);
    void readFile();

    LocalScale scale_;
    QLineEdit* logR_;
    QLineEdit* perKm_;
    QLineEdit* constant_;
    QLineEdit* deepest_;
    QComboBox* component_;
    QPlainTextEdit* corrections_;
    ProblemLabel* fileProblem_;
};

} // namespace hodos
