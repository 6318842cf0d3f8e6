#include "core/io/payload.h"

#include "core/io/bytes.h"
#include "core/io/mseed_library.h"
#include "core/support/diagnostic.h"

#include <fmt/core.h>

namespace hodos {
namespace {

template <class Stored, class Kept = Stored>
Samples unpacked(std::string_view bytes, std::endian order, std::size_t count) {
    std::vector<Kept> samples(count);
    for (std::size_t i = 0; i < count; ++i) {
        samples[i] = load<Stored>(bytes, i * sizeof(Stored), order);
    }
    return samples;
}

std::uint64_t capacity(Encoding encoding, std::uint64_t byteCount) {
    switch (static_cast<int>(encoding)) {
    case 1:  // 16-bit integers
    case 13: // GEOSCOPE, gain-ranged
    case 14:
    case 16: // CDSN
    case 30: // SRO
    case 32: // DWWSSN
        return byteCount / 2;
    case 12: // GEOSCOPE, 24 bits
        return byteCount / 3;
    case 3:
    case 4:
        return byteCount / 4;
    case 5:
        return byteCount / 8;
    case 10: // Steim packs at most seven differences into four bytes.
    case 11:
        return byteCount / 4 * 7;
    default:
        throw Error(fmt::format("sample encoding {} is not supported", static_cast<int>(encoding)));
    }
}

} // namespace

void checkPayloadSize(Encoding encoding, std::uint64_t byteCount, std::uint64_t sampleCount) {
    if (sampleCount > capacity(encoding, byteCount)) {
        throw Error("the header counts more samples than the record can hold");
    }
}

Samples decodePayload(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    checkPayloadSize(format.encoding, bytes.size(), sampleCount);
    switch (format.encoding) {
    case Encoding::Int16:
        return unpacked<std::int16_t, std::int32_t>(bytes, format.byteOrder, sampleCount);
    case Encoding::Int32:
        return unpacked<std::int32_t>(bytes, format.byteOrder, sampleCount);
    case Encoding::Float32:
        return unpacked<float>(bytes, format.byteOrder, sampleCount);
    case Encoding::Float64:
        return unpacked<double>(bytes, format.byteOrder, sampleCount);
    default:
        return decompressPayload(bytes, format, sampleCount);
    }
}

} // namespace hodos
