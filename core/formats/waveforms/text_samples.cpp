#include "core/formats/waveforms/text_samples.h"

#include "core/io/bytes.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr std::size_t samplesInTextChunk = 16'384;
/// Added to a `TextPacking`.
constexpr std::uint8_t utf16Packing = 0x80;
constexpr std::string_view cm6Alphabet = "+-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

std::optional<std::endian> utf16OrderOf(std::string_view head) {
    const auto zeroAt = [&](std::size_t i) { return i < head.size() && head[i] == '\0'; };
    if (head.starts_with("\xFF\xFE") || (!zeroAt(0) && zeroAt(1) && zeroAt(3))) {
        return std::endian::little;
    }
    return head.starts_with("\xFE\xFF") || (zeroAt(0) && !zeroAt(1) && zeroAt(2))
               ? std::optional(std::endian::big)
               : std::nullopt;
}

/// A byte for each code unit, with blanks for byte-order marks, no-break spaces and DOS's end of file.
std::string narrowedText(std::string text, std::optional<std::endian> utf16Order) {
    if (utf16Order) {
        for (std::size_t i = 0; i < text.size() / 2; ++i) {
            const auto code = load<char16_t>(text, 2 * i, *utf16Order);
            const char substitute = code == u'\uFEFF' || code == u'\u00A0' ? ' ' : '?';
            text[i] = code < 0x80 ? static_cast<char>(code) : substitute;
        }
        text.resize(text.size() / 2);
    }
    for (const std::string_view blank : {"\uFEFF", "\u00A0", "\x1A"}) {
        for (std::size_t at = text.find(blank); at != std::string::npos; at = text.find(blank, at)) {
            text.replace(at, blank.size(), blank.size(), ' ');
        }
    }
    return text;
}

/// Takes the next word from the front; empty at the end.
std::string_view takeSampleWord(std::string_view& text) {
    const auto isBlank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    const auto* const first = std::find_if_not(text.begin(), text.end(), isBlank);
    const auto* const end = std::find_if(first, text.end(), isBlank);
    text = {end, text.end()};
    return {first, end};
}

/// Writers spell a missing sample as "nan".
std::optional<double> parseSampleWord(std::string_view word) {
    if (const auto value = parseNumber(word)) {
        return value;
    }
    const std::string name = lowercase(word.substr(word.starts_with('+') || word.starts_with('-') ? 1 : 0));
    return name == "nan" ? std::optional(notANumber) : std::nullopt;
}

template <class Number, class Parse>
Samples parsedTextSamples(std::string_view text, TextPacking packing, const Parse& parse) {
    BulkVector<Number> samples;
    const auto add = [&](std::string_view word) {
        if (const auto value = parse(word)) {
            samples.push_back(*value);
        }
    };
    if (packing == TextPacking::Pairs) {
        for (const std::string_view line : lines(text)) {
            const std::string_view pair = trimmed(line);
            add(pair.substr(pair.find_last_of(" \t") + 1));
        }
    } else {
        while (!text.empty()) {
            add(takeSampleWord(text));
        }
    }
    return samples;
}

} // namespace

SampleText::SampleText(Source& source)
    : file_(source.sharedPath()), utf16Order_(utf16OrderOf(source.head())),
      text_(narrowedText(source.file().readAll(Source::largestTextGiB), utf16Order_)),
      lines_(hodos::lines(text_)) {}

std::string_view SampleText::between(std::size_t first, std::size_t end) const {
    const auto startOf = [&](std::size_t line) {
        return line < lines_.size() ? lines_[line].data() : text_.data() + text_.size();
    };
    return {startOf(first), startOf(end)};
}

bool SampleText::endsWith(std::string_view part) const {
    return part.data() + part.size() == text_.data() + text_.size();
}

std::size_t SampleText::lineAt(const char* character) const {
    const auto after = std::partition_point(lines_.begin(), lines_.end(),
                                            [&](std::string_view line) { return line.data() <= character; });
    return static_cast<std::size_t>(after - lines_.begin()) - 1;
}

std::string SampleText::placeOf(std::string_view part) const {
    return linePlace(lineAt(part.data()) + 1);
}

std::vector<std::size_t> SampleText::sectionStarts(bool (*opens)(std::string_view)) const {
    std::vector<std::size_t> starts;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        if (opens(lines_[line])) {
            starts.push_back(line);
        }
    }
    if (starts.empty()) {
        throw Error("no line begins a trace");
    }
    starts.push_back(lines_.size());
    return starts;
}

std::size_t SampleText::sectionOf(const Chunk& chunk, bool (*opens)(std::string_view)) const {
    const std::uint64_t at = chunk.offset / (utf16Order_ ? 2 : 1);
    for (std::size_t line = at < text_.size() ? lineAt(text_.data() + at) : 0; line-- > 0;) {
        if (opens(lines_[line])) {
            return line;
        }
    }
    throw Error("the file has changed since it was opened");
}

