#pragma once

#include "core/formats/waveforms/sac/sac_header.h"

namespace hodos {

// What binary and alphanumeric SAC files share.

/// The header's count, or with a warning the fewer that are `present`. Throws `Error` unless it is a time
/// series.
[[nodiscard]] std::uint32_t sacSampleCount(const SacHeader& header, std::uint64_t present, Source& source);

/// The record, with the station, the event and the picks in its header. Throws `Error`.
[[nodiscard]] Contents sacContents(const SacHeader& header, std::vector<Chunk> chunks, Source& source);

} // namespace hodos
