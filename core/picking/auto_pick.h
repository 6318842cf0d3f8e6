#pragma once

#include "core/gather/section_layout.h"
#include "core/support/task.h"

namespace hodos {

/// The best P and S of each station and record within `window`, marked automatic, from whichever of a
/// station's sensors shows P most clearly. The origin guides the search, or else the analyst's picks, or else
/// a trial location from the first onsets found. Reads the samples, so it takes long.
[[nodiscard]] std::vector<Pick> proposePicks(const SectionContext& context, const Inventory& inventory,
                                             const TimeSpan& window, Diagnostics& diagnostics,
                                             const TaskControl& control = {});

/// `picks` with the proposals in place of earlier automatic ones. A proposal is dropped where an analyst has
/// picked that station's first wave of its type in the same record.
[[nodiscard]] std::vector<Pick> withProposals(std::vector<Pick> picks, const std::vector<Pick>& proposals,
                                              const Gather& gather);

/// The pick moved to the onset near it, with that onset's uncertainty and, for P on a vertical, its first
/// motion. `shownHighHz`, the top of the band that the analyst was looking at, sets how near. Nothing if no
/// onset stands out.
[[nodiscard]] std::optional<Pick> refinedPick(Pick pick, const SectionContext& context,
                                              const Inventory& inventory, std::optional<double> shownHighHz,
                                              Diagnostics& diagnostics);

/// Whether Auto-pick may replace it, and Discard remove it. An agency's automatic picks are a record, and
/// stay.
[[nodiscard]] bool isOwnProposal(const Pick& pick);

} // namespace hodos
