#pragma once

#include "core/locate/robust_search.h"
#include "core/model/origin.h"

namespace hodos {

inline constexpr double errorConfidencePercent = 90;

/// How far the source may be from where it was fitted, at `errorConfidencePercent`.
struct SourceErrors {
    ErrorEllipse ellipse;
    double timeS = 0;
    std::optional<double> depthKm;     ///< Nothing if it was held.
    Interval depthsKm;                 ///< Those that fit about as well.
    std::optional<TrialSource> rival;  ///< A separate place that fits about as well.
    std::optional<TrialSource> better; ///< A place that fits clearly better, which the search missed.
};

/// `fit` holds the observations that `found` used.
[[nodiscard]] SourceErrors errorsOf(const HypocentreFit& fit, const FittedSource& found);

} // namespace hodos
