#include "app/ui/actions.h"

namespace hodos {

QAction* addCommand(QMenu& menu, const QString& id, const QString& text, const QString& keys,
                    std::function<void()> run) {
    QAction* action = menu.addAction(text);
    action->setObjectName(id);
    QList<QKeySequence> shortcuts;
    for (const QString& key : keys.split(' ', Qt::SkipEmptyParts)) {
        shortcuts << QKeySequence(key, QKeySequence::PortableText);
    }
    action->setShortcuts(shortcuts);
    QObject::connect(action, &QAction::triggered, action, [run = std::move(run)] { run(); });
    return action;
}

QAction* addChoice(QMenu& menu, Session& session, const QString& id, const QString& text, const QString& keys,
                   std::function<bool(const ViewState&)> isChosen, std::function<void(ViewState&)> choose) {
    QAction* action = addCommand(menu, id, text, keys,
                                 [&session, choose = std::move(choose)] { session.changeView(choose); });
    tickWhen(action, session,
             [&session, isChosen = std::move(isChosen)] { return isChosen(session.view()); });
    return action;
}

QAction* addSwitch(QMenu& menu, Session& session, const QString& id, const QString& text, const QString& keys,
                   bool& (*flagIn)(ViewState&)) {
    return addChoice(
        menu, session, id, text, keys, [flagIn](ViewState view) { return flagIn(view); },
        [flagIn](ViewState& view) { flagIn(view) = !flagIn(view); });
}

QList<QAction*> entriesOf(const QMenu& menu) {
    QList<QAction*> entries = menu.actions();
    for (qsizetype i = 0; i < entries.size();) {
        if (const QMenu* submenu = entries[i]->menu()) {
            entries = entries.first(i) + submenu->actions() + entries.sliced(i + 1);
        } else {
            ++i;
        }
    }
    return entries;
}

void tickWhen(QAction* action, Session& session, std::function<bool()> isChosen) {
    action->setCheckable(true);
    const auto update = [action, isChosen = std::move(isChosen)] { action->setChecked(isChosen()); };
    // Qt flips the tick on every trigger, also when the choice was made already.
    QObject::connect(action, &QAction::triggered, action, update);
    followSession(session, action, update);
}

void followSession(Session& session, const QObject* owner, const std::function<void()>& update) {
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged, &Session::picksChanged}) {
        QObject::connect(&session, signal, owner, update);
    }
    QObject::connect(&session, &Session::viewChanged, owner, update);
    update();
}

void enableWhen(QAction* action, Session& session, std::function<bool()> isPossible) {
    followSession(session, action,
                  [action, isPossible = std::move(isPossible)] { action->setEnabled(isPossible()); });
}

} // namespace hodos
