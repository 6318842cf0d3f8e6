#include "core/source/focal_study.h"

#include <algorithm>

namespace hodos {

namespace {

constexpr std::string_view byHandComment = "Set by hand";

const Mechanism* mechanismByHand(const Event& event) {
    const auto own = std::ranges::find_if(event.mechanisms, isOwnMechanism);
    return own != event.mechanisms.end() && own->about.comment == byHandComment ? &*own : nullptr;
}

} // namespace

FocalStudy FocalStudy::of(const SectionContext& context, const Inventory& inventory, WideGaps wideGaps,
                          Diagnostics& diagnostics, const TaskControl& control) {
    FocalStudy study{
        firstMotionsOf(context.event, context.gather, inventory, context.predictor, diagnostics)};
    try {
        study.search = searchMechanism(study.motions, wideGaps, control);
    } catch (const Error& error) {
        study.problem = error.what();
    }
    return study;
}

std::optional<DoubleCouple> FocalStudy::leadingSource(const Event& event) const {
    if (const Mechanism* own = mechanismByHand(event)) {
        return DoubleCouple::of(*own);
    }
    if (!search.solutions.empty() && (!eventLeads || event.mechanism() == nullptr)) {
        return search.solutions.front().source;
    }
    return event.mechanism() != nullptr ? DoubleCouple::of(*event.mechanism()) : std::nullopt;
}

std::string FocalStudy::leadingName(const Event& event) const {
    if (mechanismByHand(event) != nullptr) {
        return "by hand";
    }
    if (!search.solutions.empty() && (!eventLeads || event.mechanism() == nullptr)) {
        return eventLeads ? "from first motions, not kept" : "from first motions";
    }
    return event.mechanism() != nullptr ? mechanismName(*event.mechanism()) : "";
}

std::string mechanismName(const Mechanism& mechanism) {
    if (isOwnMechanism(mechanism)) {
        return "kept";
    }
    const CreationInfo& creation = mechanism.about.creation;
    if (creation.agency.empty() && creation.author.empty()) {
        return "imported";
    }
    return creation.agency.empty() ? creation.author : creation.agency;
}

void keepSolution(Event& event, const MechanismSolution& solution) {
    const auto hundredths = [](double share) { return std::round(100 * share) / 100; };
    setOwnMechanism(
        event, solution.source, "From first motions: " + solution.qualityText(),
        {static_cast<int>(solution.fit.polarities),
         hundredths(static_cast<double>(solution.fit.wrong) / static_cast<double>(solution.fit.polarities)),
         hundredths(solution.fit.distribution), std::round(solution.gaps.azimuthDeg)});
}

void keepByHand(Event& event, const DoubleCouple& source) {
    setOwnMechanism(event, source, std::string(byHandComment));
}

} // namespace hodos
