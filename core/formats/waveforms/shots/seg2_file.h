#pragma once

#include "core/formats/formats.h"

// The blocks of a SEG-2 file, without what their strings mean.
namespace hodos {

/// The strings of a block: each a length, a keyword and a value.
class Seg2Strings {
public:
    Seg2Strings(std::string_view bytes, std::endian order, char terminator);

    [[nodiscard]] const HeaderFields& fields() const { return fields_; }
    /// Empty if it is not there.
    [[nodiscard]] std::string text(std::string_view key) const;
    /// Throws `Error` for a word that is no number.
    [[nodiscard]] std::vector<double> numbers(std::string_view key) const;

private:
    HeaderFields fields_;
};

/// Each function throws `Error` for a block that is cut or damaged.
class Seg2File {
public:
    explicit Seg2File(Source& source);

    [[nodiscard]] const std::vector<std::uint64_t>& traceStarts() const { return traceStarts_; }
    [[nodiscard]] Seg2Strings fileStrings();
    [[nodiscard]] std::pair<Seg2Strings, Chunk> trace(std::uint64_t at);

private:
    [[nodiscard]] std::string readPart(std::uint64_t at, std::uint64_t count);
    [[nodiscard]] Seg2Strings stringsIn(std::string_view bytes) const;

    Source& source_;
    std::endian order_ = std::endian::little;
    std::vector<std::uint64_t> traceStarts_;
    std::uint64_t stringsAt_ = 0;
};

/// Nothing if `head` is not that of a SEG-2 file.
[[nodiscard]] std::optional<std::endian> seg2ByteOrder(std::string_view head);

/// The `Decoder` for samples of 20 bits.
[[nodiscard]] Samples decodeSeg2(std::string_view bytes, const PayloadFormat& format,
                                 std::size_t sampleCount);

} // namespace hodos
