#include "core/residuals/crust_fit.h"

#include "core/rays/phase_spelling.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

std::optional<BranchFit> fitBranch(const Bulletin& bulletin, const Branch& branch, bool isDirect) {
    // A pick that misses the line by less than this is never an outlier.
    constexpr double earthquakeSlackS = 0.5;
    constexpr double shotSlackS = 0.003;
    double leastOutlierS = earthquakeSlackS;
    const std::string phase = properPhaseName(branch.phase);
    BranchFit fit{branch, isDirect};
    std::vector<DataPoint> points;
    double depthsKm = 0;
    forEachPlaced(bulletin, [&](std::size_t event, std::size_t /*pick*/, const PickResidual& row) {
        if (const double km = row.path->distance.km;
            row.phase == phase && branch.km.contains(km) && row.isTrusted()) {
            points.push_back({isDirect ? std::hypot(km, bulletin[event]->depthKm) : km, row.observedS});
            fit.pickedKm.include(km);
            depthsKm += bulletin[event]->depthKm;
            leastOutlierS = bulletin[event]->isShot ? shotSlackS : leastOutlierS;
        }
    });
    const auto line = fitLine(points, leastOutlierS);
    if (!line || line->slope <= 0) {
        return std::nullopt;
    }
    fit.line = *line;
    fit.meanDepthKm = depthsKm / static_cast<double>(points.size());
    return fit;
}

bool mayBeDirect(const std::string& phase) {
    return isFirstArrivalName(phase) && (phase.size() == 1 || lowercase(phase).ends_with('g'));
}

/// The tops of the layers whose velocities the branches give.
std::vector<double> topsKm(const std::vector<BranchFit>& fits) {
    constexpr double thinnestPathKm = 1e-4;
    std::vector<double> tops{0};
    for (std::size_t refractor = 1; refractor < fits.size(); ++refractor) {
        const BranchFit& fit = fits[refractor];
        // A head wave is delayed in each layer on the way up, and on the way down in what lies below the
        // source.
        const auto delaySPerKm = [&](std::size_t layer) {
            return std::sqrt(square(fits[layer].line.slope) - square(fit.line.slope));
        };
        double leftS = fit.line.intercept;
        for (std::size_t layer = 0; layer + 1 < refractor; ++layer) {
            const double thicknessKm = tops[layer + 1] - tops[layer];
            leftS -= (2 * thicknessKm - std::clamp(fit.meanDepthKm - tops[layer], 0.0, thicknessKm)) *
                     delaySPerKm(layer);
        }
        const double pathKm = leftS / delaySPerKm(refractor - 1);
        if (!(pathKm > thinnestPathKm && std::isfinite(pathKm))) {
            throw Error(fmt::format("the intercept of {}, {:.3g} s, leaves no room for the layer above it",
                                    fit.branch.text(), fit.line.intercept));
        }
        tops.push_back(tops.back() + (pathKm + std::clamp(fit.meanDepthKm - tops.back(), 0.0, pathKm)) / 2);
    }
    return tops;
}

void tellDoubts(const BranchFit& fit, Diagnostics& diagnostics) {
    constexpr double mostErrorShare = 0.15;
    constexpr double mostInterceptShare = 0.25;
    if (fit.velocityErrorKmS() > mostErrorShare * fit.velocityKmS()) {
        diagnostics.push_back({Severity::Warning, fit.branch.text(), "",
                               fmt::format("its picks give the velocity only to {:.0f}%",
                                           100 * *fit.velocityErrorKmS() / fit.velocityKmS())});
    }
    if (fit.isDirect && fit.meanDepthKm == 0 &&
        std::abs(fit.line.intercept) > mostInterceptShare * fit.timeAtS(fit.pickedKm.high)) {
        diagnostics.push_back({Severity::Warning, fit.branch.text(), "",
                               fmt::format("its line misses the source by {:.3g} s, so the source's time is "
                                           "wrong, or it is no direct wave and a slower layer lies above",
                                           fit.line.intercept)});
    }
}

} // namespace

Branch Branch::parse(std::string_view text) {
    const std::vector<std::string_view> parts = split(trimmed(text), ':');
    Branch branch{std::string(parts[0])};
    const std::vector<std::string_view> ends = split(parts.size() == 2 ? parts[1] : "-", '-');
    const auto endAt = [&](std::size_t i, double open) {
        return ends[i].empty() ? open : parseNumber(ends[i]).value_or(notANumber);
    };
    if (parts.size() > 2 || branch.phase.empty() || ends.size() != 2 || !(endAt(0, 0) < endAt(1, infinity))) {
        throw Error(fmt::format(
            "'{}' is not a branch; write a phase, or a phase and a range in km, as in P:150-400", text));
    }
    branch.km = {endAt(0, 0), endAt(1, infinity)};
    return branch;
}

