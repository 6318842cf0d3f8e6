#include "core/fetch/fetch_folder.h"

#include "core/archive/dataset.h"
#include "core/support/text.h"

namespace hodos {

namespace {

constexpr const char* recordFolder = "records";
constexpr const char* stationFolder = "stations";

} // namespace

FetchFolder::FetchFolder(std::filesystem::path path) : path_(std::move(path)) {
    const Archive archive = openPaths({path_ / recordFolder, path_ / stationFolder}).archive;
    for (const SegmentPtr& segment : archive.segments) {
        note(*segment);
    }
    for (const ChannelEpoch* epoch : archive.inventory.epochs()) {
        note(*epoch);
    }
}

void FetchFolder::note(const Segment& segment) {
    const TimeSpan span = segment.grid.span();
    const double stepS = 1 / segment.grid.rateHz;
    recorded_[segment.id].emplace(span.start.plusSeconds(-stepS), span.end.plusSeconds(stepS));
}

void FetchFolder::note(const ChannelEpoch& epoch) {
    // One that was refused as wrong would be just as wrong the next time.
    const bool hasResponse =
        epoch.response || std::ranges::count(epoch.problems, Severity::Error, &ChannelProblem::severity) > 0;
    described_.emplace(epoch.id, std::pair(epoch.span, hasResponse));
}

std::vector<TimeSpan> FetchFolder::gapsOf(const ChannelId& channel, const TimeSpan& span) const {
    const std::scoped_lock lock(mutex_);
    std::vector<TimeSpan> gaps;
    Time reached = span.start;
    if (const auto own = recorded_.find(channel); own != recorded_.end()) {
        for (const auto& [start, end] : own->second) {
            if (start > reached && reached < span.end) {
                gaps.push_back({reached, std::min(start, span.end)});
            }
            reached = std::max(reached, end);
        }
    }
    if (reached < span.end) {
        gaps.push_back({reached, span.end});
    }
    return gaps;
}

std::vector<Selection> FetchFolder::missingRecords(const std::vector<ChannelId>& channels,
                                                   const TimeSpan& span) const {
    std::vector<Selection> missing;
    for (const ChannelId& channel : channels) {
        for (const TimeSpan& gap : gapsOf(channel, span)) {
            missing.push_back({channel, gap});
        }
    }
    return missing;
}

std::vector<Selection> FetchFolder::missingResponses(const std::vector<ChannelId>& channels,
                                                     const TimeSpan& span) const {
    const std::scoped_lock lock(mutex_);
    std::vector<Selection> missing;
    for (const ChannelId& channel : channels) {
        const auto [first, end] = described_.equal_range(channel);
        if (recordedShare(channel, span) > 0 && std::none_of(first, end, [&](const auto& entry) {
                return entry.second.second && entry.second.first.overlaps(span);
            })) {
            missing.push_back({channel, span});
        }
    }
    return missing;
}

double FetchFolder::recordedShare(const ChannelId& channel, const TimeSpan& span) const {
    double missingS = 0;
    for (const TimeSpan& gap : gapsOf(channel, span)) {
        missingS += gap.seconds();
    }
    return span.seconds() > 0 ? 1 - missingS / span.seconds() : 0;
}

std::filesystem::path FetchFolder::write(const char* subfolder, const Selection& asked,
                                         std::string_view bytes, const char* extension) const {
    std::string time = serviceTimeText(asked.span.start.rounded(0));
    std::erase_if(time, [](char c) { return c == '-' || c == ':'; });
    // The digest keeps a later part from replacing an earlier one.
    std::filesystem::path file = path_ / subfolder /
                                 (safeFileName(asked.codes.sensor().text()) + '_' + time + '_' +
                                  digestOf(bytes).substr(8) + extension);
    createFolders(file.parent_path());
    replaceFile(file, bytes);
    return file;
}

std::optional<std::filesystem::path> FetchFolder::keepRecords(std::string_view bytes,
                                                              const Contents& contents,
                                                              const std::vector<Selection>& asked) {
    const std::scoped_lock lock(mutex_);
    const auto isNew = [&](const Segment& segment) {
        return std::ranges::any_of(asked, [&](const Selection& selection) {
            return selection.codes == segment.id &&
                   !gapsOf(segment.id, segment.grid.span().intersection(selection.span)).empty();
        });
    };
    if (std::ranges::none_of(contents.segments, isNew)) {
        return std::nullopt;
    }
    std::filesystem::path file = write(recordFolder, asked.front(), bytes, ".mseed");
    std::ranges::for_each(contents.segments, [this](const Segment& segment) { note(segment); });
    return file;
}

std::optional<std::filesystem::path>
FetchFolder::keepStations(std::string_view bytes, const Contents& contents, const Selection& asked) {
    const std::scoped_lock lock(mutex_);
    const auto isNew = [&](const ChannelEpoch& epoch) {
        const auto [first, end] = described_.equal_range(epoch.id);
        return !epoch.id.channel.empty() && std::none_of(first, end, [&](const auto& entry) {
            return entry.second.first == epoch.span && (entry.second.second || !epoch.response);
        });
    };
    if (std::ranges::none_of(contents.epochs, isNew)) {
        return std::nullopt;
    }
    std::filesystem::path file = write(stationFolder, asked, bytes, ".xml");
    std::ranges::for_each(contents.epochs, [this](const ChannelEpoch& epoch) { note(epoch); });
    return file;
}

std::filesystem::path eventFileIn(const std::filesystem::path& folder, const std::string& eventId) {
    return folder / ("event-" + safeFileName(eventId) + ".xml");
}

std::string safeFileName(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string name(text.substr(0, longest));
    std::ranges::replace_if(
        name, [](char c) { return !isLetter(c) && !isDigit(c) && c != '-' && c != '.'; }, '_');
    if (name.empty() || name.front() == '.' || name.front() == '-') {
        name.insert(0, "_");
    }
    return name == text ? name : name + '_' + digestOf(text).substr(8);
}

} // namespace hodos
