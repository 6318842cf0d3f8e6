// Station lists: FDSN station text at station or channel level, and plain CSV.

#include "core/formats/formats.h"
#include "core/formats/table_columns.h"
#include "core/io/optional_values.h"
#include "core/model/time_text.h"

namespace hodos {
namespace {

std::vector<ColumnName> required() {
    return {ChannelColumns::stationColumn(), latitudeColumn(), longitudeColumn()};
}

bool isStationTable(const Source& source) {
    // An event list has an id and coordinates too, and differs by its time.
    const ColumnName certain{{"station", "sta", "stationcode", "stationid", "stn"}};
    return TableReader::hasHeader(source.headAsText(), required()) &&
           (TableReader::hasHeader(source.headAsText(), {certain, latitudeColumn()}) ||
            !eventTableFormat.recognises(source));
}

Contents readStationTable(Source& source) {
    const TableReader table(source.readText(), required());
    const ChannelColumns channel(table);
    const auto latitude = table.column(latitudeColumn());
    const auto longitude = table.column(longitudeColumn());
    const auto elevation =
        table.column({{"elevation", "elev", "stel", "altitude", "height"}, {{"m"}, {"km", 1000}}});
    const auto depth =
        table.column({{"depth", "sensordepth", "localdepth", "stdp", "burial"}, {{"m"}, {"km", 1000}}});
    // FDSN text and `hodos list channels` give the sensor's elevation, as StationXML does. Other lists give
    // the ground's.
    const bool givesSensorElevation =
        table.column({{"sensordescription", "scalefreq", "scalefrequency", "scaleunits", "problems"}})
            .has_value();
    const auto azimuth = table.column({{"azimuth"}, {{"deg"}}});
    const auto dip = table.column({{"dip"}, {{"deg"}}});
    const auto start = table.column({{"starttime", "startdate", "start", "ondate"}});
    const auto end = table.column({{"endtime", "enddate", "end", "offdate"}});
    const auto rate = table.column({{"samplerate", "samplingrate"}, {{"hz"}}});
    const auto sensor = table.column({{"sensordescription", "instrument"}});
    const auto unit = table.column({{"scaleunits"}});
    const auto scale = unit ? table.column({{"scale"}}) : std::nullopt;

    Contents contents;
    OptionalValues optional(source);
    table.readRows(source, [&](const TableReader::Row& row) {
        ChannelEpoch epoch{.id = channel.read(row),
                           .site = Site{GeoPoint::checked(row.number(latitude), row.number(longitude)),
                                        row.maybeNumber(elevation), row.maybeNumber(depth)}};
        if (givesSensorElevation && epoch.site->elevationM) {
            *epoch.site->elevationM += epoch.site->depthM.value_or(0);
        }
        // In a list of whole stations, an azimuth is more likely the one from some earthquake.
        if (!epoch.id.channel.empty()) {
            epoch.azimuthDeg = row.maybeNumber(azimuth);
            epoch.dipDeg = row.maybeNumber(dip);
            optional.setLine(row.line());
            epoch.rateHz = optional([&] { return row.maybeNumber(rate); });
            // A scale is right only in the sensor's flat band, so it makes no response.
            epoch.sensitivity = optional([&] { return row.maybeNumber(scale); });
            epoch.unit = row.text(unit);
            epoch.sensorModel = row.text(sensor);
        }
        epoch.span.start = row.text(start).empty() ? Time::earliest() : parseEpochBound(row.text(start));
        epoch.span.end = row.text(end).empty() ? Time::latest() : parseEpochBound(row.text(end));
        contents.epochs.push_back(std::move(epoch));
    });
    return contents;
}

} // namespace

const Format stationTableFormat{"station list", isStationTable, readStationTable};

} // namespace hodos
