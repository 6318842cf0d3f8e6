#include "app/session/onset_help.h"
#include "app/ui/actions.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "widgets/dialogs/pick_dialog.h"
#include "widgets/style/qt_text.h"

#include <QInputDialog>

namespace hodos {
namespace {

void addUndoAndRedo(QMenu& menu, QUndoStack& stack) {
    QAction* undo = stack.createUndoAction(&menu, "&Undo");
    undo->setObjectName("undo");
    undo->setShortcut(QKeySequence("Ctrl+Z"));
    QAction* redo = stack.createRedoAction(&menu, "&Redo");
    redo->setObjectName("redo");
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    menu.addActions({undo, redo});
}

void addPicking(QMenu& menu, MainWindow& window) {
    Session& session = window.session();
    const auto armAndPick = [&window, &session](const std::string& phase) {
        session.changeView([&](ViewState& view) { view.armedPhase = phase; });
        for (TracePanel* panel : window.findChildren<TracePanel*>()) {
            if (panel->pickAtPointer(phase)) {
                return;
            }
        }
    };
    addCommand(menu, "pickP", "Pick &P at the Pointer", "P F1", [armAndPick] { armAndPick("P"); });
    addCommand(menu, "pickS", "Pick &S at the Pointer", "S F2", [armAndPick] { armAndPick("S"); });
    addCommand(menu, "pickInView", "Pick the Armed Phase Without the Pointer", "Ins J", [&window, &session] {
        ComponentPanel& view = window.pickWorkspace().components();
        const SensorRecord* sensor = session.selectedSensor();
        if (!sensor || !view.isVisible()) {
            emit session.announced("Select a station in the Pick workspace first");
            return;
        }
        const TimeSpan shown = view.shownSpan();
        const std::string& phase = session.view().armedPhase;
        const auto predicted = session.document().context().predictedTime(*sensor, phase);
        const std::size_t lane = arrivingWave(phase) == Wave::S ? view.scene().lanes.size() - 1 : 0;
        emit view.pickRequested({lane, predicted && shown.contains(*predicted)
                                           ? *predicted
                                           : shown.start.plusSeconds(shown.seconds() / 2)},
                                std::nullopt);
    });
    addCommand(menu, "readSwing", "Read Amplitude and Period at the Pointer", "Y", [&window] {
        const QList<TracePanel*> panels = window.findChildren<TracePanel*>();
        if (std::none_of(panels.begin(), panels.end(),
                         [](TracePanel* panel) { return panel->readSwingAtPointer(); })) {
            emit window.session().announced("Point at a swing of a trace in the Pick workspace first");
        }
    });
    addCommand(menu, "whatIsThis", "W&hat Is This?", "W", [&window] {
        const QList<TracePanel*> panels = window.findChildren<TracePanel*>();
        if (std::none_of(panels.begin(), panels.end(),
                         [](TracePanel* panel) { return panel->askAtPointer(); })) {
            window.pickWorkspace().components().askAboutSelectedPick();
        }
    });
    addCommand(menu, "armPhase", "&Arm Another Phase…", "A", [&window, &session] {
        QStringList names{toQt(session.view().armedPhase)};
        for (const std::string& phase : session.view().phases) {
            names << toQt(phase);
        }
        names.removeDuplicates();
        bool accepted = false;
        const QString name = QInputDialog::getItem(&window, "Arm a Phase",
                                                   "The phase that a click in the components picks:", names,
                                                   0, true, &accepted)
                                 .trimmed();
        if (accepted && !name.isEmpty()) {
            session.changeView([&](ViewState& view) { view.armedPhase = name.toStdString(); });
        }
    });
}

void addAmendments(QMenu& menu, MainWindow& window, const std::shared_ptr<PickEditor>& editor) {
    Session& session = window.session();
    const auto add = [&](QMenu& into, const QString& id, const QString& text, const QString& keys,
                         std::function<void()> run) {
        enableWhen(addCommand(into, id, text, keys, std::move(run)), session,
                   [&session] { return session.selectedPick() != nullptr; });
    };
    add(menu, "refine", "Re&fine the Pick", "R", [&session] { refineSelectedPick(session); });
    add(menu, "boundPick", "Uncerta&in up to the Pointer", "[ ]", [&window, editor] {
        if (const auto point = pointedTraces(window).pointer()) {
            editor->bound(point->time);
        }
    });
    add(menu, "editPick", "&Edit the Pick…", "Q", [&window, &session, editor] {
        if (PickDialog dialog(*session.selectedPick(), &window); dialog.exec() == QDialog::Accepted) {
            editor->amend("details", [&](Pick& pick) { dialog.applyTo(pick); });
        }
    });
    add(menu, "deletePick", "&Delete the Pick", "Del Backspace", [editor] { editor->remove(); });
    QMenu& move = *menu.addMenu("&Move");
    add(move, "earlier", "One Sample Earlier", "Left", [editor] { editor->nudge(-1); });
    add(move, "later", "One Sample Later", "Right", [editor] { editor->nudge(1); });
    add(move, "muchEarlier", "Ten Samples Earlier", "Shift+Left", [editor] { editor->nudge(-10); });
    add(move, "muchLater", "Ten Samples Later", "Shift+Right", [editor] { editor->nudge(10); });

    // The same key again takes the value back.
    const auto toggle = [editor](const QString& what, auto Pick::*field, auto value) {
        return [=] {
            editor->amend(what, [&](Pick& pick) {
                pick.*field = pick.*field == value ? std::nullopt : std::optional(value);
            });
        };
    };
    QMenu& quality = *menu.addMenu("&Onset and First Motion");
    add(quality, "impulsive", "Impulsive", "I", toggle("onset", &Pick::onset, Onset::Impulsive));
    add(quality, "emergent", "Emergent", "E", toggle("onset", &Pick::onset, Onset::Emergent));
    add(quality, "up", "First Motion Up", "U", toggle("first motion", &Pick::polarity, Polarity::Positive));
    add(quality, "down", "First Motion Down", "D",
        toggle("first motion", &Pick::polarity, Polarity::Negative));
    QMenu& weights = *menu.addMenu("&Weight");
    for (int weight = 0; weight <= Pick::worstWeight; ++weight) {
        const QString digit = QString::number(weight);
        add(weights, "weight" + digit, "Weight " + digit + (weight == 0 ? " (Best)" : ""), digit,
            toggle("weight", &Pick::weight, weight));
    }
}

void addProposals(QMenu& menu, Session& session, const std::shared_ptr<PickEditor>& editor) {
    const auto hasProposals = [&session] {
        const std::vector<Pick>& picks = session.document().currentEvent().picks;
        return std::any_of(picks.begin(), picks.end(),
                           [](const Pick& pick) { return pick.mode == PickMode::Automatic; });
    };
    enableWhen(
        addCommand(menu, "autoPick", "Au&to-pick All Stations", "Ctrl+R", [&session] { autoPick(session); }),
        session, [&session] { return !session.document().gather().sensors.empty(); });
    enableWhen(addCommand(menu, "acceptAll", "Accept A&ll Proposals", "Ctrl+Return",
                          [editor] { editor->accept(std::nullopt); }),
               session, hasProposals);
    enableWhen(addCommand(menu, "discardProposals", "Discard All Proposals", "",
                          [editor] { editor->discardProposals(); }),
               session, hasProposals);
}

} // namespace

void fillPickMenu(QMenu& menu, MainWindow& window) {
    Session& session = window.session();
    const auto editor = std::make_shared<PickEditor>(session);
    addUndoAndRedo(menu, session.document().undoStack());
    menu.addSeparator();
    addPicking(menu, window);
    menu.addSeparator();
    addAmendments(menu, window, editor);
    addCommand(menu, "cancel", "&Cancel the Drag, or Deselect", "Esc", [&window, &session] {
        bool cancelled = false;
        for (TracePanel* panel : window.findChildren<TracePanel*>()) {
            cancelled = panel->cancelGesture() || cancelled;
        }
        if (!cancelled) {
            session.changeView([](ViewState& view) {
                view.selectedPick.reset();
                view.selectedPhase.clear();
            });
        }
        focusedPlot(window).setFocus();
    });
    menu.addSeparator();
    addCommand(menu, "previousStation", "Pre&vious Station", "Up", [&session] { session.stepSensor(-1); });
    addCommand(menu, "nextStation", "&Next Station", "Down", [&session] { session.stepSensor(1); });
    addCommand(menu, "nextUnpicked", "Accept, and on to the Next Unpic&ked", "Return Enter",
               [&session, editor] {
                   if (const SensorRecord* sensor = session.selectedSensor()) {
                       editor->accept(sensor->id);
                       editor->goToUnpicked();
                   }
               });
    menu.addSeparator();
    addProposals(menu, session, editor);
}

} // namespace hodos
