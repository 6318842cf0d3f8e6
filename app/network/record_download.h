#pragma once

#include "app/network/http_client.h"
#include "core/fetch/station_choice.h"
#include "core/support/task.h"

namespace hodos {

/// What became of one sensor.
struct SensorOutcome {
    SensorId id;
    double distanceKm = 0;
    TimeSpan span;
    std::string centre;
    std::size_t newBytes = 0;
    double recordedShare = 0; ///< Of its channels' time, that the folder now holds.
    std::string problem{};    ///< What is missing and why; empty if nothing is.
};

/// Told of each station's new files as they land, from any thread.
using FilesLanded = std::function<void(const std::vector<std::filesystem::path>&)>;

/// Fetches what `folder` lacks of the chosen stations' records and responses. A failure costs only its own
/// sensor. When it is stopped, the outcomes are of the stations that it got to.
[[nodiscard]] std::vector<SensorOutcome>
downloadRecords(HttpClient& client, const std::vector<OfferedStation>& stations,
                const std::filesystem::path& folder, const TaskControl& control, const FilesLanded& landed);

/// A warning for each problem, and then a note of the whole.
[[nodiscard]] Diagnostics downloadSummary(const std::vector<SensorOutcome>& outcomes,
                                          const std::filesystem::path& folder);

} // namespace hodos