Chunk SampleText::chunkOf(std::string_view part, std::size_t sampleCount, TextPacking packing,
                          Encoding encoding) const {
    const std::size_t unitBytes = utf16Order_ ? 2 : 1;
    return {
        .file = file_,
        .offset = static_cast<std::size_t>(part.data() - text_.data()) * unitBytes,
        .byteCount = static_cast<std::uint32_t>(part.size() * unitBytes),
        .sampleCount = static_cast<std::uint32_t>(sampleCount),
        .format = {encoding, utf16Order_.value_or(std::endian::little),
                   static_cast<std::uint8_t>(static_cast<int>(packing) | (utf16Order_ ? utf16Packing : 0))}};
}

Contents readTextSections(Source& source, bool (*opens)(std::string_view), SectionReader read) {
    const SampleText text(source);
    const std::vector<std::size_t> starts = text.sectionStarts(opens);
    Contents contents;
    source.readEach(
        starts.size() - 1, [&](std::size_t i) { return linePlace(starts[i] + 1); },
        [&](std::size_t i) { read(text, starts[i], starts[i + 1], source, contents); });
    return contents;
}

bool NumberRun::add(std::string_view item, std::string_view number) {
    if (!isOfIntegers_ || !parseInteger(number)) {
        if (!parseSampleWord(number)) {
            return false;
        }
        isOfIntegers_ = false;
    }
    if (count_++ % samplesInTextChunk == 0) {
        parts_.push_back(item);
    }
    parts_.back() = {parts_.back().data(), item.data() + item.size()};
    return true;
}

std::vector<Chunk> NumberRun::chunks(const SampleText& text, TextPacking packing, bool asFloats) const {
    std::vector<Chunk> all;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        all.push_back(text.chunkOf(parts_[i], std::min(samplesInTextChunk, count_ - i * samplesInTextChunk),
                                   packing,
                                   isOfIntegers_ && !asFloats ? Encoding::Int32 : Encoding::Float64));
    }
    return all;
}

NumberRun readNumberRun(const SampleText& text, std::string_view body, std::size_t declared, Source& source,
                        std::size_t most) {
    constexpr std::size_t longestQuote = 20;
    NumberRun run;
    for (std::string_view word = takeSampleWord(body); !word.empty() && run.count() < most;
         word = takeSampleWord(body)) {
        if (text.endsWith(word) && run.count() + 1 < declared) {
            break;
        }
        if (!run.add(word, word)) {
            // It could stand for any number of samples, so the times of the later ones are unknown.
            source.warn(text.placeOf(word), fmt::format("'{}' is not a number; the trace ends before it",
                                                        headerText(word.substr(0, longestQuote))));
            break;
        }
    }
    return run;
}

bool isCm6Text(std::string_view line) {
    return std::ranges::all_of(trimmed(line),
                               [](char c) { return isLetter(c) || isDigit(c) || c == '+' || c == '-'; });
}

BulkVector<std::int32_t> cm6Samples(std::string_view text, int differences, std::size_t most) {
    constexpr std::uint32_t moreFollow = 32;
    constexpr std::uint32_t negative = 16;
    // The sums are unsigned, since they may wrap around as the writer's differences did.
    std::uint32_t slope = 0;
    std::uint32_t sample = 0;
    std::uint32_t size = 0;
    std::optional<bool> isNegative;
    BulkVector<std::int32_t> samples;
    for (std::size_t at = 0; at < text.size() && samples.size() < most; ++at) {
        const std::size_t index = cm6Alphabet.find(text[at]);
        if (index == std::string_view::npos) {
            continue;
        }
        const auto code = static_cast<std::uint32_t>(index);
        size = isNegative ? size * moreFollow + code % moreFollow : code % negative;
        isNegative = isNegative.value_or((code & negative) != 0);
        if (code < moreFollow) {
            slope = (differences == 2 ? slope : 0) + (*isNegative ? 0 - size : size);
            sample = (differences > 0 ? sample : 0) + slope;
            samples.push_back(static_cast<std::int32_t>(sample));
            isNegative.reset();
        }
    }
    return samples;
}

Samples decodeTextSamples(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    const bool isUtf16 = (format.packing & utf16Packing) != 0;
    const std::string text =
        narrowedText(std::string(bytes), isUtf16 ? std::optional(format.byteOrder) : std::nullopt);
    const auto packing = static_cast<TextPacking>(format.packing & ~utf16Packing);
    Samples samples;
    if (packing >= TextPacking::Cm6) {
        samples =
            cm6Samples(text, static_cast<int>(packing) - static_cast<int>(TextPacking::Cm6), sampleCount);
    } else if (format.encoding == Encoding::Int32) {
        samples = parsedTextSamples<std::int32_t>(text, packing, parseInteger);
    } else {
        samples = parsedTextSamples<double>(text, packing, parseSampleWord);
    }
    if (hodos::sampleCount(samples) != sampleCount) {
        throw Error("the file has changed since it was opened");
    }
    return samples;
}

} // namespace hodos
