// Güralp's GCF: blocks of 1024 bytes, each with its own header, from any number of streams.

#include "core/formats/formats.h"
#include "core/io/bytes.h"
#include "core/model/time_text.h"
#include "core/records/segment_join.h"
#include "core/support/text.h"

#include <map>

namespace hodos {
namespace {

constexpr std::size_t gcfBlockBytes = 1024;

std::string base36Text(std::uint32_t number) {
    constexpr std::string_view digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    std::string text;
    for (; number > 0; number /= 36) {
        text.insert(text.begin(), digits[number % 36]);
    }
    return text;
}

struct GcfRate {
    double rateHz = 0;
    int startDenominator = 0; ///< Not 0 if a block may start within a second.
};

GcfRate gcfRateOf(int code) {
    static const std::map<int, GcfRate> special{
        {157, {0.1}},      {161, {0.125}},  {162, {0.2}},     {164, {0.25}},     {167, {0.5}},
        {171, {400, 8}},   {174, {500, 2}}, {175, {800, 16}}, {176, {1000, 4}},  {179, {2000, 8}},
        {181, {4000, 16}}, {182, {625, 5}}, {191, {1250, 5}}, {193, {2500, 10}}, {194, {5000, 20}}};
    return special.contains(code) ? special.at(code) : GcfRate{static_cast<double>(code)};
}

/// A view of one block, which may lack its padding.
class GcfBlock {
public:
    static constexpr std::size_t headerBytes = 16;

    /// Throws `Error` if not even the header is there.
    explicit GcfBlock(std::string_view bytes) : bytes_(bytes) {
        if (bytes.size() < headerBytes) {
            throw Error("the block is cut off");
        }
    }

    [[nodiscard]] std::string systemId() const {
        // The top bits tell how many of the others hold the id, and how many the digitiser's type and gain.
        const std::uint32_t id = word(systemAt);
        const std::uint32_t extendedMask = (id >> 30 & 1U) != 0 ? 0x1F'FFFF : 0x3FF'FFFF;
        return base36Text(id >> 31 != 0 ? id & extendedMask : id);
    }
    [[nodiscard]] std::string streamId() const { return base36Text(word(streamAt)); }
    [[nodiscard]] bool holdsSamples() const { return byte(rateAt) != 0; }
    [[nodiscard]] std::size_t differencesInWord() const { return byte(compressionAt) & 7U; }
    /// With the first and the last sample.
    [[nodiscard]] std::size_t usedBytes() const {
        return headerBytes + std::size_t{4} * byte(wordCountAt) + (holdsSamples() ? 8 : 0);
    }

    /// What is wrong with the header; empty if nothing is.
    [[nodiscard]] std::string_view fault() const {
        constexpr std::size_t highestRateCode = 250;
        const std::size_t idLength = streamId().size();
        if (idLength < 3 || idLength > 6 || secondOfDay() > secondsInDay + 1 || usedBytes() > gcfBlockBytes) {
            return "the block's header is damaged";
        }
        if (holdsSamples() && (byte(rateAt) > highestRateCode || !std::has_single_bit(differencesInWord()) ||
                               byte(wordCountAt) == 0 || startFractionS() >= 1)) {
            return "the block's rate, compression or length is impossible";
        }
        return usedBytes() > bytes_.size() ? "the block is cut off" : "";
    }

    [[nodiscard]] SampleGrid grid() const {
        static const Time firstDay = Time::fromCivil({1989, 11, 17}).value();
        const double wholeS = static_cast<double>(word(timeAt) >> secondBits) * secondsInDay + secondOfDay();
        return {firstDay.plusSeconds(wholeS).plusSeconds(startFractionS()), gcfRateOf(byte(rateAt)).rateHz,
                differencesInWord() * byte(wordCountAt)};
    }

    /// Nothing if they fail their check. Only for a block of samples without a fault.
    [[nodiscard]] std::optional<BulkVector<std::int32_t>> samples() const {
        const std::size_t width = 4 / differencesInWord();
        BulkVector<std::int32_t> values(grid().count);
        // Unsigned, since the sum may wrap around.
        std::uint32_t sum = word(headerBytes);
        for (std::size_t i = 0; i < values.size(); ++i) {
            // The difference is in the leading bytes of this word, and the shift keeps its sign.
            const auto leading = static_cast<std::int32_t>(word(headerBytes + 4 + i * width));
            sum += static_cast<std::uint32_t>(leading >> (32 - 8 * width));
            values[i] = static_cast<std::int32_t>(sum);
        }
        return sum == word(usedBytes() - 4) ? std::optional(std::move(values)) : std::nullopt;
    }

