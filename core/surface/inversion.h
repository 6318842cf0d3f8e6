#pragma once

#include "core/model/surface_study.h"
#include "core/support/linear_algebra.h"

#include <iosfwd>

// Shear velocity from Rayleigh phase velocities, after Hadley and Kanamori (1979).

namespace hodos {

/// One point for each period, weighted by inverse variance, with an error no smaller than the points' scatter
/// implies.
[[nodiscard]] DispersionCurve combinedCurve(const DispersionCurve& points);

struct InvertedLayer {
    double vsErrorKmS = 0; ///< From the data's errors alone.
    double poisson = 0;
    double resolution = 0; ///< Its own share of its averaging kernel; 1 is perfect.
    Interval vsBoundsKmS;  ///< Over a range of starting models.
};

struct Inversion {
    VelocityModel model;
    FlatModel start; ///< Subdivided like the result.
    std::vector<InvertedLayer> layers;
    Matrix kernels; ///< Row i tells what layer i's velocity is an average of.
    double rmsKmS = 0;
};

[[nodiscard]] VelocityModel startingModelOf(const SurfaceStudy& study);
/// The model to compare surface waves with: the current one if it is flat, else the starting model.
[[nodiscard]] VelocityModel comparisonModel(const SurfaceStudy& study, const VelocityModel& current);

/// vp and density are held. `damping` is the paper's r, from near 0 (fit the data) to near 1 (keep the
/// start). Throws `Error`.
[[nodiscard]] Inversion invertCurve(const DispersionCurve& curve, const VelocityModel& start, double damping);

/// A model file, with the layers' figures in further columns.
void writeInversion(std::ostream& stream, const Inversion& inversion);

} // namespace hodos
