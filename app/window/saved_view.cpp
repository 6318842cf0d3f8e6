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
    return {{{"section", &window.pickWorkspace().section()},
             {"components", &window.pickWorkspace().components()}}};
}

SavedView viewOf(const MainWindow& window) {
    const Session& session = window.session();
    SavedView saved = viewText(session.view());
    saved["event"] = session.document().currentEvent().id;
    saved["workspace"] = window.workspaces().currentWidget()->objectName().toStdString();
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

void restore(MainWindow& window, SavedView saved) {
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
    session.changeView([&](ViewState& view) { readViewText(saved, session.document().context(), view); });
    for (int i = 0; i < window.workspaces().count(); ++i) {
        if (window.workspaces().widget(i)->objectName().toStdString() == saved["workspace"]) {
            window.workspaces().setCurrentIndex(i);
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

} // namespace

void followViewInProject(MainWindow& window) {
    // A commit for every notch of the wheel would be felt.
    constexpr int settleMs = 1500;
    Session& session = window.session();
    ProjectKeeper& keeper = window.keeper();
    const auto note = [&window, &keeper] { keeper.setView(viewOf(window)); };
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
                         if (project) {
                             restore(window, project->view);
                         }
                         note();
                     });
}

} // namespace hodos
