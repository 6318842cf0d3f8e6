#include "core/formats/waveforms/shots/seg2_file.h"

#include "core/formats/waveforms/header_values.h"
#include "core/io/bytes.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

namespace hodos {
namespace {

/// Offsets in the file's block and in a trace's.
struct Seg2At {
    static constexpr std::size_t pointerBytes = 4;
    static constexpr std::size_t traceCount = 6;
    static constexpr std::size_t terminatorLength = 8;
    static constexpr std::size_t terminator = 9;

    static constexpr std::size_t blockBytes = 2;
    static constexpr std::size_t sampleCount = 8;
    static constexpr std::size_t formatCode = 12;

    static constexpr std::size_t fixedEnd = 32;
};

/// Samples come in groups of that size; only those of 20 bits have more than one in a group.
struct Seg2SampleType {
    Encoding encoding = Encoding::Int32;
    std::uint64_t groupBytes = 4;
    std::uint64_t groupSamples = 1;
};
constexpr Seg2SampleType seg2TwentyBits{Encoding::Int32, 10, 4};

Seg2SampleType seg2SampleType(std::uint8_t code) {
    constexpr std::array<Seg2SampleType, 5> fromCode1{{{Encoding::Int16, 2},
                                                       {Encoding::Int32, 4},
                                                       seg2TwentyBits,
                                                       {Encoding::Float32, 4},
                                                       {Encoding::Float64, 8}}};
    if (code < 1 || code > fromCode1.size()) {
        throw Error("SEG-2 has no sample format " + std::to_string(code));
    }
    return fromCode1.at(code - 1U);
}

} // namespace

Seg2Strings::Seg2Strings(std::string_view bytes, std::endian order, char terminator) {
    while (bytes.size() > 2) {
        const std::size_t length = load<std::uint16_t>(bytes, 0, order);
        if (length < 2 || length > bytes.size()) {
            break;
        }
        const std::string_view content = bytes.substr(2, length - 2);
        const std::string text = headerText(content.substr(0, content.find(terminator)));
        const std::size_t keyEnd = std::min(text.find_first_of(" \t\r\n"), text.size());
        fields_.emplace_back(uppercase(text.substr(0, keyEnd)), trimmed(text.substr(keyEnd)));
        bytes.remove_prefix(length);
    }
}

std::string Seg2Strings::text(std::string_view key) const {
    const auto found = std::ranges::find(fields_, key, &HeaderFields::value_type::first);
    return found != fields_.end() ? found->second : "";
}

std::vector<double> Seg2Strings::numbers(std::string_view key) const {
    // A recorder that writes decimal commas shows it in its interval, which is never whole.
    std::string value = text(key);
    std::ranges::replace(value, ',', text("SAMPLE_INTERVAL").find(',') != std::string::npos ? '.' : ' ');
    std::vector<double> all;
    for (const std::string_view word : words(value)) {
        all.push_back(numberField(word, key));
    }
    return all;
}

Seg2File::Seg2File(Source& source) : source_(source) {
    const auto order = seg2ByteOrder(source.head());
    if (!order) {
        throw Error("the file has changed since it was opened");
    }
    order_ = *order;
    const std::string pointers =
        readPart(Seg2At::fixedEnd, load<std::uint16_t>(source.head(), Seg2At::pointerBytes, order_));
    for (std::size_t i = 0; i < load<std::uint16_t>(source.head(), Seg2At::traceCount, order_); ++i) {
        traceStarts_.push_back(load<std::uint32_t>(pointers, 4 * i, order_));
    }
    stringsAt_ = Seg2At::fixedEnd + pointers.size();
}

Seg2Strings Seg2File::fileStrings() {
    constexpr std::uint64_t mostBytes = 1 << 20;
    const std::uint64_t end =
        std::clamp(traceStarts_.front(), stringsAt_, std::min(source_.file().size(), stringsAt_ + mostBytes));
    return stringsIn(readPart(stringsAt_, end - stringsAt_));
}

std::pair<Seg2Strings, Chunk> Seg2File::trace(std::uint64_t at) {
    constexpr std::uint16_t traceBlockId = 0x4422;
    constexpr std::uint64_t mostSamples = 100'000'000;
    const std::string fixed = readPart(at, Seg2At::fixedEnd);
    const std::uint64_t blockBytes = load<std::uint16_t>(fixed, Seg2At::blockBytes, order_);
    const std::uint64_t declared = load<std::uint32_t>(fixed, Seg2At::sampleCount, order_);
    if (load<std::uint16_t>(fixed, 0, order_) != traceBlockId || blockBytes < Seg2At::fixedEnd ||
        declared > mostSamples) {
        throw Error("the trace's header is damaged");
    }
    Seg2Strings strings = stringsIn(readPart(at + Seg2At::fixedEnd, blockBytes - Seg2At::fixedEnd));
    const Seg2SampleType type = seg2SampleType(load<std::uint8_t>(fixed, Seg2At::formatCode, order_));
    const std::uint64_t samplesAt = at + blockBytes;
    const std::uint64_t groups = (declared + type.groupSamples - 1) / type.groupSamples;
    if (std::ranges::any_of(traceStarts_, [&](std::uint64_t other) {
            return other >= samplesAt && other < samplesAt + groups * type.groupBytes;
        })) {
        throw Error("the header counts more samples than lie before the next trace");
    }
    const std::uint64_t wholeGroups = std::min(groups, (source_.file().size() - samplesAt) / type.groupBytes);
    const std::uint64_t present = std::min(declared, wholeGroups * type.groupSamples);
    if (present < declared && present > 0) {
        source_.warn(bytePlace(source_.file().size()), cutOffCause(present, declared));
    }
    return {std::move(strings), Chunk{.file = source_.sharedPath(),
                                      .offset = samplesAt,
                                      .byteCount = static_cast<std::uint32_t>(wholeGroups * type.groupBytes),
                                      .sampleCount = static_cast<std::uint32_t>(present),
                                      .format = {type.encoding, order_,
                                                 static_cast<std::uint8_t>(type.groupSamples > 1 ? 1 : 0)}}};
}

std::string Seg2File::readPart(std::uint64_t at, std::uint64_t count) {
    if (at + count > source_.file().size()) {
        throw Error("the file is cut off");
    }
    return source_.file().read(at, count);
}

Seg2Strings Seg2File::stringsIn(std::string_view bytes) const {
    return {bytes, order_, source_.head()[Seg2At::terminator]};
}

std::optional<std::endian> seg2ByteOrder(std::string_view head) {
    if (head.size() < Seg2At::fixedEnd || !(head.starts_with("U:") || head.starts_with(":U"))) {
        return std::nullopt;
    }
    const std::endian order = head.front() == 'U' ? std::endian::little : std::endian::big;
    const std::size_t count = load<std::uint16_t>(head, Seg2At::traceCount, order);
    const bool isSound = count > 0 && 4 * count <= load<std::uint16_t>(head, Seg2At::pointerBytes, order) &&
                         load<std::uint8_t>(head, Seg2At::terminatorLength, order) <= 2;
    return isSound ? std::optional(order) : std::nullopt;
}

// Each group is a word of four exponents, and four mantissas in ones' complement.
Samples decodeSeg2(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    if (bytes.size() / seg2TwentyBits.groupBytes * seg2TwentyBits.groupSamples < sampleCount) {
        throw Error("the header counts more samples than the trace can hold");
    }
    BulkVector<std::int32_t> samples(sampleCount);
    for (std::size_t i = 0; i < sampleCount; ++i) {
        const std::size_t groupAt = i / 4 * seg2TwentyBits.groupBytes;
        const int exponent = load<std::uint16_t>(bytes, groupAt, format.byteOrder) >> (4 * (i % 4)) & 0xF;
        const int mantissa = load<std::int16_t>(bytes, groupAt + 2 + 2 * (i % 4), format.byteOrder);
        samples[i] = (mantissa < 0 ? mantissa + 1 : mantissa) * (1 << exponent);
    }
    return samples;
}

} // namespace hodos
