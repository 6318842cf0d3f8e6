#pragma once

#include "core/formats/formats.h"

// Samples that are written as text. A chunk of them is a range of the file's bytes.
namespace hodos {

enum class TextPacking : std::uint8_t {
    Numbers = 1, ///< Separated by white space.
    Pairs,       ///< A time and a number on each line.
    // GSE's six-bit characters, of the samples or of their first or second differences.
    Cm6,
    Cm6FirstDifferences,
    Cm6SecondDifferences
};

/// A text file whose every character keeps its place, so that a part of it can become a chunk. Of UTF-16 only
/// the ASCII characters are kept.
class SampleText {
public:
    /// Throws `Error`.
    explicit SampleText(Source& source);
    SampleText(const SampleText&) = delete;
    SampleText& operator=(const SampleText&) = delete;

    [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }
    /// The lines from `first` up to `end`, with their line ends.
    [[nodiscard]] std::string_view between(std::size_t first, std::size_t end) const;
    /// Whether not even a line end follows `part`, so that the file may have been cut within it.
    [[nodiscard]] bool endsWith(std::string_view part) const;
    [[nodiscard]] std::string placeOf(std::string_view part) const;
    /// The index of each line that opens a section, and last the count of all lines. Throws `Error` without
    /// any.
    [[nodiscard]] std::vector<std::size_t> sectionStarts(bool (*opens)(std::string_view line)) const;
    /// The index of the line that opens a chunk's section. Throws `Error` if there is none.
    [[nodiscard]] std::size_t sectionOf(const Chunk& chunk, bool (*opens)(std::string_view line)) const;
    [[nodiscard]] Chunk chunkOf(std::string_view part, std::size_t sampleCount, TextPacking packing,
                                Encoding encoding) const;

private:
    [[nodiscard]] std::size_t lineAt(const char* character) const;

    FilePtr file_;
    std::optional<std::endian> utf16Order_;
    std::string text_;
    std::vector<std::string_view> lines_;
};

/// Reads the lines from `first` up to `end` into `contents`, or throws `Error`.
using SectionReader = void (*)(const SampleText& text, std::size_t first, std::size_t end, Source& source,
                               Contents& contents);

/// A section that cannot be read is left out with a warning.
[[nodiscard]] Contents readTextSections(Source& source, bool (*opens)(std::string_view line),
                                        SectionReader read);

/// Consecutive samples of a `SampleText`, cut into chunks that are quick to decode.
class NumberRun {
public:
    /// Takes in the sample `number`, which ends `item`. False, and no change, if it is no number.
    bool add(std::string_view item, std::string_view number);
    [[nodiscard]] std::size_t count() const { return count_; }
    /// Just after its last sample. It must have one.
    [[nodiscard]] const char* end() const { return parts_.back().data() + parts_.back().size(); }
    [[nodiscard]] bool isOfIntegers() const { return isOfIntegers_; }
    /// They decode to integers if all the numbers are such, unless `asFloats`.
    [[nodiscard]] std::vector<Chunk> chunks(const SampleText& text, TextPacking packing,
                                            bool asFloats = false) const;

private:
    std::vector<std::string_view> parts_;
    std::size_t count_ = 0;
    bool isOfIntegers_ = true;
};

/// The numbers in `body`, up to the first word that is none, which gets a warning. Where the file ends within
/// a number before the `declared` count is reached, that number is left out.
[[nodiscard]] NumberRun readNumberRun(const SampleText& text, std::string_view body, std::size_t declared,
                                      Source& source,
                                      std::size_t most = std::numeric_limits<std::size_t>::max());

/// At most `most` samples from the CM6 characters in `text`, summed `differences` times.
[[nodiscard]] BulkVector<std::int32_t> cm6Samples(std::string_view text, int differences, std::size_t most);
[[nodiscard]] bool isCm6Text(std::string_view line);

/// The `Decoder` for the chunks of a `SampleText`.
[[nodiscard]] Samples decodeTextSamples(std::string_view bytes, const PayloadFormat& format,
                                        std::size_t sampleCount);

} // namespace hodos
