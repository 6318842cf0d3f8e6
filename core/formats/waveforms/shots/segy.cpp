// SEG-Y: telling it without a signature, and finding its traces although its counts may be stale.

#include "core/formats/waveforms/shots/segy_shots.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// Where the traces start after that many extended texts.
constexpr std::uint64_t afterSegyTexts(int count) {
    return SegyFileHeader::byteSize +
           static_cast<std::uint64_t>(std::max(count, 0)) * SegyFileHeader::textBytes;
}

/// Whether whole traces of that length fill the file.
bool fillsSegyFile(const SegyLayout& layout, std::uint64_t sampleCount) {
    return sampleCount > 0 && layout.endAt > layout.firstAt &&
           (layout.endAt - layout.firstAt) % layout.traceBytes(sampleCount) == 0;
}

/// The share of the bytes that are characters of ASCII, or else of EBCDIC. NUL counts only if it may pad.
double shareOfSegyText(std::string_view bytes, bool mayBePadded) {
    const auto count = [&](const auto& isCharacter) {
        return std::ranges::count_if(bytes, [&](char c) {
            return c == '\0' ? mayBePadded : isCharacter(static_cast<std::uint8_t>(c));
        });
    };
    const auto ascii =
        count([](int c) { return (c >= ' ' && c <= '~') || c == '\r' || c == '\n' || c == '\t'; });
    const auto ebcdic = count([](int c) { return c >= 0x40 && c < 0xFA; });
    // Most bytes are some character of EBCDIC, so its blanks must be there too.
    const bool hasEbcdicBlanks = std::ranges::count(bytes, 0x40) * 10 > std::ssize(bytes) ||
                                 (mayBePadded && bytes.starts_with('\xC3'));
    return static_cast<double>(std::max(ascii, hasEbcdicBlanks ? ebcdic : 0)) /
           static_cast<double>(bytes.size());
}

int countSegyTexts(InputFile& file, const SegyFileHeader& header) {
    if (header.extendedTexts == -1 && header.revision > 0) {
        constexpr int mostTexts = 10'000;
        for (int count = 1; count <= mostTexts && afterSegyTexts(count) <= file.size(); ++count) {
            if (lowercase(segyText(file, count)).find("endtext") != std::string::npos) {
                return count;
            }
        }
        throw PlacedError(bytePlace(SegyFileHeader::byteSize), "the extended text headers have no end");
    }
    if (header.extendedTexts <= 0 || file.size() < afterSegyTexts(0) + SegyTraceHeader::byteSize) {
        return 0;
    }
    // Before revision 1 the count's bytes were free for any use, so the texts must show themselves.
    const std::string start = file.read(SegyFileHeader::byteSize, SegyTraceHeader::byteSize);
    const bool isBlank = start.find_first_not_of('\0') == std::string::npos;
    const auto fitsAfter = [&](int count) {
        return fillsSegyFile({header, afterSegyTexts(count), file.size()}, header.sampleCount);
    };
    const bool areThere = shareOfSegyText(start, false) > 0.9 || (isBlank && header.revision > 0) ||
                          (fitsAfter(header.extendedTexts) && (!fitsAfter(0) || header.revision > 0));
    return areThere ? header.extendedTexts : 0;
}

SegyLayout segyLayoutOf(Source& source) {
    const auto header = SegyFileHeader::of(source.head());
    if (!header) {
        throw Error("the file has changed since it was opened");
    }
    const std::uint64_t size = source.file().size();
    const std::uint64_t trailerBytes = std::uint64_t{header->trailers} * SegyFileHeader::textBytes;
    const bool statesFirst = header->firstTraceAt >= SegyFileHeader::byteSize && header->firstTraceAt < size;
    return {*header,
            statesFirst ? header->firstTraceAt : afterSegyTexts(countSegyTexts(source.file(), *header)),
            trailerBytes < size ? size - trailerBytes : size};
}

/// Whether a second header like the first follows that many samples.
bool repeatsSegyHeader(InputFile& file, const SegyLayout& layout, const SegyTraceHeader& first,
                       std::uint64_t sampleCount) {
    const std::uint64_t at = layout.firstAt + layout.traceBytes(sampleCount);
    return at + SegyTraceHeader::byteSize <= layout.endAt &&
           SegyTraceHeader::of(file.read(at, SegyTraceHeader::byteSize), layout.file.order).hasShapeOf(first);
}

