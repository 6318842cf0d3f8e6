#pragma once

#include "core/io/table_writer.h"
#include "core/surface/wavefront.h"

#include <iosfwd>

namespace hodos {

/// The part of the records in which arrivals are sought unless a time is given.
[[nodiscard]] Interval surfaceWaveTimesS(const Array& array, double periodS);

/// The trains that cross the array at one period, in order of time: those in the study's windows, or else all
/// that are coherent within `allowedS`, each windowed between the minima of the stations' stacked envelopes.
/// Throws `Error` if the stations make no array, or nothing is found.
[[nodiscard]] std::vector<Wavefront> arrivalsAt(const Array& array, double periodS, const EventStudy& study,
                                                double taperedShare,
                                                const Interval& allowedS = {-infinity, infinity});

/// The earliest with half the largest amplitude; later ones have been deflected.
[[nodiscard]] std::size_t mainArrival(std::span<const Wavefront> fronts);

/// "A" for the first.
[[nodiscard]] std::string arrivalLetter(std::size_t index);

/// The arrivals of each period.
using ArrayResults = std::vector<std::vector<Wavefront>>;

/// One period's result: its main arrival's, averaged with those of the analyst's other windows. One 5% off
/// the main one is another kind of wave, and left out. Nothing if none is coherent.
[[nodiscard]] std::optional<DispersionPoint> velocityOf(std::span<const Wavefront> fronts);
/// A warning for each period whose main arrival is late or far off the great circle, or outruns a longer
/// period.
[[nodiscard]] Diagnostics doubtsAbout(const ArrayResults& results);
/// Those of all periods.
[[nodiscard]] DispersionCurve curveOf(const ArrayResults& results);

/// In the columns of `hodos array`: every arrival, or only each period's main one.
void writeArrayResults(std::ostream& stream, TableStyle style, const ArrayResults& results, bool allArrivals,
                       std::optional<double> marginStrikeDeg);

} // namespace hodos
