#include "app/window/docks/message_list.h"

#include "widgets/style/qt_text.h"

#include <array>
#include <filesystem>

namespace hodos {

MessageList::MessageList(QWidget* parent) : QListWidget(parent) {
    setObjectName("messages");
    setAccessibleName("Messages");
    setWordWrap(true);
    setTextElideMode(Qt::ElideNone);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setResizeMode(Adjust);
    setAlternatingRowColors(true);
}

Diagnostics MessageList::add(const Diagnostics& diagnostics) {
    constexpr std::array icons{QStyle::SP_MessageBoxInformation, QStyle::SP_MessageBoxWarning,
                               QStyle::SP_MessageBoxCritical};
    Diagnostics added;
    for (Diagnostic diagnostic : diagnostics) {
        const std::string whole = describe(diagnostic);
        if (listed_.insert(whole).second || diagnostic.severity == Severity::Error) {
            // The folder would push the cause out of sight; the tool tip has it.
            if (const auto name = std::filesystem::path(diagnostic.file).filename(); !name.empty()) {
                diagnostic.file = name.string();
            }
            auto* item = new QListWidgetItem(
                style()->standardIcon(icons.at(static_cast<std::size_t>(diagnostic.severity))),
                toQt(describe(diagnostic)));
            item->setToolTip(plainToolTip(toQt(whole)));
            addItem(item);
            added.push_back(std::move(diagnostic));
        }
    }
    if (!added.empty()) {
        scrollToBottom();
    }
    return added;
}

} // namespace hodos
