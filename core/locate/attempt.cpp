#include "core/locate/attempt.h"

#include "core/locate/origin_warnings.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr double deepestSourceKm = 750;

double inSteps(double value, double steps) {
    // Adding zero turns -0 into 0.
    return std::round(value * steps) / steps + 0.0;
}

std::string observationName(const Observation& each) {
    return each.pick->channel.sensor().stationText() + ' ' + each.pick->phase +
           (each.lagFrom ? "−" + each.lagFrom->pick->phase : "");
}

/// The depth of the highest ground near the first station, or of sea level if that is higher.
double highestGroundKm(std::span<const Observation> observations) {
    constexpr double nearbyKm = 50;
    double highestM = 0;
    for (const Observation& each : observations) {
        if (each.site.elevationM > highestM &&
            separation(observations.front().site.position, each.site.position).distance.km < nearbyKm) {
            highestM = *each.site.elevationM;
        }
    }
    return -highestM / 1000;
}

/// The steps and the state of locating one event.
class Locating {
public:
    Locating(const ObservedEvent& observed, const SourceTimes& times, const LocateOptions& options)
        : observed_(observed), times_(times), options_(options) {
        if (!options.fixedDepthKm && !times.model().tabulated()) {
            depthsKm_ = {options.usesElevations ? highestGroundKm(observed.usable) : 0, deepestSourceKm};
            if (const double floorKm = times.model().seaFloorKm(); floorKm > 0) {
                depthsKm_->low = floorKm;
            }
        }
    }

    void checkEnough() const {
        if (const double floorKm = times_.model().seaFloorKm();
            floorKm > 0 && options_.fixedDepthKm.value_or(floorKm) < floorKm) {
            throw Error(
                fmt::format("the fixed depth is in the model's water, which is {:g} km deep", floorKm));
        }
        if (const HypocentreFit fit = fitTo(observed_.usable); !isEnoughToLocate(fit)) {
            const std::size_t count = observed_.usable.size();
            const bool hasLags = count > 0 && observed_.usable.back().lagFrom;
            throw Error(fmt::format(
                "a location needs {} picks at {} stations{}, and there {} {} at {}{}{}", depthsKm_ ? 4 : 3,
                fewestStations, depthsKm_ ? " (3 picks with a fixed depth)" : "", count == 1 ? "is" : "are",
                counted(count, "usable pick"), counted(placeCount(observed_.usable), "station"),
                hasLags || !observed_.unpairedStations.empty() ? "; with weight 9, a P and an S count as one"
                                                               : "",
                observed_.unplacedStations.empty() ? "" : "; there " + unplacedText(observed_)));
        }
    }

    void search(const GridSearch& grid, const Origin* previous, Starts starts) {
        found_ = fitRobustly(
            fitTo(observed_.usable),
            {grid,
             starts == Starts::AtTheOrigin && startAt(previous) ? std::vector<double>() : startingDepthsKm(),
             startAt(previous)});
        riseAboveTheStations();
        errors_ = errorsOf(fitTo(found_.used), found_);
        if (errors_.better) {
            found_.candidates.push_back(found_.place);
            found_.place = fitTo(found_.used).refined(*errors_.better, Loss::Huber, found_.scale);
            errors_ = errorsOf(fitTo(found_.used), found_);
        }
        if (!fitTo(found_.used).hasClock()) {
            trustTheClocks();
        }
    }

