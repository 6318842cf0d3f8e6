#pragma once

#include "app/options/figure.h"
#include "app/session/view_fields.h"
#include "app/ui/lack.h"

#include <QWidget>

namespace hodos {

class ComponentPanel;
class SectionPanel;

/// What the window lends a workspace. All of it outlives the workspace's work.
struct WorkspaceContext {
    Session& session;
    const SharedActions& actions;
    /// The window has one of each, so that their zoom is the same wherever a `SharedWidgetSlot` shows them.
    SectionPanel& section;
    ComponentPanel& components;
    QMenu& menu; ///< The workspace's own, for it to fill.
};

/// A tab of the window. It shares the session with the other workspaces, and knows none of them.
class Workspace : public QWidget {
    Q_OBJECT

public:
    /// For the banner above it. It is asked only while something is open.
    [[nodiscard]] virtual std::optional<Lack> lack() const = 0;
    /// Lists the fields of its own view state that a project keeps.
    virtual void visitView(ViewState& view, ViewFields& each) const = 0;
    /// Sets its own view state for files that have just been opened.
    virtual void resetView(ViewState& /*view*/) const {}
    /// Work that only this workspace shows should run only while it is in front.
    virtual void setInFront(bool /*inFront*/) {}

protected:
    explicit Workspace(const WorkspaceContext& context);

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] const SharedActions& sharedActions() const { return sharedActions_; }
    /// Gives it its content, under a row of controls if there are any. A null control is a stretch.
    void fill(const std::vector<QWidget*>& controls, QWidget* content);

private:
    Session& session_;
    const SharedActions& sharedActions_;
};

/// All that the window and `hodos plot` know of a workspace. Each folder of app/workspaces defines one in its
/// module.cpp.
struct WorkspaceModule {
    enum class Keys : std::uint8_t {
        Everywhere, ///< Its menu's keys work whichever workspace is in front.
        InFront     ///< They would act unseen from another, so they are off there.
    };

    // Settings and projects refer to these two, so they never change.
    int number = 0; ///< Ctrl and this digit bring it to the front.
    QString id;

    QString tabTitle;
    QString menuTitle;
    Keys keys = Keys::InFront;
    bool showsRecords = false; ///< The toolbar's filter and layout apply to it.
    bool takesUnits = false;   ///< The toolbar's units apply to its own plots.
    Workspace* (*make)(const WorkspaceContext&) = nullptr;
    std::vector<FigureKind> figures;
};

/// For `WorkspaceModule::make`.
template <class Concrete>
Workspace* makeWorkspace(const WorkspaceContext& context) {
    return new Concrete(context);
}

/// In the order of the tabs, which is that of the list in app/CMakeLists.txt.
[[nodiscard]] std::vector<WorkspaceModule> workspaceModules();

} // namespace hodos
