#include "core/archive/dataset.h"

#include "core/archive/epoch_split.h"
#include "core/archive/incoming_file.h"
#include "core/archive/sensor_identity.h"
#include "core/catalog/event_merge.h"
#include "core/records/segment_join.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace hodos {
namespace {

namespace fs = std::filesystem;

Diagnostic passedOver(std::vector<std::string> names, std::string_view kind, std::string_view reason) {
    constexpr std::size_t mostNamed = 4;
    const std::string count = counted(names.size(), kind);
    if (names.size() > mostNamed) {
        names.resize(mostNamed);
        names.emplace_back("...");
    }
    return {Severity::Note, "", "", fmt::format("passed over {}{}: {}", count, reason, joined(names, ", "))};
}

/// What is decoded and filtered is kept by a segment's address, so one that more files left alone keeps it.
void keepUnchanged(std::vector<SegmentPtr>& segments, const std::vector<SegmentPtr>& earlier) {
    const auto keyOf = [](const Segment& segment) {
        const Chunk first = segment.chunks.empty() ? Chunk() : segment.chunks.front();
        return std::tuple(segment.id, segment.grid.start, segment.grid.count, segment.grid.rateHz,
                          segment.chunks.size(), first.file, first.offset);
    };
    std::map<decltype(keyOf({})), SegmentPtr> known;
    for (const SegmentPtr& segment : earlier) {
        known.emplace(keyOf(*segment), segment);
    }
    for (SegmentPtr& segment : segments) {
        if (const auto same = known.find(keyOf(*segment)); same != known.end()) {
            segment = same->second;
        }
    }
}

class Opener {
public:
    Opener(const std::vector<fs::path>& paths, Dataset start, const TaskControl& control)
        : dataset_(std::move(start)), control_(control) {
        readMore(listFiles(paths, diagnostics_, control));
    }

    /// The first project that was named, or else the only one that was found.
    void adoptProject() {
        std::vector<IncomingFile*> projects;
        for (IncomingFile& input : inputs_) {
            if (input.format == &projectFormat && input.container.empty() &&
                (input.namedOutright || !isOldFormatCopy(input.path))) {
                projects.push_back(&input);
            }
        }
        const auto others = std::stable_partition(
            projects.begin(), projects.end(), [](const IncomingFile* input) { return input->namedOutright; });
        if (others != projects.begin() || projects.size() == 1) {
            adopt(*projects.front());
        }
    }

    [[nodiscard]] Dataset finish() {
        followMovedFiles();
        Archive& archive = dataset_.archive;
        std::vector<Segment> parts;
        const std::vector<SegmentPtr> earlier = std::exchange(archive.segments, {});
        parts.reserve(earlier.size());
        for (const SegmentPtr& segment : earlier) {
            parts.push_back(*segment);
        }
        std::vector<Contents*> incoming;
        std::ranges::transform(inputs_, std::back_inserter(incoming),
                               [](IncomingFile& input) { return &input.contents; });
        keepSensorsApart(parts, archive.inventory, incoming, diagnostics_);
        std::vector<Event> events;
        for (IncomingFile& input : inputs_) {
            takeEvents(input, events);
            takeRecords(input, parts);
            diagnostics_.insert(diagnostics_.end(), input.diagnostics.begin(), input.diagnostics.end());
        }
        for (Segment& segment : joinSegments(std::move(parts), diagnostics_)) {
            archive.segments.push_back(std::make_shared<const Segment>(std::move(segment)));
        }
        archive.segments = splitAtEpochs(archive.segments, archive.inventory, diagnostics_);
        keepUnchanged(archive.segments, earlier);
        tellOfMatchedCodes(archive.segments, archive.inventory, diagnostics_);
        mergeEvents(dataset_.events, std::move(events), diagnostics_);
        for (auto& [why, names] : passed_) {
            diagnostics_.push_back(passedOver(std::move(names), why.first, why.second));
        }
        for (const fs::path& path : archive.missingFiles) {
            diagnostics_.push_back({Severity::Warning, path.string(), "",
                                    "the project's file is no longer there; its picks are kept"});
        }
        dataset_.diagnostics = condensed(diagnostics_);
        return std::move(dataset_);
    }

private:
    void readMore(std::vector<ListedFile> files) {
        const std::size_t first = inputs_.size();
        for (ListedFile& file : files) {
            if (!dataset_.archive.waveformFiles.contains(file.canonical) &&
                seen_.insert(file.canonical.empty() ? file.path : file.canonical).second) {
                inputs_.push_back({std::move(file)});
            }
        }
        std::ranges::move(readInputs(std::span(inputs_).subspan(first), control_),
                          std::back_inserter(diagnostics_));
        std::vector<IncomingFile> members;
        for (IncomingFile& input : std::span(inputs_).subspan(first)) {
            if (input.isContainer) {
                std::ranges::move(readMembers(input, control_), std::back_inserter(members));
            }
        }
        std::ranges::move(members, std::back_inserter(inputs_));
    }

