#include "app/ui/file_dialogs.h"

#include "widgets/style/qt_text.h"

#include <QFileDialog>
#include <QRegularExpression>
#include <QSettings>

namespace hodos {
namespace {

constexpr const char* folderKey = "folder";

} // namespace

QString lastFolder() {
    const QString folder = QSettings().value(folderKey).toString();
    return QFileInfo(folder).isDir() ? folder : QString();
}

void rememberFolderOf(const QString& path) {
    QSettings().setValue(folderKey, QFileInfo(path).absolutePath());
}

QString askWhereToSave(QWidget& parent, const QString& title, const std::string& eventId, const QString& name,
                       const QStringList& filters) {
    QFileDialog dialog(&parent, title, lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useSuffixOf = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
    useSuffixOf(filters.front());
    const QString event = toQt(eventId).replace(QRegularExpression("[^\\w-]+"), "_");
    dialog.selectFile(event.isEmpty() ? name : event + '-' + name);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    QString path = dialog.selectedFiles().value(0);
    rememberFolderOf(path);
    return path;
}

} // namespace hodos
