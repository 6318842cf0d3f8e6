// The waveforms of a GSE2, IMS1.0 or GSE1 message: each a header, the samples as text, and their checksum.

#include "core/formats/waveforms/gse_header.h"
#include "core/formats/waveforms/header_values.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace hodos {
namespace {

bool opensGseData(std::string_view line) {
    return trimmed(line) == "DAT2" || trimmed(line) == "DAT1";
}

/// A line of CM6 data can begin with the same four characters, but holds no blank.
std::optional<int> statedGseChecksum(std::string_view line) {
    constexpr std::size_t keywordLength = 5;
    line = trimmed(line);
    return line.starts_with("CHK2 ") || line.starts_with("CHK1 ") ? parseInteger(line.substr(keywordLength))
                                                                  : std::nullopt;
}

template <class Test>
std::size_t firstGseLine(const SampleText& text, std::size_t first, std::size_t end, const Test& test) {
    while (first < end && !test(text.lines()[first])) {
        ++first;
    }
    return first;
}

struct GseSamples {
    std::vector<Chunk> chunks;
    std::size_t count = 0;
    std::int64_t checksum = 0;

    void addToChecksum(const BulkVector<std::int32_t>& values) {
        constexpr std::int64_t modulus = 100'000'000;
        for (const std::int32_t value : values) {
            checksum = (checksum + value % modulus) % modulus;
        }
        count += values.size();
    }
};

GseSamples readGseSamples(const SampleText& text, std::string_view body, const GseHeader& header,
                          Source& source) {
    GseSamples samples;
    if (header.encoding == "CM6" && header.differences <= 2) {
        // Each sample depends on all before it, so these cannot be cut into chunks.
        samples.addToChecksum(cm6Samples(body, header.differences, header.grid.count));
        samples.chunks = {
            text.chunkOf(body, samples.count,
                         static_cast<TextPacking>(static_cast<int>(TextPacking::Cm6) + header.differences),
                         Encoding::Int32)};
    } else if (header.encoding == "INT" && header.differences == 0) {
        // A checksum should follow, so a number at the very end of the file is never known to be whole.
        const NumberRun numbers = readNumberRun(text, body, std::numeric_limits<std::size_t>::max(), source);
        if (!numbers.isOfIntegers()) {
            throw Error("the samples are not all 32-bit integers");
        }
        samples.chunks = numbers.chunks(text, TextPacking::Numbers);
        for (const Chunk& chunk : samples.chunks) {
            samples.addToChecksum(std::get<BulkVector<std::int32_t>>(decodeTextSamples(
                source.file().read(chunk.offset, chunk.byteCount), chunk.format, chunk.sampleCount)));
        }
    } else {
        throw Error(fmt::format("the encoding '{}' with {} is not read, only CM6 and plain INT",
                                header.encoding,
                                counted(static_cast<std::size_t>(header.differences), "difference")));
    }
    return samples;
}

/// False if the file is cut within the checksum. Throws `Error` if the samples fail it.
bool verifyGseSamples(const GseSamples& samples, std::size_t declared, std::string_view line, bool endsFile) {
    if (samples.count != declared) {
        throw Error(
            fmt::format("the header counts {} samples, and the data hold {}", declared, samples.count));
    }
    // Writers disagree on the sign.
    const std::string stated = std::to_string(std::abs(std::int64_t{statedGseChecksum(line).value()}));
    const std::string computed = std::to_string(std::abs(samples.checksum));
    if (stated != computed && !(endsFile && computed.starts_with(stated))) {
        throw Error(
            fmt::format("the samples fail their checksum: they add up to {}, not {}", computed, stated));
    }
    return stated == computed;
}

void noteUnreadGseParts(const SampleText& text, std::size_t first, std::size_t end, Source& source) {
    const auto opensOtherData = [](std::string_view line) {
        const std::string start = uppercase(line.substr(0, 24));
        return start.starts_with("CAL2 ") ||
               (start.starts_with("DATA_TYPE ") && start.find("WAVEFORM") == std::string::npos &&
                start.find("LOG") == std::string::npos);
    };
    if (const std::size_t line = firstGseLine(text, first, end, opensOtherData); line < end) {
        source.note(linePlace(line + 1),
                    "only the waveforms of this message are read, not its responses or bulletins");
    }
}

void readGseWaveform(const SampleText& text, std::size_t first, std::size_t end, Source& source,
                     Contents& contents) {
    const std::size_t dataLine = firstGseLine(text, first, end, opensGseData);
    GseHeader header = readGseHeader(text, first, dataLine, source);
    if (dataLine == end) {
        throw Error("no data follow the header");
    }
    const std::size_t checkLine = firstGseLine(text, dataLine, end, statedGseChecksum);
    // Without a checksum, what follows the data must not be taken for more of them.
    const std::size_t dataEnd =
        checkLine < end ? checkLine : firstGseLine(text, dataLine + 1, end, [&](std::string_view line) {
            return trimmed(line) == "STOP" || (header.encoding == "CM6" && !isCm6Text(line));
        });
    GseSamples samples = readGseSamples(text, text.between(dataLine + 1, dataEnd), header, source);
    const SampleGrid grid =
        checkedGrid(header.grid.start, header.grid.rateHz, static_cast<std::int64_t>(samples.count));
    if (checkLine == end || !verifyGseSamples(samples, header.grid.count, text.lines()[checkLine],
                                              text.endsWith(text.lines()[checkLine]))) {
        source.warn(linePlace(dataEnd),
                    fmt::format("the waveform is cut off before its checksum: {} of {} samples are "
                                "there and are kept unchecked",
                                samples.count, header.grid.count));
    }
    noteUnreadGseParts(text, contents.segments.empty() ? 0 : first, end, source);
    contents.segments.push_back({.id = header.epoch.id,
                                 .grid = grid,
                                 .chunks = std::move(samples.chunks),
                                 .sensorModel = header.epoch.sensorModel});
    contents.epochs.push_back(std::move(header.epoch));
}

/// An auxiliary id is free text, so it stays as a location code only where it tells two channels apart.
void dropNeedlessAuxiliaryIds(Contents& contents) {
    const auto withoutLocation = [](ChannelId id) {
        id.location.clear();
        return id;
    };
    std::map<ChannelId, std::set<std::string>> locations;
    for (const Segment& segment : contents.segments) {
        locations[withoutLocation(segment.id)].insert(segment.id.location);
    }
    std::set<std::string> needingStations;
    for (const auto& [id, codes] : locations) {
        if (codes.size() > 1) {
            needingStations.insert(id.station);
        }
    }
    for (std::size_t i = 0; i < contents.segments.size(); ++i) {
        if (ChannelId& id = contents.segments[i].id; !needingStations.contains(id.station)) {
            contents.epochs[i].id = id = withoutLocation(id);
        }
    }
}

Contents readGse(Source& source) {
    Contents contents = readTextSections(source, opensGseWaveform, readGseWaveform);
    dropNeedlessAuxiliaryIds(contents);
    return contents;
}

HeaderFields gseFields(Source& source, const Chunk& chunk) {
    const SampleText text(source);
    const std::size_t first = text.sectionOf(chunk, opensGseWaveform);
    return readGseHeader(text, first, firstGseLine(text, first, text.lines().size(), opensGseData), source)
        .fields;
}

bool isGse(const Source& source) {
    if (source.headAsText().find("WID") == std::string_view::npos) {
        return false;
    }
    const std::vector<std::string_view> all = lines(source.headAsText());
    return std::any_of(std::ranges::find_if(all, opensGseWaveform), all.end(), opensGseData);
}

} // namespace

const Format gseFormat{"GSE", isGse, readGse, decodeTextSamples, gseFields};

} // namespace hodos