    /// Whether chance could hardly have made it. Zeros would pass the check of the last sample too.
    [[nodiscard]] bool isConvincing() const {
        if (holdsSamples()) {
            const auto values = samples();
            return values && std::ranges::any_of(*values, [](std::int32_t value) { return value != 0; });
        }
        const std::string_view text = bytes_.substr(headerBytes, usedBytes() - headerBytes);
        return streamId().ends_with("00") && differencesInWord() == 4 && text.size() >= 16 &&
               std::ranges::all_of(text,
                                   [](char c) { return (c >= ' ' && c <= '~') || c == '\r' || c == '\n'; });
    }

private:
    static constexpr std::size_t systemAt = 0;
    static constexpr std::size_t streamAt = 4;
    static constexpr std::size_t timeAt = 8;
    static constexpr std::size_t rateAt = 13;
    static constexpr std::size_t compressionAt = 14;
    static constexpr std::size_t wordCountAt = 15;
    static constexpr int secondBits = 17;
    static constexpr std::uint32_t secondsInDay = 86'400;

    [[nodiscard]] std::uint32_t word(std::size_t at) const {
        return load<std::uint32_t>(bytes_, at, std::endian::big);
    }
    [[nodiscard]] std::uint8_t byte(std::size_t at) const { return static_cast<std::uint8_t>(bytes_[at]); }
    [[nodiscard]] std::uint32_t secondOfDay() const { return word(timeAt) % (1U << secondBits); }
    [[nodiscard]] double startFractionS() const {
        // The numerator's fifth bit lies below its other four.
        const int numerator = byte(compressionAt) >> 4 | (byte(compressionAt) & 8) << 1;
        const int denominator = gcfRateOf(byte(rateAt)).startDenominator;
        return denominator > 0 ? static_cast<double>(numerator) / denominator : 0;
    }

    std::string_view bytes_;
};

/// A stream's id is its unit, its component and its tap. The tap comes first in the channel's code, so that
/// each tap is a sensor of three components.
ChannelId gcfChannel(const std::string& streamId) {
    const std::size_t componentAt = streamId.size() - 2;
    return {.station = streamId.substr(0, componentAt), .channel = {streamId.back(), streamId[componentAt]}};
}

Contents readGcf(Source& source) {
    const std::string content = source.file().readAll(Source::largestBinaryGiB);
    RecordJoiner joiner;
    std::size_t statusBlocks = 0;
    source.readEach(
        (content.size() + gcfBlockBytes - 1) / gcfBlockBytes,
        [](std::size_t i) { return bytePlace(i * gcfBlockBytes); },
        [&](std::size_t i) {
            const std::string_view bytes = std::string_view(content).substr(i * gcfBlockBytes, gcfBlockBytes);
            if (bytes.size() == gcfBlockBytes && bytes.find_first_not_of('\0') == std::string_view::npos) {
                return;
            }
            const GcfBlock block(bytes);
            if (const std::string_view fault = block.fault(); !fault.empty()) {
                throw Error(std::string(fault));
            }
            if (!block.holdsSamples()) {
                ++statusBlocks;
                return;
            }
            joiner.add(gcfChannel(block.streamId()), block.grid(),
                       {.file = source.sharedPath(),
                        .offset = i * gcfBlockBytes,
                        .byteCount = static_cast<std::uint32_t>(block.usedBytes()),
                        .sampleCount = static_cast<std::uint32_t>(block.grid().count),
                        .format = {Encoding::Int32, std::endian::big, 1}});
        });
    if (statusBlocks > 0) {
        source.note("", "passed over " + counted(statusBlocks, "status block"));
    }
    return {.segments = joiner.take()};
}

Samples decodeGcf(std::string_view bytes, const PayloadFormat& /*format*/, std::size_t sampleCount) {
    const GcfBlock block(bytes);
    if (!block.fault().empty() || !block.holdsSamples() || block.grid().count != sampleCount) {
        throw Error("the file has changed since it was opened");
    }
    auto values = block.samples();
    if (!values) {
        throw Error("the block's samples fail the check of their last one");
    }
    return std::move(*values);
}

HeaderFields gcfFields(Source& source, const Chunk& chunk) {
    const std::string bytes = source.file().read(chunk.offset, chunk.byteCount);
    const GcfBlock block(bytes);
    return {{"System id", block.systemId()},
            {"Stream id", block.streamId()},
            {"Start", isoText(block.grid().start)},
            {"Rate (Hz)", exact(block.grid().rateHz)},
            {"Samples", std::to_string(block.grid().count)},
            {"Differences in a word", std::to_string(block.differencesInWord())}};
}

/// One block must be convincing, and at least half must have a sound header.
bool isGcf(const Source& source) {
    const std::string_view head = source.head();
    std::size_t blocks = 0;
    std::size_t sound = 0;
    bool convinced = false;
    for (std::size_t at = 0; at + GcfBlock::headerBytes <= head.size(); at += gcfBlockBytes) {
        const std::string_view bytes = head.substr(at, gcfBlockBytes);
        blocks += bytes.find_first_not_of('\0') != std::string_view::npos ? 1 : 0;
        if (const GcfBlock block(bytes); block.fault().empty()) {
            ++sound;
            convinced = convinced || block.isConvincing();
        }
    }
    return convinced && 2 * sound >= blocks;
}

} // namespace

const Format gcfFormat{"GCF", isGcf, readGcf, decodeGcf, gcfFields};

} // namespace hodos
