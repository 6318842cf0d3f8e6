#pragma once

#include "core/archive/dataset.h"
#include "core/io/table_writer.h"

namespace hodos {

/// A channel for one span of time, as Hodos takes it: with the analyst's edits, and with what is wrong with
/// it.
struct ListedChannel {
    ChannelEpoch epoch; ///< Its sensitivity has the analyst's reversal in it.
    bool isReversedByAnalyst = false;
};

/// By id and time: each epoch of a channel in the station files, each station that has no channel in them,
/// and each recorded channel that they do not describe under its own id.
[[nodiscard]] std::vector<ListedChannel>
listChannels(const Archive& archive, const ChannelSelection& selection, const TimeSpan& span);

/// The table of `hodos list channels`. Its elevation is the sensor's, as in StationXML.
void writeChannelTable(std::ostream& stream, TableStyle style, const std::vector<ListedChannel>& channels);

/// One epoch of each channel that has a response. It is the one at `time`; without that, the one at the start
/// of the records, or else its latest. What is refused, mended or chosen is told in `diagnostics`.
[[nodiscard]] std::vector<ListedChannel> listResponses(const Archive& archive,
                                                       const ChannelSelection& selection,
                                                       std::optional<Time> time, Diagnostics& diagnostics);

/// The problems' texts, joined by semicolons.
[[nodiscard]] std::string problemsText(const std::vector<ChannelProblem>& problems);

} // namespace hodos