    [[nodiscard]] Attempt result(const Event& event) {
        const TrialSource& place = found_.place;
        Origin origin{
            {observed_.zero.plusSeconds(place.timeS).rounded(4),
             {inSteps(place.epicentre.latitudeDeg, 1e6), inSteps(place.epicentre.longitudeDeg, 1e6)},
             depthsKm_ ? std::optional(inSteps(place.depthKm, 1e3)) : options_.fixedDepthKm}};
        origin.method = Origin::located;
        origin.modelName = times_.model().name;
        origin.quality = {.ellipse = errors_.ellipse,
                          .depthErrorKm = errors_.depthKm,
                          .timeErrorS = errors_.timeS,
                          .confidencePercent = errorConfidencePercent,
                          .depthIsFixed = !depthsKm_};
        const SourceTimes::Source source = times_.exactlyFrom(place.depthKm);
        addUsedArrivals(origin, source);
        addUnusedArrivals(origin, source);
        origin.quality.usedPicks = origin.usedPickCount();
        origin.quality.gapDeg = azimuthalGapDeg(origin.arrivals).size();
        std::ranges::stable_sort(origin.arrivals, {},
                                 [](const OriginArrival& each) { return each.pick->time; });
        origin.warnings = originWarnings(origin, event, fitTo(found_.used), errors_, observed_);
        if (found_.picksDisagree) {
            origin.warnings.emplace_back("The picks disagree, and there are too few to tell which is wrong.");
        }
        for (const std::string& warning : origin.warnings) {
            tell(Severity::Warning, warning);
        }
        for (const std::string& station : observed_.unpairedStations) {
            tell(Severity::Note, station + " has weight 9, and is not used without both a P and an S");
        }
        return {std::move(origin), std::move(diagnostics_)};
    }

private:
    [[nodiscard]] HypocentreFit fitTo(const std::vector<Observation>& some) const {
        return {times_, some, depthsKm_};
    }
    void tell(Severity severity, std::string cause) {
        diagnostics_.push_back({severity, "", "", std::move(cause)});
    }

    [[nodiscard]] std::vector<double> startingDepthsKm() const {
        // At the very top, the times of stations on level ground have no slope with depth.
        constexpr double underTheTopKm = 0.25;
        if (!depthsKm_) {
            const double heldKm = options_.fixedDepthKm.value_or(0);
            return {options_.usesElevations ? heldKm : std::max(heldKm, 0.0)};
        }
        std::vector<double> depthsKm = times_.model().flat() ? std::vector<double>{3, 12, 28, 90}
                                                             : std::vector<double>{10, 60, 200, 550};
        if (options_.usesElevations) {
            // A source above the sensors has a mirror image below them, in which the other starts may end.
            depthsKm.push_back(depthsKm_->low + underTheTopKm);
        }
        return depthsKm;
    }

    [[nodiscard]] std::optional<TrialSource> startAt(const Origin* previous) const {
        if (!previous || !previous->time) {
            return std::nullopt;
        }
        const double usualKm = startingDepthsKm().front();
        return TrialSource{
            previous->epicentre,
            depthsKm_ ? std::clamp(previous->depthKm.value_or(usualKm), depthsKm_->low, depthsKm_->high)
                      : usualKm,
            previous->time->secondsSince(observed_.zero)};
    }

    /// A summit may be higher than every station on it. That is allowed only for a source that presses
    /// against the highest of them, since any shallow one has a mirror image in the air.
    void riseAboveTheStations() {
        constexpr double summitKm = 1;
        constexpr double pressingKm = 0.02;
        if (options_.usesElevations && depthsKm_ && depthsKm_->low < 0 &&
            found_.place.depthKm < depthsKm_->low + pressingKm) {
            depthsKm_->low -= summitKm;
            found_.place = fitTo(found_.used).refined(found_.place, Loss::Huber, found_.scale);
        }
    }

    /// Lags give no origin time, so it is the median of what the stations' clocks say.
    void trustTheClocks() {
        constexpr double leastErrorS = 1;
        const SourceTimes::Source source = times_.from(found_.place.depthKm);
        std::vector<double> timesS;
        for (const Observation& each : found_.used) {
            const Distance distance = separation(found_.place.epicentre, each.site.position).distance;
            if (const auto p =
                    source.predict(each.lagFrom->phase, distance, 0, each.lagFrom->sensorDepthKm)) {
                timesS.push_back(each.lagFrom->pick->time.secondsSince(observed_.zero) - p->timeS);
            }
        }
        found_.place.timeS = timesS.empty() ? 0 : median(timesS);
        errors_.timeS = leastErrorS;
        for (const double timeS : timesS) {
            errors_.timeS = std::max(errors_.timeS, std::abs(timeS - found_.place.timeS));
        }
    }

