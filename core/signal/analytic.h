#pragma once

#include "core/signal/fft.h"

namespace hodos {

/// Samples plus i times their Hilbert transform: the magnitude is the envelope, and the phase grows with
/// time.
using Analytic = std::vector<std::complex<double>>;

/// One record's spectrum, kept to give its analytic signal whole or in narrow zero-phase bands. The mean is
/// taken off, and missing samples count as zero.
class AnalyticSource {
public:
    /// `paddingShare` of zeros keeps the end of the record from leaking round into its start.
    AnalyticSource(std::span<const double> samples, double rateHz, double paddingShare);

    [[nodiscard]] Analytic whole() const;
    /// Through exp(-sharpness · (f · periodS − 1)²).
    [[nodiscard]] Analytic narrowBand(double periodS, double sharpness) const;

private:
    [[nodiscard]] Analytic analyticOf(Spectrum spectrum) const;

    std::size_t count_;
    std::size_t paddedCount_;
    double stepHz_;
    Spectrum spectrum_;
};

/// Replaces samples by the magnitude of their analytic signal, about their mean. Missing samples stay
/// missing.
void toInstantaneousAmplitude(std::span<double> samples);

} // namespace hodos
