#include "app/window/launch.h"

#include "app/window/main_window.h"
#include "app/window/menus/file_menu.h"

#include <QApplication>

namespace hodos {

namespace {

void applyOptions(MainWindow& window, const SharedOptions& options, const LookOptions& look) {
    Session& session = window.session();
    try {
        if (options.recipe.filter) {
            session.changeView([&](ViewState& view) {
                view.filter = *options.recipe.filter;
                view.filterOn = true;
            });
        }
        if (options.recipe.motion != GroundMotion() || options.asksForCounts) {
            session.changeView([&](ViewState& view) { view.groundMotion = options.recipe.motion; });
        }
        if (options.model) {
            session.document().setModel(options.model, "Use the model");
        }
        look.apply(session);
        window.section().showWithin(options.window(session.document().currentEvent()));
    } catch (const Error& error) {
        session.report(Severity::Error, error.what());
    }
}

} // namespace

int launchWindow(const Invocation& invocation, const SharedOptions& options, const LookOptions& look) {
    Session session;
    MainWindow window(session);
    window.show();
    if (invocation.has("--demo")) {
        window.files().openDemo();
    } else if (!invocation.paths.empty()) {
        window.files().open({invocation.paths, options.event, options.selection, options.model});
    }
    QObject::connect(
        &session, &Session::opened, &window, [&] { applyOptions(window, options, look); },
        Qt::SingleShotConnection);
    return QApplication::exec();
}

} // namespace hodos
