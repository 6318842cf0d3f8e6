#include "app/workspaces/pick/pick_menu.h"

#include "app/session/onset_help.h"
#include "app/ui/actions.h"
#include "app/ui/component_panel.h"
#include "app/ui/controls.h"
#include "app/ui/section_panel.h"
#include "app/workspaces/pick/align_dialog.h"
#include "app/workspaces/pick/pick_view.h"
#include "core/picking/auto_pick.h"
#include "widgets/style/qt_text.h"

#include <QInputDialog>

namespace hodos {

namespace {

/// At its prediction if that is in view, and else in the middle.
void pickWithoutPointer(Session& session, ComponentPanel& view) {
    const SensorRecord* sensor = session.selectedSensor();
    if (!sensor || !view.isVisible()) {
        session.announce("Select a station in the Pick workspace first");
        return;
    }
    const TimeSpan shown = view.shownSpan();
    const std::string phase = session.view().armedPhase;
    const auto predicted = session.document().context().predictedTime(*sensor, phase);
    const std::size_t lane = arrivingWave(phase) == Wave::S ? view.scene().lanes.size() - 1 : 0;
    view.pick({lane, predicted && shown.contains(*predicted) ? *predicted
                                                             : shown.start.plusSeconds(shown.seconds() / 2)},
              phase, std::nullopt);
}

void askForPhaseToArm(Session& session, QWidget& parent) {
    QStringList names{toQt(session.view().armedPhase)};
    for (const std::string& phase : session.view().phases) {
        names << toQt(phase);
    }
    names.removeDuplicates();
    bool accepted = false;
    const QString name =
        QInputDialog::getItem(&parent, "Arm a Phase",
                              "The phase that a click in the components picks:", names, 0, true, &accepted)
            .trimmed();
    if (accepted && !name.isEmpty()) {
        session.changeView([&](ViewState& view) { view.armedPhase = name.toStdString(); });
    }
}

void addPicking(const WorkspaceContext& context, QWidget& parent) {
    QMenu& menu = context.menu;
    Session& session = context.session;
    SectionPanel& section = context.section;
    ComponentPanel& components = context.components;
    const auto armAndPick = [&session, &section, &components](const std::string& phase) {
        session.changeView([&](ViewState& view) { view.armedPhase = phase; });
        if (!section.pickAtPointer(phase)) {
            components.pickAtPointer(phase);
        }
    };
    addCommand(menu, "pickP", "Pick &P at the Pointer", "P F1", [armAndPick] { armAndPick("P"); });
    addCommand(menu, "pickS", "Pick &S at the Pointer", "S F2", [armAndPick] { armAndPick("S"); });
    addCommand(menu, "pickInView", "Pick the Armed Phase Without the Pointer", "Ins J",
               [&session, &components] { pickWithoutPointer(session, components); });
    addCommand(menu, "readSwing", "Read Amplitude and Period at the Pointer", "Y",
               [&session, &section, &components] {
                   if (!section.readSwingAtPointer() && !components.readSwingAtPointer()) {
                       session.announce("Point at a swing of a trace in the Pick workspace first");
                   }
               });
    addCommand(menu, "whatIsThis", "W&hat Is This?", "W", [&section, &components] {
        if (!section.askAtPointer() && !components.askAtPointer()) {
            components.askAboutSelectedPick();
        }
    });
    addCommand(menu, "armPhase", "&Arm Another Phase…", "A",
               [&session, &parent] { askForPhaseToArm(session, parent); });
}

void addProposals(QMenu& menu, Session& session, const std::shared_ptr<PickEditor>& editor) {
    const auto hasProposals = [&session] {
        const std::vector<Pick>& picks = session.document().currentEvent().picks;
        return std::any_of(picks.begin(), picks.end(),
                           [](const Pick& pick) { return pick.mode == PickMode::Automatic; });
    };
    enableWhen(
        addCommand(menu, "autoPick", "Au&to-pick All Stations", "Ctrl+R",
                   [&session, job = std::make_shared<Job>(session.jobs())] { autoPick(session, *job); }),
        session, [&session] { return !session.document().gather().sensors.empty(); });
    enableWhen(addCommand(menu, "acceptAll", "Accept A&ll Proposals", "Ctrl+Return",
                          [editor] { editor->accept(std::nullopt); }),
               session, hasProposals);
    enableWhen(addCommand(menu, "discardProposals", "Discard All Proposals", "",
                          [editor] { editor->discardProposals(); }),
               session, [&session] {
                   return std::ranges::any_of(session.document().currentEvent().picks, isOwnProposal);
               });
}

void addFrequencyViews(QMenu& menu, Session& session) {
    using Kind = PickView::Frequencies;
    const auto add = [&](const QString& id, const QString& text, const QString& key, Kind kind) {
        addChoice(
            menu, session, id, text, key,
            [kind](const ViewState& view) { return view.of<PickView>().frequencies == kind; },
            [kind](ViewState& view) {
                Kind& shown = view.of<PickView>().frequencies;
                shown = shown == kind ? Kind::Hidden : kind;
            });
    };
    add("spectrogram", "Spectro&gram", "G", Kind::Spectrogram);
    add("spectrum", "Spectr&um", "Shift+G", Kind::Spectra);
}

} // namespace

void fillPickMenu(const WorkspaceContext& context, QWidget& parent) {
    QMenu& menu = context.menu;
    Session& session = context.session;
    const auto editor = std::make_shared<PickEditor>(session);
    addPicking(context, parent);
    menu.addSeparator();
    addCommand(menu, "nextUnpicked", "Accept, and on to the Next Unpic&ked", "Return Enter",
               [&session, editor] {
                   if (const SensorRecord* sensor = session.selectedSensor()) {
                       editor->accept(sensor->id);
                       editor->goToUnpicked();
                   }
               });
    addProposals(menu, session, editor);
    enableWhen(addCommand(menu, "align", "Align the Armed Phase by &Correlation…", "Shift+C",
                          [&session, &parent] {
                              AlignDialog dialog(session, &parent);
                              if (acceptedForCurrentEvent(dialog, session)) {
                                  dialog.apply();
                              }
                          }),
               session, [&session] { return session.document().gather().sensors.size() > 1; });
    menu.addSeparator();
    addFrequencyViews(menu, session);
}

} // namespace hodos
