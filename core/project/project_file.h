#pragma once

#include "core/io/sqlite.h"
#include "core/project/project.h"

namespace hodos {

/// A project that is open for writing. Every failure throws `Error` and leaves the file as it was.
class ProjectFile {
public:
    /// Goes on from what `readProject` gave.
    explicit ProjectFile(Project project);

    /// Writes a new file at the project's path, which replaces any other only once it is whole.
    [[nodiscard]] static ProjectFile create(Project project);

    [[nodiscard]] const std::filesystem::path& path() const { return saved_.path; }

    /// Commits whatever differs from the last commit. Refuses if someone else has written meanwhile.
    void save(const Work& work, const std::vector<std::filesystem::path>& files, const SavedView& view);

private:
    Project saved_;
    Database database_;
};

} // namespace hodos
