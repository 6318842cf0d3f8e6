#pragma once

#include "app/session/detecting.h"
#include "widgets/dialogs/form_dialog.h"

class QComboBox;
class QSlider;

namespace hodos {

/// Asks what to search for, where, and how keenly. It remembers the sensitivity and the expert values.
class DetectDialog : public FormDialog {
    Q_OBJECT

public:
    DetectDialog(const Document& document, const TimeSpan& shown, QWidget* parent);

    /// Valid once the dialog is accepted.
    [[nodiscard]] const DetectOrder& order() const { return order_; }

private:
    void read() override;

    const Document& document_;
    TimeSpan shown_;
    QComboBox* sought_;
    QComboBox* within_;
    QSlider* sensitivity_;
    std::vector<QLineEdit*> values_;
    DetectOrder order_;
};

} // namespace hodos
