#include "app/session/onset_help.h"
#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "widgets/dialogs/pick_dialog.h"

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
        const Pick shown = *session.selectedPick();
        if (PickDialog dialog(shown, &window); acceptedForCurrentEvent(dialog, session)) {
            editor->amendShown(shown, [&](Pick& pick) { dialog.applyTo(pick); });
        }
    });
    add(menu, "usePick", "Use the Pick, or &Leave It Out", "Shift+U", [editor] { editor->toggleUse(); });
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
    add(weights, "weight9", "Weight 9 (Only S−P)", "9", toggle("weight", &Pick::weight, Pick::lagOnlyWeight));
}

} // namespace

void fillEditMenu(QMenu& menu, MainWindow& window, MenuEntries& entries) {
    Session& session = window.session();
    addUndoAndRedo(menu, session.document().undoStack());
    menu.addSeparator();
    addAmendments(menu, window, std::make_shared<PickEditor>(session));
    entries.cancel = addCommand(menu, "cancel", "&Cancel the Drag, or Deselect", "Esc", [&window, &session] {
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
}

} // namespace hodos