std::string Branch::text() const {
    return km == Branch().km
               ? phase
               : fmt::format("{}:{}-{}", phase, km.low, std::isfinite(km.high) ? exact(km.high) : "");
}

std::vector<Branch> parseBranches(std::string_view text) {
    std::vector<Branch> branches;
    for (const std::string& item : listItems(text)) {
        branches.push_back(Branch::parse(item));
    }
    return branches;
}

std::string branchesText(const std::vector<Branch>& branches) {
    std::vector<std::string> texts(branches.size());
    std::transform(branches.begin(), branches.end(), texts.begin(),
                   [](const Branch& branch) { return branch.text(); });
    return joined(texts, ",");
}

std::vector<Branch> namedBranches(const Bulletin& bulletin) {
    std::map<std::string, int> counts;
    forEachPlaced(bulletin, [&](std::size_t /*event*/, std::size_t /*pick*/, const PickResidual& row) {
        counts[row.phase] += row.isTrusted() ? 1 : 0;
    });
    std::vector<Branch> branches;
    for (const auto& [phase, count] : counts) {
        if (count >= 3 && isFirstArrivalName(phase)) {
            branches.push_back({phase});
        }
    }
    return branches;
}

std::vector<BranchFit> fitBranches(const Bulletin& bulletin, std::span<const Branch> branches,
                                   Diagnostics& diagnostics) {
    std::vector<BranchFit> fits;
    for (const Branch& branch : branches) {
        if (auto fit = fitBranch(bulletin, branch, false)) {
            fits.push_back(std::move(*fit));
        } else {
            diagnostics.push_back({Severity::Warning, branch.text(), "",
                                   "it needs picks at two distances, the farther one later"});
        }
    }
    const auto waveOf = [](const BranchFit& fit) { return arrivingWave(fit.branch.phase); };
    // The direct wave is the branch that starts nearest. Its slope is no guide, since it looks fast near the
    // epicentre.
    for (const Wave wave : {Wave::P, Wave::S}) {
        BranchFit* nearest = nullptr;
        for (BranchFit& fit : fits) {
            if (waveOf(fit) == wave && mayBeDirect(fit.branch.phase) &&
                (!nearest || fit.pickedKm.low < nearest->pickedKm.low)) {
                nearest = &fit;
            }
        }
        if (nearest) {
            *nearest = fitBranch(bulletin, nearest->branch, true).value_or(*nearest);
        }
    }
    for (const BranchFit& fit : fits) {
        tellDoubts(fit, diagnostics);
    }
    std::stable_sort(fits.begin(), fits.end(), [&](const BranchFit& a, const BranchFit& b) {
        return std::pair(waveOf(a), a.velocityKmS()) < std::pair(waveOf(b), b.velocityKmS());
    });
    return fits;
}

VelocityModel crustFromBranches(std::span<const BranchFit> fits, Diagnostics& diagnostics) {
    constexpr double usualVpOverVs = 1.73;
    std::map<Wave, std::vector<BranchFit>> byWave;
    for (const BranchFit& fit : fits) {
        byWave[arrivingWave(fit.branch.phase)].push_back(fit);
    }
    const bool byP = !byWave[Wave::P].empty();
    const std::vector<BranchFit>& leading = byWave[byP ? Wave::P : Wave::S];
    if (leading.empty() || !leading.front().isDirect) {
        throw Error("the slowest branch must be the direct wave, which gives the top layer's velocity");
    }
    const bool hasBoth = byWave[Wave::P].size() == byWave[Wave::S].size();
    if (!hasBoth) {
        diagnostics.push_back({Severity::Note, "", "",
                               "P and S have not the same number of branches, so vp/vs is taken as 1.73"});
    }
    // To a metre, or to a centimetre near the surface, where a shot's layers lie.
    const auto rounded = [](double value) {
        const double perUnit = value < 0.1 ? 1e5 : 1e3;
        return std::round(value * perUnit) / perUnit;
    };
    const std::vector<double> tops = topsKm(leading);
    FlatModel crust{.mantleLayer = tops.size() - 1};
    for (std::size_t i = 0; i < tops.size(); ++i) {
        const double vp = leading[i].velocityKmS() * (byP ? 1 : usualVpOverVs);
        crust.layers.push_back(
            {rounded(tops[i]),
             {rounded(vp), rounded(hasBoth ? byWave[Wave::S][i].velocityKmS() : vp / usualVpOverVs)}});
    }
    VelocityModel model{"from the picks", std::move(crust)};
    checkModel(model);
    return model;
}

} // namespace hodos
