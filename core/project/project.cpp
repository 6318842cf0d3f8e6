#include "core/project/project.h"

#include "core/formats/models/model_file.h"
#include "core/formats/project_header.h"
#include "core/project/format1.h"
#include "core/project/schema.h"
#include "core/project/station_rows.h"
#include "core/project/study_rows.h"

#include <fmt/core.h>

namespace hodos {
namespace {

namespace fs = std::filesystem;

fs::path pathIn(SqlRow& row, std::string_view column) {
    const std::string text = row.text(column);
    return std::u8string(text.begin(), text.end());
}

/// Looks for a file at its path relative to the project, and then, in case only the project has moved, at its
/// last absolute path.
fs::path fileIn(SqlRow& row, const fs::path& folder) {
    fs::path beside = (folder / pathIn(row, "relative_path")).lexically_normal();
    for (const fs::path& candidate : {beside, pathIn(row, "last_seen_at")}) {
        std::error_code missing;
        if (fs::path found = fs::canonical(candidate, missing); !missing) {
            return found;
        }
    }
    return beside;
}

} // namespace

fs::path oldFormatCopyOf(const fs::path& path, int version) {
    return fs::path(path) += ".format-" + std::to_string(version);
}

bool isOldFormatCopy(const fs::path& path) {
    return path.extension().string().starts_with(".format-");
}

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
                     [&](SqlRow& row) { project.revision = row.integer("value"); });
        database.run("PRAGMA user_version", {},
                     [&](SqlRow& row) { project.version = static_cast<int>(row.integer("user_version")); });
        work.events = project.version == 1 ? selectFormat1Events(database) : selectEvents(database);
        work.surface = selectStudy(database);
        work.stationEdits = selectStationEdits(database);
        // Earlier releases took a location code in the station's field as a part of its name.
        for (Event& event : work.events) {
            for (Pick& pick : event.picks) {
                pick.channel = withPlainCodes(std::move(pick.channel));
            }
        }
        database.run("SELECT role, name, text FROM models", {}, [&](SqlRow& row) {
            std::optional<VelocityModel>& model =
                row.text("role") == "chosen" ? work.model : work.surface.startingModel;
            model = parseModel(row.text("name"), row.text("text"));
        });
        database.run("SELECT network, station, clock_s FROM station_corrections", {}, [&](SqlRow& row) {
            const ChannelId id = withPlainCodes({row.text("network"), row.text("station")});
            work.clockCorrections.set(id, row.number("clock_s"));
        });
        database.run("SELECT digest FROM imported_files", {},
                     [&](SqlRow& row) { work.importedFiles.insert(row.text("digest")); });
        database.run("SELECT relative_path, last_seen_at FROM files ORDER BY position", {},
                     [&](SqlRow& row) { project.files.push_back(fileIn(row, project.path.parent_path())); });
        database.run("SELECT name, value FROM view", {},
                     [&](SqlRow& row) { project.view[row.text("name")] = row.text("value"); });
    } catch (const Error& error) {
        throw Error(std::string("the project cannot be read: ") + error.what());
    }
    return project;
}

} // namespace hodos
