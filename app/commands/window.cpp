#include "app/commands/qt_host.h"
#include "app/options/look_options.h"
#include "app/options/shared_options.h"
#include "app/window/main_window.h"
#include "app/window/menus/file_menu.h"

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
        if (options.recipe.motion != GroundMotion()) {
            session.changeView([&](ViewState& view) { view.groundMotion = options.recipe.motion; });
        }
        if (options.model) {
            session.document().setModel(options.model, "Use the model");
        }
        look.apply(session);
        window.pickWorkspace().section().showWithin(options.window(session.document().currentEvent()));
    } catch (const Error& error) {
        session.report(Severity::Error, error.what());
    }
}

int runWindow(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const LookOptions look(invocation);
    if (invocation.has("--demo") && !invocation.paths.empty()) {
        throw UsageError("--demo takes no PATH");
    }
    for (const std::filesystem::path& path : invocation.paths) {
        if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
            throw UsageError("'" + path.string() + "' is no file, folder or subcommand");
        }
    }
    const QtHost host(true);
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

} // namespace

Command windowCommand() {
    const std::vector<Option> own{{"--demo", "", "Open a synthetic local earthquake and teleseism"}};
    return {"",
            "Hodos views seismograms and picks phases. Without a subcommand it opens a window.",
            "hodos --demo",
            pathsOption(false),
            LookOptions::declaredAfter(own),
            runWindow};
}

} // namespace hodos
