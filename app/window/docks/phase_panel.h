#pragma once

#include "app/session/session.h"
#include "core/gather/phase_choice.h"

#include <QWidget>

class QLineEdit;
class QMenu;
class QPushButton;

namespace hodos {

class ProblemLabel;
class RowTable;

/// The phases that are drawn, each with its time and amplitude at the selected station or the reason it has
/// none.
class PhasePanel : public QWidget {
    Q_OBJECT

public:
    explicit PhasePanel(Session& session, QWidget* parent = nullptr);

    /// Adds the presets, the threshold and the command that leads to its field, and takes buttons for them.
    void connectTo(QMenu& menu);

private:
    void addTypedPhases();
    void usePreset(PhasePreset preset);
    void showPhases();

    Session& session_;
    QPushButton* presets_;
    QPushButton* threshold_;
    QLineEdit* field_;
    ProblemLabel* problem_;
    RowTable* table_;
    std::vector<std::string> rows_; ///< The drawn phases, and those that were unticked since the last preset.
    Job job_;
};

} // namespace hodos
