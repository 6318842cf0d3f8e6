// SEISAN's waveform files: Fortran records, first a list of the channels and then a header and data for each.

#include "core/formats/waveforms/header_values.h"
#include "core/io/fortran_records.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

struct SeisanField {
    static constexpr std::size_t listBytes = 80;
    static constexpr CardField channelCount{"Channels", 31, 33};

    static constexpr std::size_t headerBytes = 1040;
    static constexpr CardField station{"Station", 1, 5};
    static constexpr CardField component{"Component", 6, 9};
    static constexpr CardField year{"Year less 1900", 10, 12};
    static constexpr CardField month{"Month", 18, 19};
    static constexpr CardField day{"Day", 21, 22};
    static constexpr CardField hour{"Hour", 24, 25};
    static constexpr CardField minute{"Minute", 27, 28};
    static constexpr CardField timing{"Timing mark", 29, 29};
    static constexpr CardField second{"Second", 30, 35};
    static constexpr CardField rateHz{"Rate (Hz)", 37, 43};
    static constexpr CardField count{"Samples", 44, 50};
    static constexpr CardField latitudeDeg{"Latitude", 52, 59};
    static constexpr CardField longitudeDeg{"Longitude", 61, 69};
    static constexpr CardField elevationM{"Elevation (m)", 71, 75};
    static constexpr CardField gainMark{"Gain mark", 76, 76};
    static constexpr CardField sampleBytes{"Bytes in a sample", 77, 77};
    static constexpr CardField comment{"Comment", 81, 160};
    static constexpr CardField gain{"Gain factor", 148, 159};
    // The codes are spread over columns that were once free.
    static constexpr std::array<std::size_t, 2> networkColumns{17, 20};
    static constexpr std::array<std::size_t, 2> locationColumns{8, 13};
    static constexpr std::array<std::size_t, 3> channelColumns{6, 7, 9};
};

/// The record that `stored` starts with. Every byte becomes one column.
std::string seisanText(const FortranFraming& framing, std::string_view stored, std::size_t length) {
    std::string text = framing.content(stored, length);
    std::ranges::replace_if(
        text, [](char c) { return c < ' ' || c > '~'; }, ' ');
    return text;
}

std::string seisanCode(const Card& card, std::span<const std::size_t> columns) {
    std::string code;
    for (const std::size_t column : columns) {
        code += card.at(column);
    }
    return std::string(trimmed(code));
}

ChannelId seisanChannel(const Card& card) {
    // Old files have the marks of a date in the columns of the network and the location.
    const auto codeWithoutMarks = [&](std::span<const std::size_t> columns) {
        std::string code = seisanCode(card, columns);
        std::erase_if(code, [](char c) { return !isLetter(c) && !isDigit(c); });
        return code;
    };
    return {codeWithoutMarks(SeisanField::networkColumns), SeisanField::station.text(card),
            codeWithoutMarks(SeisanField::locationColumns), seisanCode(card, SeisanField::channelColumns)};
}

std::optional<double> seisanGain(const Card& card) {
    return SeisanField::gainMark.text(card) == "G" ? std::optional(SeisanField::gain.number(card))
                                                   : std::nullopt;
}

/// Where a channel lies in the file.
struct SeisanChannel {
    std::uint64_t headerAt = 0;
    std::string header;
    std::size_t sampleBytes = 2;
    std::size_t declared = 0;
    std::size_t present = 0;
    std::uint64_t endAt = 0;
};

