#pragma once

#include "core/fetch/selection.h"
#include "core/formats/formats.h"

#include <mutex>

namespace hodos {

/// The folder that an event's downloads land in, and what it holds so far. Every file is written whole or not
/// at all, under a name that Hodos makes. Thread-safe.
class FetchFolder {
public:
    /// Reads the headers of what is there.
    explicit FetchFolder(std::filesystem::path path);

    /// The parts of `span` for which these channels have no samples.
    [[nodiscard]] std::vector<Selection> missingRecords(const std::vector<ChannelId>& channels,
                                                        const TimeSpan& span) const;
    /// Those that have records in `span`, and no metadata with a response.
    [[nodiscard]] std::vector<Selection> missingResponses(const std::vector<ChannelId>& channels,
                                                          const TimeSpan& span) const;
    /// From 0 to 1.
    [[nodiscard]] double recordedShare(const ChannelId& channel, const TimeSpan& span) const;

    // `contents` is what `bytes` hold. They give no path if the folder has all that already. They throw
    // `Error`.
    std::optional<std::filesystem::path> keepRecords(std::string_view bytes, const Contents& contents,
                                                     const std::vector<Selection>& asked);
    std::optional<std::filesystem::path> keepStations(std::string_view bytes, const Contents& contents,
                                                      const Selection& asked);

private:
    void note(const Segment& segment);
    void note(const ChannelEpoch& epoch);
    [[nodiscard]] std::vector<TimeSpan> gapsOf(const ChannelId& channel, const TimeSpan& span) const;
    [[nodiscard]] std::filesystem::path write(const char* subfolder, const Selection& asked,
                                              std::string_view bytes, const char* extension) const;

    std::filesystem::path path_;
    mutable std::recursive_mutex mutex_;
    std::map<ChannelId, std::multimap<Time, Time>> recorded_;
    std::multimap<ChannelId, std::pair<TimeSpan, bool>> described_; ///< With whether there is a response.
};

/// Where an event's QuakeML is kept in such a folder.
[[nodiscard]] std::filesystem::path eventFileIn(const std::filesystem::path& folder,
                                                const std::string& eventId);
/// The text if it is safe as a file's name; else its letters and digits, and a digest.
[[nodiscard]] std::string safeFileName(std::string_view text);

} // namespace hodos
