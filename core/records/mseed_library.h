#pragma once

#include "core/records/payload.h"

#include <optional>
#include <string>
#include <string_view>

// All calls to libmseed go through here, so that moving to its version 3 changes one file. Safe to call from
// any thread.
namespace hodos {

struct RecordHeader {
    ChannelId id;
    SampleGrid grid; ///< With the time correction and blockette 1001 applied.
    std::size_t payloadOffset = 0;
    PayloadFormat format;
};

inline constexpr std::size_t shortestMseed2RecordBytes = 64;

/// Whether `bytes` starts with the fixed header of a miniSEED 2 record.
[[nodiscard]] bool startsWithMseed2Header(std::string_view bytes);

/// The byte order of that header, which only its date tells. The samples may have the other.
[[nodiscard]] std::endian mseed2HeaderOrder(std::string_view header);

/// The length of the miniSEED 2 record that `bytes` starts with: nothing if it starts with none, and 0 if the
/// record does not say and no other follows it.
[[nodiscard]] std::optional<std::size_t> mseed2RecordLength(std::string_view bytes);

/// `record` is one whole record. Throws `Error`.
[[nodiscard]] RecordHeader parseMseed2Header(std::string_view record);

/// Steim and the gain-ranged encodings. Throws `Error`.
[[nodiscard]] Samples decompressPayload(std::string_view bytes, const PayloadFormat& format,
                                        std::size_t sampleCount);

/// The trace as 512-byte miniSEED 2 records: Steim-2 for integers where it can hold their steps, and
/// otherwise the samples as they are. The format keeps times to a microsecond, and a rate as a ratio of
/// 16-bit integers or else to seven digits. Throws `Error`, also for a code that is too long.
[[nodiscard]] std::string packMseed2(const Trace& trace);

} // namespace hodos
