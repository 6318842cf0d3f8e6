#include "core/locate/locator.h"

#include "core/catalog/catalog.h"
#include "core/catalog/identity.h"
#include "core/catalog/readings.h"
#include "core/locate/hypocentre_fit.h"
#include "core/residuals/shear_lag.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hodos {
namespace {

constexpr std::size_t fewestStations = 3;
constexpr double confidencePercent = 90;
/// A pick this many robust standard deviations off is set aside.
constexpr double outlierSigmas = 6;

std::string pickName(const Pick& pick) {
    return pick.channel.sensor().stationText() + ' ' + pick.phase;
}

std::size_t placeCount(std::span<const Observation> observations) {
    std::set<std::pair<double, double>> places;
    for (const Observation& each : observations) {
        places.emplace(each.site.position.latitudeDeg, each.site.position.longitudeDeg);
    }
    return places.size();
}

Distance roughReach(const Event& event, const Inventory& inventory) {
    constexpr double kmPerSecondOfLag = 9;
    double reachKm = 0;
    std::optional<GeoPoint> first;
    for (const Pick& pick : event.picks) {
        if (const auto site = inventory.siteOf(pick.channel, {pick.time, pick.time})) {
            first = first.value_or(event.origin() ? event.origin()->epicentre : site->position);
            reachKm = std::max(reachKm, separation(*first, site->position).distance.km);
        }
    }
    std::vector<double> lagsS{0};
    for (const PhasePair& pair : phasePairs(event)) {
        lagsS.push_back(pair.lagS);
    }
    reachKm = std::max(reachKm,
                       kmPerSecondOfLag * median({lagsS.begin() + (lagsS.size() > 1 ? 1 : 0), lagsS.end()}));
    return {reachKm, reachKm / kmPerDegree};
}

/// The steps and the state of locating one event from its picks.
class Attempt {
public:
    Attempt(const SourceTimes& times, const LocateOptions& options, const Event& event,
            Diagnostics& diagnostics)
        : times_(times), options_(options), event_(event), diagnostics_(diagnostics),
          depthIsFree_(!options.fixedDepthKm && times.model().tabulated() == nullptr) {}

    /// Earliest first. Throws `Error` if too few are left.
    void gatherObservations(const Inventory& inventory) {
        // No pick's error is taken to be smaller than this, since no model is that accurate.
        constexpr double leastErrorS = 1e-3;
        zero_ = event_.pickedSpan().start;
        const Predictor names(times_.model(), 10);
        std::set<std::string> unplaced;
        std::set<std::string> unknown;
        const std::vector<std::size_t> standing = standingPicks(event_);
        for (std::size_t i = 0; i < standing.size(); ++i) {
            if (standing[i] != i) {
                continue;
            }
            const Pick& pick = event_.picks[i];
            const auto site = inventory.siteOf(pick.channel, {pick.time, pick.time});
            if (!site) {
                unplaced.insert(pick.channel.station);
            } else if (!isFirstArrivalName(pick.phase) && names.trace(pick.phase).misspelled) {
                unknown.insert(pick.phase.empty() ? "unnamed" : pick.phase);
            } else {
                all_.push_back({&pick, *site, pick.time.secondsSince(zero_),
                                std::max(standardErrorS(pick), leastErrorS)});
            }
        }
        std::stable_sort(all_.begin(), all_.end(),
                         [](const Observation& a, const Observation& b) { return a.timeS < b.timeS; });
        std::copy_if(all_.begin(), all_.end(), std::back_inserter(used_),
                     [](const Observation& each) { return each.pick->isUsable(); });
        const auto list = [](const std::set<std::string>& items) {
            return joined({items.begin(), items.end()}, ", ");
        };
        if (!unknown.empty()) {
            tell(Severity::Note, "the model has no times for " + list(unknown));
        }
        const std::string lacking =
            unplaced.empty()
                ? ""
                : "there are no coordinates for " +
                      (unplaced.size() > 12 ? counted(unplaced.size(), "station") : list(unplaced));
        if (!isEnough(used_)) {
            throw Error(
                fmt::format("a location needs {} picks at {} stations{}, and there {} {} at {}{}", unknowns(),
                            fewestStations, depthIsFree_ ? " (3 picks with a fixed depth)" : "",
                            used_.size() == 1 ? "is" : "are", counted(used_.size(), "usable pick"),
                            counted(placeCount(used_), "station"), lacking.empty() ? "" : "; " + lacking));
        }
        if (!lacking.empty()) {
            tell(Severity::Warning, lacking);
        }
    }

