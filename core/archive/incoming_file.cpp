#include "core/archive/incoming_file.h"

#include "core/archive/saved_index.h"
#include "core/archive/unpack_cache.h"
#include "core/io/container.h"
#include "core/support/text.h"

#include <algorithm>

namespace hodos {
namespace {

namespace fs = std::filesystem;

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

void read(IncomingFile& input) {
    const Severity severity = input.namedOutright ? Severity::Error : Severity::Warning;
    try {
        Source source(input.path);
        input.isContainer = isContainer(source.head());
        if (input.isContainer) {
            return;
        }
        input.format = formatOf(source);
        if (!input.format && input.namedOutright) {
            throw Error(unknownFormatCause(source));
        }
        input.unrelated = input.format == nullptr;
        if (input.format && input.format != &projectFormat) {
            input.contents = readAs(*input.format, source);
            input.diagnostics = source.diagnostics();
        }
        if (!input.contents.events.empty() && input.contents.segments.empty()) {
            input.digest = digestOf(source.file().readAll(Source::largestBinaryGiB));
        }
    } catch (const Error& error) {
        input.diagnostics = {failureOf(input.path, error, severity)};
    } catch (const std::exception& error) {
        // Such as a lack of memory, which must not cost the other files either.
        input.diagnostics = {
            {severity, input.path.string(), "", std::string("it cannot be read: ") + error.what()}};
    }
}

void readWith(SavedIndex& index, IncomingFile& input) {
    const std::string stamp = SavedIndex::stampOf(input);
    if (auto segments = index.find(input, stamp)) {
        input.format = &miniSeedFormat;
        input.contents.segments = std::move(*segments);
        return;
    }
    read(input);
    // A damaged file is not indexed, so that its warnings are given each time it is opened.
    if (input.format == &miniSeedFormat && input.diagnostics.empty() && !stamp.empty()) {
        index.add(input, stamp, input.contents.segments);
    }
}

/// A few small files are read faster than they are looked up, and should leave no trace on the disk.
bool isWorthIndexing(std::span<const IncomingFile> inputs) {
    constexpr std::size_t manyFiles = 500;
    constexpr std::uintmax_t manyBytes = 256 << 20;
    std::uintmax_t bytes = 0;
    for (const IncomingFile& input : inputs.first(std::min(inputs.size(), manyFiles))) {
        std::error_code error;
        const std::uintmax_t size = fs::file_size(input.canonical, error);
        bytes += error ? 0 : size;
    }
    return (inputs.size() >= manyFiles || bytes >= manyBytes) && !cacheFolder().empty();
}

} // namespace

Diagnostics readInputs(std::span<IncomingFile> inputs, const TaskControl& control) {
    if (!isWorthIndexing(inputs)) {
        parallelFor(inputs.size(), control, [&](std::size_t i) { read(inputs[i]); });
        return {};
    }
    SavedIndex index(cacheFolder() / "index.sqlite");
    parallelFor(inputs.size(), control, [&](std::size_t i) { readWith(index, inputs[i]); });
    return index.finish();
}

std::vector<IncomingFile> readMembers(IncomingFile& container, const TaskControl& control) {
    const Severity severity = container.namedOutright ? Severity::Error : Severity::Warning;
    std::vector<IncomingFile> members;
    try {
        for (const fs::path& path : unpackedFiles(container, container.diagnostics, control)) {
            members.push_back({{.path = path, .canonical = path}});
            members.back().container = container.canonical;
            members.back().isInNamedContainer = container.namedOutright;
        }
    } catch (const Error& error) {
        container.diagnostics.push_back(failureOf(container.path, error, severity));
        return {};
    }
    std::ranges::move(readInputs(members, control), std::back_inserter(container.diagnostics));
    for (IncomingFile& member : members) {
        for (Diagnostic& diagnostic : member.diagnostics) {
            diagnostic.file = (container.path.parent_path() / shownPath(member.path)).string();
        }
    }
    const auto isUsable = [](const IncomingFile& member) {
        return !member.contents.segments.empty() || !member.contents.epochs.empty() ||
               !member.contents.events.empty();
    };
    if (container.namedOutright && std::ranges::none_of(members, isUsable) &&
        !control.stop.stop_requested()) {
        container.diagnostics.push_back({severity, container.path.string(), "",
                                         "it holds no records, stations or events that Hodos can read"});
    } else if (std::ranges::all_of(members, &IncomingFile::unrelated)) {
        container.unrelated = true;
        members.clear();
    }
    return members;
}

} // namespace hodos