    static std::optional<Project> projectIn(IncomingFile& input) {
        input.format = nullptr;
        try {
            return readProject(input.canonical);
        } catch (const Error& error) {
            input.diagnostics = {failureOf(input.path, error, Severity::Error)};
            return std::nullopt;
        }
    }

    void adopt(IncomingFile& input) {
        dataset_.project = projectIn(input);
        if (!dataset_.project) {
            return;
        }
        if (!input.namedOutright) {
            diagnostics_.push_back({Severity::Note, input.path.string(), "",
                                    "this project was found among the files, and is used"});
        }
        const Project& project = *dataset_.project;
        dataset_.events = project.work.events;
        dataset_.importedFiles = project.work.importedFiles;
        dataset_.archive.clockCorrections = project.work.clockCorrections;
        dataset_.archive.inventory.setEdits(project.work.stationEdits);
        dataset_.archive.files = project.files;
        std::vector<ListedFile> present;
        for (const fs::path& path : project.files) {
            if (std::error_code ignored; fs::exists(path, ignored)) {
                present.push_back({.path = path, .canonical = path});
            } else {
                dataset_.archive.missingFiles.insert(path);
            }
        }
        readMore(std::move(present));
    }

    void followMovedFiles() {
        Archive& archive = dataset_.archive;
        std::set<fs::path> known(archive.files.begin(), archive.files.end());
        std::vector<ListedFile> candidates;
        std::copy_if(
            inputs_.begin(), inputs_.end(), std::back_inserter(candidates), [&](const IncomingFile& input) {
                return input.container.empty() &&
                       (archive.missingFiles.contains(input.canonical) || !known.contains(input.canonical));
            });
        const std::map<fs::path, fs::path> moved = matchMovedFiles(archive.missingFiles, candidates);
        for (fs::path& path : archive.files) {
            if (const auto found = moved.find(path); found != moved.end()) {
                archive.missingFiles.erase(path);
                known.insert(path = found->second);
            }
        }
        for (IncomingFile& input : inputs_) {
            input.known = known.contains(input.onDisk());
        }
    }

    void pass(const IncomingFile& input, std::string_view kind, std::string_view reason) {
        passed_[{kind, reason}].push_back(input.path.filename().string());
    }

