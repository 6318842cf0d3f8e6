#pragma once

#include "widgets/dialogs/form_dialog.h"

class QCheckBox;
class QSpinBox;

namespace hodos {

/// The size and the colours of a picture that is exported.
class PictureDialog : public FormDialog {
    Q_OBJECT
public:
    PictureDialog(const QSize& pixels, QWidget* parent);

    [[nodiscard]] QSize pixels() const;
    [[nodiscard]] bool isLight() const;

private:
    void read() override {}

    QSpinBox* width_;
    QSpinBox* height_;
    QCheckBox* light_;
};

} // namespace hodos
