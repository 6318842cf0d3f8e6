#pragma once

#include "core/formats/stations/seed_response.h"

#include <functional>

// The records of a SEED volume, and the blockettes that run across them.
namespace hodos {

struct SeedVolumeVisitor {
    /// `body` follows the type and the length.
    std::function<void(BlocketteType type, std::string_view body, std::uint64_t offset)> blockette;
    /// Bytes that are no whole blockette. `mayHideStation` if another station could have begun in them.
    std::function<void(std::uint64_t offset, const std::string& cause, bool mayHideStation)> loss;
};

[[nodiscard]] bool startsSeedVolume(std::string_view bytes);

/// Visits the blockettes of the volume, abbreviation and station headers. Returns whether there are data
/// records too.
bool walkSeedVolume(std::string_view bytes, const SeedVolumeVisitor& visitor);

} // namespace hodos