    void takeEvents(IncomingFile& input, std::vector<Event>& events) {
        if (input.unrelated) {
            pass(input, "unrelated file", "");
        } else if (input.format == &projectFormat && !input.container.empty()) {
            pass(input, "project", " in a container (unpack it to open it)");
        } else if (input.format == &projectFormat && !input.namedOutright) {
            pass(input, "project", " (name one to open it)");
        } else if (input.format == &projectFormat) {
            input.contents.events = projectIn(input).value_or(Project()).work.events;
        } else if (dataset_.importedFiles.contains(input.digest)) {
            if (input.isAskedFor() || !dataset_.project) {
                pass(input, "file", " imported before");
            }
            return;
        } else if (!input.digest.empty() && dataset_.project && !input.isAskedFor()) {
            // An old export beside the project would bring back picks that have been moved or deleted since.
            pass(input, "file", " of events or picks beside the project (name one to import it)");
            return;
        } else if (!input.digest.empty()) {
            dataset_.importedFiles.insert(input.digest);
        } else {
            // Picks in waveform headers were made on the recorder's clock, so they need the same correction
            // as the records.
            shiftPicks(input.contents.events, {}, dataset_.archive.clockCorrections);
        }
        if (!input.known) {
            std::move(input.contents.events.begin(), input.contents.events.end(), std::back_inserter(events));
        }
    }

    void takeRecords(IncomingFile& input, std::vector<Segment>& parts) {
        Archive& archive = dataset_.archive;
        // The members of a container follow each other, and the project keeps the container alone.
        if (!input.known && (!input.contents.segments.empty() || !input.contents.epochs.empty()) &&
            (archive.files.empty() || archive.files.back() != input.onDisk())) {
            archive.files.push_back(input.onDisk());
        }
        if (!input.contents.segments.empty()) {
            archive.waveformFiles.insert(input.onDisk());
        }
        std::ranges::move(input.contents.markers, std::back_inserter(archive.markers));
        for (ChannelEpoch& epoch : input.contents.epochs) {
            archive.inventory.add(std::move(epoch));
        }
        for (Segment& segment : input.contents.segments) {
            segment.grid.start =
                segment.grid.start.plusSeconds(archive.clockCorrections.secondsFor(segment.id));
            parts.push_back(std::move(segment));
        }
    }

    Dataset dataset_;
    const TaskControl& control_;
    std::vector<IncomingFile> inputs_;
    std::set<fs::path> seen_;
    std::map<std::pair<std::string_view, std::string_view>, std::vector<std::string>> passed_;
    Diagnostics diagnostics_;
};

} // namespace

bool Dataset::hasErrors() const {
    return std::any_of(diagnostics.begin(), diagnostics.end(),
                       [](const Diagnostic& each) { return each.severity == Severity::Error; });
}

Dataset openPaths(const std::vector<fs::path>& paths, const TaskControl& control) {
    Opener opener(paths, {}, control);
    opener.adoptProject();
    return opener.finish();
}

Dataset addPaths(const std::vector<fs::path>& paths, const Archive& base,
                 const std::set<std::string>& importedFiles, const TaskControl& control) {
    return Opener(paths, {.archive = base, .importedFiles = importedFiles}, control).finish();
}

Archive withClockCorrections(Archive archive, const ClockCorrections& corrections) {
    for (SegmentPtr& segment : archive.segments) {
        const double oldS = archive.clockCorrections.secondsFor(segment->id);
        if (const double newS = corrections.secondsFor(segment->id); newS != oldS) {
            Segment shifted = *segment;
            shifted.grid.start = shifted.grid.start.plusSeconds(-oldS).plusSeconds(newS);
            segment = std::make_shared<const Segment>(std::move(shifted));
        }
    }
    archive.clockCorrections = corrections;
    return archive;
}

Archive withStationEdits(Archive archive, const StationEdits& edits) {
    if (archive.inventory.edits() != edits) {
        archive.inventory.setEdits(edits);
        Diagnostics untold;
        archive.segments = splitAtEpochs(archive.segments, archive.inventory, untold);
    }
    return archive;
}

void refuseToOverwriteRecords(const Archive& archive, const fs::path& output) {
    std::error_code missing;
    if (archive.waveformFiles.contains(fs::canonical(output, missing))) {
        throw Error(output.string() + ": this is one of the records; choose another name for the output");
    }
}

void refuseToExportOver(const Archive& archive, const fs::path& output) {
    refuseToOverwriteRecords(archive, output);
    if (isProjectFile(output)) {
        throw Error(output.string() + ": this is a project; choose another name for the output");
    }
}

} // namespace hodos
