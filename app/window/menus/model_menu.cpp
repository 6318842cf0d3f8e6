#include "app/ui/actions.h"
#include "app/ui/exporting.h"
#include "app/ui/file_dialogs.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "core/formats/models/model_file.h"
#include "widgets/style/qt_text.h"

#include <QFileDialog>
#include <QSettings>

namespace hodos {
namespace {

/// One of the two places that a model can fill: the one in use, or the overlay.
struct ModelSlot {
    QString id;
    QString noneText;
    std::function<std::string()> name; ///< Empty for none.
    std::function<void(std::optional<VelocityModel>)> fill;
};

void addModelChoices(QMenu& menu, MainWindow& window, const ModelSlot& slot) {
    Session& session = window.session();

    const auto load = [&session, slot](const std::string& nameOrPath) {
        try {
            Diagnostics assumed;
            slot.fill(nameOrPath.empty() ? std::nullopt : std::optional(readModel(nameOrPath, assumed)));
            session.report(assumed);
        } catch (const Error& error) {
            session.report(Severity::Error, error.what());
        }
    };
    const auto add = [&](const QString& text, const std::string& name) {
        tickWhen(addCommand(menu, slot.id + ' ' + toQt(name), text, "", [load, name] { load(name); }),
                 session, [slot, name] { return slot.name() == name; });
    };
    add(slot.noneText, "");
    menu.addSeparator();
    for (const std::string& name : builtInModelNames()) {
        add(toQt(name), name);
    }
    menu.addSeparator();
    addCommand(menu, slot.id + "File", "A Model &File…", "", [&window, load] {
        const QString path = QFileDialog::getOpenFileName(&window, "Open a Model", lastFolder(),
                                                          "Models (*.csv *.nd *.tvel);;All files (*)");
        if (!path.isEmpty()) {
            load(path.toStdString());
        }
    });
}

constexpr const char* defaultNameKey = "defaultModel/name";
constexpr const char* defaultTextKey = "defaultModel/text";

/// The model itself is kept, so that it outlives its file.
void addUsualModel(QMenu& menu, Session& session) {

    Document& document = session.document();
    if (const QSettings settings; settings.contains(defaultTextKey)) {
        try {
            document.setUsualModel(parseModel(settings.value(defaultNameKey).toString().toStdString(),
                                              settings.value(defaultTextKey).toString().toStdString()));
        } catch (const Error& error) {
            session.report(Severity::Warning,
                           std::string("your default model cannot be read: ") + error.what());
        }
    }
    addCommand(menu, "keepModel", "Make This Model My &Default", "", [&session, &document] {
        const VelocityModel& model = document.predictor()->model();
        document.setUsualModel(model);
        QSettings().setValue(defaultNameKey, toQt(model.name));
        QSettings().setValue(defaultTextKey, toQt(modelText(model)));
        session.announce("Files that you open will start with " + toQt(model.name) +
                         ", where it suits their distances");
    });
    addCommand(menu, "forgetModel", "Have No Default Model", "", [&session, &document] {
        document.setUsualModel(std::nullopt);
        QSettings().remove("defaultModel");
        session.announce("Files that you open will start with the model that suits their distances");
    });
}

} // namespace

void fillModelMenu(QMenu& menu, MainWindow& window, MenuEntries& entries) {
    Session& session = window.session();
    Document& document = session.document();
    entries.models = menu.addMenu("&Use");
    addModelChoices(*entries.models, window,
                    {"model", "Whichever Suits the Distances",
                     [&document] { return document.work().model ? document.work().model->name : ""; },
                     [&document](std::optional<VelocityModel> model) {
                         const QString stepName =
                             "Use the model " + toQt(model ? model->name : "for the distances");
                         document.setModel(std::move(model), stepName);
                     }});
    QMenu& overlay = *menu.addMenu("&Overlay");
    entries.overlayMenu = &overlay;
    addModelChoices(
        overlay, window,
        {"overlay", "None",
         [&session] { return session.secondPredictor() ? session.secondPredictor()->model().name : ""; },
         [&session](std::optional<VelocityModel> model) { session.overlay(std::move(model)); }});
    addCommand(overlay, "overlayCopy", "The Model as It Is &Now", "",
               [&session] { session.overlay(session.document().predictor()->model()); });
    entries.saveModel = addCommand(menu, "saveModel", "&Save the Model…", "", [&window, &document] {
        // Other files may have been opened behind the dialog, with a model of their own.
        if (const auto saved = saveModel(window.session(), window, document.predictor()->model());
            saved && saved->structure == document.predictor()->model().structure &&
            // A crust that was put on a mantle for this event alone must stay as it is for the others.
            (!document.work().model || saved->structure == document.work().model->structure)) {
            document.setModel(saved, "Name the model after its file");
        }
    });
    addUsualModel(menu, session);
    menu.addSeparator();
}

} // namespace hodos
