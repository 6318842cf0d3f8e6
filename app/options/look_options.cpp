#include "app/options/look_options.h"

#include "app/options/shared_options.h"
#include "core/support/text.h"

namespace hodos {

std::vector<Option> LookOptions::declaredAfter(std::vector<Option> own) {
    own.insert(own.end(), {{"--phases", "LIST", "Draw these phases; default the main P and S phases"},
                           {"--reduce", "KM_S", "Reduce the time axis by this velocity"},
                           {"--image", "", "Show envelopes stacked in distance bins instead of traces"}});
    return optionsOf({"--origin", "--event", "--model", "--select", "--exclude", "--from", "--to", "--band",
                      "--causal", "--units", "--pre-filter", "--pendulum", "--t-star", "--rotate",
                      "--back-azimuth"},
                     own);
}

LookOptions::LookOptions(const Invocation& invocation)
    : phases_(listItems(invocation.text("--phases").value_or(""))),
      reductionKmS_(invocation.parsed("--reduce", numberArgument)), asImage_(invocation.has("--image")) {
    if (reductionKmS_ && !Alignment::velocitiesKmS.contains(*reductionKmS_)) {
        throw UsageError("--reduce: the velocity must be from " + exact(Alignment::velocitiesKmS.low) +
                         " to " + exact(Alignment::velocitiesKmS.high) + " km/s");
    }
}

void LookOptions::applyPhases(Session& session) const {
    const SectionContext context = session.document().context();
    for (const std::string& name : phases_) {
        const TracedPhase& traced = context.predictor.trace(name);
        if (traced.misspelled) {
            throw UsageError(traced.problem);
        }
        if (!traced.phase) {
            session.report(Severity::Warning, traced.problem);
        }
    }
    session.changeView([&](ViewState& view) { view.phases = phases_.empty() ? view.phases : phases_; });
}

void LookOptions::apply(Session& session) const {
    applyPhases(session);
    if (reductionKmS_ && !session.document().context().allows(Alignment::Kind::Reduced)) {
        throw Error("--reduce needs station coordinates and an origin with a time; see --origin");
    }
    session.changeView([&](ViewState& view) {
        view.asImage = view.asImage || asImage_;
        view.alignment = reductionKmS_ ? Alignment{Alignment::Kind::Reduced, *reductionKmS_} : view.alignment;
    });
}

} // namespace hodos
