#include "core/catalog/event_review.h"

#include "core/catalog/catalog.h"
#include "core/catalog/readings.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

constexpr std::string_view scoreLead = "Detected by Hodos with score ";
constexpr std::string_view sizeLead = ", at ";
constexpr std::string_view templateLead = " times the size of ";
constexpr std::string_view formerTypeLead = "Until it was marked as false, its type was ";

} // namespace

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

std::string Detection::comment() const {
    return fmt::format("{}{:.1f}{}", scoreLead, score,
                       templateId.empty()
                           ? ""
                           : fmt::format("{}{:.3g}{}{}", sizeLead, relativeSize, templateLead, templateId));
}

std::optional<Detection> Detection::of(const Event& event) {
    const std::string_view comment = event.about.comment;
    const auto after = [line = comment.substr(0, comment.find('\n'))](std::string_view lead) {
        const std::size_t at = line.find(lead);
        return at == std::string_view::npos ? std::string_view() : line.substr(at + lead.size());
    };
    const auto numberAfter = [&](std::string_view lead) {
        return parseNumber(after(lead).substr(0, after(lead).find_first_of(", ")));
    };
    const auto score = comment.starts_with(scoreLead) ? numberAfter(scoreLead) : std::nullopt;
    return score ? std::optional(
                       Detection{*score, std::string(after(templateLead)), numberAfter(sizeLead).value_or(1)})
                 : std::nullopt;
}

void setFalse(Event& event, bool isFalse) {
    std::string& comment = event.about.comment;
    if (isFalse && !event.type.empty() && event.type != falseEventType) {
        comment += fmt::format("{}{}{}", comment.empty() ? "" : "\n", formerTypeLead, event.type);
    }
    event.type = isFalse ? falseEventType : "";
    if (const std::size_t at = comment.rfind(formerTypeLead); !isFalse && at != std::string::npos) {
        event.type = comment.substr(at + formerTypeLead.size());
        comment.erase(at > 0 ? at - 1 : 0);
    }
}

void splitOffUntickedPicks(std::vector<Event>& events, std::size_t index) {
    std::vector<Pick>& picks = events.at(index).picks;
    Event other;
    // What an agency left out of its location came unticked, and is still this event's.
    const auto uses = agencyUses(events[index]);
    const auto moves = [&](const Pick& pick) {
        const auto use = uses.find(pick.id);
        return pick.excluded && (use == uses.end() || !use->second.excluded);
    };
    std::ranges::copy_if(picks, std::back_inserter(other.picks), moves);
    if (other.picks.empty()) {
        throw Error("first untick the picks that belong to the other event, in the pick table");
    }
    std::erase_if(picks, moves);
    for (Pick& pick : other.picks) {
        pick.excluded = false;
    }
    other.id = unusedEventId(events, eventIdFor(other.pickedSpan().start));
    events.push_back(std::move(other));
}

} // namespace hodos