    /// The P of a lag has no residual of its own, and its S has the lag's.
    static void addArrivals(Origin& origin, const Observation& each, const Misfit& misfit, double weight) {
        for (const Pick* pick : {each.lagFrom ? each.lagFrom->pick : nullptr, each.pick}) {
            if (!pick) {
                continue;
            }
            OriginArrival& use = origin.arrivals.emplace_back(OriginArrival::of(*pick));
            use.distanceDeg = inSteps(misfit.path.distance.deg, 1e6);
            use.azimuthDeg = inSteps(misfit.path.azimuthDeg, 100);
            if (misfit.residualS) {
                use.residualS = pick == each.pick ? inSteps(*misfit.residualS, 1e4) : 0;
            }
            use.weight = weight;
            origin.quality.usedProposals += weight > 0 && isUnreviewedProposal(*pick) ? 1 : 0;
        }
    }

    void addUsedArrivals(Origin& origin, const SourceTimes::Source& source) {
        constexpr double leastWeight = 1e-3;
        const HypocentreFit fit = fitTo(found_.used);
        const std::vector<Misfit> misfits = fit.misfits(found_.place, source);
        const double bestErrorS = std::ranges::min(found_.used, {}, &Observation::errorS).errorS;
        std::vector<double> weights(misfits.size());
        double mostForProposal = 1;
        for (std::size_t i = 0; i < misfits.size(); ++i) {
            if (misfits[i].residualS) {
                const double errorS = effectiveErrorS(found_.used[i], *misfits[i].residualS, found_.scale);
                weights[i] = std::max(inSteps(bestErrorS / errorS, 1e3), leastWeight);
                mostForProposal =
                    found_.used[i].isProposal ? mostForProposal : std::min(mostForProposal, weights[i]);
            }
        }
        std::vector<Observation> predicted;
        double sumOfSquares = 0;
        for (std::size_t i = 0; i < misfits.size(); ++i) {
            if (const Observation& each = found_.used[i]; misfits[i].residualS) {
                addArrivals(origin, each, misfits[i],
                            each.isProposal ? std::min(weights[i], mostForProposal) : weights[i]);
                sumOfSquares += square(*misfits[i].residualS);
                predicted.push_back(each);
            }
        }
        if (predicted.size() < fit.unknowns()) {
            throw Error("the model predicts too few of these phases at the best place");
        }
        origin.quality.rmsS = std::sqrt(sumOfSquares / static_cast<double>(predicted.size()));
        found_.used = std::move(predicted);
    }

    void addUnusedArrivals(Origin& origin, const SourceTimes::Source& source) {
        std::vector<Observation> unused = observed_.usable;
        std::erase_if(unused, [&](const Observation& each) {
            return std::ranges::find(found_.used, each.pick, &Observation::pick) != found_.used.end();
        });
        const std::size_t setAsideCount = unused.size();
        unused.insert(unused.end(), observed_.idle.begin(), observed_.idle.end());
        const std::vector<Misfit> misfits = fitTo(unused).misfits(found_.place, source);
        for (std::size_t i = 0; i < unused.size(); ++i) {
            addArrivals(origin, unused[i], misfits[i], 0);
        }
        for (std::size_t i = 0; i < setAsideCount; ++i) {
            const auto residualS = misfits[i].residualS;
            tell(Severity::Warning,
                 "set aside " + observationName(unused[i]) +
                     (residualS ? fmt::format(" as an outlier, {:.2f} s {}", std::abs(*residualS),
                                              *residualS > 0 ? "late" : "early")
                                : ", which the model does not predict at that distance"));
        }
    }

    const ObservedEvent& observed_;
    const SourceTimes& times_;
    const LocateOptions& options_;
    std::optional<Interval> depthsKm_; ///< Nothing if the depth is held.
    FittedSource found_;
    SourceErrors errors_;
    Diagnostics diagnostics_;
};

} // namespace

Attempt attemptLocation(const ObservedEvent& observed, const Event& event, const SourceTimes& times,
                        const GridSearch& grid, const LocateOptions& options, Starts starts) {
    Locating locating(observed, times, options);
    locating.checkEnough();
    locating.search(grid, event.origin(), starts);
    return locating.result(event);
}

} // namespace hodos
