#pragma once

#include <complex>
#include <functional>
#include <memory>
#include <span>
#include <vector>

// Real Fourier transforms through FFTW. Safe to call from any thread.
namespace hodos {

using Spectrum = std::vector<std::complex<double>>;

/// The next length of the form 2^a 3^b 5^c, for which FFTW is fastest.
[[nodiscard]] std::size_t fastFftLength(std::size_t least);

/// The n/2 + 1 bins from zero frequency to Nyquist, unscaled, with the sign convention exp(-iωt).
[[nodiscard]] Spectrum forwardFft(std::span<const double> samples);
/// Pads the samples with zeros to `length`, lets `change` alter the bins of `forwardFft`, and puts the
/// inverse in the samples' place. The plans of the latest lengths are kept.
void changeSpectrum(std::span<double> samples, std::size_t length,
                    const std::function<void(std::span<std::complex<double>>)>& change);

/// Transforms of one length that are planned once. Each thread needs its own.
class RepeatedFft {
public:
    explicit RepeatedFft(std::size_t length);
    RepeatedFft(const RepeatedFft&) = delete;
    RepeatedFft& operator=(const RepeatedFft&) = delete;
    ~RepeatedFft();

    /// The samples are cut or padded with zeros to the length.
    [[nodiscard]] Spectrum forward(std::span<const float> samples);
    /// The circular sums of `pattern` times `samples` at each lag. They last until the next call.
    [[nodiscard]] std::span<const double> correlate(const Spectrum& pattern, const Spectrum& samples);

private:
    struct Plans;
    std::vector<double> samples_;
    Spectrum spectrum_;
    std::unique_ptr<Plans> plans_;
};

/// The exact inverse of `forwardFft` for `count` samples.
[[nodiscard]] std::vector<double> inverseFft(Spectrum spectrum, std::size_t count);

} // namespace hodos
