#include "app/window/actions.h"
#include "app/window/menus.h"
#include "core/analysis/residual.h"
#include "widgets/origin_dialog.h"

namespace hodos {

void fillEventMenu(QMenu& menu, Session& session) {
    Document& document = session.document();
    enableWhen(
        addCommand(menu, "previousEvent", "&Previous Event", "PgUp", [&session] { session.stepEvent(-1); }),
        session, [&document] { return document.steppableEvents().front() != document.eventIndex(); });
    enableWhen(addCommand(menu, "nextEvent", "&Next Event", "PgDown", [&session] { session.stepEvent(1); }),
               session, [&document] { return document.steppableEvents().back() != document.eventIndex(); });
    menu.addSeparator();
    addCommand(menu, "editOrigin", "Enter the &Origin…", "O", [&menu, &document] {
        const Event& event = document.currentEvent();
        OriginDialog dialog(event.origin,
                            originTimeFromPicks(event, document.archive()->inventory, *document.predictor()),
                            menu.parentWidget());
        if (dialog.exec() == QDialog::Accepted) {
            document.setOrigin(dialog.origin());
        }
    });
}

} // namespace hodos
