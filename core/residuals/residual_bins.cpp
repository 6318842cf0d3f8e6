#include "core/residuals/residual_bins.h"

#include "core/support/diagnostic.h"
#include "core/support/statistics.h"

namespace hodos {
namespace {

/// Each bin's median mixed 1:2:1 with its neighbours', by their counts, at the bin's middle.
std::vector<DataPoint> smoothedMedians(std::span<const ResidualBin> bins) {
    std::vector<DataPoint> points;
    for (std::size_t i = 0; i < bins.size(); ++i) {
        double sumS = 0;
        double weights = 0;
        for (std::size_t j = i > 0 ? i - 1 : 0; j < std::min(i + 2, bins.size()); ++j) {
            const bool touches = std::abs(bins[j].range.low - bins[i].range.low) < 1.5 * bins[i].range.size();
            const double weight = touches ? static_cast<double>(bins[j].count * (i == j ? 2 : 1)) : 0;
            sumS += weight * bins[j].medianS;
            weights += weight;
        }
        points.push_back({bins[i].range.middle(), sumS / weights});
    }
    return points;
}

/// Linear between the points, and level beyond them.
double interpolated(const std::vector<DataPoint>& points, double x) {
    const auto next = std::partition_point(points.begin(), points.end(),
                                           [x](const DataPoint& point) { return point.x < x; });
    if (next == points.begin() || next == points.end()) {
        return next == points.end() ? points.back().y : next->y;
    }
    const DataPoint& before = *std::prev(next);
    return std::lerp(before.y, next->y, (x - before.x) / (next->x - before.x));
}

} // namespace

double positionOn(BinAxis axis, const Separation& path) {
    return std::array{path.distance.deg, path.distance.km, path.azimuthDeg}.at(
        static_cast<std::size_t>(axis));
}

std::vector<ResidualBin> binResiduals(const Bulletin& bulletin, BinAxis axis, double width) {
    std::map<std::string, std::map<double, std::vector<double>>> byPhase;
    forEachPlaced(bulletin, [&](std::size_t /*event*/, std::size_t /*pick*/, const PickResidual& row) {
        if (row.predictedS && row.isTrusted()) {
            byPhase[row.phase][std::floor(positionOn(axis, *row.path) / width)].push_back(row.residualS());
        }
    });
    std::vector<ResidualBin> bins;
    for (auto& [phase, byBin] : byPhase) {
        for (auto& [number, values] : byBin) {
            std::sort(values.begin(), values.end());
            bins.push_back({phase,
                            {number * width, (number + 1) * width},
                            values.size(),
                            quantileOfSorted(values, 0.25),
                            quantileOfSorted(values, 0.5),
                            quantileOfSorted(values, 0.75)});
        }
    }
    return bins;
}

VelocityModel smoothedTable(const Bulletin& bulletin, const VelocityModel& model, double widthDeg) {
    constexpr double mostRows = 2000;
    const std::vector<ResidualBin> bins = binResiduals(bulletin, BinAxis::Degrees, widthDeg);
    Interval coveredDeg;
    for (const ResidualBin& bin : bins) {
        coveredDeg.include(bin.range.intersection({0, 180}));
    }
    if (bins.empty()) {
        throw Error("there are no residuals to make a table from");
    }
    // Several rows a bin keep the model's own bends.
    TabulatedModel table{evenlySpaced(
        coveredDeg,
        static_cast<std::size_t>(std::min(std::ceil(4 * coveredDeg.size() / widthDeg - 1e-6), mostRows)) +
            1)};
    std::transform(table.distancesDeg.begin(), table.distancesDeg.end(), table.distancesDeg.begin(),
                   [](double value) { return std::round(value * 1e8) / 1e8; });
    const Predictor predictor(model, medianDepthKm(bulletin));
    for (auto first = bins.begin(); first != bins.end();) {
        const auto end = std::find_if(first, bins.end(),
                                      [&](const ResidualBin& bin) { return bin.phase != first->phase; });
        const std::vector<DataPoint> medians = smoothedMedians({first, end});
        const Interval readDeg = Interval{first->range.low, std::prev(end)->range.high}.padded(1e-6);
        TabulatedModel::Column& column = table.columns.emplace_back(TabulatedModel::Column{first->phase});
        for (const double distanceDeg : table.distancesDeg) {
            const auto arrival =
                readDeg.contains(distanceDeg)
                    ? arrivalFor(predictor, column.phase, {distanceDeg * kmPerDegree, distanceDeg}, 0)
                    : std::nullopt;
            column.timesS.push_back(
                arrival
                    ? std::optional(std::max(
                          0.0, std::round((arrival->timeS + interpolated(medians, distanceDeg)) * 1e4) / 1e4))
                    : std::nullopt);
        }
        first = end;
    }
    return {model.name + " with medians", std::move(table)};
}

} // namespace hodos