/// Throws `Error` if its records are not as they must be, for then the next channel cannot be found.
SeisanChannel findSeisanChannel(InputFile& file, const FortranFraming& framing, std::uint64_t at) {
    const std::uint64_t dataAt = at + framing.storedBytes(SeisanField::headerBytes);
    if (dataAt + framing.lengthBytes > file.size()) {
        throw Error("the file is cut off");
    }
    SeisanChannel channel{at, seisanText(framing, file.read(at, dataAt - at), SeisanField::headerBytes)};
    const Card card(channel.header);
    channel.declared = static_cast<std::size_t>(std::max(SeisanField::count.integer(card), 0));
    channel.sampleBytes = SeisanField::sampleBytes.text(card) == "4" ? 4 : 2;
    const std::uint64_t length = framing.isInPieces()
                                     ? channel.declared * channel.sampleBytes
                                     : framing.lengthAt(file.read(dataAt, framing.lengthBytes));
    if (length != 2 * channel.declared && length != 4 * channel.declared) {
        throw Error(fmt::format("the header counts {} samples, and their record has {} bytes",
                                channel.declared, length));
    }
    // Some writers leave the size of a sample blank, whatever it is.
    channel.sampleBytes = length == 4 * channel.declared ? 4 : 2;
    channel.present = std::min(length, framing.lengthWithin(file.size() - dataAt)) / channel.sampleBytes;
    channel.endAt = dataAt + framing.storedBytes(length);
    if (channel.endAt <= file.size() && !framing.isInPieces() &&
        framing.lengthAt(file.read(channel.endAt - framing.lengthBytes, framing.lengthBytes)) != length) {
        throw Error("the samples' record does not end where it should");
    }
    return channel;
}

/// The channels up to the first that is damaged, which gets a warning.
std::vector<SeisanChannel> findSeisanChannels(Source& source, const FortranFraming& framing) {
    constexpr int channelsInListLine = 3;
    constexpr int fewestListLines = 10;
    const Card first(
        seisanText(framing, source.head().substr(framing.firstRecordAt()), SeisanField::listBytes));
    const int declared = SeisanField::channelCount.integer(first);
    const int listRecords =
        2 + std::max(fewestListLines, (declared + channelsInListLine - 1) / channelsInListLine);
    std::uint64_t at = framing.firstRecordAt() +
                       static_cast<std::uint64_t>(listRecords) * framing.storedBytes(SeisanField::listBytes);
    std::vector<SeisanChannel> channels;
    try {
        while (std::ssize(channels) < declared) {
            channels.push_back(findSeisanChannel(source.file(), framing, at));
            at = channels.back().endAt;
        }
        // Old Microsoft Fortran ends a file with one more byte.
        if (at + 1 < source.file().size()) {
            source.warn(bytePlace(at),
                        counted(source.file().size() - at, "byte") + " follow the last channel; skipped");
        }
    } catch (const Error& error) {
        const std::string place = bytePlace(std::min(at, source.file().size()));
        if (channels.empty()) {
            throw PlacedError(place, error.what());
        }
        source.warn(place,
                    fmt::format("{}; {} of {} channels are kept", error.what(), channels.size(), declared));
    }
    return channels;
}

/// Plain samples are read in place. Those in pieces or with a gain need their header, and have the size of
/// the framing's lengths and that of a sample in the two halves of their `packing`.
Chunk seisanChunk(const SeisanChannel& channel, const FortranFraming& framing, bool hasGain, Source& source) {
    Chunk chunk{.file = source.sharedPath(),
                .offset =
                    channel.headerAt + framing.storedBytes(SeisanField::headerBytes) + framing.lengthBytes,
                .byteCount = static_cast<std::uint32_t>(channel.present * channel.sampleBytes),
                .sampleCount = static_cast<std::uint32_t>(channel.present),
                .format = {channel.sampleBytes == 4 ? Encoding::Int32 : Encoding::Int16, framing.order}};
    if (hasGain || framing.isInPieces()) {
        chunk.offset = channel.headerAt;
        chunk.byteCount =
            static_cast<std::uint32_t>(std::min(channel.endAt, source.file().size()) - channel.headerAt);
        chunk.format.encoding = hasGain ? Encoding::Float64 : Encoding::Int32;
        chunk.format.packing =
            static_cast<std::uint8_t>(std::size_t{framing.lengthBytes} << 4U | channel.sampleBytes);
    }
    return chunk;
}

Samples decodeSeisan(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    const FortranFraming framing{static_cast<std::uint8_t>(format.packing >> 4U), format.byteOrder};
    const std::size_t sampleBytes = format.packing & 0xFU;
    const auto gain = seisanGain(Card(seisanText(framing, bytes, SeisanField::headerBytes)));
    Samples stored =
        decodePayload(framing.content(bytes.substr(framing.storedBytes(SeisanField::headerBytes)),
                                      sampleCount * sampleBytes),
                      {sampleBytes == 4 ? Encoding::Int32 : Encoding::Int16, format.byteOrder}, sampleCount);
    if (!gain) {
        return stored;
    }
    BulkVector<double> scaled(sampleCount);
    std::ranges::transform(std::get<BulkVector<std::int32_t>>(stored), scaled.begin(),
                           [&](std::int32_t value) { return value * *gain; });
    return scaled;
}

