#include "core/detect/detect_network.h"

#include "core/rays/predictor.h"
#include "core/support/text.h"

#include <numeric>

namespace hodos {

namespace {

constexpr double farthestStationKm = 1500;

std::string reasonToLeaveOut(const SensorRecord& sensor) {
    constexpr double slowestRateHz = 10;
    if (!sensor.site || sensor.site->onGrid) {
        return "it has no coordinates";
    }
    if (sensor.motionChannelCount() == 0) {
        return "it does not sense the ground's motion";
    }
    return sensor.highestRateHz() < slowestRateHz ? "it has fewer than 10 samples a second" : "";
}

auto detectionRank(const SensorRecord* sensor) {
    const bool isAccelerometer = sensor->id.instrument.ends_with('N');
    return std::tuple(sensor->highestRateHz() < 35, isAccelerometer, sensor->motionChannelCount() < 3,
                      -std::min(sensor->highestRateHz(), 100.0));
}

/// Sensors at one site see the same noise, so they must not count as two witnesses.
std::vector<DetectStation> usableStations(const Gather& gather, Diagnostics& diagnostics) {
    constexpr double sameSiteKm = 0.03;
    constexpr double sameCodeKm = 1;
    std::vector<DetectStation> stations;
    std::map<std::string, std::pair<std::string, std::string>> leftOut;
    for (const SensorRecord& sensor : gather.sensors) {
        if (const std::string reason = reasonToLeaveOut(sensor); !reason.empty()) {
            leftOut.try_emplace(sensor.id.stationText(), sensor.label, reason);
            continue;
        }
        const EarthPoint point = EarthPoint::of(sensor.site->position);
        auto same = std::ranges::find_if(stations, [&](const DetectStation& station) {
            const SensorRecord& other = *station.sensors.front();
            return EarthPoint::of(other.site->position).chordKmTo(point) <
                   (other.id.station == sensor.id.station ? sameCodeKm : sameSiteKm);
        });
        (same != stations.end() ? *same : stations.emplace_back()).sensors.push_back(&sensor);
    }
    for (DetectStation& station : stations) {
        std::ranges::stable_sort(station.sensors, {}, detectionRank);
        leftOut.erase(station.sensors.front()->id.stationText());
    }
    for (const auto& [station, why] : leftOut) {
        diagnostics.push_back({Severity::Warning, why.first, "", "not searched, since " + why.second});
    }
    return stations;
}

/// The station with the least sum of distances to the others, which a few far ones do not move.
GeoPoint centralStation(const std::vector<DetectStation>& stations) {
    EarthLine points;
    for (const DetectStation& station : stations) {
        points.push_back(EarthPoint::of(station.sensors.front()->site->position));
    }
    return points.empty() ? GeoPoint()
                          : std::ranges::min(points, {}, [&](const EarthPoint& point) {
                                return std::transform_reduce(
                                    points.begin(), points.end(), 0.0, std::plus(),
                                    [&](const EarthPoint& other) { return point.chordKmTo(other); });
                            }).place();
}

std::vector<double> growingBySquares(double last, std::size_t count) {
    std::vector<double> values = evenlySpaced({0, 1}, count);
    std::ranges::for_each(values, [last](double& value) { value = last * value * value; });
    return values;
}

/// The index of the step that holds `value`, and how far along it that lies.
std::pair<std::size_t, double> stepOf(const std::vector<double>& values, double value) {
    const double position =
        std::sqrt(std::max(0.0, value) / values.back()) * static_cast<double>(values.size() - 1);
    const std::size_t index = std::min(static_cast<std::size_t>(position), values.size() - 2);
    return {index, (value - values[index]) / (values[index + 1] - values[index])};
}

} // namespace

const SensorRecord* DetectStation::sensorFor(const TimeSpan& span) const {
    constexpr double clearlyMore = 1.2;
    const SensorRecord* best = nullptr;
    double bestS = 0;
    for (const SensorRecord* sensor : sensors) {
        double recordedS = 0;
        for (const Recording& recording : sensor->channels) {
            double ownS = 0;
            for (const SegmentPtr& segment : recording.segments) {
                ownS += segment->grid.span().overlaps(span)
                            ? segment->grid.span().intersection(span).seconds()
                            : 0;
            }
            recordedS = std::max(recordedS, ownS);
        }
        if (recordedS > clearlyMore * bestS) {
            std::tie(best, bestS) = std::pair(sensor, recordedS);
        }
    }
    return best;
}

DetectNetwork::DetectNetwork(const Gather& gather, const VelocityModel& model,
                             std::optional<double> deepestKm, Diagnostics& diagnostics)
    : stations_(usableStations(gather, diagnostics)) {
    constexpr double leastMarginKm = 100;
    projection_ = MapProjection(centralStation(stations_));
    for (DetectStation& station : stations_) {
        station.place = localOf({{}, station.sensors.front()->site->position, 0});
        if (station.place.levelKmTo({}) > farthestStationKm) {
            diagnostics.push_back(
                {Severity::Warning, station.sensors.front()->label, "",
                 "not searched, since it is more than 1500 km from the middle of the network"});
        }
    }
    std::erase_if(stations_, [](const DetectStation& station) {
        return station.place.levelKmTo({}) > farthestStationKm;
    });
    if (stations_.size() < 3) {
        throw Error("detecting needs three stations with coordinates and at least 10 samples a second, "
                    "within 1500 km; there " +
                    std::string(stations_.size() == 1 ? "is " : "are ") + std::to_string(stations_.size()));
    }
    std::vector<double> neighboursKm;
    double radiusKm = 0;
    for (const DetectStation& station : stations_) {
        neighboursKm.push_back(
            stations_[nearestStations(station.place, 2).back()].place.levelKmTo(station.place));
        radiusKm = std::max(radiusKm, station.place.levelKmTo({}));
    }
    spacingKm_ = median(neighboursKm);
    reachKm_ = radiusKm + std::max(leastMarginKm, radiusKm / 2);
    tabulate(model, deepestKm.value_or(std::clamp(0.8 * radiusKm, 40.0, 250.0)));
}

void DetectNetwork::tabulate(const VelocityModel& model, double deepestKm) {
    distancesKm_ = growingBySquares(2.5 * reachKm_, 140);
    depthsKm_ = growingBySquares(deepestKm, 32);
    timesS_.fill(std::vector<double>(depthsKm_.size() * distancesKm_.size()));
    parallelFor(depthsKm_.size(), {}, [&](std::size_t row) {
        const Predictor predictor(model, depthsKm_[row]);
        for (std::size_t column = 0; column < distancesKm_.size(); ++column) {
            const double km = std::max(distancesKm_[column], 1e-3);
            for (const Wave wave : {Wave::P, Wave::S}) {
                const auto arrival =
                    predictor.firstArrival(wave == Wave::P ? "P" : "S", {km, km / kmPerDegree});
                timesS_.at(static_cast<std::size_t>(wave))[row * distancesKm_.size() + column] =
                    arrival ? arrival->timeS : notANumber;
            }
        }
    });
    if (std::ranges::none_of(timesS_.front(), [](double timeS) { return timeS > 0; })) {
        throw Error("the model " + model.name + " has no P at the distances of this network");
    }
}

LocalTime DetectNetwork::predict(const LocalPoint& source, std::size_t station, Wave wave) const {
    const LocalPoint& site = stations_[station].place;
    const double km = std::max(source.levelKmTo(site), 1e-6);
    const auto [column, across] = stepOf(distancesKm_, km);
    const auto [row, down] = stepOf(depthsKm_, source.downKm);
    const double* above = &timesS_[static_cast<std::size_t>(wave)][row * distancesKm_.size() + column];
    const double* below = above + distancesKm_.size();
    const double upperS = above[0] + across * (above[1] - above[0]);
    const double lowerS = below[0] + across * (below[1] - below[0]);
    const double perKm = ((1 - down) * (above[1] - above[0]) + down * (below[1] - below[0])) /
                         (distancesKm_[column + 1] - distancesKm_[column]) / km;
    return {upperS + down * (lowerS - upperS),
            {perKm * (source.eastKm - site.eastKm), perKm * (source.northKm - site.northKm),
             (lowerS - upperS) / (depthsKm_[row + 1] - depthsKm_[row])}};
}

std::vector<std::size_t> DetectNetwork::nearestStations(const LocalPoint& source, std::size_t most) const {
    std::vector<std::size_t> order(stations_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto end = order.begin() + static_cast<std::ptrdiff_t>(std::min(most, order.size()));
    std::ranges::partial_sort(order, end, {},
                              [&](std::size_t i) { return stations_[i].place.levelKmTo(source); });
    order.erase(end, order.end());
    return order;
}

LocalPoint DetectNetwork::localOf(const Hypocentre& origin) const {
    const MapPoint point = projection_.forward(EarthPoint::of(origin.epicentre));
    return {point.eastKm, point.northKm, std::max(0.0, origin.depthKm.value_or(10))};
}

GeoPoint DetectNetwork::placeOf(const LocalPoint& point) const {
    return projection_.reverse({point.eastKm, point.northKm}).value_or(projection_.centre());
}

std::vector<Trace> tracesWithin(const Recording& recording, const TimeSpan& span, Diagnostics& diagnostics) {
    std::vector<Trace> traces;
    for (const SegmentPtr& segment : recording.segments) {
        if (const auto indices = segment->grid.indicesWithin(span); indices.first < indices.end) {
            traces.push_back(decodeSegment(sliceSegment(*segment, indices), diagnostics));
        }
    }
    return traces;
}

} // namespace hodos
