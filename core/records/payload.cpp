#include "core/records/payload.h"

#include "core/io/bytes.h"
#include "core/records/mseed_library.h"
#include "core/support/diagnostic.h"

#include <fmt/core.h>

namespace hodos {
namespace {

template <class Stored, class Kept = Stored>
Samples unpacked(std::string_view bytes, std::endian order, std::size_t count) {
    BulkVector<Kept> samples(count);
    for (std::size_t i = 0; i < count; ++i) {
        samples[i] = load<Stored>(bytes, i * sizeof(Stored), order);
    }
    return samples;
}

Samples unpackedInt24(std::string_view bytes, std::endian order, std::size_t count) {
    const bool big = order == std::endian::big;
    BulkVector<std::int32_t> samples(count);
    for (std::size_t i = 0; i < count; ++i) {
        samples[i] = load<std::int8_t>(bytes, 3 * i + (big ? 0 : 2), order) * 0x10000 +
                     load<std::uint16_t>(bytes, 3 * i + (big ? 1 : 0), order);
    }
    return samples;
}

} // namespace

std::optional<std::size_t> bytesPerSample(Encoding encoding) {
    switch (static_cast<int>(encoding)) {
    case 1:  // 16-bit integers
    case 13: // GEOSCOPE, gain-ranged
    case 14:
    case 16: // CDSN
    case 30: // SRO
    case 32: // DWWSSN
        return 2;
    case 2:  // 24-bit integers
    case 12: // GEOSCOPE, 24 bits
        return 3;
    case 3:
    case 4:
        return 4;
    case 5:
        return 8;
    case 10: // Steim
    case 11:
        return std::nullopt;
    default:
        throw Error(fmt::format("sample encoding {} is not supported", static_cast<int>(encoding)));
    }
}

void checkPayloadSize(Encoding encoding, std::uint64_t byteCount, std::uint64_t sampleCount) {
    const auto each = bytesPerSample(encoding);
    // Steim packs at most seven differences into four bytes.
    if (sampleCount > (each ? byteCount / *each : byteCount / 4 * 7)) {
        throw Error("the header counts more samples than the record can hold");
    }
}

Samples decodePayload(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount) {
    if (format.decoder != nullptr) {
        return format.decoder(bytes, format, sampleCount);
    }
    checkPayloadSize(format.encoding, bytes.size(), sampleCount);
    switch (format.encoding) {
    case Encoding::Int16:
        return unpacked<std::int16_t, std::int32_t>(bytes, format.byteOrder, sampleCount);
    case Encoding::Int24:
        return unpackedInt24(bytes, format.byteOrder, sampleCount);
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
