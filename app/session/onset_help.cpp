#include "app/session/onset_help.h"

#include "app/session/event_snapshot.h"
#include "app/session/pick_editor.h"
#include "core/picking/auto_pick.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

void refineSelectedPick(Session& session) {
    if (!session.selectedPick()) {
        return;
    }
    // It reads only a minute or so of one sensor. Done at once, it cannot be overtaken by the next key.
    const Document& document = session.document();
    const std::optional<Filter> filter = session.view().recipe().filter;
    Diagnostics diagnostics;
    const auto refined = refinedPick(
        *session.selectedPick(), {document.recordedGather(), document.currentEvent(), *document.predictor()},
        document.archive()->inventory, filter ? filter->highHz : std::nullopt, diagnostics);
    session.report(diagnostics);
    if (!refined) {
        session.announce("No onset stands out near the pick, so it stays where it is");
        return;
    }
    const double movedS = refined->time.secondsSince(session.selectedPick()->time);
    PickEditor(session).amend("onset time", [&](Pick& pick) {
        const Pick adopted = std::exchange(pick, *refined);
        std::tie(pick.mode, pick.author, pick.agency, pick.created) =
            std::tie(adopted.mode, adopted.author, adopted.agency, adopted.created);
    });
    session.announce(toQt("Moved by " + fixed(movedS, 3) + " s; uncertainty −" +
                          exact(refined->lowerUncertaintyS) + " +" + exact(refined->upperUncertaintyS) +
                          " s"));
}

void autoPick(Session& session, Job& job) {
    const auto asked = std::make_shared<const EventSnapshot>(session.document());
    job.start(
        "Auto-picking",
        [asked](const TaskControl& control) {
            Diagnostics diagnostics;
            std::vector<Pick> proposals =
                proposePicks(asked->context(), asked->archive->inventory, {}, diagnostics, control);
            return std::pair(std::move(proposals), condensed(diagnostics));
        },
        [&session, asked](const std::pair<std::vector<Pick>, Diagnostics>& result) {
            Document& document = session.document();
            if (!asked->isStillShownIn(document)) {
                session.announce("The proposals were dropped, as the event or its records changed meanwhile");
                return;
            }
            session.report(result.second);
            Event event = document.currentEvent();
            event.picks = withProposals(std::move(event.picks), result.first, document.recordedGather());
            const auto count = std::count_if(event.picks.begin(), event.picks.end(), isOwnProposal);
            document.changeEvent(std::move(event), "Auto-pick");
            session.announce(toQt(counted(static_cast<std::size_t>(count), "proposal")) +
                             ". Enter accepts a station's and goes on to the next.");
        });
}

} // namespace hodos
