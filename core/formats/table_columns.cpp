#include "core/formats/table_columns.h"

namespace hodos {

ColumnName latitudeColumn() {
    return {{"latitude", "lat", "stla", "evla"}, {{"deg"}, {"degrees"}, {"n"}, {"degn"}}};
}

ColumnName longitudeColumn() {
    return {{"longitude", "lon", "long", "lng", "stlo", "evlo"}, {{"deg"}, {"degrees"}, {"e"}, {"dege"}}};
}

ColumnName dateColumn() {
    return {{"date", "origindate"}, {{"utc"}}};
}

ColumnName ChannelColumns::stationColumn() {
    return {{"station", "sta", "stationcode", "stationid", "seedid", "traceid", "nslc", "stn", "code", "id"}};
}

ChannelColumns::ChannelColumns(const TableReader& table)
    : network_(table.column({{"network", "net", "networkcode"}})), station_(table.column(stationColumn())),
      location_(table.column({{"locationcode", "loc", "location"}})),
      channel_(table.column({{"channel", "cha", "chan", "channelcode"}})) {}

ChannelId ChannelColumns::read(const TableReader::Row& row) const {
    const std::string written = row.text(station_);
    if (written.empty()) {
        throw Error("the station is empty");
    }
    ChannelId id = ChannelId::parse(written);
    const auto fill = [](std::string& code, std::string cell) {
        code = code.empty() ? std::move(cell) : code;
    };
    fill(id.network, row.text(network_));
    fill(id.channel, row.text(channel_));
    // Without a channel, a column called "location" is as likely to hold a place name.
    fill(id.location, id.channel.empty() ? "" : locationCode(row.text(location_)));
    return id;
}

} // namespace hodos
