#include "app/window/actions.h"
#include "app/window/menus.h"
#include "core/io/model_file.h"
#include "widgets/qt_text.h"

#include <QFileDialog>

namespace hodos {
namespace {

void useModel(Session& session, const std::string& nameOrPath) {
    try {
        VelocityModel model = loadModel(nameOrPath);
        const QString stepName = "Use the model " + toQt(model.name);
        session.document().setModel(std::move(model), stepName);
    } catch (const Error& error) {
        session.report(Severity::Error, error.what());
    }
}

} // namespace

void fillModelMenu(QMenu& menu, Session& session) {
    Document& document = session.document();
    QMenu& models = *menu.addMenu("&Use");
    models.setObjectName("modelMenu");
    const auto add = [&](const QString& id, const QString& text, const std::string& name,
                         std::function<void()> choose) {
        addChoice(
            models, session, id, text, "",
            [&document, name](const ViewState& /*view*/) {
                return (document.chosenModel() ? document.chosenModel()->name : "") == name;
            },
            [choose = std::move(choose)](ViewState& /*view*/) { choose(); });
    };
    add("modelByDistance", "Whichever Suits the Distances", "",
        [&document] { document.setModel(std::nullopt, "Use the default model"); });
    models.addSeparator();
    for (const std::string& name : builtInModelNames()) {
        add("model " + toQt(name), toQt(name), name, [&session, name] { useModel(session, name); });
    }
    models.addSeparator();
    addCommand(models, "openModel", "A Model &File…", "", [&menu, &session] {
        const QString path = QFileDialog::getOpenFileName(menu.parentWidget(), "Open a Model", {},
                                                          "Models (*.csv *.nd *.tvel);;All files (*)");
        if (!path.isEmpty()) {
            useModel(session, path.toStdString());
        }
    });
}

} // namespace hodos
