#pragma once

#include "core/model/station_edits.h"
#include "widgets/dialogs/form_dialog.h"

#include <functional>

class QComboBox;

namespace hodos {

/// Asks what a sensor is called in the metadata or in the picks.
class AliasDialog : public FormDialog {
    Q_OBJECT

public:
    /// `check` throws `Error` for a code that nothing has.
    AliasDialog(const QString& sensor, const QString& current, const QStringList& candidates,
                std::function<void(const SensorId&)> check, QWidget* parent);

    /// Valid once the dialog is accepted. Nothing takes the alias away.
    [[nodiscard]] const std::optional<SensorId>& meaning() const { return meaning_; }

private:
    void read() override;

    QComboBox* code_;
    std::function<void(const SensorId&)> check_;
    std::optional<SensorId> meaning_;
};

} // namespace hodos
