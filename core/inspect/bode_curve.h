#pragma once

#include "core/model/response.h"

namespace hodos {

struct BodePoint {
    double frequencyHz = 0;
    double amplitude = 0;
    double phaseDeg = 0; ///< From -180 to 180.
};

/// Counts for each SI unit of that derivative of displacement, or for each pascal.
[[nodiscard]] BodePoint bodePoint(const Response& response, int derivative, double frequencyHz);

/// Evenly in the logarithm, from a thousand seconds or more up to the Nyquist frequency, or 100 Hz without a
/// rate.
[[nodiscard]] std::vector<BodePoint> bodeCurve(const Response& response, int derivative,
                                               std::optional<double> rateHz);

} // namespace hodos