void addSeisanChannel(Contents& contents, const SeisanChannel& channel, const FortranFraming& framing,
                      Source& source) {
    const Card card(channel.header);
    const std::string place = bytePlace(channel.headerAt);
    const Time start = timeAfter({1900 + SeisanField::year.integer(card), SeisanField::month.integer(card),
                                  SeisanField::day.integer(card), SeisanField::hour.integer(card),
                                  SeisanField::minute.integer(card)},
                                 SeisanField::second.number(card));
    const ChannelId id = seisanChannel(card);
    const SampleGrid grid =
        checkedGrid(start, SeisanField::rateHz.number(card), static_cast<std::int64_t>(channel.present));
    const auto gain = seisanGain(card);
    contents.segments.push_back({id, grid, {seisanChunk(channel, framing, gain.has_value(), source)}});
    if (channel.present < channel.declared) {
        source.warn(bytePlace(source.file().size()), cutOffCause(channel.present, channel.declared));
    }
    if (gain) {
        source.note(place,
                    "the samples are multiplied by their header's gain factor, so they may not be counts");
    }
    if (SeisanField::timing.text(card) == "E") {
        source.warn(place, "the header marks the time of " + id.text() + " as uncertain");
    }
    if (const auto site = headerSite(SeisanField::latitudeDeg.numberIfAny(card),
                                     SeisanField::longitudeDeg.numberIfAny(card),
                                     SeisanField::elevationM.numberIfAny(card), source, place)) {
        contents.epochs.push_back({.id = id, .span = grid.span(), .site = site, .fromHeader = true});
    }
}

Contents readSeisan(Source& source) {
    const FortranFraming framing = FortranFraming::of(source.head(), SeisanField::listBytes).value();
    const std::vector<SeisanChannel> channels = findSeisanChannels(source, framing);
    Contents contents;
    source.readEach(
        channels.size(), [&](std::size_t i) { return bytePlace(channels[i].headerAt); },
        [&](std::size_t i) { addSeisanChannel(contents, channels[i], framing, source); });
    return contents;
}

HeaderFields seisanFields(Source& source, const Chunk& chunk) {
    const auto framing = FortranFraming::of(source.head(), SeisanField::listBytes);
    if (!framing) {
        throw Error("the file has changed since it was opened");
    }
    const std::uint64_t storedBytes = framing->storedBytes(SeisanField::headerBytes);
    const std::uint64_t at =
        chunk.offset - (chunk.format.packing != 0 ? 0 : storedBytes + framing->lengthBytes);
    using Field = SeisanField;
    HeaderFields fields;
    addCardFields(fields, Card(seisanText(*framing, source.file().read(at, storedBytes), Field::headerBytes)),
                  {Field::station, Field::component, Field::year, Field::month, Field::day, Field::hour,
                   Field::minute, Field::second, Field::timing, Field::rateHz, Field::count,
                   Field::latitudeDeg, Field::longitudeDeg, Field::elevationM, Field::gainMark,
                   Field::sampleBytes, Field::comment});
    return fields;
}

bool isSeisan(const Source& source) {
    const auto framing = FortranFraming::of(source.head(), SeisanField::listBytes);
    if (!framing) {
        return false;
    }
    const std::string_view list = source.head().substr(framing->firstRecordAt());
    const std::string_view rest = list.substr(framing->storedBytes(SeisanField::listBytes));
    return rest.size() >= framing->lengthBytes && framing->lengthAt(rest) == SeisanField::listBytes &&
           parseInteger(
               SeisanField::channelCount.text(Card(seisanText(*framing, list, SeisanField::listBytes)))) > 0;
}

} // namespace

const Format seisanFormat{"SEISAN", isSeisan, readSeisan, decodeSeisan, seisanFields};

} // namespace hodos