    /// Fits from several starting points, with a loss that keeps outliers from dragging the solution.
    void search(const GridSearch& grid) {
        std::vector<double> triedDepthsKm = times_.model().flat() ? std::vector<double>{3, 12, 28, 90}
                                                                  : std::vector<double>{10, 60, 200, 550};
        if (!depthIsFree_) {
            triedDepthsKm = {std::max(options_.fixedDepthKm.value_or(0), 0.0)};
        }
        const HypocentreFit fit = fitTo(used_);
        scale_ = infinity;
        for (const double depthKm : triedDepthsKm) {
            const std::array starts = grid.startsAt(used_, depthKm);
            for (TrialSource place : std::span(starts).first(depthKm == triedDepthsKm.front() ? 2 : 1)) {
                place = fit.refined(place, Loss::Cauchy, scaleAt(fit, place));
                scale_ = std::min(scale_, scaleAt(fit, place));
                candidates_.push_back(place);
            }
        }
        if (!std::isfinite(scale_)) {
            throw Error("the model predicts too few of these phases anywhere");
        }
        for (TrialSource& place : candidates_) {
            place = fit.refined(place, Loss::Cauchy, scale_);
        }
        place_ = *std::min_element(
            candidates_.begin(), candidates_.end(), [&](const TrialSource& a, const TrialSource& b) {
                return fit.cost(a, Loss::Cauchy, scale_) < fit.cost(b, Loss::Cauchy, scale_);
            });
    }

    /// Sets the outliers aside, and fits the rest nearly by least squares.
    void settle() {
        const HypocentreFit fit = fitTo(used_);
        scale_ = scaleAt(fit, place_);
        const std::vector<double> scaled = fit.scaledResiduals(place_);
        std::vector<Observation> kept;
        for (std::size_t i = 0; i < used_.size(); ++i) {
            // A model misses S by about twice as much as P, which is no fault of the pick.
            const double allowance = arrivingWave(used_[i].pick->phase) == Wave::S ? 2 : 1;
            if (std::abs(scaled[i]) <= allowance * outlierSigmas * scale_) {
                kept.push_back(used_[i]);
            }
        }
        // Outliers are dropped only if more picks than unknowns remain, since any set of fewer picks fits
        // exactly.
        if (kept.size() > unknowns() && isEnough(kept)) {
            used_ = std::move(kept);
        } else if (kept.size() < used_.size()) {
            tell(Severity::Warning, "the picks disagree, and there are too few to tell which is wrong");
        }
        place_ = fitTo(used_).refined(place_, Loss::Huber, scale_);
    }

