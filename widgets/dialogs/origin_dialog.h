#pragma once

#include "core/model/event.h"
#include "widgets/dialogs/form_dialog.h"

namespace hodos {

class OriginDialog : public FormDialog {
    Q_OBJECT

public:
    /// `timeFromPicks`, if there is one, is offered on a button.
    OriginDialog(const std::optional<Hypocentre>& current, std::optional<Time> timeFromPicks,
                 QWidget* parent);

    /// `current` with the fields that the user changed. Valid once the dialog is accepted.
    [[nodiscard]] Hypocentre appliedTo(const std::optional<Hypocentre>& current) const;

    /// For a shot that has no latitude and longitude.
    void hidePlace();

private:
    void read() override;

    std::optional<Hypocentre> shown_;
    Hypocentre origin_;
    QLineEdit* time_;
    QLineEdit* latitude_;
    QLineEdit* longitude_;
    QLineEdit* depth_;
};

} // namespace hodos
