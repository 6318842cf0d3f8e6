// PASSCAL's SEG-Y: one trace of integers from a station's recorder, without a file header.

#include "core/formats/waveforms/header_values.h"
#include "core/formats/waveforms/shots/segy_headers.h"
#include "core/io/bytes.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// What PASSCAL keeps in the bytes that SEG-Y left free.
struct PasscalHeader {
    static constexpr std::size_t stationAt = 180;
    static constexpr std::size_t sensorAt = 186;
    static constexpr std::size_t channelAt = 194;
    static constexpr std::size_t longIntervalAt = 200;
    static constexpr std::size_t formAt = 204;
    static constexpr std::size_t millisecondAt = 206;
    static constexpr std::size_t scaleAt = 220;
    static constexpr std::size_t recorderAt = 224;
    static constexpr std::size_t longCountAt = 228;

    SegyTraceHeader trace;
    std::endian order;
    std::string station;
    std::string sensorSerial;
    std::string channel;
    std::int32_t longIntervalUs;
    std::int16_t formCode; ///< 0 for 16-bit samples, 1 for 32-bit.
    std::int16_t millisecond;
    float scaleFactor;
    std::uint16_t recorderSerial;
    std::int32_t longCount;

    PasscalHeader(std::string_view bytes, std::endian byteOrder)
        : trace(SegyTraceHeader::of(bytes, byteOrder)), order(byteOrder),
          station(headerText(bytes.substr(stationAt, sensorAt - stationAt))),
          sensorSerial(headerText(bytes.substr(sensorAt, channelAt - sensorAt))),
          channel(headerText(bytes.substr(channelAt, 4))),
          longIntervalUs(load<std::int32_t>(bytes, longIntervalAt, order)),
          formCode(load<std::int16_t>(bytes, formAt, order)),
          millisecond(load<std::int16_t>(bytes, millisecondAt, order)),
          scaleFactor(load<float>(bytes, scaleAt, order)),
          recorderSerial(load<std::uint16_t>(bytes, recorderAt, order)),
          longCount(load<std::int32_t>(bytes, longCountAt, order)) {}

    // The standard's own fields hold a mark where the value is too large for them.
    [[nodiscard]] std::int64_t count() const {
        return trace.sampleCount >= 0x7FFF && longCount >= 0x7FFF ? longCount : trace.sampleCount;
    }
    [[nodiscard]] double intervalUs() const {
        return trace.intervalUs <= 1 ? longIntervalUs : trace.intervalUs;
    }
    [[nodiscard]] std::size_t sampleBytes() const { return formCode == 0 ? 2 : 4; }
};

std::optional<PasscalHeader> passcalHeaderOf(const Source& source) {
    if (source.head().size() <= SegyTraceHeader::byteSize) {
        return std::nullopt;
    }
    constexpr double shortestIntervalUs = 50;
    for (const std::endian order : {std::endian::big, std::endian::little}) {
        const PasscalHeader header(source.head(), order);
        if (!header.trace.isPlausible() || header.trace.dayOfYear == 0 || header.count() <= 0 ||
            header.intervalUs() < shortestIntervalUs || (header.formCode != 0 && header.formCode != 1) ||
            !Interval{0, 999}.contains(header.millisecond)) {
            continue;
        }
        std::error_code unknown;
        const std::uint64_t size = std::filesystem::file_size(*source.sharedPath(), unknown);
        const auto count = static_cast<std::size_t>(header.count());
        const std::uint64_t wholeSize = SegyTraceHeader::byteSize + count * header.sampleBytes();
        // Without the second count, other signs must tell it from an SU file of one trace.
        const bool holdsIntegers =
            header.formCode == 0 || shareOfSaneFloats(source.head(), count, order) < 0.5;
        const bool hasOwnFields = header.longIntervalUs == header.trace.intervalUs ||
                                  !header.station.empty() || std::isnormal(header.scaleFactor);
        if (header.longCount == header.count() || (size == wholeSize && holdsIntegers && hasOwnFields)) {
            return header;
        }
    }
    return std::nullopt;
}

ChannelId passcalChannel(const PasscalHeader& header, Source& source) {
    ChannelId id{.station = header.station.empty() ? std::to_string(header.recorderSerial) : header.station,
                 .channel = header.channel};
    if (id.channel.empty() || parseInteger(id.channel)) {
        const int index = std::max(parseInteger(id.channel).value_or(header.trace.channelNumber), 1) - 1;
        id.channel = {std::string_view("ZNE")[static_cast<std::size_t>(index % 3)]};
        id.location = index < 3 ? "" : fmt::format("{:02}", index / 3 + 1);
        source.note("",
                    "the channel has only a number; 1, 2 and 3 are taken as Z, N and E, and so on in threes");
    }
    return id;
}

Contents readPasscal(Source& source) {
    const PasscalHeader header = passcalHeaderOf(source).value();
    CivilTime clock = header.trace.clock;
    clock.year = clock.year < 100 ? yearOfTwoDigits(clock.year) : clock.year;
    clock.nanosecond = std::int64_t{header.millisecond} * 1'000'000;
    const auto start = Time::fromDayOfYear(clock, header.trace.dayOfYear);
    if (!start) {
        throw Error("the start time does not exist");
    }
    constexpr std::size_t mostSamples = 1'000'000'000;
    const auto declared = static_cast<std::size_t>(header.count());
    const std::size_t present = (source.file().size() - SegyTraceHeader::byteSize) / header.sampleBytes();
    if (present > mostSamples) {
        throw Error("the trace has more than 1000 million samples");
    }
    if (present > declared) {
        throw PlacedError(bytePlace(SegyTraceHeader::byteSize + declared * header.sampleBytes()),
                          "more follows the trace, but a PASSCAL SEG-Y file holds only one");
    }
    if (present < declared) {
        source.warn(bytePlace(source.file().size()), cutOffCause(present, declared));
    }
    if (header.trace.timeBasis == 1) {
        source.warn("", "the times are local, in a zone that the file does not name; shown as if UTC");
    }
    return {{{passcalChannel(header, source),
              checkedGrid(*start, 1e6 / header.intervalUs(), static_cast<std::int64_t>(present)),
              {{.file = source.sharedPath(),
                .offset = SegyTraceHeader::byteSize,
                .byteCount = static_cast<std::uint32_t>(present * header.sampleBytes()),
                .sampleCount = static_cast<std::uint32_t>(present),
                .format = {header.formCode == 0 ? Encoding::Int16 : Encoding::Int32, header.order}}}}}};
}

HeaderFields passcalFields(Source& source, const Chunk& chunk) {
    const PasscalHeader header(source.file().read(0, SegyTraceHeader::byteSize), chunk.format.byteOrder);
    HeaderFields fields = header.trace.fields();
    fields.insert(fields.end(), {{"Millisecond", std::to_string(header.millisecond)},
                                 {"Station name", header.station},
                                 {"Channel name", header.channel},
                                 {"Sensor's serial number", header.sensorSerial},
                                 {"Recorder's serial number", std::to_string(header.recorderSerial)},
                                 {"Scale factor", fmt::format("{}", header.scaleFactor)}});
    return fields;
}

} // namespace

const Format passcalFormat{"PASSCAL SEG-Y",
                           [](const Source& source) { return passcalHeaderOf(source).has_value(); },
                           readPasscal, nullptr, passcalFields};

} // namespace hodos
