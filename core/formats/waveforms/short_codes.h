#pragma once

#include "core/model/channel_id.h"
#include "core/support/diagnostic.h"

#include <array>
#include <map>

namespace hodos {

/// The characters that a format has for network, station, location and channel.
using CodeWidths = std::array<std::size_t, 4>;

inline constexpr CodeWidths miniSeedCodeWidths{2, 5, 2, 3};
inline constexpr CodeWidths sacCodeWidths{8, 8, 8, 8};

/// Each id as the format can hold it. A code that is too long becomes one that no other has, with a warning
/// that lists them.
[[nodiscard]] std::map<ChannelId, ChannelId> shortCodes(const std::vector<ChannelId>& ids,
                                                        const CodeWidths& widths, Diagnostics& diagnostics);

} // namespace hodos
