#include "app/session/locating.h"

#include "app/session/origin_text.h"
#include "app/session/session.h"
#include "core/catalog/catalog.h"
#include "core/catalog/identity.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/model/time_text.h"
#include "core/residuals/residual.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

struct Outcome {
    std::vector<Event> events;
    std::vector<std::size_t> located;
    Diagnostics diagnostics;
};

/// `apply` is called if any were located, and the document's picks are still those that were used.
void locate(Session& session, Job& job, std::vector<Event> events,
            const std::function<bool(const std::vector<Event>&)>& isCurrent,
            const std::function<void(const Outcome&)>& apply) {
    const Document& document = session.document();
    const auto asked = std::make_shared<const std::vector<Event>>(std::move(events));
    job.start(
        "Locating",
        [asked, archive = document.archive(), chosen = document.work().model,
         options = session.view().locating](const TaskControl& control) {
            Outcome outcome{*asked};
            const std::vector<Distance> reaches = roughReaches(*asked, archive->inventory);
            const Locator locator(chosen ? reaching(*chosen, reaches) : loadModel(defaultModelName(reaches)),
                                  options);
            outcome.located =
                locator.locateAll(outcome.events, archive->inventory, outcome.diagnostics, control);
            return outcome;
        },
        [&session, asked, isCurrent, apply](const Outcome& outcome) {
            if (!isCurrent(*asked)) {
                session.announce("The picks changed while they were being located; locate again");
                return;
            }
            if (!outcome.located.empty()) {
                apply(outcome);
            }
            session.report(condensed(outcome.diagnostics));
        });
}

} // namespace

void locateCurrentEvent(Session& session, Job& job) {
    Document& document = session.document();
    if (document.currentEvent().picks.empty()) {
        session.report(Severity::Error, "there are no picks to locate from: pick three stations first");
        return;
    }
    locate(
        session, job, {document.currentEvent()},
        [&document](const std::vector<Event>& asked) {
            return asked[0].picks == document.currentEvent().picks &&
                   asked[0].origins == document.currentEvent().origins;
        },
        [&session, &document](const Outcome& outcome) {
            const Event& event = outcome.events[0];
            const Origin& origin = *event.origin();
            document.changeEvent(withNewOrigin(document.events(), document.eventIndex(), origin), "Locate");
            session.announce(QString("Located to ±%1 km, RMS %2 s, with %3")
                                 .arg(errorText(origin.quality.ellipse->majorKm),
                                      toQt(fixed(origin.quality.rmsS, 2)), usedPicksText(origin)));
        });
}

void locateAllEvents(Session& session, Job& job) {
    Document& document = session.document();
    locate(
        session, job, document.events(),
        [&document](const std::vector<Event>& asked) { return asked == document.events(); },
        [&session, &document](const Outcome& outcome) {
            Work work = document.work();
            work.events = outcome.events;
            document.changeWork(std::move(work), document.eventIndex(), "Locate all events");
            session.announce(toQt("Located " + counted(outcome.located.size(), "event")));
        });
}

void estimateOriginTime(Session& session) {
    Document& document = session.document();
    auto place = document.currentEvent().hypocentre();
    const auto time = originTimeFromPicks(document.currentEvent(), document.archive()->inventory,
                                          *document.predictor(), session.view().locating.usesElevations);
    if (!place || !time) {
        session.report(
            Severity::Error,
            "estimating the origin time needs an epicentre, and a pick at a station with coordinates");
        return;
    }
    place->time = time;
    document.changeEvent(
        withOrigin(document.events(), document.eventIndex(), *place, document.predictor()->model().name),
        "Estimate the origin time");
    session.announce(toQt("The origin time " + dateTimeText(*time, 2) +
                          " makes the median residual zero in " + document.predictor()->model().name));
}

void preferOrigin(Session& session, std::size_t index) {
    Event event = session.document().currentEvent();
    setPreferredOrigin(event, index);
    session.document().changeEvent(std::move(event), "Prefer another origin");
}

} // namespace hodos
