#pragma once

class QWidget;

namespace hodos {

// Each shows its file as text, and saves it once it makes sense. They throw nothing.
void editCentres(QWidget& parent);
void editCredentials(QWidget& parent);

} // namespace hodos
