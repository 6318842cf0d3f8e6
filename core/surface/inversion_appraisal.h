#pragma once

#include "core/surface/inversion.h"

// How far an inverted model can be trusted.

namespace hodos {

/// `errors` is the covariance of the layers' velocities. Their bounds are left at the model's own values.
[[nodiscard]] std::vector<InvertedLayer> appraisedLayers(const FlatModel& model, const DispersionCurve& data,
                                                         const Matrix& kernels, const Matrix& errors);

/// Whether vs falls somewhere by much more than it does in `start`.
[[nodiscard]] bool oscillates(const FlatModel& model, const FlatModel& start);

/// Sentences on curves that disagree, or that the model does not fit. The fit took the errors `errorFactor`
/// times as large.
[[nodiscard]] std::vector<std::string> cautionsOn(const DispersionCurve& data,
                                                  const std::vector<double>& misfitsKmS, double errorFactor);

} // namespace hodos
