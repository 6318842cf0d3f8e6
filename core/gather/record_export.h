#pragma once

#include "core/gather/gather.h"
#include "core/signal/recipe.h"

namespace hodos {

enum class RecordFormat : std::uint8_t { MiniSeed, Sac };

/// Reads `miniseed` or `sac`. Throws `Error`.
[[nodiscard]] RecordFormat parseRecordFormat(std::string_view text);

struct RecordExport {
    std::filesystem::path folder;
    RecordFormat format = RecordFormat::MiniSeed;
    Recipe recipe; ///< Its ground motion is what the gather has been brought to.
    std::function<TimeSpan(const SensorRecord&)> windowOf;
};

/// One continuous run of samples, as it was written.
struct WrittenRecord {
    SegmentPtr from;
    ChannelId id;
    SampleGrid grid;
    std::string least;
    std::string greatest;
};

/// Writes a file for each continuous run, named by its codes and its start. Codes that the format cannot hold
/// are shortened to unique ones, with a warning that lists them. No open record is written over. Throws
/// `Error`.
[[nodiscard]] std::vector<WrittenRecord> exportRecords(const Archive& archive, const Gather& gather,
                                                       const Event& event, const RecordExport& request,
                                                       Diagnostics& diagnostics,
                                                       const TaskControl& control = {});

} // namespace hodos
