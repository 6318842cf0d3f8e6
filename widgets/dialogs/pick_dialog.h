#pragma once

#include "widgets/dialogs/form_dialog.h"
#include "widgets/dialogs/pick_fields.h"

namespace hodos {

class PickDialog : public FormDialog {
    Q_OBJECT

public:
    PickDialog(const Pick& pick, QWidget* parent);

    /// Sets the fields that the user changed.
    void applyTo(Pick& pick) const;

private:
    struct Entry {
        const PickField* field = nullptr;
        std::function<QString()> text;
        QString initial;
    };

    void read() override;

    Pick pick_;
    std::vector<Entry> entries_;
};

} // namespace hodos
