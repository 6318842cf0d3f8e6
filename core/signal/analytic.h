#pragma once

#include <span>

namespace hodos {

/// Replaces samples by the magnitude of their analytic signal, about their mean. Missing samples stay
/// missing.
void toInstantaneousAmplitude(std::span<double> samples);

} // namespace hodos
