#pragma once

#include <complex>
#include <span>
#include <vector>

// Real Fourier transforms through FFTW. Safe to call from any thread.
namespace hodos {

using Spectrum = std::vector<std::complex<double>>;

/// The n/2 + 1 bins from zero frequency to Nyquist, unscaled, with the sign convention exp(-iωt).
[[nodiscard]] Spectrum forwardFft(std::span<const double> samples);
/// The exact inverse of `forwardFft` for `count` samples.
[[nodiscard]] std::vector<double> inverseFft(Spectrum spectrum, std::size_t count);

} // namespace hodos
