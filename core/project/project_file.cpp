#include "core/project/project_file.h"

#include "core/formats/models/model_file.h"
#include "core/io/file.h"
#include "core/project/schema.h"
#include "core/project/study_rows.h"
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

/// An edit mostly touches one event, and only that one is written again.
struct EventChange {
    std::size_t first = 0;
    std::size_t oldEnd = 0;
    std::size_t newEnd = 0;

    EventChange(const std::vector<Event>& old, const std::vector<Event>& now)
        : oldEnd(old.size()), newEnd(now.size()) {
        while (first < std::min(oldEnd, newEnd) && old[first] == now[first]) {
            ++first;
        }
        while (first < std::min(oldEnd, newEnd) && old[oldEnd - 1] == now[newEnd - 1]) {
            --oldEnd;
            --newEnd;
        }
    }

    [[nodiscard]] bool empty() const { return first == oldEnd && first == newEnd; }

    void write(Database& database, const std::vector<Event>& now) const {
        const auto from = static_cast<std::int64_t>(first);
        const auto to = static_cast<std::int64_t>(oldEnd);
        database.run("DELETE FROM events WHERE position >= ? AND position < ?", {from, to});
        if (newEnd != oldEnd) {
            database.run("UPDATE events SET position = position + ? WHERE position >= ?",
                         {static_cast<std::int64_t>(newEnd) - to, to});
        }
        for (std::size_t i = first; i < newEnd; ++i) {
            insertEvent(database, now[i], i);
        }
    }

    void apply(std::vector<Event>& old, const std::vector<Event>& now) const {
        const auto at = [](auto& events, std::size_t index) {
            return events.begin() + static_cast<std::ptrdiff_t>(index);
        };
        if (oldEnd == newEnd) {
            std::copy(at(now, first), at(now, newEnd), at(old, first));
        } else {
            old.insert(old.erase(at(old, first), at(old, oldEnd)), at(now, first), at(now, newEnd));
        }
    }
};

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
    using Row = std::vector<SqlValue>;
    if (work.model != old.work.model || work.surface.startingModel != old.work.surface.startingModel) {
        database.run("DELETE FROM models");
        for (const auto& [role, model] :
             {std::pair("chosen", &work.model), {"start of inversions", &work.surface.startingModel}}) {
            if (*model) {
                database.insert("models", {role, (*model)->name, modelText(**model)});
            }
        }
    }
    rewrite("measurements", work.surface != old.work.surface, studyRows(work.surface),
            [](const Row& row) { return row; });
    rewrite("station_corrections", work.clockCorrections != old.work.clockCorrections,
            work.clockCorrections.seconds, [](const auto& entry) {
                return Row{entry.first.first, entry.first.second, entry.second};
            });
    rewrite("imported_files", work.importedFiles != old.work.importedFiles, work.importedFiles,
            [](const std::string& digest) { return Row{digest}; });
    rewrite("files", files != old.files, files, [&](const fs::path& file) {
        return Row{{}, pathText(file.lexically_proximate(old.path.parent_path())), pathText(file)};
    });
    rewrite("view", view != old.view, view, [](const auto& entry) { return Row{entry.first, entry.second}; });
}

} // namespace

ProjectFile::ProjectFile(Project project) : saved_(std::move(project)), database_(saved_.path) {}

ProjectFile ProjectFile::create(Project project) {
    std::error_code ignored;
    project.path = fs::weakly_canonical(fs::absolute(project.path, ignored), ignored);
    project.revision = newRevision();
    Database draft;
    createTables(draft);
    draft.transaction([&] {
        draft.insert("revision", {project.revision});
        EventChange({}, project.work.events).write(draft, project.work.events);
        writeRest(draft, {.path = project.path}, project.work, project.files, project.view);
    });
    replaceFile(project.path, draft.bytes());
    // SQLite would apply a journal left by an earlier crash to the new file.
    removeFile(fs::path(project.path) += "-journal");
    return ProjectFile(std::move(project));
}

void ProjectFile::save(const Work& work, const std::vector<fs::path>& files, const SavedView& view) {
    const EventChange change(saved_.work.events, work.events);
    const auto restOf = [](auto& all) {
        return std::tie(all.model, all.clockCorrections, all.importedFiles, all.surface);
    };
    if (change.empty() && restOf(work) == restOf(saved_.work) && files == saved_.files &&
        view == saved_.view) {
        return;
    }
    const std::int64_t revision = newRevision();
    database_.transaction([&] {
        database_.run("SELECT value FROM revision", {}, [this](SqlRow& row) {
            if (row.integer() != saved_.revision) {
                throw Error("another window has changed it since it was opened here");
            }
        });
        database_.run("UPDATE revision SET value = ?", {revision});
        change.write(database_, work.events);
        writeRest(database_, saved_, work, files, view);
    });
    change.apply(saved_.work.events, work.events);
    restOf(saved_.work) = restOf(work);
    std::tie(saved_.files, saved_.view, saved_.revision) = std::tie(files, view, revision);
}

} // namespace hodos
