#include "core/catalog/event_review.h"

#include "core/catalog/catalog.h"
#include "core/support/diagnostic.h"

#include <algorithm>

namespace hodos {

bool isReviewed(const Event& event) {
    const auto status = event.origin() != nullptr
                            ? event.origin()->status.value_or(EvaluationStatus::Preliminary)
                            : EvaluationStatus::Preliminary;
    return event.type == falseEventType || status == EvaluationStatus::Confirmed ||
           status == EvaluationStatus::Reviewed || status == EvaluationStatus::Final;
}

void setReviewed(Event& event, bool reviewed) {
    if (event.origin() == nullptr || event.type == falseEventType) {
        throw Error(event.type == falseEventType ? "a false event counts as reviewed"
                                                 : "it is an origin that is reviewed, and this event has "
                                                   "none; locate it, or mark it as false");
    }
    event.origins.at(static_cast<std::size_t>(event.origin() - event.origins.data())).status =
        reviewed ? EvaluationStatus::Reviewed : EvaluationStatus::Preliminary;
}

void splitOffUntickedPicks(std::vector<Event>& events, std::size_t index) {
    std::vector<Pick>& picks = events.at(index).picks;
    Event other;
    std::ranges::copy_if(picks, std::back_inserter(other.picks), &Pick::excluded);
    if (other.picks.empty()) {
        throw Error("first untick the picks that belong to the other event, in the pick table");
    }
    std::erase_if(picks, [](const Pick& pick) { return pick.excluded; });
    for (Pick& pick : other.picks) {
        pick.excluded = false;
    }
    other.id = unusedEventId(events, eventIdFor(other.pickedSpan().start));
    events.push_back(std::move(other));
}

} // namespace hodos
