#pragma once

#include "core/model/surface_study.h"
#include "widgets/dialogs/form_dialog.h"

namespace hodos {

/// Asks for the filter bank's periods, the windows' taper and a margin's strike.
class StudyDialog : public FormDialog {
    Q_OBJECT

public:
    StudyDialog(SurfaceStudy study, const std::vector<double>& inUseS, QWidget* parent);

    /// Sets the three values that it asks for. Valid once the dialog is accepted.
    void applyTo(SurfaceStudy& study) const;

private:
    void read() override;

    SurfaceStudy study_;
    QLineEdit* periods_;
    QLineEdit* taper_;
    QLineEdit* strike_;
};

} // namespace hodos
