#include "core/formats/waveforms/shots/segy_headers.h"

#include "core/io/bytes.h"

#include <fmt/core.h>
#include <segyio/segy.h>

namespace hodos {
namespace {

/// What revision 2 adds to segyio's lists. As there, bytes count from 1.
enum SegyRevision2 : std::uint16_t {
    Float64Format = 6,
    Int24Format = 7,
    Uint32Format = 10,
    Uint16Format = 11,
    LastFormatBeforeGap = 12,
    Uint24Format = 15,
    Uint8Format = 16,
    LongSampleCountByte = 3269,
    ExactIntervalByte = 3273,
    ExtraTraceHeadersByte = 3507,
    FirstTraceByte = 3521,
    TrailersByte = 3529
};

/// Reads fields by their first byte, counted from 1.
struct SegyFieldReader {
    std::string_view bytes;
    std::endian order;

    template <class Number>
    [[nodiscard]] Number at(int byte) const {
        return load<Number>(bytes, static_cast<std::size_t>(byte) - 1, order);
    }
};

void addSegyRevision2(SegyFileHeader& header, const SegyFieldReader& field) {
    if (const auto count = field.at<std::uint32_t>(LongSampleCountByte); count != 0) {
        header.sampleCount = count;
    }
    if (const auto intervalUs = field.at<double>(ExactIntervalByte);
        std::isnormal(intervalUs) && intervalUs > 0) {
        header.intervalUs = intervalUs;
    }
    // Revision 2.1 has halved this field.
    const auto extra = field.at<std::uint32_t>(ExtraTraceHeadersByte);
    header.extraTraceHeaders = extra <= 0xFFFF ? extra : field.at<std::uint16_t>(ExtraTraceHeadersByte);
    header.firstTraceAt = field.at<std::uint64_t>(FirstTraceByte);
    header.trailers = static_cast<std::uint32_t>(std::max(field.at<std::int32_t>(TrailersByte), 0));
}

/// segyio converts only an IBM float whose fraction starts with a digit other than 0, which some recorders do
/// not ensure.
std::uint32_t normalisedIbmFloat(std::uint32_t word) {
    constexpr std::uint32_t exponentUnit = 1 << 24;
    constexpr std::uint32_t signBit = 1U << 31;
    std::uint32_t fraction = word % exponentUnit;
    std::uint32_t exponent = word % signBit / exponentUnit;
    for (; fraction < exponentUnit / 16 && exponent > 0; --exponent) {
        fraction *= 16;
    }
    return (word & signBit) | exponent * exponentUnit | fraction;
}

Samples decodeIbmFloats(std::string_view bytes, std::endian order, std::size_t count) {
    BulkVector<float> samples(count);
    for (std::size_t i = 0; i < count; ++i) {
        // segyio wants big-endian words.
        const auto word =
            std::bit_cast<std::array<char, 4>>(normalisedIbmFloat(load<std::uint32_t>(bytes, 4 * i, order)));
        const auto big = load<std::uint32_t>({word.data(), word.size()}, 0, std::endian::big);
        std::memcpy(&samples[i], &big, sizeof big);
    }
    segy_to_native(SEGY_IBM_FLOAT_4_BYTE, static_cast<long long>(count), samples.data());
    return samples;
}

template <class Stored, class Kept = std::int32_t>
Samples widenedSegySamples(std::string_view bytes, std::endian order, std::size_t count) {
    BulkVector<Kept> samples(count);
    for (std::size_t i = 0; i < count; ++i) {
        samples[i] = +load<Stored>(bytes, i * sizeof(Stored), order);
    }
    return samples;
}

} // namespace

std::optional<SegyFileHeader> SegyFileHeader::of(std::string_view head) {
    if (head.size() < byteSize) {
        return std::nullopt;
    }
    const SegyFieldReader field{head,
                                head[SEGY_BIN_FORMAT - 1] == 0 ? std::endian::big : std::endian::little};
    const int code = field.at<std::uint16_t>(SEGY_BIN_FORMAT);
    if (code < 1 || (code > LastFormatBeforeGap && code != Uint24Format && code != Uint8Format)) {
        return std::nullopt;
    }
    // The major number is a byte by itself, but some little-endian writers swap it with the minor one.
    const int major = field.at<std::uint8_t>(SEGY_BIN_SEGY_REVISION);
    const int swapped =
        field.order == std::endian::little ? field.at<std::uint8_t>(SEGY_BIN_SEGY_REVISION + 1) : 0;
    SegyFileHeader header{.order = field.order,
                          .formatCode = code,
                          .revision = major != 0 ? major : swapped,
                          .sampleCount = field.at<std::uint16_t>(SEGY_BIN_SAMPLES),
                          .intervalUs = static_cast<double>(field.at<std::uint16_t>(SEGY_BIN_INTERVAL)),
                          .extendedTexts = field.at<std::int16_t>(SEGY_BIN_EXT_HEADERS),
                          .isInFeet = field.at<std::int16_t>(SEGY_BIN_MEASUREMENT_SYSTEM) == 2};
    if (header.revision == 2) {
        addSegyRevision2(header, field);
    }
    return header;
}

SegyTraceHeader SegyTraceHeader::of(std::string_view bytes, std::endian order) {
    const SegyFieldReader field{bytes, order};
    const auto shortAt = [&](SEGY_FIELD byte) { return field.at<std::int16_t>(byte); };
    const auto longAt = [&](SEGY_FIELD byte) { return field.at<std::int32_t>(byte); };
    return {.shotNumber = longAt(SEGY_TR_FIELD_RECORD),
            .channelNumber = longAt(SEGY_TR_NUMBER_ORIG_FIELD),
            .kind = shortAt(SEGY_TR_TRACE_ID),
            .offset = longAt(SEGY_TR_OFFSET),
            .coordinateScalar = shortAt(SEGY_TR_SOURCE_GROUP_SCALAR),
            .source = {longAt(SEGY_TR_SOURCE_X), longAt(SEGY_TR_SOURCE_Y)},
            .receiver = {longAt(SEGY_TR_GROUP_X), longAt(SEGY_TR_GROUP_Y)},
            .coordinateUnits = shortAt(SEGY_TR_COORD_UNITS),
            .delayMs = shortAt(SEGY_TR_DELAY_REC_TIME),
            .timeScalar = shortAt(SEGY_TR_SCALAR_TRACE_HEADER),
            .sampleCount = field.at<std::uint16_t>(SEGY_TR_SAMPLE_COUNT),
            .intervalUs = field.at<std::uint16_t>(SEGY_TR_SAMPLE_INTER),
            .clock = {.year = shortAt(SEGY_TR_YEAR_DATA_REC),
                      .hour = shortAt(SEGY_TR_HOUR_OF_DAY),
                      .minute = shortAt(SEGY_TR_MIN_OF_HOUR),
                      .second = shortAt(SEGY_TR_SEC_OF_MIN)},
            .dayOfYear = shortAt(SEGY_TR_DAY_OF_YEAR),
            .timeBasis = shortAt(SEGY_TR_TIME_BASE_CODE)};
}

bool SegyTraceHeader::isPlausible() const {
    const auto upTo = [](int value, int highest) { return value >= 0 && value <= highest; };
    return (upTo(clock.year, 99) || Interval{1900, Time::lastYear}.contains(clock.year)) &&
           upTo(dayOfYear, 366) && upTo(clock.hour, 24) && upTo(clock.minute, 59) && upTo(clock.second, 60) &&
           upTo(timeBasis, 5) && upTo(coordinateUnits, 4) && upTo(std::abs(coordinateScalar), 10'000) &&
           upTo(kind + 1, 256);
}

HeaderFields SegyTraceHeader::fields() const {
    return {{"Shot", std::to_string(shotNumber)},
            {"Channel", std::to_string(channelNumber)},
            {"Trace identification code", std::to_string(kind)},
            {"Offset", std::to_string(offset)},
            {"Coordinate scalar", std::to_string(coordinateScalar)},
            {"Source x, y", fmt::format("{}, {}", source.x, source.y)},
            {"Receiver x, y", fmt::format("{}, {}", receiver.x, receiver.y)},
            {"Coordinate units code", std::to_string(coordinateUnits)},
            {"Delay (ms)", std::to_string(delayMs)},
            {"Samples", std::to_string(sampleCount)},
            {"Interval (µs)", std::to_string(intervalUs)},
            {"Year, day and time", fmt::format("{}, {}, {:02}:{:02}:{:02}", clock.year, dayOfYear, clock.hour,
                                               clock.minute, clock.second)},
            {"Time basis code", std::to_string(timeBasis)}};
}

std::size_t SegyFileHeader::sampleBytes() const {
    constexpr std::array<std::uint8_t, Uint8Format + 1> byFormatCode{0, 4, 4, 2, 4, 4, 8, 3, 1,
                                                                     8, 4, 2, 8, 0, 0, 3, 1};
    return byFormatCode.at(static_cast<std::size_t>(formatCode));
}

PayloadFormat SegyFileHeader::payloadFormat() const {
    // A type that SEED lacks has its format code as its packing.
    const auto packing = static_cast<std::uint8_t>(formatCode);
    switch (formatCode) {
    case SEGY_IBM_FLOAT_4_BYTE:
        return {Encoding::Float32, order, packing};
    case SEGY_SIGNED_INTEGER_4_BYTE:
        return {Encoding::Int32, order};
    case SEGY_SIGNED_SHORT_2_BYTE:
        return {Encoding::Int16, order};
    case SEGY_IEEE_FLOAT_4_BYTE:
        return {Encoding::Float32, order};
    case Float64Format:
        return {Encoding::Float64, order};
    case Int24Format:
        return {Encoding::Int24, order};
    case Uint32Format:
        return {Encoding::Float64, order, packing};
    case Uint16Format:
    case SEGY_SIGNED_CHAR_1_BYTE:
    case Uint8Format:
        return {Encoding::Int32, order, packing};
    default:
        throw PlacedError(bytePlace(SEGY_BIN_FORMAT - 1),
                          fmt::format("SEG-Y's sample format {} is not read", formatCode));
    }
}

Samples decodeSegySamples(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    if (bytes.size() / SegyFileHeader{.formatCode = format.packing}.sampleBytes() < sampleCount) {
        throw Error("the header counts more samples than the trace can hold");
    }
    switch (format.packing) {
    case SEGY_IBM_FLOAT_4_BYTE:
        return decodeIbmFloats(bytes, format.byteOrder, sampleCount);
    case SEGY_SIGNED_CHAR_1_BYTE:
        return widenedSegySamples<std::int8_t>(bytes, format.byteOrder, sampleCount);
    case Uint8Format:
        return widenedSegySamples<std::uint8_t>(bytes, format.byteOrder, sampleCount);
    case Uint16Format:
        return widenedSegySamples<std::uint16_t>(bytes, format.byteOrder, sampleCount);
    default:
        return widenedSegySamples<std::uint32_t, double>(bytes, format.byteOrder, sampleCount);
    }
}

double shareOfSaneFloats(std::string_view head, std::size_t sampleCount, std::endian order) {
    constexpr Interval sane{1e-30, 1e15};
    const std::string_view bytes = head.substr(SegyTraceHeader::byteSize, sampleCount * sizeof(float));
    double nonzero = 0;
    double good = 0;
    for (std::size_t at = 0; at + sizeof(float) <= bytes.size(); at += sizeof(float)) {
        const double size = std::abs(load<float>(bytes, at, order));
        nonzero += size != 0 ? 1 : 0;
        good += sane.contains(size) ? 1 : 0;
    }
    return nonzero > 0 ? good / nonzero : 0;
}

std::string segyText(InputFile& file, int index) {
    constexpr std::size_t textBytes = SegyFileHeader::textBytes;
    std::string text =
        file.read(index == 0 ? 0 : SegyFileHeader::byteSize + static_cast<std::size_t>(index - 1) * textBytes,
                  textBytes);
    // EBCDIC's blank is ASCII's at sign.
    if (std::ranges::count(text, '@') > std::ranges::count(text, ' ')) {
        const std::unique_ptr<segy_file, decltype(&segy_close)> opened(
            segy_open(file.path().string().c_str(), "rb"), segy_close);
        text.resize(static_cast<std::size_t>(segy_textheader_size()));
        if (!opened ||
            (index == 0 ? segy_read_textheader(opened.get(), text.data())
                        : segy_read_ext_textheader(opened.get(), index - 1, text.data())) != SEGY_OK) {
            throw Error("the text header cannot be read");
        }
        text.resize(textBytes);
    }
    return text;
}

} // namespace hodos
