#pragma once

#include "app/session/session.h"

class QAction;
class QCheckBox;
class QDoubleSpinBox;
class QLabel;
class QDialog;
class QPushButton;
class QSplitter;
class QWidget;
class QTabWidget;

// Small controls that follow a menu entry or the view state, for the toolbar and the workspaces.

namespace hodos {

/// A tick shows its state in the dark scheme too, where a pressed button does not.
[[nodiscard]] QCheckBox* switchFor(QAction* action, const QString& text = {});
[[nodiscard]] QPushButton* buttonFor(QAction* action, const QString& text = {});
[[nodiscard]] QDoubleSpinBox* numberField(const Interval& range, Session& session,
                                          double& (*valueIn)(ViewState&));
/// Wrapping, selectable, and never taken for markup.
[[nodiscard]] QLabel* plainLabel(const QString& objectName);
[[nodiscard]] QTabWidget* quietTabs(const QString& objectName);
/// Each widget with its share of the room.
[[nodiscard]] QSplitter* split(Qt::Orientation orientation,
                               const std::vector<std::pair<QWidget*, int>>& parts);
/// Puts `content` under a row of controls, if there are any. A null control is a stretch.
void layOutPage(QWidget& page, const std::vector<QWidget*>& controls, QWidget* content);
/// Runs a dialog about the current event. True if it was accepted, and that event is then the current one
/// again. Jobs go on behind a dialog, so the caller applies only what the user changed, to the event as it is
/// now.
[[nodiscard]] bool acceptedForCurrentEvent(QDialog& dialog, Session& session);

} // namespace hodos
