#include "core/project/project.h"

#include "core/formats/models/model_file.h"
#include "core/formats/project_header.h"
#include "core/project/schema.h"
#include "core/project/study_rows.h"

#include <fmt/core.h>

namespace hodos {
namespace {

namespace fs = std::filesystem;

fs::path pathIn(SqlRow& row) {
    const std::string text = row.text();
    return std::u8string(text.begin(), text.end());
}

/// Looks for a file at its path relative to the project, and then, in case only the project has moved, at its
/// last absolute path.
fs::path fileIn(SqlRow& row, const fs::path& folder) {
    fs::path beside = (folder / pathIn(row)).lexically_normal();
    for (const fs::path& candidate : {beside, pathIn(row)}) {
        std::error_code missing;
        if (fs::path found = fs::canonical(candidate, missing); !missing) {
            return found;
        }
    }
    return beside;
}

} // namespace

bool isProjectFile(const fs::path& path) {
    try {
        return projectVersionOf(Source(path)).has_value();
    } catch (const Error&) {
        return false;
    }
}

void checkProjectVersion(const fs::path& path) {
    const auto version = projectVersionOf(Source(path));
    if (!version) {
        throw Error("this is no Hodos project");
    }
    if (*version > Project::formatVersion) {
        throw Error(fmt::format("this project has format version {}, from a newer Hodos, and this one reads "
                                "up to version {}; it is left untouched",
                                *version, Project::formatVersion));
    }
}

Project readProject(const fs::path& path) {
    checkProjectVersion(path);
    std::error_code ignored;
    Project project{.path = fs::weakly_canonical(path, ignored)};
    Work& work = project.work;
    try {
        Database database(path);
        // One transaction, so that a window's edit cannot come between two tables.
        database.run("BEGIN");
        database.run("SELECT value FROM revision", {},
                     [&](SqlRow& row) { project.revision = row.integer(); });
        work.events = selectEvents(database);
        work.surface = selectStudy(database);
        database.run("SELECT role, name, text FROM models", {}, [&](SqlRow& row) {
            std::optional<VelocityModel>& model =
                row.text() == "chosen" ? work.model : work.surface.startingModel;
            std::string name = row.text();
            model = parseModel(std::move(name), row.text());
        });
        database.run("SELECT network, station, clock_s FROM station_corrections", {}, [&](SqlRow& row) {
            const ChannelId id{row.text(), row.text()};
            work.clockCorrections.set(id, row.number());
        });
        database.run("SELECT digest FROM imported_files", {},
                     [&](SqlRow& row) { work.importedFiles.insert(row.text()); });
        database.run("SELECT relative_path, last_seen_at FROM files ORDER BY position", {},
                     [&](SqlRow& row) { project.files.push_back(fileIn(row, project.path.parent_path())); });
        database.run("SELECT name, value FROM view", {}, [&](SqlRow& row) {
            const std::string name = row.text();
            project.view[name] = row.text();
        });
    } catch (const Error& error) {
        throw Error(std::string("the project cannot be read: ") + error.what());
    }
    return project;
}

} // namespace hodos
