#pragma once

#include "core/gather/ground_record.h"
#include "core/model/surface_study.h"
#include "core/signal/analytic.h"

namespace hodos {

struct GroupPoint {
    double periodS = 0; ///< The instantaneous one at the envelope's peak, not the filter's.
    double velocityKmS = 0;
    double amplitude = 0;
};

/// The envelopes of one record in narrow bands, against group velocity. Immutable.
class GroupImage {
public:
    static constexpr std::size_t rows = 160;

    /// Of the record's last component. Throws `Error` without an origin time and a distance, or if the record
    /// misses the waves.
    GroupImage(const GroundRecord& record, const Interval& periodsS, const TimeSpan& window = {});

    [[nodiscard]] const ChannelId& channel() const { return channel_; }
    [[nodiscard]] const Interval& periodsS() const { return periodsS_; }
    [[nodiscard]] const Interval& velocitiesKmS() const { return velocitiesKmS_; }
    [[nodiscard]] double sharpness() const { return sharpness_; }
    [[nodiscard]] std::size_t columns() const { return cells_.size(); }
    /// Row by row from the slowest, each column scaled to 1. Columns are even in the logarithm of the
    /// instantaneous period.
    [[nodiscard]] std::vector<float> picture() const;

    /// The strongest smooth ridge that passes `through`, by filter period.
    [[nodiscard]] std::vector<GroupPoint> ridge(std::span<const RidgePoint> through = {}) const;

private:
    struct Cell {
        double amplitude = 0;
        double periodS = 0;
    };

    [[nodiscard]] double filterPeriodS(std::size_t column) const;
    [[nodiscard]] double velocityAt(double row) const;
    [[nodiscard]] std::size_t rowOf(double velocityKmS) const;
    /// The column whose instantaneous period is nearest in that row.
    [[nodiscard]] std::size_t columnOf(double periodS, std::size_t row) const;
    [[nodiscard]] std::vector<std::size_t> bestPath(std::span<const RidgePoint> through) const;

    ChannelId channel_;
    Interval periodsS_;
    Interval velocitiesKmS_;
    double sharpness_ = 0;
    std::vector<std::vector<Cell>> cells_; ///< By column, then row.
    std::vector<double> peaks_;
};

/// Between the ridge's points; nothing where its periods do not reach.
[[nodiscard]] std::optional<GroupPoint> ridgeAt(std::span<const GroupPoint> ridge, double periodS);

/// What to read for waves of these periods: the vertical for Rayleigh waves, and all three for Love waves.
[[nodiscard]] GroundRequest surfaceRequest(const GroundMotion& motion, SurfaceWave wave,
                                           const Interval& periodsS, std::optional<Time> near);

/// The filters' periods that cover the wanted ones, with room for the instantaneous period to differ.
[[nodiscard]] Interval bankPeriodsS(std::span<const double> wantedS);

} // namespace hodos