/// Goes by the traces' own counts, unless the file shows that its header's count is the right one.
SegyWalk findSegyTraces(Source& source, SegyLayout layout) {
    InputFile& file = source.file();
    const std::uint32_t stated = layout.file.sampleCount;
    if (stated == 0 || layout.firstAt + SegyTraceHeader::byteSize > layout.endAt) {
        return walkSegyTraces(file, layout);
    }
    const auto first =
        SegyTraceHeader::of(file.read(layout.firstAt, SegyTraceHeader::byteSize), layout.file.order);
    const bool disagree = first.sampleCount != 0 && first.sampleCount != stated && stated <= 0xFFFF;
    if (!disagree || !repeatsSegyHeader(file, layout, first, stated)) {
        SegyWalk walk = walkSegyTraces(file, layout);
        if (!walk.trouble) {
            return walk;
        }
        if (!fillsSegyFile(layout, stated) ||
            (disagree && repeatsSegyHeader(file, layout, first, first.sampleCount))) {
            if (disagree && walk.traces.size() < 2) {
                throw PlacedError(
                    bytePlace(layout.firstAt),
                    fmt::format(
                        "the file's header counts {} samples and the trace's {}, and neither fits the file",
                        stated, first.sampleCount));
            }
            return walk;
        }
    }
    source.note(
        bytePlace(layout.firstAt),
        fmt::format("the traces' own counts do not fit the file; its header's {} samples are used", stated));
    layout.trustsTraceHeaders = false;
    return walkSegyTraces(file, layout);
}

Contents readSegy(Source& source) {
    const SegyLayout layout = segyLayoutOf(source);
    return segyShots(findSegyTraces(source, layout), layout.file, source);
}

HeaderFields segyFields(Source& source, const Chunk& chunk) {
    constexpr std::size_t cardLength = 80;
    const SegyLayout layout = segyLayoutOf(source);
    HeaderFields fields = SegyTraceHeader::of(source.file().read(chunk.offset - layout.traceHeaderBytes(),
                                                                 SegyTraceHeader::byteSize),
                                              layout.file.order)
                              .fields();
    fields.insert(fields.end(), {{"Revision", std::to_string(layout.file.revision)},
                                 {"Sample format code", std::to_string(layout.file.formatCode)},
                                 {"File's samples", std::to_string(layout.file.sampleCount)},
                                 {"File's interval (µs)", exact(layout.file.intervalUs)},
                                 {"Lengths", layout.file.isInFeet ? "feet" : "metres"}});
    const std::string text = segyText(source.file(), 0);
    for (std::size_t at = 0; at < text.size(); at += cardLength) {
        // A card that is not in use has only its number, such as "C 7".
        if (std::string card = headerText(text.substr(at, cardLength)); card.size() > 3) {
            fields.emplace_back(fmt::format("Text {}", at / cardLength + 1), std::move(card));
        }
    }
    return fields;
}

/// Beside a valid format code it takes a text header, or else two of three weaker signs.
bool isSegy(const Source& source) {
    const std::string_view head = source.head();
    const auto header = SegyFileHeader::of(head);
    if (!header) {
        return false;
    }
    const std::string_view text = head.substr(0, SegyFileHeader::textBytes);
    if (shareOfSegyText(text, false) > 0.95) {
        return true;
    }
    if (head.size() < SegyFileHeader::byteSize + SegyTraceHeader::byteSize) {
        return false;
    }
    const auto first = SegyTraceHeader::of(head.substr(SegyFileHeader::byteSize), header->order);
    const std::uint32_t count = header->sampleCount != 0 ? header->sampleCount : first.sampleCount;
    std::error_code unknown;
    const SegyLayout layout{*header, afterSegyTexts(0),
                            std::filesystem::file_size(*source.sharedPath(), unknown)};
    // A file of one repeated number has the format code for its count and its interval too.
    const bool agree = first.sampleCount == header->sampleCount && first.intervalUs == header->intervalUs &&
                       header->sampleCount != static_cast<std::uint32_t>(header->formatCode);
    const bool fits = fillsSegyFile(layout, count);
    const bool isPaddedText = shareOfSegyText(text, true) > 0.98;
    return count > 0 && (header->intervalUs > 0 || first.intervalUs > 0) && first.isPlausible() &&
           (agree ? fits || isPaddedText : fits && isPaddedText);
}

} // namespace

const Format segyFormat{"SEG-Y", isSegy, readSegy, decodeSegySamples, segyFields};

} // namespace hodos
