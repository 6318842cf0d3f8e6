#pragma once

#include "app/options/invocation.h"
#include "core/source/magnitude_scale.h"
#include "core/source/mechanism_search.h"

namespace hodos {

[[nodiscard]] Option localScaleOption();
/// From `--ml`, which is a file or the items themselves. Throws `Error`.
[[nodiscard]] std::optional<LocalScale> chosenLocalScale(const Invocation& invocation);

[[nodiscard]] Option wideGapsOption();
[[nodiscard]] WideGaps chosenWideGaps(const Invocation& invocation);

} // namespace hodos
