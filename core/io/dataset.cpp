#include "core/io/dataset.h"

#include "core/io/formats.h"
#include "core/io/segment_join.h"
#include "core/model/catalog.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace hodos {
namespace {

namespace fs = std::filesystem;

struct Input {
    fs::path path;
    bool namedOutright = false;
    fs::path canonical;
    bool unrelated = false;
    Contents contents;
    Diagnostics diagnostics;
};

/// Lists files in a fixed order, each once however many links and arguments lead to it.
class Lister {
public:
    explicit Lister(const TaskControl& control) : control_(control) {}

    void add(const fs::path& root) {
        std::vector<fs::path> pending{root};
        while (!pending.empty() && !control_.stop.stop_requested()) {
            const fs::path path = std::move(pending.back());
            pending.pop_back();
            std::error_code error;
            const fs::path canonical = fs::canonical(path, error);
            const auto [entry, isNew] = indices_.try_emplace(error ? path : canonical, inputs_.size());
            if (!fs::is_directory(path, error)) {
                Input& input = isNew ? inputs_.emplace_back(Input{.path = path, .canonical = canonical})
                                     : inputs_[entry->second];
                input.namedOutright = input.namedOutright || path == root;
            } else if (isNew) {
                addChildren(path, path == root, pending);
            }
        }
    }

    [[nodiscard]] std::vector<Input> take() { return std::move(inputs_); }
    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

private:
    void addChildren(const fs::path& folder, bool namedOutright, std::vector<fs::path>& pending) {
        std::vector<fs::path> children;
        std::error_code error;
        for (fs::directory_iterator child(folder, error); !error && child != fs::directory_iterator();
             child.increment(error)) {
            // Hidden folders hold other programs' state. Hidden files may be records with an empty network
            // code.
            std::error_code ignored;
            if (!child->path().filename().string().starts_with('.') || !child->is_directory(ignored)) {
                children.push_back(child->path());
            }
        }
        if (error) {
            diagnostics_.push_back(
                {namedOutright ? Severity::Error : Severity::Warning, folder.string(), "", error.message()});
        }
        std::sort(children.begin(), children.end());
        pending.insert(pending.end(), children.rbegin(), children.rend());
    }

    const TaskControl& control_;
    std::map<fs::path, std::size_t> indices_;
    std::vector<Input> inputs_;
    Diagnostics diagnostics_;
};

std::string unknownFormatCause(const Source& source) {
    if (source.head().empty()) {
        return "the file is empty";
    }
    std::vector<std::string> names;
    for (const Format* format : allFormats()) {
        names.emplace_back(format->name);
    }
    return "not in a format that Hodos reads (" + joined(names, ", ") + ")";
}

void read(Input& input) {
    try {
        Source source(input.path);
        if (const Format* format = formatOf(source)) {
            input.contents = format->read(source);
            input.diagnostics = source.diagnostics();
        } else if (input.namedOutright) {
            throw Error(unknownFormatCause(source));
        } else {
            input.unrelated = true;
        }
    } catch (const Error& error) {
        input.diagnostics = {
            failureOf(input.path, error, input.namedOutright ? Severity::Error : Severity::Warning)};
    }
}

Diagnostic unrelatedSummary(std::vector<std::string> names) {
    constexpr std::size_t mostNamed = 4;
    const std::string count = counted(names.size(), "unrelated file");
    if (names.size() > mostNamed) {
        names.resize(mostNamed);
        names.emplace_back("...");
    }
    return {Severity::Note, "", "", fmt::format("passed over {}: {}", count, joined(names, ", "))};
}

} // namespace

bool Dataset::hasErrors() const {
    return std::any_of(diagnostics.begin(), diagnostics.end(),
                       [](const Diagnostic& each) { return each.severity == Severity::Error; });
}

void refuseToOverwriteRecords(const Archive& archive, const fs::path& output) {
    std::error_code missing;
    if (archive.waveformFiles.contains(fs::canonical(output, missing))) {
        throw Error(output.string() + ": this is one of the records; choose another name for the output");
    }
}

Dataset openPaths(const std::vector<fs::path>& paths, const Archive& base, const TaskControl& control) {
    Lister lister(control);
    for (const fs::path& path : paths) {
        lister.add(path);
    }
    std::vector<Input> inputs = lister.take();
    std::erase_if(inputs, [&](const Input& input) { return base.waveformFiles.contains(input.canonical); });
    parallelFor(inputs.size(), control, [&](std::size_t i) { read(inputs[i]); });

    Dataset dataset{.archive = base};
    Diagnostics diagnostics = lister.diagnostics();
    std::vector<Segment> pieces;
    for (const SegmentPtr& segment : base.segments) {
        pieces.push_back(*segment);
    }
    std::vector<Event> events;
    std::vector<std::string> unrelated;
    for (Input& input : inputs) {
        if (input.unrelated) {
            unrelated.push_back(input.path.filename().string());
        }
        if (!input.contents.segments.empty()) {
            dataset.archive.waveformFiles.insert(input.canonical);
        }
        for (ChannelEpoch& epoch : input.contents.epochs) {
            dataset.archive.inventory.add(std::move(epoch));
        }
        std::move(input.contents.segments.begin(), input.contents.segments.end(), std::back_inserter(pieces));
        std::move(input.contents.events.begin(), input.contents.events.end(), std::back_inserter(events));
        diagnostics.insert(diagnostics.end(), input.diagnostics.begin(), input.diagnostics.end());
    }
    dataset.archive.segments.clear();
    for (Segment& segment : joinSegments(std::move(pieces), diagnostics)) {
        dataset.archive.segments.push_back(std::make_shared<const Segment>(std::move(segment)));
    }
    mergeEvents(dataset.events, std::move(events), diagnostics);
    if (!unrelated.empty()) {
        diagnostics.push_back(unrelatedSummary(std::move(unrelated)));
    }
    dataset.diagnostics = condensed(diagnostics);
    return dataset;
}

} // namespace hodos
