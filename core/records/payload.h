#pragma once

#include "core/model/trace.h"

#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>

namespace hodos {

/// How samples are stored, by SEED's codes. Others, such as SRO and CDSN, are valid values too.
enum class Encoding : std::uint8_t {
    Text = 0,
    Int16 = 1,
    Int24 = 2,
    Int32 = 3,
    Float32 = 4,
    Float64 = 5,
    Steim1 = 10,
    Steim2 = 11
};

struct PayloadFormat;

/// Gives exactly `sampleCount` samples from a whole payload, or throws `Error`.
using Decoder = Samples (*)(std::string_view bytes, const PayloadFormat& format, std::size_t sampleCount);

struct PayloadFormat {
    /// With a `packing`, only the type that the samples have once they are decoded.
    Encoding encoding = Encoding::Float32;
    std::endian byteOrder = std::endian::little;
    /// Not 0 if the file's format packs samples in a way of its own. It tells the `decoder` which.
    std::uint8_t packing = 0;
    Decoder decoder = nullptr; ///< Set by `readAs`.

    bool operator==(const PayloadFormat&) const = default;
};

/// Nothing where samples cannot be found without decoding those before. Throws `Error` for an unknown
/// encoding.
[[nodiscard]] std::optional<std::size_t> bytesPerSample(Encoding encoding);

/// Throws `Error` unless the encoding is known and `byteCount` bytes of it can hold `sampleCount` samples.
void checkPayloadSize(Encoding encoding, std::uint64_t byteCount, std::uint64_t sampleCount);

/// Throws `Error` for a damaged payload.
[[nodiscard]] Samples decodePayload(std::string_view bytes, const PayloadFormat& format,
                                    std::size_t sampleCount);

} // namespace hodos
