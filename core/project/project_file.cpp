#include "core/project/project_file.h"

#include "core/formats/models/model_file.h"
#include "core/io/file.h"
#include "core/io/source.h"
#include "core/project/format1.h"
#include "core/project/schema.h"
#include "core/project/station_rows.h"
#include "core/project/study_rows.h"
#include "core/project/work_change.h"
#include "core/support/diagnostic.h"

#include <random>

namespace hodos {
namespace {

namespace fs = std::filesystem;

/// Random, so that two files of one name and age still differ.
std::int64_t newRevision() {
    std::random_device device;
    return std::uniform_int_distribution<std::int64_t>(1)(device);
}

std::string pathText(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

ListDifference differenceOf(const std::vector<Event>& committed, const std::vector<Event>& wanted,
                            const EditedEvents& edited) {
    if (edited.any || committed.size() != wanted.size()) {
        return ListDifference::between(committed, wanted);
    }
    ListDifference difference;
    std::ranges::copy_if(edited.indices, std::back_inserter(difference.changed),
                         [&](std::size_t index) { return committed.at(index) != wanted.at(index); });
    return difference;
}

void writeEvents(Database& database, const std::vector<Event>& now, const ListDifference& difference) {
    const auto whole = [](std::size_t index) { return static_cast<std::int64_t>(index); };
    const auto remove = [&](std::size_t first, std::size_t count) {
        database.run("DELETE FROM events WHERE position >= ? AND position < ?",
                     {whole(first), whole(first + count)});
    };
    for (const std::size_t index : difference.changed) {
        remove(index, 1);
        insertEvent(database, now[index], index);
    }
    if (difference.removed != difference.added) {
        remove(difference.runStart, difference.removed);
        database.run("UPDATE events SET position = position + ? WHERE position >= ?",
                     {whole(difference.added) - whole(difference.removed), whole(difference.runStart)});
    }
    for (std::size_t i = difference.runStart; i < difference.runStart + difference.added; ++i) {
        insertEvent(database, now[i], i);
    }
}

void copyEvents(std::vector<Event>& old, const std::vector<Event>& now, const ListDifference& difference) {
    const auto at = [&](auto& events, std::size_t offset) {
        return events.begin() + static_cast<std::ptrdiff_t>(difference.runStart + offset);
    };
    for (const std::size_t index : difference.changed) {
        old[index] = now[index];
    }
    old.insert(old.erase(at(old, 0), at(old, difference.removed)), at(now, 0), at(now, difference.added));
}

/// All but the events.
void writeRest(Database& database, const Project& old, const Work& work, const std::vector<fs::path>& files,
               const SavedView& view) {
    const auto rewrite = [&database](const std::string& table, bool changed, const auto& items,
                                     const auto& rowOf) {
        if (changed) {
            database.run("DELETE FROM " + table);
            for (const auto& item : items) {
                database.insert(table, rowOf(item));
            }
        }
    };
    using Row = SqlColumns;
    if (work.model != old.work.model || work.surface.startingModel != old.work.surface.startingModel) {
        database.run("DELETE FROM models");
        for (const auto& [role, model] :
             {std::pair("chosen", &work.model), {"start of inversions", &work.surface.startingModel}}) {
            if (*model) {
                database.insert("models",
                                {{"role", role}, {"name", (*model)->name}, {"text", modelText(**model)}});
            }
        }
    }
    rewrite("measurements", work.surface != old.work.surface, studyRows(work.surface),
            [](const Row& row) { return row; });
    rewrite("station_corrections", work.clockCorrections != old.work.clockCorrections,
            work.clockCorrections.seconds, [](const auto& entry) {
                return Row{{"station", entry.first.first},
                           {"network", entry.first.second},
                           {"clock_s", entry.second}};
            });
    if (work.stationEdits != old.work.stationEdits) {
        writeStationEdits(database, work.stationEdits);
    }
    rewrite("imported_files", work.importedFiles != old.work.importedFiles, work.importedFiles,
            [](const std::string& digest) {
                return Row{{"digest", digest}};
            });
    rewrite("files", files != old.files, files, [&](const fs::path& file) {
        return Row{{"relative_path", pathText(file.lexically_proximate(old.path.parent_path()))},
                   {"last_seen_at", pathText(file)}};
    });
    rewrite("view", view != old.view, view, [](const auto& entry) {
        return Row{{"name", entry.first}, {"value", entry.second}};
    });
}

} // namespace

ProjectFile::ProjectFile(Project project) : saved_(std::move(project)), database_(saved_.path) {}

ProjectFile ProjectFile::create(Project project) {
    std::error_code ignored;
    project.path = fs::weakly_canonical(fs::absolute(project.path, ignored), ignored);
    project.revision = newRevision();
    project.version = Project::formatVersion;
    Database draft;
    createTables(draft);
    draft.transaction([&] {
        draft.insert("revision", {{"value", project.revision}});
        writeEvents(draft, project.work.events, {.added = project.work.events.size()});
        writeRest(draft, {.path = project.path}, project.work, project.files, project.view);
    });
    replaceFile(project.path, draft.bytes());
    // SQLite would apply a journal left by an earlier crash to the new file.
    removeFile(fs::path(project.path) += "-journal");
    return ProjectFile(std::move(project));
}

void ProjectFile::keepOldFormatCopy() const {
    const std::string bytes = database_.bytes();
    fs::path copy = oldFormatCopyOf(saved_.path, saved_.version);
    // An earlier copy may be all that is left of other work of that name.
    for (int number = 2; isProjectFile(copy) && InputFile(copy).readAll(Source::largestBinaryGiB) != bytes;
         ++number) {
        copy = oldFormatCopyOf(saved_.path, saved_.version) += '-' + std::to_string(number);
    }
    replaceFile(copy, bytes);
}

void ProjectFile::save(const Work& work, const std::vector<fs::path>& files, const SavedView& view,
                       const EditedEvents& edited) {
    uncommitted_.include(edited);
    const ListDifference change = differenceOf(saved_.work.events, work.events, uncommitted_);
    const auto restOf = [](auto& all) {
        return std::tie(all.model, all.clockCorrections, all.importedFiles, all.surface, all.stationEdits);
    };
    if (change.empty() && restOf(work) == restOf(saved_.work) && files == saved_.files &&
        view == saved_.view) {
        uncommitted_ = EditedEvents::none();
        return;
    }
    const bool migrates = saved_.version < Project::formatVersion;
    if (migrates) {
        keepOldFormatCopy();
    }
    const std::int64_t revision = newRevision();
    database_.transaction([&] {
        database_.run("SELECT value FROM revision", {}, [this](SqlRow& row) {
            if (row.integer("value") != saved_.revision) {
                throw Error("another window has changed it since it was opened here");
            }
        });
        database_.run("UPDATE revision SET value = ?", {revision});
        if (migrates) {
            dropFormat1Events(database_);
        }
        writeEvents(database_, work.events, migrates ? ListDifference{.added = work.events.size()} : change);
        writeRest(database_, saved_, work, files, view);
    });
    copyEvents(saved_.work.events, work.events, change);
    uncommitted_ = EditedEvents::none();
    saved_.version = Project::formatVersion;
    restOf(saved_.work) = restOf(work);
    std::tie(saved_.files, saved_.view, saved_.revision) = std::tie(files, view, revision);
}

} // namespace hodos
