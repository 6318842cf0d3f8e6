#pragma once

#include "core/fetch/selection.h"
#include "core/model/event.h"
#include "core/model/inventory.h"

namespace hodos {

/// Which records of an event are wanted.
struct RecordWish {
    Hypocentre origin; ///< With its time.
    double withinKm = 0;
    ChannelSelection selection{};
    TimeSpan span{}; ///< An end that is left open follows each station's distance.
    std::size_t mostStations = usualStationCount;

    static constexpr std::size_t usualStationCount = 60;

    /// As far as an earthquake of that size is commonly well recorded.
    [[nodiscard]] static double usualReachKm(const Event& event);
    /// What a service is asked for. Its codes are comma lists, and take in all that the patterns could match.
    [[nodiscard]] Selection broadSelection() const;
};

/// Whether every pattern names a station or a network.
[[nodiscard]] bool namesStations(const ChannelSelection& selection);

/// The services that hold a channel.
struct Holder {
    std::string name;
    std::string stationUrl;
    std::string dataUrl;

    bool operator==(const Holder&) const = default;
};

struct OfferedChannel {
    ChannelEpoch epoch;
    Holder holder;
};

struct OfferedSensor {
    SensorId id;
    std::vector<ChannelId> channels;
    double rateHz = 0;
    std::vector<Holder> holders; ///< In the order in which they are asked.

    /// With the responses. Compression varies, so it may be out by a factor of two.
    [[nodiscard]] double roughBytes(const TimeSpan& span) const;
};

struct OfferedStation {
    GeoPoint place;
    Separation path;
    TimeSpan span;
    std::vector<OfferedSensor> sensors; ///< The best first.
    bool wantsEverySensor = false;      ///< Else the best that has records.
    bool isChosen = false;

    [[nodiscard]] std::span<const OfferedSensor> wantedSensors() const {
        return std::span(sensors).first(wantsEverySensor ? sensors.size() : 1);
    }
    [[nodiscard]] double roughBytes() const;
};

/// The stations that the wish leaves, nearest first. The chosen ones are spread in distance and azimuth.
[[nodiscard]] std::vector<OfferedStation> offeredStations(const std::vector<OfferedChannel>& channels,
                                                          const RecordWish& wish, Diagnostics& diagnostics);

/// "12 of 40 stations, about 3.1 MB"
[[nodiscard]] std::string choiceText(const std::vector<OfferedStation>& stations);
[[nodiscard]] std::string sizeText(double bytes);

} // namespace hodos
