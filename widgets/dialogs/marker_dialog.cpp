#include "widgets/dialogs/marker_dialog.h"

#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QLineEdit>

namespace hodos {

MarkerDialog::MarkerDialog(const std::map<std::string, std::size_t>& fileCounts, QWidget* parent)
    : FormDialog("SAC markers", parent) {
    for (const auto& [marker, files] : fileCounts) {
        edits_[marker] =
            addField(toQt(marker + ", in " + counted(files, "file") + ", is"), "", "a phase, such as S");
    }
}

void MarkerDialog::read() {
    meanings_.clear();
    for (const auto& [marker, edit] : edits_) {
        if (const QString phase = edit->text().trimmed(); !phase.isEmpty()) {
            meanings_.merge(parseMarkerMeanings(marker + '=' + phase.toStdString()));
        }
    }
    if (meanings_.empty()) {
        throw Error("Give at least one marker a phase.");
    }
}

} // namespace hodos
