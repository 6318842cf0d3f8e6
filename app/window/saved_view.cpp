#include "app/window/saved_view.h"

#include "app/session/project_keeper.h"
#include "app/session/view_text.h"
#include "app/window/main_window.h"
#include "core/formats/models/model_file.h"
#include "core/support/text.h"

#include <QTabWidget>
#include <QTimer>

namespace hodos {
namespace {

std::array<std::pair<std::string, TraceView*>, 2> zoomableViews(const MainWindow& window) {
    return {{{"section", &window.section()}, {"components", &window.components()}}};
}

void visitWorkspaceViews(const MainWindow& window, ViewState& view, ViewFields fields) {
    for (const WorkspaceTabs::Entry& entry : window.workspaces().entries()) {
        entry.workspace->visitView(view, fields);
    }
}

void resetWorkspaceViews(MainWindow& window) {
    window.session().changeView([&](ViewState& view) {
        for (const WorkspaceTabs::Entry& entry : window.workspaces().entries()) {
            entry.workspace->resetView(view);
        }
    });
}

} // namespace

SavedView savedViewOf(const MainWindow& window) {
    const Session& session = window.session();
    ViewState state = session.view();
    SavedView saved = viewText(state);
    visitWorkspaceViews(window, state, ViewFields::writingTo(saved));
    saved["event"] = session.document().currentEvent().id;
    saved["workspace"] = window.workspaces().frontModule().id.toStdString();
    for (const QTabWidget* tabs : window.workspaces().currentWidget()->findChildren<QTabWidget*>()) {
        saved["tab." + tabs->objectName().toStdString()] = std::to_string(tabs->currentIndex());
    }
    for (const auto& [name, view] : zoomableViews(window)) {
        if (!view->scene().lanes.empty()) {
            saved[name + ".from_s"] = exact(view->frame().x.low);
            saved[name + ".to_s"] = exact(view->frame().x.high);
        }
    }
    if (const PredictorPtr& second = session.secondPredictor()) {
        saved["overlay.name"] = second->model().name;
        saved["overlay.text"] = modelText(second->model());
    }
    return saved;
}

void restoreView(MainWindow& window, SavedView saved) {
    Session& session = window.session();
    try {
        session.overlay(saved.contains("overlay.text")
                            ? std::optional(parseModel(saved["overlay.name"], saved["overlay.text"]))
                            : std::nullopt);
    } catch (const Error& error) {
        session.report(Severity::Warning, std::string("the overlaid model cannot be read: ") + error.what());
    }
    session.changeView([&](ViewState& view) { readGroundMotion(saved, view.groundMotion); });
    // The rest suits only the event that it was made for.
    if (saved["event"] != session.document().currentEvent().id) {
        return;
    }
    session.changeView([&](ViewState& view) {
        readViewText(saved, session.document().context(), view);
        visitWorkspaceViews(window, view, ViewFields::readingFrom(saved));
    });
    for (const WorkspaceTabs::Entry& entry : window.workspaces().entries()) {
        if (entry.module.id.toStdString() == saved["workspace"]) {
            window.workspaces().setCurrentWidget(entry.workspace);
        }
    }
    for (QTabWidget* tabs : window.workspaces().currentWidget()->findChildren<QTabWidget*>()) {
        if (const auto index = parseInteger(saved["tab." + tabs->objectName().toStdString()])) {
            tabs->setCurrentIndex(*index);
        }
    }
    for (const auto& [name, view] : zoomableViews(window)) {
        view->showSeconds({parseNumber(saved[name + ".from_s"]).value_or(infinity),
                           parseNumber(saved[name + ".to_s"]).value_or(-infinity)});
    }
}

void followViewInProject(MainWindow& window) {
    // A commit for every notch of the wheel would be felt.
    constexpr int settleMs = 1500;
    Session& session = window.session();
    ProjectKeeper& keeper = window.keeper();
    const auto note = [&window, &keeper] { keeper.setView(savedViewOf(window)); };
    auto* settled = new QTimer(&window);
    settled->setSingleShot(true);
    const auto changed = [settled] { settled->start(settleMs); };
    QObject::connect(settled, &QTimer::timeout, &keeper, [note, &keeper] {
        note();
        keeper.keepNow();
    });
    QObject::connect(&keeper, &ProjectKeeper::releasing, &window, note);
    QObject::connect(&session, &Session::viewChanged, settled, changed);
    QObject::connect(&session, &Session::predictionsChanged, settled, changed);
    QObject::connect(&session, &Session::restarted, &window, note);
    for (const QTabWidget* tabs : window.findChildren<QTabWidget*>()) {
        QObject::connect(tabs, &QTabWidget::currentChanged, settled, changed);
    }
    for (const auto& [name, view] : zoomableViews(window)) {
        QObject::connect(view, &TraceView::secondsShown, settled, changed);
    }
    QObject::connect(&session, &Session::opened, &window,
                     [&window, note](const std::optional<Project>& project) {
                         resetWorkspaceViews(window);
                         if (project) {
                             restoreView(window, project->view);
                         }
                         note();
                     });
}

} // namespace hodos
