#include "app/workspaces/events/catalogue_edits.h"

#include "app/session/session.h"
#include "core/catalog/event_merge.h"
#include "core/catalog/event_review.h"
#include "core/catalog/event_summary.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

void toggleReviewed(Session& session) {
    Event event = session.document().currentEvent();
    const bool reviewed = !isReviewed(event);
    try {
        const auto before = event.origin() != nullptr ? event.origin()->status : std::nullopt;
        setReviewed(event, reviewed);
        if (before && before != EvaluationStatus::Preliminary && before != EvaluationStatus::Reviewed) {
            session.report(Severity::Warning, "this replaces the origin's status '" + statusName(before) +
                                                  "'; Undo brings it back");
        }
        session.document().changeEvent(std::move(event), reviewed ? "Mark the event as reviewed"
                                                                  : "Mark the event as unreviewed");
    } catch (const Error& error) {
        session.report(Severity::Warning, error.what());
    }
}

void toggleFalse(Session& session) {
    Event event = session.document().currentEvent();
    if (event.id.empty()) {
        session.report(Severity::Warning, "select an event first");
        return;
    }
    const bool wasFalse = event.type == falseEventType;
    setFalse(event, !wasFalse);
    session.document().changeEvent(std::move(event),
                                   wasFalse ? "Mark the event as real" : "Mark the event as false");
}

void splitCurrentEvent(Session& session) {
    Document& document = session.document();
    Work work = document.work();
    try {
        splitOffUntickedPicks(work.events, document.eventIndex());
    } catch (const Error& error) {
        session.report(Severity::Warning, error.what());
        return;
    }
    const std::size_t added = work.events.size() - 1;
    const std::size_t moved = work.events.back().picks.size();
    document.changeWork(std::move(work), added, "Split the event");
    session.announce("The new event has " + toQt(counted(moved, "pick")) + ". L locates it.");
}

void mergeIntoCurrentEvent(Session& session, const std::set<std::size_t>& others) {
    Document& document = session.document();
    const std::size_t count = others.size() - others.count(document.eventIndex());
    if (count == 0) {
        session.report(Severity::Warning,
                       "to merge, select the event to keep, and then the others with Ctrl");
        return;
    }
    for (const std::size_t other : others) {
        // No wave takes longer, so two reports of one event cannot lie farther apart.
        constexpr double mostApartS = 3600;
        const auto own = summaryOf(document.currentEvent(), 0).time;
        const auto its = summaryOf(document.events().at(other), 0).time;
        if (own && its && std::abs(own->secondsSince(*its)) > mostApartS) {
            session.report(Severity::Error, "nothing was merged: " + document.events()[other].id +
                                                " is more than an hour from " + document.currentEvent().id +
                                                ", so they are not one event");
            return;
        }
    }
    Work work = document.work();
    for (const std::size_t other : others) {
        const std::string& id = work.events.at(other).id;
        if (other != document.eventIndex() && work.surface.byEvent.erase(id) > 0) {
            session.report(Severity::Warning,
                           "the surface-wave windows of event " + id + " are not carried over");
        }
    }
    Diagnostics diagnostics;
    const std::size_t kept = joinEvents(work.events, document.eventIndex(), others, diagnostics);
    document.changeWork(std::move(work), kept, "Merge the events");
    session.report(condensed(diagnostics));
    session.announce(toQt("Merged " + counted(count, "event") + " into " + document.currentEvent().id));
}

} // namespace hodos
