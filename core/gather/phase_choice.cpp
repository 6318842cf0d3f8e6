#include "core/gather/phase_choice.h"

#include "core/gather/defaults.h"
#include "core/rays/flat_names.h"
#include "core/support/text.h"

#include <algorithm>

namespace hodos {
namespace {

using Names = std::vector<std::string>;

Names commonlyObserved() {
    return listItems("p,P,s,S,pP,sP,sS,PP,SS,PcP,ScS,ScP,PcS,PS,SP,PPP,SSS,Pdiff,Sdiff,PKP,PKIKP,PKiKP,SKS,"
                     "SKKS,SKP,PKKP,PKPPKP");
}

Names fixedPreset(PhasePreset preset, const VelocityModel& model) {
    if (model.tabulated()) {
        return defaultPhases(model, {});
    }
    switch (preset) {
    case PhasePreset::Local:
        return listItems("Pg,Pn,PmP,Sg,Sn,SmS");
    case PhasePreset::Regional:
        return listItems(model.flat() ? "Pg,Py,Pm,Pn,pPn,sPn,PmP,Sg,Sy,Sm,Sn,SySy,SmS,3.5kmps,3kmps"
                                      : "p,P,Pg,Pn,pP,sP,PP,s,S,Sg,Sn,SS,3.5kmps,3kmps");
    case PhasePreset::Teleseismic:
        return listItems(model.flat()
                             ? "P,S,4.4kmps,3.7kmps"
                             : "p,P,pP,Pdiff,PcP,PP,PKP,PKIKP,s,S,sS,Sdiff,ScS,SKS,SS,4.4kmps,3.7kmps");
    default:
        return commonlyObserved();
    }
}

/// As many phases as can be searched in a moment, simplest first.
Names searchedPhases(const Predictor& predictor) {
    constexpr std::size_t mostNames = 6000;
    const VelocityModel& model = predictor.model();
    if (!model.flat()) {
        Names names = fixedPreset(PhasePreset::Visible, model);
        const Names rarer = listItems("Pg,Sg,Pn,Sn,PmP,SmS,pS,pPP,sPP,sSS,PPS,pPcP,sScS,ScSScS,pPdiff,pPKP,"
                                      "pPKIKP,sPKIKP,PKS,SKIKS,SKIKP,"
                                      "SKKP,SKKKS,sSKS,PKIKPPKIKP,P410s,P660s,P^410P,P^660P,S^410S,S^660S");
        names.insert(names.end(), rarer.begin(), rarer.end());
        return names;
    }
    for (const RayLimits& limits :
         {RayLimits{3, 1}, RayLimits{2, 1}, RayLimits{1, 1}, RayLimits{1, 0}, RayLimits{0, 0}}) {
        if (auto names = listFlatPhases(*model.flat(), predictor.sourceDepthKm(), limits, mostNames)) {
            return *names;
        }
    }
    return defaultPhases(model, {});
}

/// Traces without keeping the phase, as there are thousands.
std::vector<Arrival> arrivalsOnce(const Predictor& predictor, const std::string& name,
                                  std::span<const double> rangesKm) {
    std::vector<Arrival> all;
    try {
        const PhasePtr phase = predictor.model().flat()
                                   ? tracePhase(predictor.model(), name, predictor.sourceDepthKm())
                                   : predictor.trace(name).phase;
        for (std::size_t i = 0; phase && i < rangesKm.size(); ++i) {
            const std::vector<Arrival> here = phase->arrivalsAt(rangesKm[i]);
            all.insert(all.end(), here.begin(), here.end());
        }
    } catch (const Error&) {
        return {};
    }
    return all;
}

std::ptrdiff_t legCount(const std::string& name) {
    return std::count_if(name.begin(), name.end(), [](char c) { return c == 'P' || c == 'S'; });
}

Names visibleFlatPhases(const Predictor& predictor, std::span<const Distance> distances) {
    constexpr std::size_t mostAdded = 12;
    constexpr std::size_t rangeCount = 8;
    Interval reachKm = distances.empty() ? Interval{20, 300} : Interval{};
    for (const Distance& distance : distances) {
        reachKm.include(distance.km);
    }
    const std::vector<double> rangesKm = evenlySpaced(reachKm, rangeCount);
    Names names = defaultPhases(predictor.model(), distances);
    Prominence prominence(predictor);
    std::vector<std::pair<double, std::string>> scored;
    for (const std::string& name : searchedPhases(predictor)) {
        double score = 0;
        for (const double rangeKm : rangesKm) {
            for (const Arrival& arrival : arrivalsOnce(predictor, name, {&rangeKm, 1})) {
                const double ratio =
                    prominence.of(rangeKm, arrival.timeS, arrival.logAmplitude).value_or(-infinity);
                score += std::clamp(ratio - visibleLogRatio, 0.0, 1.0);
            }
        }
        if (score > 0 && std::find(names.begin(), names.end(), name) == names.end()) {
            // The score is divided by the number of legs to allow for attenuation and scattering, which the
            // model lacks.
            scored.emplace_back(-score / static_cast<double>(legCount(name)), name);
        }
    }
    std::sort(scored.begin(), scored.end());
    for (std::size_t i = 0; i < std::min(scored.size(), mostAdded); ++i) {
        names.push_back(scored[i].second);
    }
    return names;
}

} // namespace

std::optional<double> Prominence::of(double rangeKm, double timeS, std::optional<double> logAmplitude) {
    if (!logAmplitude) {
        return std::nullopt;
    }
    const auto [entry, isNew] = mainArrivals_.try_emplace(rangeKm);
    if (isNew) {
        entry->second = predictor_.arrivals(defaultPhases(predictor_.model(), {}),
                                            predictor_.model().distanceAt(rangeKm));
    }
    double largest = -infinity;
    for (const Arrival& main : entry->second) {
        largest =
            main.timeS < timeS - 1e-6 ? std::max(largest, main.logAmplitude.value_or(-infinity)) : largest;
    }
    return *logAmplitude - largest;
}

Names presetPhases(PhasePreset preset, const Predictor& predictor, std::span<const Distance> distances) {
    Names names = preset == PhasePreset::Visible && predictor.model().flat()
                      ? visibleFlatPhases(predictor, distances)
                      : fixedPreset(preset, predictor.model());
    std::erase_if(names, [&](const std::string& name) { return !predictor.trace(name).phase; });
    return names;
}

void rankByAmplitude(std::vector<Arrival>& arrivals) {
    std::stable_sort(arrivals.begin(), arrivals.end(),
                     [](const Arrival& a, const Arrival& b) { return a.logAmplitude > b.logAmplitude; });
}

std::vector<Arrival> candidatePhases(const Predictor& predictor, std::span<const std::string> listed,
                                     const Distance& distance, double timeS) {
    constexpr std::size_t mostCandidates = 12;
    constexpr double farthestMisfits = 5;
    // How far a real arrival may well lie from its prediction. It counts as much as a factor of ten in
    // amplitude.
    const double misfitS =
        predictor.model().flat() ? 0.3 + 0.02 * std::abs(timeS) : 2 + 0.006 * std::abs(timeS);
    const double rangeKm = predictor.model().rangeKm(distance);

    Names names(listed.begin(), listed.end());
    const std::size_t familiar = names.size() + (predictor.model().flat() ? 0 : commonlyObserved().size());
    const Names searched = searchedPhases(predictor);
    names.insert(names.end(), searched.begin(), searched.end());

    std::vector<std::pair<Arrival, bool>> near;
    double largest = -infinity;
    for (std::size_t i = 0; i < names.size(); ++i) {
        for (const Arrival& arrival : arrivalsOnce(predictor, names[i], {&rangeKm, 1})) {
            // Converted head-wave multiples have no amplitude and are so many that some always fit by chance,
            // so unfamiliar ones with many legs are left out.
            const bool plausible = i < familiar || arrival.logAmplitude ||
                                   predictor.model().flat() == nullptr || legCount(names[i]) <= 3;
            if (plausible && std::abs(arrival.timeS - timeS) <= farthestMisfits * misfitS) {
                near.emplace_back(arrival, i < familiar);
                largest = std::max(largest, arrival.logAmplitude.value_or(-infinity));
            }
        }
    }
    const auto cost = [&](const std::pair<Arrival, bool>& entry) {
        // Without an amplitude, a familiar phase is taken for a third of the largest, and any other for a
        // hundredth.
        const double assumed = entry.second ? 0.5 : 2;
        const double shortfall = entry.first.logAmplitude ? largest - *entry.first.logAmplitude : assumed;
        return std::abs(entry.first.timeS - timeS) / misfitS + shortfall;
    };
    std::stable_sort(near.begin(), near.end(),
                     [&](const auto& a, const auto& b) { return cost(a) < cost(b); });
    std::vector<Arrival> candidates;
    for (const auto& entry : near) {
        const auto sameName = [&](const Arrival& other) { return other.phase == entry.first.phase; };
        if (candidates.size() < mostCandidates &&
            std::none_of(candidates.begin(), candidates.end(), sameName)) {
            candidates.push_back(entry.first);
        }
    }
    return candidates;
}

} // namespace hodos
