#pragma once

#include "core/inspect/channel_list.h"
#include "core/inspect/record_quality.h"
#include "widgets/tables/fact_sheet.h"

namespace hodos {

// What the pages of the station inspector say.

using Facts = std::vector<FactSheet::Fact>;

/// Place, direction, sign and response, each with its source, and what is wrong with them.
[[nodiscard]] Facts metadataFacts(const Segment& segment, const ChannelFacts& facts);

[[nodiscard]] Facts qualityFacts(const RecordQuality& quality);

/// All the epochs of the channel, with the record's own marked.
[[nodiscard]] Facts epochFacts(const Inventory& inventory, const Segment& segment, const ChannelFacts& facts);

/// "from 2009-06-01 on", or "at all times".
[[nodiscard]] QString epochSpanText(const TimeSpan& span);

} // namespace hodos
