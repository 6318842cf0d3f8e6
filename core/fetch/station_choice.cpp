#include "core/fetch/station_choice.h"

#include "core/formats/models/model_file.h"
#include "core/rays/predictor.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hodos {

namespace {

constexpr double regionalKm = 1000;

/// The network, station, location and channel patterns that a glob on the whole id implies.
std::array<std::string, 4> impliedCodes(const std::string& glob) {
    std::array<std::string, 4> codes{"*", "*", "*", "*"};
    const std::vector<std::string_view> parts = split(glob, '.');
    const auto take = [&](std::size_t code, std::string_view part) {
        if (std::ranges::all_of(part,
                                [](char c) { return isLetter(c) || isDigit(c) || c == '*' || c == '?'; })) {
            codes.at(code) = part.empty() ? "--" : uppercase(part);
        }
    };
    // A star may stand for dots too, so only the parts before the first and after the last are sure of their
    // places.
    const auto hasStar = [](std::string_view part) { return part.find('*') != std::string_view::npos; };
    for (std::size_t i = 0; i < parts.size() && parts.size() <= codes.size(); ++i) {
        if (parts.size() == codes.size() || std::ranges::none_of(std::span(parts).first(i + 1), hasStar)) {
            take(i, parts[i]);
        } else if (std::ranges::none_of(std::span(parts).subspan(i), hasStar)) {
            take(codes.size() - parts.size() + i, parts[i]);
        }
    }
    return codes;
}

bool namesChannels(const ChannelSelection& selection) {
    return !selection.select.empty() && std::ranges::all_of(selection.select, [](const std::string& glob) {
        const std::string_view last = split(glob, '.').back();
        return last.size() > 1 && last.find_first_not_of("*?") != std::string_view::npos &&
               (!last.ends_with('*') || impliedCodes(glob).back() != "*" || glob.starts_with("*."));
    });
}

/// Smaller is better.
auto sensorRank(const OfferedSensor& sensor, double distanceKm) {
    constexpr double lowestForOnsetsHz = 10;
    const bool isRegional = distanceKm < regionalKm;
    const bool isBroadband =
        std::string_view("FCHBML").find(sensor.id.instrument.front()) != std::string_view::npos;
    const double offRate =
        std::abs(std::log((sensor.rateHz > 0 ? sensor.rateHz : 1) / (isRegional ? 110 : 30)));
    return std::tuple(sensor.rateHz > 0 && sensor.rateHz < lowestForOnsetsHz && isRegional,
                      sensor.id.instrument.back() == 'N', sensor.channels.size() < 3, !isBroadband, offRate,
                      sensor.id.location);
}

TimeSpan wantedSpan(const RecordWish& wish, const Distance& distance, const Predictor& predictor) {
    constexpr double slowestSurfaceWaveKmS = 2.5;
    constexpr double shortestLeadS = 60;
    constexpr double codaS = 120;
    const auto first = predictor.firstArrival("P", distance);
    const auto core = first ? first : predictor.firstArrival("PKIKP", distance);
    const double firstS = core ? core->timeS : 0;
    const Time origin = wish.origin.time.value();
    TimeSpan span{origin.plusSeconds(firstS - std::max(shortestLeadS, firstS / 4)).rounded(0),
                  origin.plusSeconds(distance.km / slowestSurfaceWaveKmS + codaS).rounded(0)};
    span.start = wish.span.start != Time::earliest() ? wish.span.start : span.start;
    span.end = wish.span.end != Time::latest() ? wish.span.end : span.end;
    return span;
}

/// The nearest few, which fix the depth, and then always the one farthest from all that are chosen.
void chooseSpread(std::vector<OfferedStation>& stations, std::size_t most) {
    const std::size_t nearest = std::max<std::size_t>(1, most / 8);
    std::vector<MapPoint> places;
    for (const OfferedStation& station : stations) {
        // The root gives near stations more room than their share of the area.
        const double out = std::sqrt(station.path.distance.km);
        places.push_back({out * std::sin(radians(station.path.azimuthDeg)),
                          out * std::cos(radians(station.path.azimuthDeg))});
    }
    std::vector<double> room(stations.size(), infinity);
    for (std::size_t count = 0; count < std::min(most, stations.size()); ++count) {
        const std::size_t next =
            count < nearest ? count : static_cast<std::size_t>(std::ranges::max_element(room) - room.begin());
        stations[next].isChosen = true;
        for (std::size_t i = 0; i < stations.size(); ++i) {
            room[i] = std::min(room[i], std::hypot(places[i].eastKm - places[next].eastKm,
                                                   places[i].northKm - places[next].northKm));
        }
        room[next] = -1;
    }
}

void addOffer(OfferedStation& station, const OfferedChannel& channel) {
    const ChannelId& id = channel.epoch.id;
    auto sensor = std::ranges::find(station.sensors, id.sensor(), &OfferedSensor::id);
    if (sensor == station.sensors.end()) {
        sensor = station.sensors.insert(sensor, {id.sensor(), {}, 0, {}});
    }
    sensor->rateHz = std::max(sensor->rateHz, channel.epoch.rateHz.value_or(0));
    if (std::ranges::count(sensor->channels, id) == 0) {
        sensor->channels.push_back(id);
    }
    if (std::ranges::count(sensor->holders, channel.holder) == 0) {
        sensor->holders.push_back(channel.holder);
    }
}

} // namespace

