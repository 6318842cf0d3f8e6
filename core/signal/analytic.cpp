#include "core/signal/analytic.h"

#include "core/signal/fft.h"

#include <algorithm>
#include <cmath>

namespace hodos {
namespace {

/// The next length of the form 2^a 3^b 5^c, for which FFTW is fastest.
std::size_t smoothLength(std::size_t least) {
    for (std::size_t length = std::max<std::size_t>(least, 1);; ++length) {
        std::size_t rest = length;
        for (const std::size_t prime : {2U, 3U, 5U}) {
            while (rest % prime == 0) {
                rest /= prime;
            }
        }
        if (rest == 1) {
            return length;
        }
    }
}

} // namespace

void toInstantaneousAmplitude(std::span<double> samples) {
    double sum = 0;
    double present = 0;
    for (const double sample : samples) {
        sum += std::isfinite(sample) ? sample : 0;
        present += std::isfinite(sample) ? 1 : 0;
    }
    // The padding keeps the end of the record from leaking round into its start.
    std::vector<double> centred(smoothLength(samples.size() + samples.size() / 8));
    std::transform(samples.begin(), samples.end(), centred.begin(),
                   [&](double sample) { return std::isfinite(sample) ? sample - sum / present : 0; });
    Spectrum spectrum = forwardFft(centred);
    for (std::complex<double>& bin : spectrum) {
        bin = {bin.imag(), -bin.real()};
    }
    const std::vector<double> quadrature = inverseFft(std::move(spectrum), centred.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = std::isfinite(samples[i])
                         ? std::sqrt(centred[i] * centred[i] + quadrature[i] * quadrature[i])
                         : samples[i];
    }
}

} // namespace hodos
