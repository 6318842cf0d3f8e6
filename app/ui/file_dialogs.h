#pragma once

#include <QStringList>

class QWidget;

// All file dialogs start where the last one ended, in this run or the one before.
namespace hodos {

[[nodiscard]] QString lastFolder();
void rememberFolderOf(const QString& path);

/// Offers `name` after the event's id, and adds the chosen filter's extension. Empty if the user cancels.
[[nodiscard]] QString askWhereToSave(QWidget& parent, const QString& title, const std::string& eventId,
                                     const QString& name, const QStringList& filters);

} // namespace hodos
