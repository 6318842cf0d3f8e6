#pragma once

#include <QString>

namespace hodos {

/// Name, icon and style. Call it once the QApplication exists.
void prepareApplication();

/// "system", "light" or "dark". The choice is kept for the next start.
void chooseColourScheme(const QString& scheme);
[[nodiscard]] QString chosenColourScheme();

} // namespace hodos
