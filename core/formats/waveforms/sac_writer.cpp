#include "core/formats/waveforms/sac_writer.h"

#include "core/formats/waveforms/sac_header.h"

#include <cstring>

namespace hodos {

std::string packSac(const Trace& trace, const std::optional<Site>& site,
                    const std::optional<Hypocentre>& origin) {
    constexpr std::size_t realWords = 70;
    constexpr std::size_t numberWords = 110;
    const SampleGrid& grid = trace.grid();
    std::string bytes(SacHeader::byteSize + sizeof(float) * grid.count, ' ');
    const auto put = [&bytes](auto word, auto value) {
        std::memcpy(&bytes[4 * static_cast<std::size_t>(word)], &value, sizeof value);
    };
    const auto putReal = [&](auto word, std::optional<double> value) {
        put(word, static_cast<float>(value.value_or(SacHeader::undefined)));
    };
    for (std::size_t word = 0; word < SacHeader::byteSize / 4; ++word) {
        if (word < realWords) {
            putReal(word, std::nullopt);
        } else if (word < numberWords) {
            put(word, word < static_cast<std::size_t>(SacHeader::Integer::Leven) ? SacHeader::undefined : 0);
        } else if (word % 2 == 0 && 4 * word != static_cast<std::size_t>(SacHeader::Text::Kevnm) + 8) {
            bytes.replace(4 * word, 6, "-12345");
        }
    }
    // The reference time holds only milliseconds.
    const Time reference = grid.start.rounded(3);
    const CivilTime civil = reference.civil();
    const auto dayOfYear =
        static_cast<int>(reference.secondsSince(Time::fromCivil({civil.year}).value_or(reference)) / 86'400) +
        1;
    for (const auto& [word, value] :
         {std::pair(SacHeader::Integer::Nzyear, civil.year),
          {SacHeader::Integer::Nzjday, dayOfYear},
          {SacHeader::Integer::Nzhour, civil.hour},
          {SacHeader::Integer::Nzmin, civil.minute},
          {SacHeader::Integer::Nzsec, civil.second},
          {SacHeader::Integer::Nzmsec, static_cast<int>(civil.nanosecond / 1'000'000)},
          {SacHeader::Integer::Nvhdr, 6},
          {SacHeader::Integer::Npts, static_cast<int>(grid.count)},
          {SacHeader::Integer::Iftype, 1},
          {SacHeader::Integer::Leven, 1}}) {
        put(word, value);
    }
    putReal(SacHeader::Real::Delta, 1 / grid.rateHz);
    putReal(SacHeader::Real::B, grid.start.secondsSince(reference));
    putReal(SacHeader::Real::E, grid.span().end.secondsSince(reference));
    if (site) {
        putReal(SacHeader::Real::Stla, site->position.latitudeDeg);
        putReal(SacHeader::Real::Stlo, site->position.longitudeDeg);
        putReal(SacHeader::Real::Stel, site->elevationM);
        putReal(SacHeader::Real::Stdp, site->depthM);
    }
    if (origin) {
        putReal(SacHeader::Real::Evla, origin->epicentre.latitudeDeg);
        putReal(SacHeader::Real::Evlo, origin->epicentre.longitudeDeg);
        putReal(SacHeader::Real::Evdp, origin->depthKm);
        putReal(SacHeader::Real::O,
                origin->time ? std::optional(origin->time->secondsSince(reference)) : std::nullopt);
    }
    const ChannelId& id = trace.id();
    for (const auto& [offset, code] : {std::pair(SacHeader::Text::Knetwk, id.network),
                                       {SacHeader::Text::Kstnm, id.station},
                                       {SacHeader::Text::Khole, id.location},
                                       {SacHeader::Text::Kcmpnm, id.channel}}) {
        if (!code.empty()) {
            bytes.replace(static_cast<std::size_t>(offset), 8, (code + "        ").substr(0, 8));
        }
    }
    for (std::size_t i = 0; i < grid.count; ++i) {
        putReal(SacHeader::byteSize / 4 + i, trace.value(i));
    }
    return bytes;
}

} // namespace hodos
