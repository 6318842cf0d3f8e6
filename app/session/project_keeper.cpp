#include "app/session/project_keeper.h"

#include "core/catalog/catalog.h"
#include "core/io/file.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace hodos {
namespace {

namespace fs = std::filesystem;

QDir draftFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/unnamed";
}

/// Throws `Error`. A lock whose process has died is taken over; that of a live one never is.
std::unique_ptr<QLockFile> lockOn(const fs::path& path) {
    const QFileInfo file(path);
    auto lock = std::make_unique<QLockFile>(file.dir().filePath('.' + file.fileName() + ".lock"));
    lock->setStaleLockTime(0);
    if (lock->tryLock()) {
        return lock;
    }
    if (lock->error() == QLockFile::LockFailedError) {
        throw Error("it is open in another window");
    }
    throw Error(lock->error() == QLockFile::PermissionError ? "its folder is read-only or missing"
                                                            : "the disk is full");
}

QString summaryOf(const Project& project, const QDateTime& written) {
    QStringList parts{written.toString("yyyy-MM-dd HH:mm"),
                      toQt(counted(pickCount(project.work.events), "pick"))};
    if (!project.files.empty()) {
        // The records' own folder is often just "records".
        const fs::path folder = project.files.front().parent_path();
        parts << "on " + QFileInfo(folder.parent_path()).fileName() + '/' + QFileInfo(folder).fileName();
    }
    return parts.join(", ");
}

} // namespace

ProjectKeeper::ProjectKeeper(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session.document(), &Document::leaving, this, &ProjectKeeper::release);
    connect(&session.document(), &Document::filesChanged, this, &ProjectKeeper::keepNow);
    connect(&session, &Session::opened, this, &ProjectKeeper::attach);
    connect(&session.document(), &Document::edited, this, [this](const EditedEvents& events) {
        edited_.include(events);
        discard_ = false;
        if (released_) {
            return;
        }
        // A commit waits for the disk, which would make a drag stutter. It comes when the drag ends or rests.
        if (session_.document().isDragging()) {
            dragRest_.start();
        } else {
            keep();
        }
    });
    constexpr int restMs = 1000;
    dragRest_.setSingleShot(true);
    dragRest_.setInterval(restMs);
    connect(&dragRest_, &QTimer::timeout, this, &ProjectKeeper::keep);
    connect(&session.document(), &Document::dragEnded, this, &ProjectKeeper::keepNow);
}

std::vector<ProjectKeeper::Draft> ProjectKeeper::drafts() {
    std::vector<Draft> found;
    for (const QFileInfo& file : draftFolder().entryInfoList({"*.hodos"}, QDir::Files, QDir::Time)) {
        try {
            const auto lock = lockOn(file.filesystemFilePath());
            found.push_back({file.filesystemFilePath(),
                             summaryOf(readProject(file.filesystemFilePath()), file.lastModified())});
        } catch (const Error&) {
            // It is another window's, or another release's.
        }
    }
    return found;
}

void ProjectKeeper::removeDraft(const fs::path& path) {
    try {
        const auto lock = lockOn(path);
        QFile::remove(path);
    } catch (const Error&) {
        // Another window has taken it up.
    }
}

void ProjectKeeper::attach(const std::optional<Project>& project) {
    released_ = false;
    view_ = project ? project->view : SavedView();
    if (project) {
        const bool isDraft = QDir(project->path.parent_path()) == draftFolder();
        path_ = isDraft ? fs::path() : project->path;
        try {
            (isDraft ? draft_ : project_) = Held{lockOn(project->path), ProjectFile(*project)};
        } catch (const Error& error) {
            obstacle_ = error.what();
        }
    }
    if (project_ || draft_ || session_.document().undoStack().count() > 0) {
        keep();
    } else {
        enter(State::Untouched,
              path_.empty() ? QString()
                            : keepInProject() + " Edits made here will be kept apart, as unnamed work.");
    }
}

ProjectKeeper::State ProjectKeeper::keepNow() {
    if (hasWork() && !released_) {
        keep();
    }
    return state_;
}

void ProjectKeeper::keep() {
    dragRest_.stop();
    const QString projectTrouble = path_.empty() ? QString() : keepInProject();
    if (!path_.empty() && projectTrouble.isEmpty()) {
        dropDraft();
        enter(State::Named, {});
    } else if (const QString draftTrouble = keepInDraft(); draftTrouble.isEmpty()) {
        enter(State::Unnamed, projectTrouble.isEmpty()
                                  ? QString()
                                  : projectTrouble + " Your edits are safe, as unnamed work.");
    } else {
        enter(State::Unkept, (projectTrouble + " Unnamed work cannot be kept: " + draftTrouble +
                              ". Your latest edits are only in this window; save them elsewhere.")
                                 .trimmed());
    }
    edited_ = EditedEvents::none();
}

QString ProjectKeeper::keepInProject() {
    QString cause = obstacle_;
    try {
        if (project_) {
            project_->file.save(session_.document().work(), session_.document().archive()->files, view_,
                                edited_);
            return {};
        }
    } catch (const Error& error) {
        cause = error.what();
    }
    return QString("%1 cannot be written: %2.").arg(QFileInfo(path_).fileName(), cause);
}

QString ProjectKeeper::keepInDraft() {
    try {
        if (draft_ && QFileInfo::exists(QFileInfo(draft_->file.path()).filePath())) {
            draft_->file.save(session_.document().work(), session_.document().archive()->files, view_,
                              edited_);
        } else {
            createFolders(draftFolder().filesystemPath());
            const fs::path path = draftFolder().filesystemPath() /
                                  (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ".hodos");
            draft_ = Held{lockOn(path), ProjectFile::create(snapshot(path))};
        }
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

Project ProjectKeeper::snapshot(const fs::path& path) const {
    return {path, session_.document().work(), session_.document().archive()->files, view_};
}

void ProjectKeeper::saveAs(const fs::path& path) {
    refuseToOverwriteRecords(*session_.document().archive(), path);
    std::error_code ignored;
    const fs::path target = fs::weakly_canonical(path, ignored);
    std::unique_ptr<QLockFile> lock;
    try {
        if (isProjectFile(target)) {
            checkProjectVersion(target);
        }
        lock = project_ && target == path_ ? nullptr : lockOn(target);
    } catch (const Error& error) {
        throw Error(path.string() + ": cannot write: " + error.what());
    }
    ProjectFile file = ProjectFile::create(snapshot(target));
    project_ = Held{lock ? std::move(lock) : std::move(project_->lock), std::move(file)};
    path_ = target;
    dropDraft();
    enter(State::Named, {});
    emit stateChanged();
}

void ProjectKeeper::dropDraft() {
    if (draft_) {
        QFile::remove(draft_->file.path());
        QFile::remove(oldFormatCopyOf(draft_->file.path(), 1));
        draft_.reset();
    }
}

void ProjectKeeper::release() {
    emit releasing();
    if (discard_) {
        dropDraft();
    } else {
        keepNow();
    }
    dragRest_.stop();
    project_.reset();
    draft_.reset();
    path_.clear();
    released_ = true;
    discard_ = false;
    enter(State::Untouched, {});
}

void ProjectKeeper::enter(State state, const QString& trouble) {
    if (!trouble.isEmpty() && trouble != trouble_) {
        session_.report(state == State::Unkept ? Severity::Error : Severity::Warning, trouble.toStdString());
    }
    if (state != state_ || trouble != trouble_) {
        state_ = state;
        trouble_ = trouble;
        emit stateChanged();
    }
}

} // namespace hodos
