#include "core/surface/group_velocity.h"

namespace hodos {
namespace {

constexpr double columnsPerOctave = 16;

} // namespace

GroupImage::GroupImage(const GroundRecord& record, const Interval& periodsS, const TimeSpan& window)
    : channel_(record.channels.back()), periodsS_(periodsS) {
    if (!record.originTime || !record.path) {
        throw Error("a group velocity needs the origin with its time, and the station's coordinates");
    }
    const SampleGrid& grid = record.grid;
    const double distanceKm = record.path->distance.km;
    const TimeSpan usable = grid.span().intersection(window);
    const auto velocityFor = [&](Time time) {
        return distanceKm / std::max(time.secondsSince(*record.originTime), 1e-9);
    };
    // The low velocities of sediments are searched only on short paths.
    velocitiesKmS_ = Interval{distanceKm < 500 ? 0.8 : 2, 5}.intersection(
        {velocityFor(usable.end), velocityFor(usable.start)});
    periodsS_.high = std::min(periodsS_.high, distanceKm / 2);
    if (periodsS_.high < 1.4 * periodsS_.low) {
        throw Error("it is less than a wavelength from the source at these periods");
    }
    periodsS_.low = std::max(periodsS_.low, 2.5 / grid.rateHz);
    if (usable.empty() || velocitiesKmS_.size() < 0.05 || periodsS_.size() <= 0) {
        throw Error(periodsS_.size() <= 0 ? "it is sampled too slowly for these periods"
                                          : "its record does not cover the surface waves");
    }
    // The farther a wave has come the longer its train, and the narrower a filter can be.
    sharpness_ = std::clamp(25 * std::sqrt(distanceKm / 1000), 10.0, 100.0);
    const AnalyticSource source(record.components.back(), grid.rateHz, 0.5);
    cells_.resize(static_cast<std::size_t>(columnsPerOctave * std::log2(periodsS_.high / periodsS_.low)) + 2,
                  std::vector<Cell>(rows));
    for (std::size_t column = 0; column < cells_.size(); ++column) {
        const Analytic band = source.narrowBand(filterPeriodS(column), sharpness_);
        double peak = 1e-300;
        for (std::size_t row = 0; row < rows; ++row) {
            const double position = std::clamp(grid.positionOf(record.originTime->plusSeconds(
                                                   distanceKm / velocityAt(static_cast<double>(row)))),
                                               0.0, static_cast<double>(grid.count) - 1.001);
            const auto below = static_cast<std::size_t>(position);
            cells_[column][row] = {
                std::lerp(std::abs(band[below]), std::abs(band[below + 1]), position - std::floor(position)),
                2 * std::numbers::pi /
                    (grid.rateHz * std::max(std::arg(band[below + 1] * std::conj(band[below])), 1e-9))};
            peak = std::max(peak, cells_[column][row].amplitude);
        }
        peaks_.push_back(peak);
    }
}

double GroupImage::filterPeriodS(std::size_t column) const {
    return periodsS_.low * std::pow(periodsS_.high / periodsS_.low,
                                    (static_cast<double>(column) + 0.5) / static_cast<double>(cells_.size()));
}

double GroupImage::velocityAt(double row) const {
    return std::lerp(velocitiesKmS_.low, velocitiesKmS_.high, (row + 0.5) / rows);
}

std::size_t GroupImage::rowOf(double velocityKmS) const {
    return static_cast<std::size_t>(
        std::clamp((velocityKmS - velocitiesKmS_.low) / velocitiesKmS_.size() * rows, 0.0, rows - 1.0));
}

std::size_t GroupImage::columnOf(double periodS, std::size_t row) const {
    const auto apart = [&](std::size_t column) {
        return std::abs(std::log(cells_[column][row].periodS / periodS)) +
               0.1 * std::abs(std::log(filterPeriodS(column) / periodS));
    };
    std::size_t best = 0;
    for (std::size_t column = 1; column < cells_.size(); ++column) {
        best = apart(column) < apart(best) ? column : best;
    }
    return best;
}

std::vector<float> GroupImage::picture() const {
    // Between arrivals the instantaneous period runs wild.
    constexpr double farthestColumns = 0.35 * columnsPerOctave;
    const auto count = static_cast<double>(columns());
    std::vector<float> values(rows * columns());
    for (std::size_t row = 0; row < rows; ++row) {
        const auto placeOf = [&](std::size_t column) {
            const double shift = count * std::log(cells_[column][row].periodS / filterPeriodS(column)) /
                                 std::log(periodsS_.high / periodsS_.low);
            return std::clamp(static_cast<double>(column) +
                                  std::clamp(shift, -farthestColumns, farthestColumns),
                              0.0, count - 1);
        };
        for (std::size_t column = 1; column < columns(); ++column) {
            const double from = column == 1 ? 0 : placeOf(column - 1);
            const double to = column + 1 == columns() ? count - 1 : placeOf(column);
            for (auto cell = static_cast<std::size_t>(std::ceil(std::min(from, to)));
                 cell <= static_cast<std::size_t>(std::max(from, to)); ++cell) {
                float& value = values[row * columns() + cell];
                value =
                    std::max(value, static_cast<float>(std::lerp(
                                        cells_[column - 1][row].amplitude / peaks_[column - 1],
                                        cells_[column][row].amplitude / peaks_[column],
                                        from == to ? 0 : (static_cast<double>(cell) - from) / (to - from))));
            }
        }
    }
    return values;
}

std::vector<std::size_t> GroupImage::bestPath(std::span<const RidgePoint> through) const {
    // The cost of a change in velocity, where 1 is the score of a column's peak. A gentle slope is cheap, but
    // a jump to another arrival is not.
    const auto cost = [step = velocitiesKmS_.size() / rows](std::size_t from, std::size_t to) {
        const double jumpKmS = step * std::abs(static_cast<double>(from) - static_cast<double>(to));
        return 2 * jumpKmS + 40 * square(jumpKmS);
    };
    constexpr double anchorsWorth = 1000;
    std::vector<std::vector<double>> scores(cells_.size(), std::vector<double>(rows));
    for (const RidgePoint& point : through) {
        scores[columnOf(point.periodS, rowOf(point.velocityKmS))][rowOf(point.velocityKmS)] = anchorsWorth;
    }
    const auto worth = [&](std::size_t column, std::size_t row) {
        const std::vector<Cell>& cells = cells_[column];
        const bool isPeak =
            cells[row].amplitude >= std::max(cells[std::max<std::size_t>(row, 1) - 1].amplitude,
                                             cells[std::min(row + 1, rows - 1)].amplitude);
        return isPeak ? std::sqrt(cells[row].amplitude / peaks_[column]) : -2;
    };
    const auto bestBefore = [&](std::size_t column, std::size_t row) {
        std::pair<double, std::size_t> best{-infinity, 0};
        for (std::size_t from = 0; from < rows; ++from) {
            best = std::max(best, {scores[column - 1][from] - cost(from, row), from});
        }
        return best;
    };
    for (std::size_t column = 0; column < cells_.size(); ++column) {
        for (std::size_t row = 0; row < rows; ++row) {
            scores[column][row] += worth(column, row) + (column > 0 ? bestBefore(column, row).first : 0);
        }
    }
    std::vector<std::size_t> path(
        cells_.size(), static_cast<std::size_t>(std::max_element(scores.back().begin(), scores.back().end()) -
                                                scores.back().begin()));
    for (std::size_t column = cells_.size() - 1; column > 0; --column) {
        path[column - 1] = bestBefore(column, path[column]).second;
    }
    return path;
}

std::vector<GroupPoint> GroupImage::ridge(std::span<const RidgePoint> through) const {
    const std::vector<std::size_t> path = bestPath(through);
    std::vector<GroupPoint> points;
    for (std::size_t column = 0; column < path.size(); ++column) {
        const std::vector<Cell>& cells = cells_[column];
        std::size_t row = path[column];
        while (row + 1 < rows && cells[row + 1].amplitude > cells[row].amplitude) {
            ++row;
        }
        while (row > 0 && cells[row - 1].amplitude > cells[row].amplitude) {
            --row;
        }
        // A maximum at the edge of the velocity range is not a true peak.
        if (row > 0 && row + 1 < rows) {
            const auto [offset, amplitude] =
                parabolicPeak(cells[row - 1].amplitude, cells[row].amplitude, cells[row + 1].amplitude);
            points.push_back({cells[row].periodS, velocityAt(static_cast<double>(row) + offset), amplitude});
        }
    }
    return points;
}

std::optional<GroupPoint> ridgeAt(std::span<const GroupPoint> ridge, double periodS) {
    constexpr double widestGap = 1.35;
    std::optional<GroupPoint> best;
    for (std::size_t i = 1; i < ridge.size(); ++i) {
        const GroupPoint& before = ridge[i - 1];
        const double share = (periodS - before.periodS) / (ridge[i].periodS - before.periodS);
        // Where the ridge jumps between two arrivals, the nearer one's velocity is taken instead of
        // interpolating.
        const bool jumps = std::abs(ridge[i].velocityKmS - before.velocityKmS) > 0.25;
        const GroupPoint point{
            periodS, std::lerp(before.velocityKmS, ridge[i].velocityKmS, jumps ? std::round(share) : share),
            std::lerp(before.amplitude, ridge[i].amplitude, share)};
        if (Interval{0, 1}.contains(share) &&
            std::abs(std::log(ridge[i].periodS / before.periodS)) < std::log(widestGap) &&
            (!best || point.amplitude > best->amplitude)) {
            best = point;
        }
    }
    return best;
}

GroundRequest surfaceRequest(const GroundMotion& motion, SurfaceWave wave, const Interval& periodsS,
                             std::optional<Time> near) {
    return {.motion = motion,
            .verticalOnly = wave == SurfaceWave::Rayleigh,
            .lowestHz = 1 / periodsS.high,
            .highestHz = 1 / periodsS.low,
            .samplesPerCycle = 8,
            .near = near};
}

Interval bankPeriodsS(std::span<const double> wantedS) {
    const auto [shortest, longest] = std::minmax_element(wantedS.begin(), wantedS.end());
    // The bank spans at least two octaves, which a ridge needs to show whether it is the surface wave or a
    // body wave.
    return {*shortest / 1.4, std::max(*longest * 1.5, *shortest * 3)};
}

} // namespace hodos
