#pragma once

#include <complex>
#include <span>
#include <vector>

// Real Fourier transforms through FFTW. Safe to call from any thread.
namespace hodos {

using Spectrum = std::vector<std::complex<double>>;

/// The next length of the form 2^a 3^b 5^c, for which FFTW is fastest.
[[nodiscard]] std::size_t fastFftLength(std::size_t least);

/// The n/2 + 1 bins from zero frequency to Nyquist, unscaled, with the sign convention exp(-iωt).
[[nodiscard]] Spectrum forwardFft(std::span<const double> samples);
/// The exact inverse of `forwardFft` for `count` samples.
[[nodiscard]] std::vector<double> inverseFft(Spectrum spectrum, std::size_t count);

} // namespace hodos
