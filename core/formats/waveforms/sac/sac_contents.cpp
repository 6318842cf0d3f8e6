#include "core/formats/waveforms/sac/sac_contents.h"

#include "core/formats/waveforms/sac/sac_markers.h"

#include <fmt/core.h>

#include <array>

namespace hodos {
namespace {

using Real = SacHeader::Real;
using Integer = SacHeader::Integer;
using Text = SacHeader::Text;

Time referenceTime(const SacHeader& header, Source& source) {
    auto year = header.integer(Integer::Nzyear);
    if (!year) {
        source.warn("", "the header has no reference time; 1970-01-01 is used");
        return {};
    }
    if (*year >= 0 && *year < 100) {
        source.note("", "NZYEAR has two digits; read as a year of the 1900s");
        *year += 1900;
    }
    const auto field = [&](Integer which) { return header.integer(which).value_or(0); };
    const auto time = Time::fromDayOfYear({.year = *year,
                                           .hour = field(Integer::Nzhour),
                                           .minute = field(Integer::Nzmin),
                                           .second = field(Integer::Nzsec),
                                           .nanosecond = std::int64_t{field(Integer::Nzmsec)} * 1'000'000},
                                          field(Integer::Nzjday));
    if (!time) {
        throw PlacedError("header NZYEAR to NZMSEC", "the reference time does not exist");
    }
    return *time;
}

/// What IDEP says that the samples are; empty unless it is a motion of the ground.
std::string statedMotion(const SacHeader& header) {
    constexpr std::array names{"displacement", "velocity", "acceleration"};
    const int kind = header.integer(Integer::Idep).value_or(SacHeader::Iunkn);
    return kind >= SacHeader::Idisp && kind <= SacHeader::Iacc
               ? names.at(static_cast<std::size_t>(kind - SacHeader::Idisp))
               : "";
}

std::optional<GeoPoint> position(const SacHeader& header, Real latitude, Real longitude,
                                 std::string_view fields, Source& source) {
    if (!header.real(latitude) || !header.real(longitude)) {
        return std::nullopt;
    }
    try {
        return GeoPoint::checked(*header.real(latitude), *header.real(longitude));
    } catch (const Error& error) {
        source.warn(fmt::format("header {}", fields), std::string(error.what()) + "; not used");
        return std::nullopt;
    }
}

std::optional<double> dipDeg(const SacHeader& header, const ChannelId& id, Source& source) {
    const auto inclinationDeg = header.real(Real::Cmpinc);
    if (!inclinationDeg) {
        return std::nullopt;
    }
    const bool namedHorizontal =
        id.channel.find_last_of("NERT") + 1 == id.channel.size() && !id.channel.empty();
    if (*inclinationDeg < 0 || (*inclinationDeg == 0 && namedHorizontal)) {
        source.note("",
                    "CMPINC holds a dip (-90 up, 0 level), not the angle from the vertical; read as a dip");
        return inclinationDeg;
    }
    return *inclinationDeg - 90;
}

std::optional<double> depthKm(const SacHeader& header, Source& source) {
    // No earthquake is this deep in km; older SAC files give metres.
    constexpr double deepestKm = 1000;
    auto depth = header.real(Real::Evdp);
    if (depth && (*depth > deepestKm || *depth < -10)) {
        source.note("", "EVDP is too large for km; read as metres");
        *depth /= 1000;
    }
    try {
        return checkedDepthKm(depth);
    } catch (const Error&) {
        source.warn("header EVDP", "the depth is impossible in km and in metres; not used");
        return std::nullopt;
    }
}

Event eventOf(const SacHeader& header, Time reference, Source& source) {
    Event event{.fromHeader = true};
    const auto epicentre = position(header, Real::Evla, Real::Evlo, "EVLA and EVLO", source);
    if (!epicentre) {
        return event;
    }
    event.origins = {Origin{Hypocentre{.epicentre = *epicentre, .depthKm = depthKm(header, source)}}};
    if (const auto originS = header.seconds(Real::O)) {
        event.origins[0].time = reference.plusSeconds(*originS);
    } else if (header.integer(Integer::Iztype) == SacHeader::Io && header.integer(Integer::Nzyear)) {
        event.origins[0].time = reference;
    }
    if (const auto magnitude = header.real(Real::Mag)) {
        event.magnitudes = {Magnitude{*magnitude}};
    }
    const std::string name = header.text(Text::Kevnm);
    event.id = name.empty() ? eventIdFor(*event.origin()) : name;
    return event;
}

} // namespace

std::uint32_t sacSampleCount(const SacHeader& header, std::uint64_t present, Source& source) {
    constexpr int mostSamples = 1'000'000'000;
    if (header.integer(Integer::Iftype).value_or(1) > 1 || header.integer(Integer::Leven) == 0) {
        throw PlacedError("header IFTYPE and LEVEN", "only evenly sampled time series are read");
    }
    const int declared = header.integer(Integer::Npts).value_or(0);
    if (declared <= 0 || declared > mostSamples || present == 0) {
        throw PlacedError("header NPTS",
                          fmt::format("it counts {} samples, and the file holds {}", declared, present));
    }
    if (present < static_cast<std::uint64_t>(declared)) {
        source.warn(
            bytePlace(source.file().size()),
            fmt::format("the file is cut off: {} of {} samples are there and are kept", present, declared));
        return static_cast<std::uint32_t>(present);
    }
    return static_cast<std::uint32_t>(declared);
}

Contents sacContents(const SacHeader& header, std::vector<Chunk> chunks, Source& source) {
    std::size_t count = 0;
    for (const Chunk& chunk : chunks) {
        count += chunk.sampleCount;
    }
    const auto rateHz = header.rateHz();
    if (!rateHz) {
        throw PlacedError("header DELTA", "the sampling interval is impossible");
    }
    const Time reference = referenceTime(header, source);
    const Segment segment{
        .id = {header.text(Text::Knetwk), header.text(Text::Kstnm), locationCode(header.text(Text::Khole)),
               header.text(Text::Kcmpnm)},
        .grid = {reference.plusSeconds(header.seconds(Real::B).value_or(0)), *rateHz, count},
        .chunks = std::move(chunks),
        .sensorModel = header.text(Text::Kinst)};
    if (segment.grid.start == Time::earliest() || segment.grid.span().end == Time::latest()) {
        throw PlacedError("header B", "the samples lie outside the supported years");
    }

    ChannelEpoch epoch{.id = segment.id,
                       .span = segment.grid.span(),
                       .azimuthDeg = header.real(Real::Cmpaz),
                       .dipDeg = dipDeg(header, segment.id, source),
                       .fromHeader = true,
                       .rateHz = rateHz,
                       .sensorModel = segment.sensorModel,
                       .inclinationDeg = header.real(Real::Cmpinc),
                       .samplesAre = statedMotion(header)};
    if (header.text(Text::Kuser1) == SacHeader::processedMark) {
        epoch.isProcessed = true;
        if (const std::string unit = header.text(Text::Kuser0); !unit.empty()) {
            // Metres that are no displacement are those of a simulated seismograph's pen.
            epoch.setSamplesUnit(
                epoch.samplesAre.empty() && unit != "Pa" ? "a simulated seismogram in " + unit : unit);
        }
    }
    if (const auto station = position(header, Real::Stla, Real::Stlo, "STLA and STLO", source)) {
        epoch.site = Site{*station, header.real(Real::Stel), header.real(Real::Stdp)};
    }
    Event event = eventOf(header, reference, source);
    event.picks = sacPicks(header, reference, segment, source);

    const auto statedDeg = header.real(Real::Gcarc);
    if (statedDeg && epoch.site && event.origin() != nullptr &&
        std::abs(*statedDeg - separation(event.origin()->epicentre, epoch.site->position).distance.deg) >
            0.5) {
        source.note("", "GCARC disagrees with the coordinates; distances come from the coordinates");
    }
    Contents contents{{segment}, {epoch}};
    contents.markers = unlabelledSacMarkers(header, reference, segment.id, source);
    if (event.origin() || !event.picks.empty()) {
        contents.events.push_back(std::move(event));
    }
    return contents;
}

} // namespace hodos
