#include "app/ui/candidate_menu.h"

#include "app/session/pick_editor.h"
#include "app/ui/wording.h"
#include "core/gather/phase_choice.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QMenu>

namespace hodos {
namespace {

QString entryText(const Arrival& arrival, double observedS, bool withAmplitude) {
    const QString amplitude =
        arrival.logAmplitude ? "log A " + toQt(fixed(*arrival.logAmplitude, 1)) : "log A unknown";
    // Qt sets what follows a tab in a column of its own.
    return toQt(arrival.phase) + "\tO−C " + residualText(observedS - arrival.timeS) + " s" +
           (withAmplitude ? "    " + amplitude : "");
}

void choose(Session& session, const PhaseQuestion& question, const std::string& phase) {
    PickEditor editor(session);
    if (question.pick) {
        session.selectPick(*question.pick);
        editor.amend("phase", [&](Pick& pick) { pick.phase = phase; });
    } else {
        editor.place(question.channel, phase, question.time, std::nullopt, question.shown);
    }
    session.changeView([&](ViewState& view) { view.setDrawn(phase, true); });
}

void showMenu(Session& session, QWidget& parent, const PhaseQuestion& question, double observedS,
              const std::vector<Arrival>& candidates) {
    auto* menu = new QMenu(&parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const QString offer = question.pick ? "Rename the pick, likeliest first:" : "Pick as, likeliest first:";
    menu->addAction(candidates.empty() ? "No phase is predicted near this time" : offer)->setEnabled(false);
    menu->addSeparator();
    for (const Arrival& arrival : candidates) {
        QObject::connect(menu->addAction(entryText(
                             arrival, observedS, session.document().predictor()->model().flat() != nullptr)),
                         &QAction::triggered, &session,
                         [&session, question, phase = arrival.phase] { choose(session, question, phase); });
    }
    QObject::connect(&session, &Session::restarted, menu, &QMenu::close);
    menu->popup(question.globalPosition);
}

} // namespace

void askWhatIsThis(Session& session, Job& job, QWidget& parent, PhaseQuestion question) {
    const Document& document = session.document();
    const SensorRecord* sensor = document.gather().find(question.channel.sensor());
    const auto originTime = document.currentEvent().originTime();
    if (!originTime || !sensor->path) {
        session.report(Severity::Warning,
                       "naming a phase needs the origin with its time, and the station's coordinates");
        return;
    }
    question.time = question.pick ? document.currentEvent().picks.at(*question.pick).time : question.time;
    const double observedS = question.time.secondsSince(*originTime);
    job.start(
        "Finding phases",
        [predictor = document.predictor(), listed = session.view().phases, distance = sensor->path->distance,
         observedS](const TaskControl& /*control*/) {
            return candidatePhases(*predictor, listed, distance, observedS);
        },
        [&session, &parent, question, observedS,
         asked = document.currentEvent()](const std::vector<Arrival>& candidates) {
            // The pick's index means nothing if the event has changed meanwhile.
            if (session.document().currentEvent() == asked) {
                showMenu(session, parent, question, observedS, candidates);
            }
        });
}

} // namespace hodos
