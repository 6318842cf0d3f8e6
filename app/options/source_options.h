#pragma once

#include "app/options/invocation.h"
#include "core/source/magnitude_scale.h"

namespace hodos {

[[nodiscard]] Option localScaleOption();
/// From `--ml`, which is a file or the items themselves. Throws `Error`.
[[nodiscard]] std::optional<LocalScale> chosenLocalScale(const Invocation& invocation);

} // namespace hodos
