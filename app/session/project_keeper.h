#pragma once

#include "app/session/session.h"
#include "core/project/project_file.h"

#include <QLockFile>
#include <QTimer>

namespace hodos {

/// Commits every finished edit at once: to the project, or while there is none or it cannot be written, to a
/// draft in the user's data folder, which is offered at the next start. Each file is locked against other
/// windows.
class ProjectKeeper : public QObject {
    Q_OBJECT

public:
    enum class State : std::uint8_t {
        Untouched, ///< Nothing has been edited, and there is no project to write to.
        Named,     ///< The project holds every edit.
        Unnamed,   ///< A draft does.
        Unkept     ///< Only the memory does. Every edit tries again.
    };

    struct Draft {
        std::filesystem::path path;
        QString summary;
    };

    ProjectKeeper(Session& session, QObject* parent);

    /// Those that no window has open, newest first.
    [[nodiscard]] static std::vector<Draft> drafts();
    /// Does nothing if a window has it open.
    static void removeDraft(const std::filesystem::path& path);

    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] bool hasWork() const { return state_ != State::Untouched || dragRest_.isActive(); }
    [[nodiscard]] bool hasUnnamedWork() const { return state_ == State::Unnamed || state_ == State::Unkept; }
    /// The project's, even if it cannot be written; empty for unnamed work.
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Why edits do not reach the project, or any file; empty if all is well.
    [[nodiscard]] const QString& trouble() const { return trouble_; }

    /// Goes with the next commit.
    void setView(SavedView view) { view_ = std::move(view); }
    /// Commits what is pending, if there is work.
    State keepNow();
    /// Throws `Error`, after which the work is kept as before.
    void saveAs(const std::filesystem::path& path);
    /// Unless there is another edit first.
    void discardOnRelease() { discard_ = true; }
    /// Lets go of the files. Nothing is kept from here until something is opened.
    void release();

signals:
    void stateChanged();
    /// The last chance for `setView`.
    void releasing();

private:
    /// A file and the lock on it.
    struct Held {
        std::unique_ptr<QLockFile> lock;
        ProjectFile file;
    };

    void attach(const std::optional<Project>& project);
    void keep();
    [[nodiscard]] QString keepInProject();
    [[nodiscard]] QString keepInDraft();
    [[nodiscard]] Project snapshot(const std::filesystem::path& path) const;
    void dropDraft();
    void enter(State state, const QString& trouble);

    Session& session_;
    State state_ = State::Untouched;
    std::filesystem::path path_;
    std::optional<Held> project_;
    std::optional<Held> draft_;
    SavedView view_;
    EditedEvents edited_; ///< Since the last try at a commit.
    QString obstacle_;    ///< Why the project could not be had for writing.
    QString trouble_;
    QTimer dragRest_; ///< Runs while a step of a drag is not yet committed.
    bool released_ = false;
    bool discard_ = false;
};

} // namespace hodos
