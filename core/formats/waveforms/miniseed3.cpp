#include "core/formats/waveforms/miniseed3.h"

#include "core/io/bytes.h"
#include "core/io/text_encoding.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

namespace hodos {
namespace {

// Offsets in the fixed header, which is little-endian.
constexpr std::size_t flagsAt = 3;
constexpr std::size_t nanosecondAt = 4;
constexpr std::size_t yearAt = 8;
constexpr std::size_t dayAt = 10;
constexpr std::size_t hourAt = 12;
constexpr std::size_t encodingAt = 15;
constexpr std::size_t rateAt = 16;
constexpr std::size_t sampleCountAt = 24;
constexpr std::size_t checksumAt = 28;
constexpr std::size_t publicationVersionAt = 32;
constexpr std::size_t identifierLengthAt = 33;
constexpr std::size_t extraLengthAt = 34;
constexpr std::size_t payloadLengthAt = 36;
constexpr std::size_t fixedHeaderBytes = 40;

template <class Number>
Number field(std::string_view record, std::size_t offset) {
    return load<Number>(record, offset, std::endian::little);
}

std::size_t payloadOffset(std::string_view record) {
    return fixedHeaderBytes + field<std::uint8_t>(record, identifierLengthAt) +
           field<std::uint16_t>(record, extraLengthAt);
}

/// CRC-32C of the record, with its own checksum taken as zero.
std::uint32_t checksum(std::string_view record) {
    static constexpr auto table = [] {
        std::array<std::uint32_t, 256> entries{};
        for (std::uint32_t byte = 0; byte < entries.size(); ++byte) {
            std::uint32_t value = byte;
            for (int bit = 0; bit < 8; ++bit) {
                value = (value >> 1) ^ ((value & 1) != 0 ? 0x82F63B78 : 0);
            }
            entries.at(byte) = value;
        }
        return entries;
    }();
    std::uint32_t crc = ~0U;
    for (const std::string_view part :
         {record.substr(0, checksumAt), std::string_view("\0\0\0\0", 4), record.substr(checksumAt + 4)}) {
        for (const char c : part) {
            crc = (crc >> 8) ^ table[(crc ^ static_cast<std::uint8_t>(c)) & 0xFF];
        }
    }
    return ~crc;
}

/// `FDSN:NET_STA_LOC_B_S_SS`. Any other identifier serves whole as the station.
ChannelId channelOf(const std::string& identifier) {
    const auto parts =
        split(std::string_view(identifier).substr(identifier.starts_with("FDSN:") ? 5 : 0), '_');
    if (!identifier.starts_with("FDSN:") || parts.size() != 6) {
        return {.station = identifier};
    }
    const std::vector<std::string> codes(parts.begin() + 3, parts.end());
    const bool oneLetterEach =
        std::all_of(codes.begin(), codes.end(), [](const std::string& code) { return code.size() <= 1; });
    return {std::string(parts[0]), std::string(parts[1]), locationCode(parts[2]),
            joined(codes, oneLetterEach ? "" : "_")};
}

} // namespace

std::optional<std::size_t> mseed3RecordLength(std::string_view bytes) {
    if (bytes.size() < fixedHeaderBytes || !bytes.starts_with("MS\3")) {
        return std::nullopt;
    }
    return payloadOffset(bytes) + field<std::uint32_t>(bytes, payloadLengthAt);
}

Mseed3Details mseed3Details(std::string_view record) {
    const std::string_view identifier =
        record.substr(fixedHeaderBytes, field<std::uint8_t>(record, identifierLengthAt));
    return {field<std::uint8_t>(record, flagsAt), field<std::uint8_t>(record, publicationVersionAt),
            identifier,
            record.substr(fixedHeaderBytes + identifier.size(), field<std::uint16_t>(record, extraLengthAt))};
}

RecordHeader parseMseed3Header(std::string_view record) {
    const auto clock = [&](std::size_t i) { return field<std::uint8_t>(record, hourAt + i); };
    const auto start = Time::fromDayOfYear({.year = field<std::uint16_t>(record, yearAt),
                                            .hour = clock(0),
                                            .minute = clock(1),
                                            .second = clock(2),
                                            .nanosecond = field<std::uint32_t>(record, nanosecondAt)},
                                           field<std::uint16_t>(record, dayAt));
    if (!start) {
        throw Error("the record's start time does not exist");
    }
    if (checksum(record) != field<std::uint32_t>(record, checksumAt)) {
        throw Error("the record fails its CRC-32C checksum");
    }
    const auto rateOrPeriod = field<double>(record, rateAt);
    const auto encoding = static_cast<Encoding>(field<std::uint8_t>(record, encodingAt));
    const bool steim = encoding == Encoding::Steim1 || encoding == Encoding::Steim2;
    return {channelOf(headerText(mseed3Details(record).identifier)),
            {*start, rateOrPeriod < 0 ? -1 / rateOrPeriod : rateOrPeriod,
             field<std::uint32_t>(record, sampleCountAt)},
            payloadOffset(record),
            {encoding, steim ? std::endian::big : std::endian::little}};
}

} // namespace hodos
