#pragma once

#include "core/formats/formats.h"

namespace hodos {

/// The file, its format, and the header of the segment's first record as it is on disk. Throws `Error`.
[[nodiscard]] HeaderFields rawHeaderOf(const Segment& recorded);

} // namespace hodos