    [[nodiscard]] Origin result() {
        const auto rounded = [](double value, double steps) { return std::round(value * steps) / steps; };
        Origin origin{
            {zero_.plusSeconds(place_.timeS).rounded(4),
             {rounded(place_.epicentre.latitudeDeg, 1e6), rounded(place_.epicentre.longitudeDeg, 1e6)},
             depthIsFree_ ? std::optional(rounded(place_.depthKm, 1e3)) : options_.fixedDepthKm}};
        origin.method = Origin::located;
        origin.modelName = times_.model().name;
        OriginQuality& solution = origin.quality;
        solution.confidencePercent = confidencePercent;
        solution.depthIsFixed = !depthIsFree_;
        double sumOfSquares = 0;
        const double bestErrorS =
            std::min_element(used_.begin(), used_.end(), [](const Observation& a, const Observation& b) {
                return a.errorS < b.errorS;
            })->errorS;
        const std::vector<Misfit> misfits = fitTo(all_).misfits(place_, times_.exactlyFrom(place_.depthKm));
        double chiSquared = 0;
        for (std::size_t i = 0; i < all_.size(); ++i) {
            const Pick& pick = *all_[i].pick;
            if (!misfits[i].residualS) {
                tell(Severity::Warning,
                     "set aside " + pickName(pick) + ", which the model does not predict at that distance");
                continue;
            }
            const double residualS = *misfits[i].residualS;
            OriginArrival& use = origin.arrivals.emplace_back(OriginArrival::of(pick));
            use.distanceDeg = rounded(misfits[i].path.distance.deg, 1e6);
            use.azimuthDeg = rounded(misfits[i].path.azimuthDeg, 100);
            use.residualS = rounded(residualS, 1e4);
            use.weight = 0;
            if (std::any_of(used_.begin(), used_.end(),
                            [&](const Observation& each) { return each.pick == &pick; })) {
                use.weight = std::max(rounded(bestErrorS / all_[i].errorS *
                                                  std::sqrt(HypocentreFit::keptWeight(
                                                      Loss::Huber, residualS / (scale_ * all_[i].errorS))),
                                              1e3),
                                      1e-3);
                chiSquared += square(residualS / all_[i].errorS);
                sumOfSquares += square(residualS);
            } else if (pick.isUsable()) {
                tell(Severity::Warning, fmt::format("set aside {} as an outlier, {:.2f} s {}", pickName(pick),
                                                    std::abs(residualS), residualS > 0 ? "late" : "early"));
            }
        }
        solution.usedPicks = origin.usedPickCount().value_or(0);
        if (*solution.usedPicks < static_cast<int>(unknowns())) {
            throw Error("the model predicts too few of these phases at the best place");
        }
        solution.rmsS = std::sqrt(sumOfSquares / *solution.usedPicks);
        solution.gapDeg = azimuthalGapDeg(origin.arrivals).size();
        addErrors(solution, chiSquared);
        warnOfRivals(solution);
        return origin;
    }

private:
    [[nodiscard]] std::size_t unknowns() const { return depthIsFree_ ? 4 : 3; }
    [[nodiscard]] bool isEnough(std::span<const Observation> some) const {
        return some.size() >= unknowns() && placeCount(some) >= fewestStations;
    }
    [[nodiscard]] HypocentreFit fitTo(const std::vector<Observation>& some) const {
        return {times_, some, depthIsFree_, options_.usesElevations};
    }
    void tell(Severity severity, std::string cause) {
        diagnostics_.push_back(
            {severity, event_.id.empty() ? "" : "event " + event_.id, "", std::move(cause)});
    }

    /// How many times larger than stated the errors are; never smaller.
    [[nodiscard]] double scaleAt(const HypocentreFit& fit, const TrialSource& place) const {
        return std::max(robustSigma(fit.scaledResiduals(place), unknowns()), 1.0);
    }

    /// After Jordan and Sverdrup (1981): the stated errors count as two more residuals, so that the ellipse
    /// neither vanishes for an exact fit nor ignores a bad one.
    void addErrors(OriginQuality& solution, double chiSquared) const {
        constexpr double priorCount = 2;
        const double freedom = priorCount + *solution.usedPicks - static_cast<double>(unknowns());
        const double variance = (priorCount + chiSquared) / freedom;
        const double planar = variance * freedom * (std::pow(1 - confidencePercent / 100, -2 / freedom) - 1);
        const Matrix covariance = fitTo(used_).covariance(place_);
        Matrix horizontal(2, 2);
        for (std::size_t i = 0; i < 4; ++i) {
            horizontal(i / 2, i % 2) = covariance(i / 2, i % 2);
        }
        const std::vector<PrincipalAxis> axes = principalAxes(horizontal);
        solution.ellipse = {
            std::sqrt(planar * axes[0].value), std::sqrt(planar * std::max(axes[1].value, 0.0)),
            std::fmod(degrees(std::atan2(axes[0].direction[0], axes[0].direction[1])) + 360, 180)};
        solution.timeErrorS = studentT90(freedom) * std::sqrt(variance * covariance(3, 3));
        if (depthIsFree_) {
            solution.depthErrorKm = studentT90(freedom) * std::sqrt(variance * covariance(2, 2));
        }
    }

