// Alphanumeric SAC files.

#include "core/formats/waveforms/sac/sac_contents.h"
#include "core/formats/waveforms/text_samples.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

namespace {

constexpr std::size_t sacWordsPerLine = 5;
constexpr std::size_t sacNumberLines = SacHeader::numberWords / sacWordsPerLine;
constexpr std::size_t sacHeaderLines = sacNumberLines + 8;

std::span<const std::string_view> fromFirstFilledLine(std::span<const std::string_view> all) {
    return {std::ranges::find_if(all, [](std::string_view line) { return !trimmed(line).empty(); }),
            all.end()};
}

/// It has the binary header's fields in the same order.
std::optional<SacHeader> textHeaderIn(std::span<const std::string_view> text) {
    constexpr std::size_t textWidth = 24;
    constexpr double largestFloat = std::numeric_limits<float>::max();
    if (text.size() < sacHeaderLines) {
        return std::nullopt;
    }
    std::string bytes;
    const auto append = [&](auto value) {
        bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    };
    for (const std::string_view line : text.first(sacNumberLines)) {
        const std::vector<std::string_view> fields = words(line);
        if (fields.size() != sacWordsPerLine) {
            return std::nullopt;
        }
        for (const std::string_view field : fields) {
            const bool isReal = bytes.size() < SacHeader::realWords * sizeof(float);
            if (const auto real = parseNumber(field); real && isReal) {
                append(static_cast<float>(std::clamp(*real, -largestFloat, largestFloat)));
            } else if (const auto whole = parseInteger(field)) {
                append(std::int32_t{*whole});
            } else {
                return std::nullopt;
            }
        }
    }
    for (const std::string_view line : text.subspan(sacNumberLines, sacHeaderLines - sacNumberLines)) {
        bytes += fmt::format("{:{}}", "", textWidth)
                     .replace(0, std::min(line.size(), textWidth), line.substr(0, textWidth));
    }
    return SacHeader::recognise(bytes);
}

SacHeader requiredTextHeader(std::span<const std::string_view> text) {
    const auto header = textHeaderIn(fromFirstFilledLine(text));
    if (!header) {
        throw Error("its header cannot be read");
    }
    return *header;
}

Contents readSacText(Source& source) {
    const SampleText text(source);
    SacHeader header = requiredTextHeader(text.lines());
    const auto declared =
        static_cast<std::size_t>(std::max(header.integer(SacHeader::Integer::Npts).value_or(0), 0));
    const std::size_t first = text.lines().size() - fromFirstFilledLine(text.lines()).size() + sacHeaderLines;
    std::string_view body = first < text.lines().size() ? text.between(first, text.lines().size()) : "";
    const NumberRun run = readNumberRun(text, body, declared, source, declared);
    std::ignore = sacSampleCount(header, run.count(), source);
    body.remove_prefix(static_cast<std::size_t>(run.end() - body.data()));
    if (header.integer(SacHeader::Integer::Nvhdr) == 7) {
        constexpr std::size_t longestFooterBytes = 2000;
        std::vector<double> footer;
        for (const std::string_view word :
             words(body.substr(0, run.count() == declared ? longestFooterBytes : 0))) {
            footer.push_back(parseNumber(word).value_or(notANumber));
        }
        header.takeFooter(footer, source);
    } else if (run.count() == declared && !trimmed(body).empty()) {
        source.warn(text.placeOf(trimmed(body)),
                    fmt::format("more follows the {} samples that NPTS counts, and is left out", declared));
    }
    return sacContents(header, run.chunks(text, TextPacking::Numbers, true), source);
}

} // namespace

const Format sacTextFormat{
    .name = "alphanumeric SAC",
    .recognises =
        [](const Source& source) {
            return textHeaderIn(fromFirstFilledLine(lines(source.headAsText()))).has_value();
        },
    .read = readSacText,
    .decode = decodeTextSamples,
    .header = [](Source& source,
                 const Chunk& /*chunk*/) { return requiredTextHeader(lines(source.headAsText())).fields(); }};

} // namespace hodos
