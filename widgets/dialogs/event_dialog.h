#pragma once

#include "core/model/event.h"
#include "widgets/dialogs/form_dialog.h"

namespace hodos {

/// An event's id, description and magnitude. `events` must outlive it.
class EventDialog : public FormDialog {
    Q_OBJECT

public:
    EventDialog(const std::vector<Event>& events, std::size_t index, QWidget* parent);

    /// Sets the fields that the user changed, and no others. Valid once the dialog is accepted.
    void applyTo(Event& event) const;

private:
    void read() override;

    const std::vector<Event>& events_;
    std::size_t index_;
    Event shown_;
    Event typed_;
    QLineEdit* id_;
    QLineEdit* description_;
    QLineEdit* magnitude_;
    QLineEdit* magnitudeType_;
};

} // namespace hodos