    void warnOfRivals(const OriginQuality& solution) {
        // Chi-squared's 90% for two unknowns.
        constexpr double asGood = 4.6;
        const HypocentreFit fit = fitTo(used_);
        for (const TrialSource& rival : candidates_) {
            if (separation(place_.epicentre, rival.epicentre).distance.km > 2 * solution.ellipse->majorKm &&
                fit.cost(rival, Loss::Huber, scale_) < fit.cost(place_, Loss::Huber, scale_) + asGood) {
                tell(Severity::Warning,
                     fmt::format("{:.3f}, {:.3f} fits about as well; a station off to one side would decide",
                                 rival.epicentre.latitudeDeg, rival.epicentre.longitudeDeg));
                return;
            }
        }
    }

    const SourceTimes& times_;
    const LocateOptions& options_;
    const Event& event_;
    Diagnostics& diagnostics_;
    bool depthIsFree_;
    Time zero_;
    std::vector<Observation> all_;
    std::vector<Observation> used_;
    std::vector<TrialSource> candidates_;
    TrialSource place_;
    double scale_ = 1;
};

} // namespace

Origin Locator::locate(const Event& event, const Inventory& inventory, Diagnostics& diagnostics) const {
    Event identified = event;
    identify(identified);
    Attempt attempt(times_, options_, identified, diagnostics);
    attempt.gatherObservations(inventory);
    attempt.search(search_);
    attempt.settle();
    return attempt.result();
}

std::vector<std::size_t> Locator::locateAll(std::vector<Event>& events, const Inventory& inventory,
                                            Diagnostics& diagnostics, const TaskControl& control) const {
    std::vector<std::pair<std::optional<Origin>, Diagnostics>> results(events.size());
    parallelFor(events.size(), control, [&](std::size_t i) {
        auto& [location, told] = results[i];
        identify(events[i]);
        try {
            location =
                events[i].picks.empty() ? std::nullopt : std::optional(locate(events[i], inventory, told));
        } catch (const Error& error) {
            told.push_back({events.size() == 1 ? Severity::Error : Severity::Warning,
                            events[i].id.empty() ? "" : "event " + events[i].id, "", error.what()});
        }
    });
    std::vector<std::size_t> located;
    for (std::size_t i = 0; i < events.size(); ++i) {
        diagnostics.insert(diagnostics.end(), results[i].second.begin(), results[i].second.end());
        if (results[i].first) {
            events[i] = withNewOrigin(events, i, *results[i].first);
            located.push_back(i);
        }
    }
    return located;
}

std::vector<Distance> roughReaches(std::span<const Event> events, const Inventory& inventory) {
    std::vector<Distance> reaches;
    for (const Event& event : events) {
        reaches.push_back(roughReach(event, inventory));
    }
    return reaches;
}

Interval azimuthalGapDeg(std::span<const OriginArrival> arrivals) {
    std::set<double> azimuthsDeg;
    for (const OriginArrival& arrival : arrivals) {
        if (arrival.isUsed() && arrival.azimuthDeg) {
            azimuthsDeg.insert(*arrival.azimuthDeg);
        }
    }
    Interval widest =
        azimuthsDeg.empty() ? Interval{0, 360} : Interval{*azimuthsDeg.rbegin(), *azimuthsDeg.begin() + 360};
    double previous = infinity;
    for (const double azimuthDeg : azimuthsDeg) {
        widest = azimuthDeg - previous > widest.size() ? Interval{previous, azimuthDeg} : widest;
        previous = azimuthDeg;
    }
    return widest;
}

} // namespace hodos
