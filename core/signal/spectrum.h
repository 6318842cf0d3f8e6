#pragma once

#include "core/model/trace.h"

#include <span>

// Power spectral densities, one-sided, in dB relative to one unit squared per Hz.

namespace hodos {

struct PowerSpectrum {
    std::vector<double> frequenciesHz;
    std::vector<double> densitiesDb;
};

/// Of the longest run of samples within `window`, averaged in bands a twentieth of a decade wide.
[[nodiscard]] PowerSpectrum smoothedSpectrum(std::span<const Trace> traces, const TimeSpan& window);

struct Spectrogram {
    Interval log10Hz; ///< Of the lower edge of the first row and the upper edge of the last.
    std::size_t columns = 0;
    std::size_t rows = 0;
    std::vector<float> densitiesDb; ///< Row by row from the lowest frequency; NaN where there are no samples.
    double frameS = 0;
};

/// `columns` frames across `window`. A frame's length follows the window's, so zooming trades frequency for
/// time.
[[nodiscard]] Spectrogram spectrogramOf(std::span<const Trace> traces, const TimeSpan& window,
                                        std::size_t columns, std::size_t rows);

} // namespace hodos
