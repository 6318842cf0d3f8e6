#pragma once

#include "core/locate/grid_search.h"
#include "core/locate/hypocentre_fit.h"

namespace hodos {

inline constexpr std::size_t fewestStations = 3;

/// A hypocentre with the observations that it rests on.
struct FittedSource {
    TrialSource place;
    std::vector<Observation> used; ///< With the errors that they were weighted by.
    double scale = 1;              ///< How many times larger than stated the errors are; never smaller.
    std::vector<TrialSource> candidates{}; ///< Where each start led.
    bool picksDisagree = false;            ///< Some are outliers, and too few would be left without them.
};

struct SearchStarts {
    const GridSearch& grid;
    std::vector<double> depthsKm;        ///< With none, the search starts from `previous` alone.
    std::optional<TrialSource> previous; ///< It counts only if it leads to a clearly better fit.
};

[[nodiscard]] bool isEnoughToLocate(const HypocentreFit& fit);

/// Fits from several starts, sets the outliers aside, and fits the rest nearly by least squares. Proposals
/// never outweigh the other picks. Throws `Error` if the model predicts too few of the phases.
[[nodiscard]] FittedSource fitRobustly(const HypocentreFit& fit, const SearchStarts& starts);

/// The error that a pick is in effect weighted by, once the Huber loss has had its say.
[[nodiscard]] double effectiveErrorS(const Observation& observation, double residualS, double scale);

} // namespace hodos
