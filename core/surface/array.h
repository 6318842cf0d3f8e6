#pragma once

#include "core/gather/ground_record.h"
#include "core/model/surface_study.h"
#include "core/signal/analytic.h"
#include "core/support/task.h"

namespace hodos {

struct ArrayStation {
    GroundRecord record; ///< The last component is used: the vertical, or the transverse for Love waves.
    double eastKm = 0;   ///< From the array's centre.
    double northKm = 0;
    std::shared_ptr<const AnalyticSource> spectrum;

    /// In the narrow band in which arrivals are told apart.
    [[nodiscard]] Analytic narrowBand(double periodS) const;
};

/// A station's place on the fronts from a source at some distance, for asking of many directions.
class Lead {
public:
    Lead(const ArrayStation& station, std::optional<double> sourceKm);
    /// As `Array::aheadKm`.
    [[nodiscard]] double aheadKm(double fromDeg) const { return aheadKm(std::polar(1.0, radians(fromDeg))); }
    /// The direction's north is the real part.
    [[nodiscard]] double aheadKm(const std::complex<double>& from) const;

private:
    double eastKm_;
    double northKm_;
    std::optional<double> sourceRad_; ///< Nothing for a plane front.
    double cosines_ = 0;
    double sinesPerKm_ = 0;
};

/// The records of all stations with coordinates. Immutable.
struct Array {
    static constexpr std::size_t fewestPlaces = 4; ///< Three would fit any front, and leave no error.

    std::vector<ArrayStation> stations; ///< Nearest first.
    Time zero; ///< The origin, or without one the records' start. Times here count from it.
    std::optional<double> distanceKm;     ///< Of the centre; only with an origin time.
    std::optional<double> backAzimuthDeg; ///< Along the great circle.
    SurfaceWave wave = SurfaceWave::Rayleigh;
    bool holdsTheSource = false; ///< It lies among the stations, so no one front crosses them.

    /// An open end is infinite.
    [[nodiscard]] Interval secondsOf(const TimeSpan& window) const;
    /// What is assumed of a train that passes the centre at `timeS`.
    [[nodiscard]] double groupKmS(double timeS) const;

    /// How much later than the centre a station is passed by a front from that direction, in km of its path.
    /// The front is curved as if its source were as far as the earthquake.
    [[nodiscard]] double aheadKm(const ArrayStation& station, double fromDeg) const {
        return Lead(station, distanceKm).aheadKm(fromDeg);
    }
    /// The same in seconds, for a train that passes the centre at `timeS`.
    [[nodiscard]] double moveoutS(const ArrayStation& station, std::optional<double> fromDeg,
                                  double timeS) const;
};

/// Whether enough stations have coordinates, and the source, if known, lies outside them.
[[nodiscard]] bool makesAnArray(const SectionContext& context);

/// Reads the samples on all cores. A station that cannot be used is left out with a warning.
[[nodiscard]] Array readArray(const SectionContext& context, const Inventory& inventory,
                              const GroundRequest& request, Diagnostics& diagnostics,
                              const TaskControl& control = {});

/// The unfiltered record under a window, which is tapered over `taperedShare` of its length. Empty unless the
/// record covers nearly all of it.
[[nodiscard]] Trace windowedTrain(const Array& array, const ArrayStation& station, const Interval& windowS,
                                  double taperedShare);

} // namespace hodos
