#pragma once

#include "core/archive/markers.h"
#include "widgets/dialogs/form_dialog.h"

namespace hodos {

/// Asks which phase each SAC marker without a label stands for.
class MarkerDialog : public FormDialog {
    Q_OBJECT

public:
    /// `fileCounts` says how many files have each marker.
    MarkerDialog(const std::map<std::string, std::size_t>& fileCounts, QWidget* parent);

    /// Valid once the dialog is accepted. A marker whose field was left empty has none.
    [[nodiscard]] const MarkerMeanings& meanings() const { return meanings_; }

private:
    void read() override;

    std::map<std::string, QLineEdit*> edits_;
    MarkerMeanings meanings_;
};

} // namespace hodos
