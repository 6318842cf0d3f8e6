#include "core/signal/analytic.h"

#include "core/support/numbers.h"

namespace hodos {

AnalyticSource::AnalyticSource(std::span<const double> samples, double rateHz, double paddingShare)
    : count_(samples.size()),
      paddedCount_(fastFftLength(static_cast<std::size_t>(static_cast<double>(count_) * (1 + paddingShare)))),
      stepHz_(rateHz / static_cast<double>(paddedCount_)) {
    double sum = 0;
    double present = 0;
    for (const double sample : samples) {
        sum += std::isfinite(sample) ? sample : 0;
        present += std::isfinite(sample) ? 1 : 0;
    }
    std::vector<double> centred(paddedCount_);
    std::transform(samples.begin(), samples.end(), centred.begin(),
                   [&](double sample) { return std::isfinite(sample) ? sample - sum / present : 0; });
    spectrum_ = forwardFft(centred);
}

Analytic AnalyticSource::analyticOf(Spectrum spectrum) const {
    const std::vector<double> inPhase = inverseFft(spectrum, paddedCount_);
    for (std::complex<double>& bin : spectrum) {
        bin = {bin.imag(), -bin.real()};
    }
    const std::vector<double> quadrature = inverseFft(std::move(spectrum), paddedCount_);
    Analytic signal(count_);
    for (std::size_t i = 0; i < count_; ++i) {
        signal[i] = {inPhase[i], quadrature[i]};
    }
    return signal;
}

Analytic AnalyticSource::whole() const {
    return analyticOf(spectrum_);
}

Analytic AnalyticSource::narrowBand(double periodS, double sharpness) const {
    constexpr double negligible = 30;
    Spectrum spectrum = spectrum_;
    for (std::size_t i = 0; i < spectrum.size(); ++i) {
        const double exponent = sharpness * square(stepHz_ * static_cast<double>(i) * periodS - 1);
        spectrum[i] *= exponent < negligible ? std::exp(-exponent) : 0;
    }
    return analyticOf(std::move(spectrum));
}

void toInstantaneousAmplitude(std::span<double> samples) {
    const Analytic signal = AnalyticSource(samples, 1, 0.125).whole();
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = std::isfinite(samples[i]) ? std::sqrt(std::norm(signal[i])) : samples[i];
    }
}

} // namespace hodos
