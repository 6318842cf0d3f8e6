#include "core/formats/stations/seed_channels.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr std::size_t mostSeedWarnings = 20;

/// Latitude, longitude and elevation, from field `first` on. RESP files seldom have them.
std::optional<Site> seedSite(BlocketteFields& fields, int first) {
    const auto latitude = fields.maybeNumber({first, 10});
    const auto longitude = fields.maybeNumber({first + 1, 11});
    const auto elevationM = fields.maybeNumber({first + 2, 7});
    if (!latitude || !longitude) {
        return std::nullopt;
    }
    return Site{GeoPoint::checked(*latitude, *longitude), elevationM};
}

void skipFields(BlocketteFields& fields, std::initializer_list<SeedField> skipped) {
    for (const SeedField field : skipped) {
        fields.text(field);
    }
}

/// RESP writes a blank code as question marks.
std::string seedCode(const std::string& written) {
    return written.find_first_not_of('?') == std::string::npos ? "" : written;
}

/// As the channel states, or else as the first letter of its code allows.
Interval possibleRatesHz(const ChannelEpoch& channel) {
    static const std::map<char, Interval> bands{{'F', {1000, 5000}}, {'G', {1000, 5000}}, {'C', {250, 1000}},
                                                {'D', {250, 1000}},  {'H', {80, 250}},    {'E', {80, 250}},
                                                {'B', {10, 80}},     {'S', {10, 80}},     {'M', {1, 10}},
                                                {'L', {0.5, 1.5}},   {'V', {0.05, 0.15}}};
    if (channel.rateHz > 0.0) {
        return {*channel.rateHz * 0.99, *channel.rateHz * 1.01};
    }
    const auto band = bands.find(channel.id.channel.empty() ? ' ' : channel.id.channel[0]);
    return band == bands.end() ? Interval{0, infinity} : band->second;
}

} // namespace

void SeedChannels::readStation(BlocketteFields& fields) {
    constexpr SeedField code{3, 5};
    constexpr int latitudeField = 4;
    constexpr SeedField start{13};
    constexpr SeedField end{14};
    constexpr SeedField updateFlag{15, 1};
    constexpr SeedField network{16, 2}; // Since version 2.3.
    forgetStation();
    ChannelEpoch station;
    station.id.station = seedCode(fields.text(code));
    station.site = seedSite(fields, latitudeField);
    // The counts of channels and comments, the site's name, the network's owner, and the byte orders.
    skipFields(fields, {{7, 4}, {8, 3}, {9}, {10, 3}, {11, 4}, {12, 2}});
    station.span = {fields.time(start, Time::earliest()), fields.time(end, Time::latest())};
    skipFields(fields, {updateFlag});
    station.id.network = seedCode(fields.text(network));
    if (station.site) {
        epochs_.push_back(station);
    }
    station_ = std::move(station);
}

void SeedChannels::readChannel(BlocketteFields& fields, const std::map<int, std::string>& instruments) {
    constexpr SeedField location{3, 2};
    constexpr SeedField code{4, 3};
    constexpr SeedField subchannel{5, 4};
    constexpr SeedField instrument{6, 3};
    constexpr SeedField comment{7};
    constexpr int signalUnitField = 8;
    constexpr SeedField calibrationUnit{9, 3};
    constexpr int latitudeField = 10;
    constexpr SeedField depth{13, 5};
    constexpr SeedField azimuth{14, 5};
    constexpr SeedField dip{15, 5};
    constexpr SeedField rate{18, 10};
    constexpr SeedField start{22};
    constexpr SeedField end{23};
    endChannel();
    if (!station_) {
        throw Error("the channel's station is not known");
    }
    ChannelEpoch channel{.id = station_->id};
    channel.id.location = locationCode(seedCode(fields.text(location)));
    channel.id.channel = seedCode(fields.text(code));
    skipFields(fields, {subchannel});
    const auto model = instruments.find(parseInteger(fields.text(instrument)).value_or(0));
    channel.sensorModel = model == instruments.end() ? "" : model->second;
    skipFields(fields, {comment});
    signalUnit_ = fields.unit(signalUnitField);
    skipFields(fields, {calibrationUnit});
    channel.site = seedSite(fields, latitudeField);
    const auto depthM = fields.maybeNumber(depth);
    if (channel.site && channel.site->elevationM) {
        // A channel's elevation is its sensor's, and a site's is the ground's.
        *channel.site->elevationM += depthM.value_or(0);
        channel.site->depthM = depthM;
    }
    channel.site = channel.site ? channel.site : station_->site;
    channel.azimuthDeg = fields.maybeNumber(azimuth);
    channel.dipDeg = fields.maybeNumber(dip);
    skipFields(fields, {{16, 4}, {17, 2}}); // The format and the length of its records.
    channel.rateHz = fields.maybeNumber(rate);
    skipFields(fields, {{19, 10}, {20, 4}, {21}}); // The clock's drift, the count of comments, and flags.
    channel.span = {fields.time(start, Time::earliest()), fields.time(end, Time::latest())};
    channel_ = std::move(channel);
}

void SeedChannels::beginNameless() {
    station_ = ChannelEpoch();
    channel_ = station_;
}

void SeedChannels::add(const ResponseBlockette& blockette) {
    if (channel_) {
        stages_.add(blockette);
    }
}

void SeedChannels::warn(const std::string& place, const std::string& cause) {
    if (++warnings_ <= mostSeedWarnings) {
        source_.warn(place, cause);
    }
}

void SeedChannels::reportFault(const std::string& place, const std::string& cause) {
    warn(place, channel_ ? fmt::format("{}; the response of {} is left out", cause, channel_->id.text())
                         : cause + "; left out");
    stages_.refuse(fmt::format("its response cannot be read at {}: {}", place, cause));
}

void SeedChannels::reportLoss(const std::string& place, const std::string& cause) {
    if (channel_ && !stages_.isClosed()) {
        reportFault(place, cause);
    } else {
        warn(place, cause + "; what is whole is kept");
    }
    endChannel();
}

void SeedChannels::checkLastResponse(const std::string& place) {
    if (!channel_ || stages_.isClosed() || stages_.empty()) {
        return;
    }
    if (!anyClosed_ && stages_.endsInSamples(possibleRatesHz(*channel_))) {
        stages_.doubt("its stages end the file without an overall sensitivity, so nothing shows that they "
                      "are all there");
    } else {
        reportLoss(place, "the file ends before the overall sensitivity");
    }
}

void SeedChannels::forgetStation() {
    endChannel();
    station_.reset();
}

void SeedChannels::endChannel() {
    if (channel_) {
        anyClosed_ = anyClosed_ || stages_.isClosed();
        setResponse(*channel_, stages_.take(signalUnit_));
        epochs_.push_back(std::move(*channel_));
    }
    channel_.reset();
    stages_ = {};
}

std::vector<ChannelEpoch> SeedChannels::take() {
    endChannel();
    if (warnings_ > mostSeedWarnings) {
        source_.warn("", counted(warnings_ - mostSeedWarnings, "more fault") + " not listed");
    }
    return std::move(epochs_);
}

} // namespace hodos
