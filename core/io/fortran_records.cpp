#include "core/io/fortran_records.h"

#include "core/io/bytes.h"
#include "core/support/diagnostic.h"

namespace hodos {
namespace {

constexpr std::size_t fortranPieceBytes = 128;

} // namespace

std::optional<FortranFraming> FortranFraming::of(std::string_view head, std::size_t firstLength) {
    for (const FortranFraming framing : {FortranFraming{8, std::endian::little},
                                         {8, std::endian::big},
                                         {4, std::endian::little},
                                         {4, std::endian::big},
                                         {1, std::endian::little}}) {
        const std::size_t at = framing.firstRecordAt();
        if (head.size() >= at + framing.storedBytes(firstLength) &&
            (!framing.isInPieces() || head.front() == 'K') &&
            framing.lengthAt(head.substr(at)) == firstLength &&
            framing.lengthAt(head.substr(at + framing.lengthBytes + firstLength)) == firstLength) {
            return framing;
        }
    }
    return std::nullopt;
}

std::uint64_t FortranFraming::storedBytes(std::uint64_t length) const {
    const std::uint64_t pieces = isInPieces() ? (length + fortranPieceBytes - 1) / fortranPieceBytes : 1;
    return length + 2 * std::max<std::uint64_t>(pieces, 1) * lengthBytes;
}

std::uint64_t FortranFraming::lengthWithin(std::uint64_t stored) const {
    const std::uint64_t wholePieces = isInPieces() ? stored / (fortranPieceBytes + 2) : 0;
    const std::uint64_t rest = stored - wholePieces * (fortranPieceBytes + 2);
    return wholePieces * fortranPieceBytes + rest - std::min<std::uint64_t>(rest, lengthBytes);
}

std::uint64_t FortranFraming::lengthAt(std::string_view bytes) const {
    if (isInPieces()) {
        return load<std::uint8_t>(bytes, 0, order);
    }
    return lengthBytes == 4 ? load<std::uint32_t>(bytes, 0, order) : load<std::uint64_t>(bytes, 0, order);
}

std::string FortranFraming::content(std::string_view stored, std::size_t length) const {
    if (lengthWithin(stored.size()) < length) {
        throw Error("the file is cut off");
    }
    std::string bytes;
    while (bytes.size() < length) {
        const std::size_t wanted = isInPieces() ? std::min(length - bytes.size(), fortranPieceBytes) : length;
        if (lengthAt(stored) < wanted) {
            throw Error("a record is shorter than its header says");
        }
        bytes += stored.substr(lengthBytes, wanted);
        stored.remove_prefix(std::min<std::size_t>(stored.size(), storedBytes(wanted)));
    }
    return bytes;
}

} // namespace hodos
