#include "widgets/dialogs/event_dialog.h"

#include "core/catalog/catalog.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QLineEdit>

namespace hodos {

EventDialog::EventDialog(const std::vector<Event>& events, std::size_t index, QWidget* parent)
    : FormDialog("Event", parent), events_(events), index_(index), shown_(events.at(index)),
      id_(addField("&Id", toQt(shown_.id), "ci38457511")),
      description_(addField("&Description", toQt(shown_.description), "Ridgecrest")),
      magnitude_(addField("&Magnitude", shown_.magnitude() ? toQt(exact(shown_.magnitude()->value)) : "",
                          "unknown")),
      magnitudeType_(addField("Its &type", shown_.magnitude() ? toQt(shown_.magnitude()->type) : "", "ML")) {}

void EventDialog::applyTo(Event& event) const {
    takeIfChanged(&Event::id, shown_, typed_, event);
    takeIfChanged(&Event::description, shown_, typed_, event);
    const auto valueOf = [](const Event& of) {
        return of.magnitude() ? std::optional(std::pair(of.magnitude()->value, of.magnitude()->type))
                              : std::nullopt;
    };
    if (valueOf(typed_) != valueOf(shown_)) {
        setTypedMagnitude(event, typed_.magnitude() ? std::optional(*typed_.magnitude()) : std::nullopt);
    }
}

void EventDialog::read() {
    const std::string id = id_->text().trimmed().toStdString();
    if (id.empty() || indexOfEvent(events_, id).value_or(index_) != index_) {
        throw Error(id.empty() ? "An event needs an id." : "Another event has that id.");
    }
    const auto magnitude = typedNumber(magnitude_->text(), "The magnitude");
    typed_.id = id;
    typed_.description = description_->text().trimmed().toStdString();
    typed_.magnitudes.clear();
    if (magnitude) {
        typed_.magnitudes = {{*magnitude, magnitudeType_->text().trimmed().toStdString()}};
    }
}

} // namespace hodos
