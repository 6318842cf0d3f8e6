#include "core/locate/robust_search.h"

#include "core/locate/observed_event.h"
#include "core/rays/phase_spelling.h"
#include "core/support/statistics.h"

namespace hodos {
namespace {

/// A pick this many robust standard deviations off is set aside.
constexpr double outlierSigmas = 6;
/// A start is followed this far before the starts are compared.
constexpr double roughlySettledKm = 0.02;

double scaleAt(const HypocentreFit& fit, const TrialSource& place) {
    return std::max(robustSigma(fit.scaledResiduals(place), fit.unknowns()), 1.0);
}

std::vector<TrialSource> gridCandidates(const HypocentreFit& fit, const SearchStarts& starts) {
    if (starts.depthsKm.empty()) {
        return {starts.previous.value()};
    }
    const bool hasDepthPhases =
        fit.depthsKm() && std::ranges::any_of(fit.observations(), [](const Observation& each) {
            return isDepthPhase(each.phase);
        });
    std::vector<TrialSource> candidates;
    for (const double depthKm : starts.depthsKm) {
        // The grid keeps a table for each depth, and every event may have its own depth above sea level.
        const std::array places = starts.grid.startsAt(fit.observations(), std::max(depthKm, 0.0));
        for (TrialSource place : std::span(places).first(depthKm == starts.depthsKm.front() ? 2 : 1)) {
            place.depthKm = depthKm;
            const double scale = scaleAt(fit, place);
            candidates.push_back(fit.refined(place, Loss::Cauchy, scale, roughlySettledKm));
            if (hasDepthPhases) {
                // From a wrong depth the Cauchy loss takes a few depth phases for outliers, and lets them go.
                candidates.push_back(fit.refined(candidates.back(), Loss::Huber, scale, roughlySettledKm));
            }
        }
    }
    return candidates;
}

bool areOnePlace(const TrialSource& a, const TrialSource& b) {
    constexpr double onePlaceKm = 0.1;
    return std::hypot(separation(a.epicentre, b.epicentre).distance.km, a.depthKm - b.depthKm) < onePlaceKm;
}

/// Under a loss that keeps outliers from dragging the solution.
FittedSource searched(const HypocentreFit& fit, const SearchStarts& starts) {
    // With less of a gain than this the answer stays independent of the previous origin.
    constexpr double clearGain = 1;
    FittedSource found{.used = fit.observations(), .scale = infinity};
    for (const TrialSource& place : gridCandidates(fit, starts)) {
        if (std::ranges::none_of(found.candidates,
                                 [&](const TrialSource& known) { return areOnePlace(known, place); })) {
            found.candidates.push_back(place);
            found.scale = std::min(found.scale, scaleAt(fit, place));
        }
    }
    if (!std::isfinite(found.scale)) {
        throw Error("the model predicts too few of these phases anywhere");
    }
    double leastCost = infinity;
    const auto consider = [&](TrialSource& place, double handicap) {
        place = fit.refined(place, Loss::Cauchy, found.scale);
        if (const double cost = fit.cost(place, Loss::Cauchy, found.scale) + handicap; cost < leastCost) {
            leastCost = cost;
            found.place = place;
        }
    };
    for (TrialSource& place : found.candidates) {
        consider(place, 0);
    }
    if (starts.previous) {
        consider(found.candidates.emplace_back(*starts.previous), clearGain);
    }
    found.scale = scaleAt(fit, found.place);
    return found;
}

bool isOutlier(const Observation& each, double scaledResidual, double scale) {
    // A model misses S and the surface reflections by about twice as much as P, which is no fault of the
    // pick.
    const double allowance = arrivingWave(each.phase) != Wave::P || isDepthPhase(each.phase) ? 2 : 1;
    return std::abs(scaledResidual) > allowance * outlierSigmas * scale;
}

/// `isSpared(observation, residualS)` keeps a pick that would be an outlier.
template <class Spare>
void setOutliersAside(const HypocentreFit& fit, FittedSource& found, Spare isSpared) {
    const std::vector<double> scaled = fit.with(found.used).scaledResiduals(found.place);
    std::vector<Observation> kept;
    for (std::size_t i = 0; i < scaled.size(); ++i) {
        const Observation& each = found.used[i];
        if (!isOutlier(each, scaled[i], found.scale) || isSpared(each, scaled[i] * each.errorS)) {
            kept.push_back(each);
        }
    }
    // Outliers are dropped only if more picks than unknowns remain, since any set of fewer picks fits
    // exactly.
    if (const HypocentreFit rest = fit.with(kept); kept.size() > rest.unknowns() && isEnoughToLocate(rest)) {
        found.used = std::move(kept);
    } else {
        found.picksDisagree = kept.size() < found.used.size();
    }
}

FittedSource fittedAsEquals(const HypocentreFit& fit, const SearchStarts& starts) {
    FittedSource found = searched(fit, starts);
    setOutliersAside(fit, found, [](const Observation& /*each*/, double /*residualS*/) { return false; });
    found.place = fit.with(found.used).refined(found.place, Loss::Huber, found.scale);
    return found;
}

void limitEachProposal(std::vector<Observation>& observations, double leastErrorS) {
    for (Observation& each : observations) {
        each.errorS = each.isProposal ? std::max(each.errorS, leastErrorS) : each.errorS;
    }
}

void limitProposalsTogether(std::vector<Observation>& observations) {
    double ofProposals = 0;
    double ofAnalyst = 0;
    for (const Observation& each : observations) {
        (each.isProposal ? ofProposals : ofAnalyst) += 1 / square(each.errorS);
    }
    for (Observation& each : observations) {
        each.errorS *= each.isProposal && ofProposals > ofAnalyst ? std::sqrt(ofProposals / ofAnalyst) : 1;
    }
}

/// The Huber loss takes weight from an analyst's pick that fits badly, so the proposals must give up as much.
void settleWithProposals(const HypocentreFit& fit, FittedSource& found) {
    constexpr int rounds = 3;
    for (int round = 0; round < rounds; ++round) {
        const std::vector<Misfit> misfits = fit.with(found.used).misfits(found.place);
        double worstErrorS = 0;
        for (std::size_t i = 0; i < misfits.size(); ++i) {
            if (!found.used[i].isProposal && misfits[i].residualS) {
                worstErrorS =
                    std::max(worstErrorS, effectiveErrorS(found.used[i], *misfits[i].residualS, found.scale));
            }
        }
        limitEachProposal(found.used, worstErrorS);
        found.place = fit.with(found.used).refined(found.place, Loss::Huber, found.scale);
    }
}

/// For an analyst whose picks locate the event and check each other. They alone say which of them are
/// outliers.
FittedSource ledByAnalyst(const HypocentreFit& fit, const FittedSource& own, FittedSource found) {
    // Chi-squared's 99% for four unknowns.
    constexpr double asGoodInAll = 13.3;
    const HypocentreFit ownFit = fit.with(own.used);
    if (ownFit.cost(found.place, Loss::Huber, own.scale) >
        ownFit.cost(own.place, Loss::Huber, own.scale) + asGoodInAll) {
        found = {own.place, found.used, own.scale, own.candidates};
    }
    setOutliersAside(fit, found, [&](const Observation& each, double /*residualS*/) {
        return std::ranges::find(own.used, each.pick, &Observation::pick) != own.used.end();
    });
    limitProposalsTogether(found.used);
    return found;
}

} // namespace

bool isEnoughToLocate(const HypocentreFit& fit) {
    return fit.observations().size() >= fit.unknowns() && placeCount(fit.observations()) >= fewestStations;
}

FittedSource fitRobustly(const HypocentreFit& fit, const SearchStarts& starts) {
    // Where the analyst's picks are too few to check each other, proposals overrule only a plain blunder.
    constexpr double blunderS = 5;
    std::vector<Observation> all = fit.observations();
    std::vector<Observation> analysts = all;
    std::erase_if(analysts, [](const Observation& each) { return each.isProposal; });
    if (analysts.empty() || analysts.size() == all.size()) {
        return fittedAsEquals(fit, starts);
    }
    limitEachProposal(all, std::ranges::max(analysts, {}, &Observation::errorS).errorS);
    FittedSource found = searched(fit.with(all), starts);
    const HypocentreFit alone = fit.with(analysts);
    const auto own = analysts.size() > alone.unknowns() && isEnoughToLocate(alone)
                         ? std::optional(fittedAsEquals(alone, starts))
                         : std::nullopt;
    // Among few picks a blunder hides by inflating the scale.
    if (own && !own->picksDisagree && own->scale <= outlierSigmas * found.scale) {
        found = ledByAnalyst(fit, *own, std::move(found));
    } else {
        setOutliersAside(fit, found, [](const Observation& each, double residualS) {
            return !each.isProposal && std::abs(residualS) < blunderS;
        });
    }
    settleWithProposals(fit, found);
    return found;
}

double effectiveErrorS(const Observation& observation, double residualS, double scale) {
    return observation.errorS /
           std::sqrt(HypocentreFit::keptWeight(Loss::Huber, residualS / (scale * observation.errorS)));
}

} // namespace hodos
