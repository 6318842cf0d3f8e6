#include "core/source/mechanism_search.h"

#include "core/catalog/identity.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <numeric>
#include <random>

namespace hodos {

namespace {

constexpr double gridStepDeg = 5;
constexpr std::size_t rakeCount = 72;
constexpr std::size_t trialCount = 30;

/// The standard's distributions differ between libraries, and its engines do not.
double normalFrom(std::mt19937& random) {
    const auto share = [&] {
        return (static_cast<double>(random()) + 1) / (static_cast<double>(std::mt19937::max()) + 2);
    };
    const double radius = std::sqrt(-2 * std::log(share()));
    return radius * std::cos(radians(360 * share()));
}

/// Each with a rake of 0, and with normals spread evenly over the upper half of the sphere.
const std::vector<DoubleCouple>& gridPlanes() {
    static const std::vector<DoubleCouple> planes = [] {
        std::vector<DoubleCouple> all;
        for (const double dipDeg : evenlySpaced({gridStepDeg / 2, 90 - gridStepDeg / 2},
                                                static_cast<std::size_t>(90 / gridStepDeg))) {
            const long count = std::lround(360 / gridStepDeg * std::sin(radians(dipDeg)));
            for (long i = 0; i < count; ++i) {
                all.push_back(DoubleCouple::of(
                    NodalPlane{360.0 * static_cast<double>(i) / static_cast<double>(count), dipDeg, 0}));
            }
        }
        return all;
    }();
    return planes;
}

DoubleCouple gridSource(std::size_t index) {
    const auto& [normal, strike] = gridPlanes()[index / rakeCount];
    const double rakeRad = radians(gridStepDeg * static_cast<double>(index % rakeCount));
    return {normal, strike * std::cos(rakeRad) + normal.cross(strike) * std::sin(rakeRad)};
}

/// How many of the first motions each source of the grid gets wrong.
std::vector<std::int16_t> misfitCounts(const std::vector<std::pair<Axis, int>>& rays) {
    constexpr std::size_t half = rakeCount / 2;
    std::array<float, half> cosines{};
    std::array<float, half> sines{};
    for (std::size_t i = 0; i < half; ++i) {
        cosines[i] = static_cast<float>(std::cos(radians(gridStepDeg * static_cast<double>(i))));
        sines[i] = static_cast<float>(std::sin(radians(gridStepDeg * static_cast<double>(i))));
    }
    std::vector<std::int16_t> counts(gridPlanes().size() * rakeCount);
    auto next = counts.begin();
    for (const auto& [normal, strike] : gridPlanes()) {
        const Axis upDip = normal.cross(strike);
        std::array<int, half> wrong{};
        for (const auto& [ray, polarity] : rays) {
            const double sense = polarity * ray.dot(normal);
            const auto along = static_cast<float>(sense * ray.dot(strike));
            const auto up = static_cast<float>(sense * ray.dot(upDip));
            for (std::size_t i = 0; i < half; ++i) {
                wrong[i] += along * cosines[i] + up * sines[i] < 0 ? 1 : 0;
            }
        }
        // The opposite slip gets the others wrong.
        next = std::ranges::transform(wrong, next, [](int count) {
                   return static_cast<std::int16_t>(count);
               }).out;
        next = std::ranges::transform(wrong, next, [&](int count) {
                   return static_cast<std::int16_t>(std::ssize(rays) - count);
               }).out;
    }
    return counts;
}

/// The sources of the grid that one set of perturbed rays accepts. The first trial has the rays as they are.
std::vector<bool> acceptedInTrial(std::span<const FirstMotion> motions, std::size_t trial) {
    constexpr double wrongShare = 0.1;
    std::mt19937 random(static_cast<std::uint32_t>(trial));
    std::array<std::vector<std::pair<Axis, int>>, 2> rays;
    for (const FirstMotion& motion : motions) {
        const double takeoffDeg = motion.otherTakeoffsDeg.empty()
                                      ? motion.takeoffDeg
                                      : motion.otherTakeoffsDeg[trial % motion.otherTakeoffsDeg.size()];
        const double azimuthDeg = motion.azimuthDeg + motion.azimuthErrorDeg * normalFrom(random);
        const Axis ray = Axis::towards(azimuthDeg, takeoffDeg + motion.takeoffErrorDeg * normalFrom(random));
        rays.at(motion.isImpulsive ? 0 : 1).emplace_back(trial == 0 ? motion.ray() : ray, motion.polarity);
    }
    const std::vector<std::int16_t> impulsive = misfitCounts(rays[0]);
    std::vector<std::int16_t> all = misfitCounts(rays[1]);
    std::ranges::transform(all, impulsive, all.begin(),
                           [](int a, int b) { return static_cast<std::int16_t>(a + b); });
    const auto allowed = [count = static_cast<double>(motions.size())](long fewest) {
        return std::max(std::max(2L, std::lround(wrongShare * count)),
                        fewest + std::max(2L, std::lround(wrongShare * count / 2)));
    };
    const long fewestImpulsive = std::ranges::min(impulsive);
    long fewestOfAll = std::ssize(motions);
    for (std::size_t i = 0; i < all.size(); ++i) {
        fewestOfAll = impulsive[i] == fewestImpulsive ? std::min<long>(fewestOfAll, all[i]) : fewestOfAll;
    }
    // Emergent readings count only where some source fits all the impulsive ones.
    const long mostImpulsive = allowed(fewestImpulsive);
    const long mostOfAll = fewestImpulsive == 0 ? allowed(fewestOfAll) : std::ssize(motions);
    std::vector<bool> accepted(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        accepted[i] = impulsive[i] <= mostImpulsive && all[i] <= mostOfAll;
    }
    return accepted;
}

/// Of the four ways to write `source`, the one nearest to `guide`, with the cosine of the rotation between
/// them.
std::pair<DoubleCouple, double> alignedWith(const DoubleCouple& source, const DoubleCouple& guide) {
    const double same = source.normal.dot(guide.normal) + source.slip.dot(guide.slip);
    const double swapped = source.slip.dot(guide.normal) + source.normal.dot(guide.slip);
    const double nulls = source.normal.cross(source.slip).dot(guide.normal.cross(guide.slip));
    const bool swaps = std::abs(swapped) - nulls > std::abs(same) + nulls;
    const double sense = (swaps ? swapped : same) < 0 ? -1 : 1;
    return {{(swaps ? source.slip : source.normal) * sense, (swaps ? source.normal : source.slip) * sense},
            ((swaps ? std::abs(swapped) - nulls : std::abs(same) + nulls) - 1) / 2};
}

DoubleCouple averageOf(std::span<const DoubleCouple> sources, const DoubleCouple& guide) {
    DoubleCouple sum{{}, {}};
    for (const DoubleCouple& source : sources) {
        const DoubleCouple own = alignedWith(source, guide).first;
        sum = {sum.normal + own.normal, sum.slip + own.slip};
    }
    // The mean planes are not quite at right angles, and their bisectors are.
    const DoubleCouple mean{sum.normal.unit(), sum.slip.unit()};
    return {(mean.tension() + mean.pressure()).unit(), (mean.tension() + mean.pressure() * -1).unit()};
}

/// The average of those that lie within 45° of it, which it takes out of `rest`.
DoubleCouple takeCluster(std::vector<DoubleCouple>& rest) {
    constexpr std::size_t guidesTried = 24;
    const double leastCosine = std::cos(radians(45));
    // Starting in the densest part keeps the answer from depending on the order.
    DoubleCouple mean = std::ranges::max(
        std::span(rest).first(std::min(guidesTried, rest.size())), {}, [&](const DoubleCouple& guide) {
            return std::ranges::count_if(rest, [&](const DoubleCouple& each) {
                return alignedWith(each, guide).second > leastCosine;
            });
        });
    std::span<DoubleCouple> members(rest);
    while (true) {
        mean = averageOf(members, mean);
        std::vector<double> cosines;
        std::ranges::transform(members, std::back_inserter(cosines),
                               [&](const DoubleCouple& each) { return alignedWith(each, mean).second; });
        const auto farthest = cosines.begin() + std::ssize(cosines) / 50;
        std::ranges::nth_element(cosines, farthest);
        const double limit = std::min(*farthest, leastCosine);
        const auto dropped = std::partition(members.begin(), members.end(), [&](const DoubleCouple& each) {
            return alignedWith(each, mean).second > limit;
        });
        if (dropped == members.begin() || dropped == members.end()) {
            break;
        }
        members = members.first(static_cast<std::size_t>(dropped - members.begin()));
    }
    rest.erase(rest.begin(), rest.begin() + std::ssize(members));
    return mean;
}

double uncertaintyDeg(const DoubleCouple& mean, std::span<const DoubleCouple> sources) {
    std::array<double, 2> squares{};
    const auto squareDeg = [](const Axis& a, const Axis& b) {
        return square(degrees(std::acos(std::clamp(a.dot(b), -1.0, 1.0))));
    };
    for (const DoubleCouple& source : sources) {
        const DoubleCouple own = alignedWith(source, mean).first;
        squares[0] += squareDeg(own.normal, mean.normal) / static_cast<double>(sources.size());
        squares[1] += squareDeg(own.slip, mean.slip) / static_cast<double>(sources.size());
    }
    return (std::sqrt(squares[0]) + std::sqrt(squares[1])) / 2;
}

RayGaps gapsBetween(std::span<const FirstMotion> motions) {
    std::vector<double> azimuthsDeg;
    std::vector<double> takeoffsDeg{0, 90};
    for (const FirstMotion& motion : motions) {
        azimuthsDeg.push_back(motion.ray().downward().azimuthDeg());
        takeoffsDeg.push_back(motion.ray().downward().fromDownDeg());
    }
    azimuthsDeg.push_back(std::ranges::min(azimuthsDeg) + 360);
    const auto widestDeg = [](std::vector<double>& anglesDeg) {
        std::ranges::sort(anglesDeg);
        std::adjacent_difference(anglesDeg.begin(), anglesDeg.end(), anglesDeg.begin());
        return *std::max_element(anglesDeg.begin() + 1, anglesDeg.end());
    };
    return {widestDeg(azimuthsDeg), widestDeg(takeoffsDeg)};
}

void checkCount(std::size_t motions) {
    constexpr std::size_t fewest = 8;
    // Misfits are counted in 16 bits.
    constexpr std::size_t most = 30'000;
    if (motions < fewest || motions > most) {
        throw Error(fmt::format("a mechanism needs {} {} first motions, and there {} {}",
                                motions < fewest ? "at least" : "at most", motions < fewest ? fewest : most,
                                motions == 1 ? "is" : "are", motions));
    }
}

} // namespace

std::string RayGaps::problem() const {
    for (const auto& [name, gapDeg, widestDeg] :
         {std::tuple("azimuth", azimuthDeg, 90), {"take-off angle", takeoffDeg, 60}}) {
        if (gapDeg > widestDeg + 0.5) {
            return fmt::format(
                "the first motions leave a gap of {:.0f}° in {} on the focal sphere, which is over {}°",
                gapDeg, name, widestDeg);
        }
    }
    return {};
}

MechanismFit MechanismFit::of(const DoubleCouple& source, std::span<const FirstMotion> motions) {
    MechanismFit fit;
    double qualities = 0;
    for (const FirstMotion& motion : motions) {
        const double quality = std::abs(motion.polarity) * (motion.isImpulsive ? 1 : 0.5);
        const double weight = quality * std::sqrt(std::abs(source.pAmplitude(motion.ray())));
        fit.polarities += motion.polarity != 0 ? 1 : 0;
        fit.wrong += motion.disagreesWith(source) ? 1 : 0;
        fit.misfit += motion.disagreesWith(source) ? weight : 0;
        fit.distribution += weight;
        qualities += quality;
    }
    return fit.distribution > 0 ? MechanismFit{fit.polarities, fit.wrong, fit.misfit / fit.distribution,
                                               fit.distribution / qualities}
                                : fit;
}

char MechanismSolution::grade() const {
    if (!gaps.problem().empty()) {
        return 'E';
    }
    struct Limits {
        char grade;
        double probability;
        double uncertaintyDeg;
        double misfit;
        double distribution;
    };
    for (const Limits& limits :
         {Limits{'A', 0.8, 25, 0.15, 0.5}, Limits{'B', 0.6, 35, 0.2, 0.4}, Limits{'C', 0.5, 45, 0.3, 0.3}}) {
        if (probability > limits.probability && uncertaintyDeg <= limits.uncertaintyDeg &&
            fit.misfit <= limits.misfit && fit.distribution >= limits.distribution) {
            return limits.grade;
        }
    }
    return 'D';
}

std::string MechanismSolution::qualityText() const {
    return fmt::format("grade {}, ±{:.0f}°, weighted misfit {:.0f}% of {}", grade(), uncertaintyDeg,
                       100 * fit.misfit, counted(fit.polarities, "first motion"));
}

MechanismSearch searchMechanism(std::span<const FirstMotion> motions, WideGaps wideGaps,
                                const TaskControl& control) {
    constexpr std::size_t sampleSize = 1500;
    constexpr double leastFurtherProbability = 0.25;
    std::vector<FirstMotion> read;
    std::ranges::copy_if(motions, std::back_inserter(read),
                         [](const FirstMotion& motion) { return motion.polarity != 0; });
    checkCount(read.size());
    const RayGaps gaps = gapsBetween(read);
    if (wideGaps == WideGaps::Refused && !gaps.problem().empty()) {
        throw Error(gaps.problem() + "; allowing wide gaps gives a solution of grade E");
    }
    std::vector<std::vector<bool>> trials(trialCount);
    parallelFor(trials.size(), control, [&](std::size_t i) { trials[i] = acceptedInTrial(read, i); });
    if (control.stop.stop_requested()) {
        return {};
    }
    std::vector<std::size_t> accepted;
    for (std::size_t i = 0; i < trials.front().size(); ++i) {
        if (std::ranges::any_of(trials, [i](const std::vector<bool>& trial) { return trial[i]; })) {
            accepted.push_back(i);
        }
    }
    MechanismSearch search;
    std::mt19937 random(static_cast<std::uint32_t>(accepted.size()));
    for (std::size_t i = 0; i < std::min(sampleSize, accepted.size()); ++i) {
        std::swap(accepted[i], accepted[i + random() % (accepted.size() - i)]);
        search.acceptable.push_back(gridSource(accepted[i]));
    }
    const auto shareOf = [&](std::size_t count) {
        return static_cast<double>(count) / static_cast<double>(search.acceptable.size());
    };
    for (std::vector<DoubleCouple> rest = search.acceptable;
         shareOf(rest.size()) >= leastFurtherProbability;) {
        const std::size_t before = rest.size();
        DoubleCouple mean = takeCluster(rest);
        const double probability = shareOf(before - rest.size());
        if (!search.solutions.empty() && probability < leastFurtherProbability) {
            break;
        }
        // First motions cannot tell the fault, so the steeper plane is always given first.
        mean =
            mean.plane().dipDeg >= mean.auxiliaryPlane().dipDeg ? mean : DoubleCouple{mean.slip, mean.normal};
        search.solutions.push_back(
            {mean, uncertaintyDeg(mean, search.acceptable), probability, MechanismFit::of(mean, read), gaps});
    }
    std::ranges::stable_sort(search.solutions, std::greater(), &MechanismSolution::probability);
    return search;
}

bool isOwnMechanism(const Mechanism& mechanism) {
    return mechanism.about.creation.author == "hodos";
}

void setOwnMechanism(Event& event, const DoubleCouple& source, const std::string& how,
                     const MechanismQuality& quality) {

    std::erase_if(event.mechanisms, isOwnMechanism);
    event.mechanisms.push_back({.planes = {inTenths(source.plane()), inTenths(source.auxiliaryPlane())},
                                .originId = event.origin() ? event.origin()->about.id : "",
                                .about = {.creation = {.author = "hodos"}, .comment = how},
                                .quality = quality});
    identify(event);
    event.preferredMechanismId = event.mechanisms.back().about.id;
}

} // namespace hodos
