#pragma once

#include "core/io/sqlite.h"
#include "core/project/project.h"

namespace hodos {

/// The events that edits may have changed, so that a commit to a large bulletin need not compare them all.
struct EditedEvents {
    bool any = true; ///< Events may also have come or gone.
    std::set<std::size_t> indices{};

    [[nodiscard]] static EditedEvents none() { return {false}; }
    [[nodiscard]] static EditedEvents only(std::size_t index) { return {false, {index}}; }
    void include(const EditedEvents& more) {
        any = any || more.any;
        indices.insert(more.indices.begin(), more.indices.end());
    }
};

/// A project that is open for writing. Every failure throws `Error` and leaves the file as it was.
class ProjectFile {
public:
    /// Goes on from what `readProject` gave.
    explicit ProjectFile(Project project);

    /// Writes a new file at the project's path, which replaces any other only once it is whole.
    [[nodiscard]] static ProjectFile create(Project project);

    [[nodiscard]] const std::filesystem::path& path() const { return saved_.path; }

    /// Commits whatever differs from the last commit. `edited` covers the edits since the last call. Refuses
    /// if someone
    /// else has written meanwhile. A file of an older format is first copied to `oldFormatCopyOf` it, and
    /// then migrated.
    void save(const Work& work, const std::vector<std::filesystem::path>& files, const SavedView& view,
              const EditedEvents& edited = {});

private:
    void keepOldFormatCopy() const;

    Project saved_;
    EditedEvents uncommitted_; ///< Kept through calls that fail.
    Database database_;
};

} // namespace hodos
