#pragma once

#include "core/model/surface_study.h"
#include "core/support/linear_algebra.h"

#include <iosfwd>

// Shear velocity from the fundamental modes' phase and group velocities, after Hadley and Kanamori (1979).

namespace hodos {

/// One point for each wave, kind and period, weighted by inverse variance, with an error no smaller than the
/// points' scatter implies.
[[nodiscard]] DispersionCurve combinedCurve(const DispersionCurve& points);

struct InvertedLayer {
    double vsErrorKmS = 0; ///< From the data's errors alone.
    double poisson = 0;
    double resolution = 0; ///< Its own share of its averaging kernel; 1 is perfect.
    Interval vsBoundsKmS;  ///< Over a range of starting models.
    /// From the data's errors, and from what they leave unresolved of a start that may be 5% off.
    double vsUncertaintyKmS = 0;
    bool isReached = true; ///< Else it is mostly the start's.
    std::string oddity{};  ///< Why no rock is like it; mostly empty.
};

struct Inversion {
    VelocityModel model;
    FlatModel start; ///< Subdivided like the result.
    std::vector<InvertedLayer> layers;
    Matrix kernels; ///< Row i tells what layer i's velocity is an average of.
    double rmsKmS = 0;
    bool isSpherical = false;
    /// Why its uncertainties may be too small: curves that disagree, or that it does not fit.
    std::vector<std::string> cautions{};

    /// Sentences on its unphysical layers; none if there are none.
    [[nodiscard]] std::vector<std::string> warnings() const;
};

[[nodiscard]] VelocityModel startingModelOf(const SurfaceStudy& study);
/// The model to compare surface waves with: the chosen one if it is flat, else the starting model.
[[nodiscard]] VelocityModel comparisonModel(const SurfaceStudy& study,
                                            const std::optional<VelocityModel>& chosen);

struct InversionSettings {
    double damping =
        SurfaceStudy().damping; ///< The paper's r, from near 0 (fit the data) to near 1 (keep the start).
    bool holdsRatio = false;    ///< Else vp is held, as in the paper. Density always is.
    bool isSpherical = false;

    [[nodiscard]] static InversionSettings of(const SurfaceStudy& study) {
        return {study.damping, study.holdsRatio, study.isSpherical};
    }
};

/// Throws `Error`.
[[nodiscard]] Inversion invertCurve(const DispersionCurve& curve, const VelocityModel& start,
                                    const InversionSettings& settings);

/// A model file, with the layers' figures in further columns.
void writeInversion(std::ostream& stream, const Inversion& inversion);

} // namespace hodos
