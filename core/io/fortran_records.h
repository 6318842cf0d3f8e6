#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hodos {

/// How a Fortran compiler frames the records of an unformatted file: with their length before and after them.
/// With lengths of one byte, as old Microsoft Fortran wrote them, a record is cut into framed pieces.
struct FortranFraming {
    std::uint8_t lengthBytes = 4;
    std::endian order = std::endian::little;

    /// The framing by which `head` starts with a record of that length, of at most 128 bytes.
    [[nodiscard]] static std::optional<FortranFraming> of(std::string_view head, std::size_t firstLength);

    [[nodiscard]] bool isInPieces() const { return lengthBytes == 1; }
    [[nodiscard]] std::size_t firstRecordAt() const { return isInPieces() ? 1 : 0; }
    /// What a record of that length takes in the file.
    [[nodiscard]] std::uint64_t storedBytes(std::uint64_t length) const;
    /// How much of a record is there, if the file ends this far after its start.
    [[nodiscard]] std::uint64_t lengthWithin(std::uint64_t stored) const;
    /// The length that `bytes`, which must hold one, starts with.
    [[nodiscard]] std::uint64_t lengthAt(std::string_view bytes) const;
    /// The first `length` bytes of the record that `stored` starts with. Throws `Error` if they are not
    /// there.
    [[nodiscard]] std::string content(std::string_view stored, std::size_t length) const;
};

} // namespace hodos
