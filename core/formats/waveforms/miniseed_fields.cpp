#include "core/formats/waveforms/miniseed_fields.h"

#include "core/formats/waveforms/miniseed3.h"
#include "core/io/bytes.h"
#include "core/io/json_leaves.h"
#include "core/io/text_encoding.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>

namespace hodos {
namespace {

/// Offsets in the fixed header of miniSEED 2, and in its blockettes.
struct Mseed2At {
    static constexpr std::size_t quality = 6;
    static constexpr std::size_t rateFactor = 32;
    static constexpr std::size_t rateMultiplier = 34;
    static constexpr std::size_t flags = 36;
    static constexpr std::size_t correction = 40;
    static constexpr std::size_t payloadOffset = 44;
    static constexpr std::size_t firstBlockette = 46;
    static constexpr std::size_t blockettes = 48;

    static constexpr std::size_t nextBlockette = 2;
    static constexpr std::size_t rateIn100 = 4;
    static constexpr std::size_t timingIn1001 = 4;
    static constexpr std::size_t microsecondsIn1001 = 5;
    static constexpr std::size_t framesIn1001 = 7;
};

struct MseedFlagName {
    int bit = 0;
    std::string_view words;
    std::string_view extraHeader{}; ///< Below `FDSN.Flags` in miniSEED 3.
};

constexpr std::array<MseedFlagName, 21> mseedFlagNames{{{0, "calibration signals"},
                                                        {1, "time correction applied"},
                                                        {2, "an event begins"},
                                                        {3, "an event ends"},
                                                        {4, "a leap second added"},
                                                        {5, "a leap second left out"},
                                                        {6, "an event in progress"},
                                                        {8, "parity error", "StationVolumeParityError"},
                                                        {9, "long record read", "LongRecordRead"},
                                                        {10, "short record read", "ShortRecordRead"},
                                                        {11, "start of a time series", "StartOfTimeSeries"},
                                                        {12, "end of a time series", "EndOfTimeSeries"},
                                                        {13, "clock locked"},
                                                        {16, "amplifier saturation", "AmplifierSaturation"},
                                                        {17, "digitiser clipping", "DigitizerClipping"},
                                                        {18, "spikes", "Spikes"},
                                                        {19, "glitches", "Glitches"},
                                                        {20, "missing or padded data", "MissingData"},
                                                        {21, "telemetry out of step", "TelemetrySyncError"},
                                                        {22, "a filter may be charging", "FilterCharging"},
                                                        {23, "questionable time tag"}}};

/// The type and the first eight bytes of each blockette, which hold all that is shown.
std::vector<std::pair<int, std::string_view>> mseed2Blockettes(std::string_view record, std::endian order) {
    constexpr std::size_t shownBytes = 8;
    std::vector<std::pair<int, std::string_view>> found;
    std::size_t earliest = Mseed2At::blockettes;
    std::size_t at = load<std::uint16_t>(record, Mseed2At::firstBlockette, order);
    while (at >= earliest && at + shownBytes <= record.size()) {
        found.emplace_back(load<std::uint16_t>(record, at, order), record.substr(at, shownBytes));
        earliest = at + shownBytes;
        at = load<std::uint16_t>(record, at + Mseed2At::nextBlockette, order);
    }
    return found;
}

MseedQuality mseed3Quality(const Mseed3Details& details) {
    constexpr std::array inFlagByte{MseedFlag::Calibration, MseedFlag::QuestionableTime,
                                    MseedFlag::ClockLocked};
    MseedQuality quality;
    for (std::size_t bit = 0; bit < inFlagByte.size(); ++bit) {
        quality.flags |= (details.flags >> bit & 1U) << static_cast<int>(inFlagByte.at(bit));
    }
    constexpr std::string_view flagPath = "FDSN.Flags.";
    for (const auto& [path, value] : jsonLeaves(details.extraHeaders)) {
        if (path == "FDSN.Time.Quality") {
            quality.timingPercent = parseNumber(value);
        } else if (value == "true" && path.starts_with(flagPath) && path != flagPath) {
            for (const MseedFlagName& name : mseedFlagNames) {
                quality.flags |= path.substr(flagPath.size()) == name.extraHeader ? 1U << name.bit : 0;
            }
        }
    }
    return quality;
}

std::string mseedFlagWords(const MseedQuality& quality) {
    std::vector<std::string> set;
    for (const MseedFlagName& name : mseedFlagNames) {
        if (quality.has(static_cast<MseedFlag>(name.bit))) {
            set.emplace_back(name.words);
        }
    }
    return set.empty() ? "none" : joined(set, ", ");
}

std::string mseedEncodingName(Encoding encoding) {
    static const std::map<Encoding, std::string> names{
        {Encoding::Int16, "16-bit integers"}, {Encoding::Int24, "24-bit integers"},
        {Encoding::Int32, "32-bit integers"}, {Encoding::Float32, "32-bit floats"},
        {Encoding::Float64, "64-bit floats"}, {Encoding::Steim1, "Steim-1"},
        {Encoding::Steim2, "Steim-2"}};
    return names.contains(encoding) ? names.at(encoding)
                                    : fmt::format("SEED code {}", static_cast<int>(encoding));
}

HeaderFields mseed2OwnFields(std::string_view record) {
    const std::endian order = mseed2HeaderOrder(record);
    HeaderFields fields{
        {"Sequence number", headerText(record.substr(0, Mseed2At::quality))},
        {"Quality code", {record[Mseed2At::quality]}},
        {"Rate factor", std::to_string(load<std::int16_t>(record, Mseed2At::rateFactor, order))},
        {"Rate multiplier", std::to_string(load<std::int16_t>(record, Mseed2At::rateMultiplier, order))},
        {"Time correction (s)", exact(load<std::int32_t>(record, Mseed2At::correction, order) / 1e4)}};
    std::vector<std::string> types;
    for (const auto& [type, bytes] : mseed2Blockettes(record, order)) {
        types.push_back(std::to_string(type));
        if (type == 100) {
            fields.emplace_back("Actual rate (Hz)",
                                fmt::format("{}", load<float>(bytes, Mseed2At::rateIn100, order)));
        } else if (type == 1001) {
            fields.emplace_back("Microseconds", std::to_string(load<std::int8_t>(
                                                    bytes, Mseed2At::microsecondsIn1001, order)));
            fields.emplace_back("Frames",
                                std::to_string(load<std::uint8_t>(bytes, Mseed2At::framesIn1001, order)));
        }
    }
    fields.emplace_back("Blockettes", types.empty() ? "none" : joined(types, ", "));
    return fields;
}

HeaderFields mseed3OwnFields(std::string_view record) {
    const Mseed3Details details = mseed3Details(record);
    HeaderFields fields = jsonLeaves(decodeText(details.extraHeaders).utf8);
    fields.insert(fields.begin(), {{"Source identifier", headerText(details.identifier)},
                                   {"Publication version", std::to_string(details.publicationVersion)}});
    return fields;
}

/// Whether `header` is all that a record has before a payload of that size.
bool isHeaderOfPayload(std::string_view header, std::size_t payloadBytes) {
    return mseed3RecordLength(header) == header.size() + payloadBytes ||
           (startsWithMseed2Header(header) &&
            load<std::uint16_t>(header, Mseed2At::payloadOffset, mseed2HeaderOrder(header)) == header.size());
}

} // namespace

std::optional<std::string> firstMseedRecord(InputFile& file, const Chunk& chunk) {
    if (chunk.format.packing != 0) {
        return std::nullopt;
    }
    // Most chunks know where their header is. That of the others is looked for, nearby at first.
    constexpr std::uint64_t usualHeaderBytes = 512;
    constexpr std::uint64_t longestHeaderBytes = 40 + 0xFF + 0xFFFF;
    for (const std::uint64_t reach :
         {std::uint64_t{chunk.headerBytes}, usualHeaderBytes, longestHeaderBytes}) {
        const std::uint64_t size = std::min(reach, chunk.offset);
        const std::string before = file.read(chunk.offset - size, size);
        for (std::size_t length = 1; length <= size; ++length) {
            if (isHeaderOfPayload(std::string_view(before).substr(size - length), chunk.byteCount)) {
                return file.read(chunk.offset - length, length + chunk.byteCount);
            }
        }
    }
    return std::nullopt;
}

MseedQuality mseedQuality(std::string_view record) {
    if (mseed3RecordLength(record)) {
        return mseed3Quality(mseed3Details(record));
    }
    constexpr std::uint32_t threeBytes = 0xFFFFFF;
    MseedQuality quality{.flags =
                             load<std::uint32_t>(record, Mseed2At::flags, std::endian::little) & threeBytes};
    for (const auto& [type, bytes] : mseed2Blockettes(record, mseed2HeaderOrder(record))) {
        if (type == 1001) {
            quality.timingPercent = static_cast<std::uint8_t>(bytes[Mseed2At::timingIn1001]);
        }
    }
    return quality;
}

HeaderFields miniSeedFields(Source& source, const Chunk& chunk) {
    const auto record = firstMseedRecord(source.file(), chunk);
    if (!record) {
        throw Error("the file has changed since it was opened");
    }
    const bool isVersion3 = mseed3RecordLength(*record).has_value();
    const RecordHeader header = isVersion3 ? parseMseed3Header(*record) : parseMseed2Header(*record);
    const MseedQuality quality = mseedQuality(*record);
    HeaderFields fields{
        {"Version", isVersion3 ? "3" : "2"},
        {"Channel", header.id.text()},
        {"Start", isoText(header.grid.start)},
        {"Samples", std::to_string(header.grid.count)},
        {"Rate (Hz)", exact(header.grid.rateHz)},
        {"Encoding", mseedEncodingName(header.format.encoding)},
        {"Byte order", header.format.byteOrder == std::endian::big ? "big-endian" : "little-endian"},
        {"Record length (bytes)", std::to_string(record->size())},
        {"Flags", mseedFlagWords(quality)}};
    if (quality.timingPercent) {
        fields.emplace_back("Timing quality (%)", exact(quality.timingPercent));
    }
    const HeaderFields own = isVersion3 ? mseed3OwnFields(*record) : mseed2OwnFields(*record);
    fields.insert(fields.end(), own.begin(), own.end());
    return fields;
}

} // namespace hodos