double RecordWish::usualReachKm(const Event& event) {
    constexpr std::array<std::pair<double, double>, 4> kmBelowMagnitude{
        {{3, 150}, {4.5, 400}, {5.5, 1000}, {6, 3000}}};
    const double size = event.magnitude() ? event.magnitude()->value : 4;
    const auto* reach =
        std::ranges::find_if(kmBelowMagnitude, [size](const auto& entry) { return size < entry.first; });
    return reach != kmBelowMagnitude.end() ? reach->second : 10'000;
}

Selection RecordWish::broadSelection() const {
    std::array<std::set<std::string>, 4> patterns;
    for (const std::string& glob : selection.select) {
        const std::array<std::string, 4> codes = impliedCodes(glob);
        for (std::size_t i = 0; i < codes.size(); ++i) {
            patterns.at(i).insert(codes.at(i));
        }
    }
    if (!namesChannels(selection)) {
        // Seismometers of high and low gain, accelerometers and geophones.
        patterns.back() = {"?H?", "?L?", "?N?", "?P?"};
    }
    const auto listed = [&](std::size_t i) {
        const std::set<std::string>& own = patterns.at(i);
        return own.empty() || own.contains("*") ? "*" : joined({own.begin(), own.end()}, ",");
    };
    const Time start = span.start != Time::earliest() ? span.start : std::min(origin.time.value(), span.end);
    return {{listed(0), listed(1), listed(2), listed(3)},
            {start.rounded(0),
             std::max(start.rounded(0).plusSeconds(60), span.end != Time::latest() ? span.end : start)}};
}

bool namesStations(const ChannelSelection& selection) {
    return !selection.select.empty() && std::ranges::all_of(selection.select, [](const std::string& glob) {
        const std::array<std::string, 4> codes = impliedCodes(glob);
        return codes[0] != "*" || codes[1] != "*";
    });
}

double OfferedSensor::roughBytes(const TimeSpan& span) const {
    constexpr double bytesPerSample = 1.7;
    constexpr double bytesPerResponse = 20e3;
    return static_cast<double>(channels.size()) *
           (bytesPerSample * rateHz * span.seconds() + bytesPerResponse);
}

double OfferedStation::roughBytes() const {
    double bytes = 0;
    for (const OfferedSensor& sensor : wantedSensors()) {
        bytes += sensor.roughBytes(span);
    }
    return bytes;
}

std::vector<OfferedStation> offeredStations(const std::vector<OfferedChannel>& channels,
                                            const RecordWish& wish, Diagnostics& diagnostics) {
    constexpr double lowestUsualRateHz = 1;
    const Selection asked = wish.broadSelection();
    const bool isExplicit = namesChannels(wish.selection);
    std::map<std::string, OfferedStation> byCode;
    std::size_t oddCodes = 0;
    for (const OfferedChannel& channel : channels) {
        const ChannelEpoch& epoch = channel.epoch;
        if (!hasPlainCodes(epoch.id)) {
            oddCodes += epoch.id.channel.empty() ? 0 : 1;
        } else if (epoch.site && epoch.span.overlaps(asked.span) && asked.matches(epoch.id) &&
                   wish.selection.accepts(epoch.id) &&
                   (isExplicit || epoch.rateHz.value_or(infinity) >= lowestUsualRateHz)) {
            OfferedStation& station = byCode[epoch.id.sensor().stationText()];
            station.place = station.sensors.empty() ? epoch.site->position : station.place;
            addOffer(station, channel);
        }
    }
    if (oddCodes > 0) {
        diagnostics.push_back(
            {Severity::Warning, "", "",
             "left out " + counted(oddCodes, "channel") + " whose codes are not plain letters and digits"});
    }
    const Predictor predictor(loadModel("iasp91"), std::max(0.0, wish.origin.depthKm.value_or(0)));
    std::vector<OfferedStation> stations;
    for (auto& [code, station] : byCode) {
        station.path = separation(wish.origin.epicentre, station.place);
        const double distanceKm = station.path.distance.km;
        station.span = distanceKm <= wish.withinKm ? wantedSpan(wish, station.path.distance, predictor)
                                                   : TimeSpan::none();
        if (!station.span.empty()) {
            std::ranges::sort(station.sensors, {}, [distanceKm](const OfferedSensor& sensor) {
                return sensorRank(sensor, distanceKm);
            });
            station.wantsEverySensor = isExplicit;
            stations.push_back(std::move(station));
        }
    }
    std::ranges::stable_sort(stations, {},
                             [](const OfferedStation& station) { return station.path.distance.km; });
    chooseSpread(stations, wish.mostStations);
    return stations;
}

std::string choiceText(const std::vector<OfferedStation>& stations) {
    double bytes = 0;
    for (const OfferedStation& station : stations) {
        bytes += station.isChosen ? station.roughBytes() : 0;
    }
    return fmt::format("{} of {}, about {}", std::ranges::count_if(stations, &OfferedStation::isChosen),
                       counted(stations.size(), "station"), sizeText(bytes));
}

std::string sizeText(double bytes) {
    return bytes < 1e6 ? fixed(bytes / 1e3, 0) + " kB" : fixed(bytes / 1e6, bytes < 1e7 ? 1 : 0) + " MB";
}

} // namespace hodos
