#pragma once

#include "app/session/session.h"
#include "core/picking/phase_stack.h"
#include "widgets/traces/trace_view.h"

#include <QDialog>

class QCheckBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;

namespace hodos {

/// The armed phase, lined up across the stations under its stack. Nothing is changed until it is accepted.
class AlignDialog : public QDialog {
    Q_OBJECT

public:
    AlignDialog(Session& session, QWidget* parent);

    /// Makes the picks, as one undo step.
    void apply() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void layOut();
    void connectViews();
    void setWindow(const Interval& windowS);
    void select(std::size_t lane);
    void toggleDropped();
    void start();
    void take(PhaseStack stack);

    void showTraces();
    void showWindow();
    void showSummary();

    Session& session_;
    StackRequest request_;
    PhaseStack stack_; ///< The latest that succeeded, with the least alike traces first.
    std::optional<StackOnset> onset_;
    std::optional<SensorId> selected_;
    double gain_ = 1;
    QString problem_;
    std::size_t told_ = 0; ///< How many diagnostics were last reported, so that a drag does not repeat them.
    TraceView* stackView_;
    TraceView* traceView_;
    QDoubleSpinBox* from_;
    QDoubleSpinBox* to_;
    QCheckBox* filtered_;
    QPushButton* drop_;
    QPushButton* accept_ = nullptr;
    QLabel* summary_;
    Job job_;
};

} // namespace hodos
