#include "core/surface/array.h"

#include "core/gather/each_sensor.h"
#include "core/signal/taper.h"

namespace hodos {
namespace {

/// The mean of directions from the Earth's centre, which has no seam at 180°.
GeoPoint centreOf(std::span<const GeoPoint> places) {
    std::array<double, 3> sum{};
    for (const GeoPoint& place : places) {
        const double latitude = radians(place.latitudeDeg);
        const double longitude = radians(place.longitudeDeg);
        sum = {sum[0] + std::cos(latitude) * std::cos(longitude),
               sum[1] + std::cos(latitude) * std::sin(longitude), sum[2] + std::sin(latitude)};
    }
    return {degrees(std::atan2(sum[2], std::hypot(sum[0], sum[1]))), degrees(std::atan2(sum[1], sum[0]))};
}

/// Whether the source is nearer to the centre of `places` than the farthest of them is.
bool liesAmong(const GeoPoint& source, std::span<const GeoPoint> places) {
    const GeoPoint centre = centreOf(places);
    const double sourceKm = separation(centre, source).distance.km;
    return std::ranges::any_of(
        places, [&](const GeoPoint& place) { return separation(centre, place).distance.km > sourceKm; });
}

/// Counts and metres differ in phase, so they cannot share an array.
void keepOneKindOfUnits(std::vector<ArrayStation>& stations, Diagnostics& diagnostics) {
    const auto inCounts = [](const ArrayStation& station) { return station.record.units == Units(); };
    if (std::ssize(stations) - std::count_if(stations.begin(), stations.end(), inCounts) < 4) {
        if (!std::all_of(stations.begin(), stations.end(), inCounts) &&
            std::any_of(stations.begin(), stations.end(), inCounts)) {
            throw Error("only a few stations have responses, and the rest cannot be mixed with them; add the "
                        "others', or ask for counts");
        }
        return;
    }
    std::erase_if(stations, [&](const ArrayStation& station) {
        if (inCounts(station)) {
            diagnostics.push_back({Severity::Warning, station.record.sensor.text(), "",
                                   "left out of the array for lack of a response"});
        }
        return inCounts(station);
    });
}

} // namespace

Analytic ArrayStation::narrowBand(double periodS) const {
    // About 4 s wide at 20 s, and short enough in time to part arrivals five periods apart.
    constexpr double sharpness = 25;
    return spectrum->narrowBand(periodS, sharpness);
}

Lead::Lead(const ArrayStation& station, std::optional<double> sourceKm)
    : eastKm_(station.eastKm), northKm_(station.northKm) {
    if (const double rangeKm = std::hypot(eastKm_, northKm_); sourceKm && rangeKm > 0) {
        sourceRad_ = *sourceKm / earthRadiusKm;
        cosines_ = std::cos(*sourceRad_) * std::cos(rangeKm / earthRadiusKm);
        sinesPerKm_ = std::sin(*sourceRad_) * std::sin(rangeKm / earthRadiusKm) / rangeKm;
    }
}

double Lead::aheadKm(const std::complex<double>& from) const {
    const double alongKm = -eastKm_ * from.imag() - northKm_ * from.real();
    return sourceRad_ ? earthRadiusKm *
                            (std::acos(std::clamp(cosines_ - sinesPerKm_ * alongKm, -1.0, 1.0)) - *sourceRad_)
                      : alongKm;
}

Interval Array::secondsOf(const TimeSpan& window) const {
    return {window.start == Time::earliest() ? -infinity : window.start.secondsSince(zero),
            window.end == Time::latest() ? infinity : window.end.secondsSince(zero)};
}

double Array::groupKmS(double timeS) const {
    // A late train is late because its path is longer, and crosses the array no slower than the first, so the
    // velocity has a lower limit.
    const bool isLove = wave == SurfaceWave::Love;
    if (!distanceKm) {
        return isLove ? 3.5 : 3.1;
    }
    return std::clamp(*distanceKm / std::max(timeS, 1e-3), *distanceKm < 500 ? 1.0 : 2.8, isLove ? 4.5 : 4.2);
}

double Array::moveoutS(const ArrayStation& station, std::optional<double> fromDeg, double timeS) const {
    return fromDeg ? aheadKm(station, *fromDeg) / groupKmS(timeS) : 0;
}

bool makesAnArray(const SectionContext& context) {
    std::vector<GeoPoint> places;
    for (const SensorRecord& sensor : context.gather.sensors) {
        if (sensor.site) {
            places.push_back(sensor.site->position);
        }
    }
    return places.size() >= Array::fewestPlaces &&
           !(context.event.origin() != nullptr && liesAmong(context.event.origin()->epicentre, places));
}

Array readArray(const SectionContext& context, const Inventory& inventory, const GroundRequest& request,
                Diagnostics& diagnostics, const TaskControl& control) {
    const auto read = [&](const SensorRecord& sensor, Diagnostics& told) {
        if (!sensor.site) {
            throw Error("it has no coordinates");
        }
        ArrayStation station{readGroundRecord(context, inventory, sensor, request, told)};
        if (!request.verticalOnly && !station.record.backAzimuthDeg) {
            throw Error("its transverse component needs an origin or a back azimuth");
        }
        station.spectrum = std::make_shared<const AnalyticSource>(station.record.components.back(),
                                                                  station.record.grid.rateHz, 0.5);
        return station;
    };
    Array array{.stations =
                    forEachSensor(context.gather, diagnostics, control, read, "left out of the array: "),
                .zero = context.event.originTime().value_or(context.gather.span.start),
                .backAzimuthDeg = request.motion.backAzimuthDeg,
                .wave = request.verticalOnly ? SurfaceWave::Rayleigh : SurfaceWave::Love};
    keepOneKindOfUnits(array.stations, diagnostics);
    std::vector<GeoPoint> places(array.stations.size());
    std::ranges::transform(array.stations, places.begin(),
                           [](const ArrayStation& station) { return station.record.site->position; });
    const GeoPoint centre = centreOf(places);
    for (ArrayStation& station : array.stations) {
        const Separation offset = separation(centre, station.record.site->position);
        station.eastKm = offset.distance.km * std::sin(radians(offset.azimuthDeg));
        station.northKm = offset.distance.km * std::cos(radians(offset.azimuthDeg));
    }
    if (context.event.origin()) {
        const Separation path = separation(context.event.origin()->epicentre, centre);
        array.backAzimuthDeg = array.backAzimuthDeg.value_or(path.backAzimuthDeg);
        array.distanceKm = context.event.originTime() ? std::optional(path.distance.km) : std::nullopt;
        array.holdsTheSource = liesAmong(context.event.origin()->epicentre, places);
        if (array.holdsTheSource) {
            diagnostics.push_back(
                {Severity::Warning, "event " + context.event.id, "",
                 "it lies within the array's reach, so no one front crosses the stations, and phase "
                 "velocities mean little; select stations on one side"});
        }
    }
    return array;
}

Trace windowedTrain(const Array& array, const ArrayStation& station, const Interval& windowS,
                    double taperedShare) {
    const SampleGrid& grid = station.record.grid;
    const auto [first, end] =
        grid.indicesWithin({array.zero.plusSeconds(windowS.low), array.zero.plusSeconds(windowS.high)});
    const auto all = std::span(station.record.components.back()).subspan(first, end - first);
    std::vector<double> values;
    if (static_cast<double>(all.size()) >= std::max(0.85 * windowS.size() * grid.rateHz, 4.0) &&
        std::all_of(all.begin(), all.end(), [](double value) { return std::isfinite(value); })) {
        values.assign(all.begin(), all.end());
        removeTrend(values);
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] *= cosineWindow(
            (grid.timeOf(first + i).secondsSince(array.zero) - windowS.low) / windowS.size(), taperedShare);
    }
    return {station.record.channels.back(), grid.timeOf(first), grid.rateHz, values};
}

} // namespace hodos
