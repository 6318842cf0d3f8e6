#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/wording.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "widgets/style/qt_text.h"

#include <QActionGroup>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QEvent>
#include <QLabel>
#include <QLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>
#include <QToolBar>

namespace hodos {
namespace {

/// A button that drops down one of the window's menus and shows the present choice, or else the ticked entry.
QAction* addMenuButton(QToolBar& bar, MainWindow& window, QMenu* menu, const QString& toolTip,
                       const std::function<QString()>& choice = {}) {
    auto* choices = new QActionGroup(menu);
    choices->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (QAction* action : menu->actions()) {
        if (action->isCheckable()) {
            choices->addAction(action);
        }
    }
    auto* button = new QPushButton;

    button->setMenu(menu);
    button->setToolTip(toolTip);
    button->setAccessibleName(toolTip);
    button->setFocusPolicy(Qt::NoFocus);

    const auto update = [button, menu, choice] {
        const QList<QAction*> actions = menu->actions();
        const auto ticked = std::find_if(actions.begin(), actions.end(),
                                         [](const QAction* action) { return action->isChecked(); });
        const QString text = choice ? choice() : (*ticked)->text();
        button->setText(button->fontMetrics().elidedText(text, Qt::ElideMiddle, 135).replace("&", "&&"));
    };
    followSession(window.session(), button, update);
    QObject::connect(&window.workspaces(), &QTabWidget::currentChanged, button, update);
    return bar.addWidget(button);
}

/// After Enter in a field, the picking keys work again.
template <class Field>
QAction* addField(QToolBar& bar, MainWindow& window, Field* field, const QString& id,
                  const QString& toolTip) {
    field->setObjectName(id);
    field->setToolTip(toolTip);
    field->setAccessibleName(toolTip);
    QObject::connect(field, &Field::editingFinished, &window, [field, &window] {
        if (field->hasFocus()) {
            pointedPlot(window).setFocus();
        }
    });
    QAction* entry = bar.addWidget(field);
    entry->setObjectName(id + " entry");
    return entry;
}

QLineEdit* phaseField(Session& session, std::string& (*phaseIn)(ViewState&)) {
    auto* field = new QLineEdit;
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("PKiKP") + 20);
    const auto show = [field, &session, phaseIn] {
        ViewState view = session.view();
        field->setText(toQt(phaseIn(view)));
    };
    QObject::connect(field, &QLineEdit::editingFinished, &session, [field, &session, phaseIn, show] {
        if (const std::string phase = field->text().trimmed().toStdString(); !phase.empty()) {
            session.changeView([&](ViewState& view) { phaseIn(view) = phase; });
        }
        show();
    });
    followSession(session, field, show);
    return field;
}

void addAlignment(QToolBar& bar, MainWindow& window, QMenu* alignments) {
    Session& session = window.session();
    addMenuButton(bar, window, alignments, "Time axis");
    QDoubleSpinBox* velocity = numberField(Alignment::velocitiesKmS, session, [](ViewState& view) -> double& {
        return view.alignment.velocityKmS;
    });
    velocity->setSuffix(" km/s");
    addField(bar, window, velocity, "reductionVelocity", "Reduction velocity");
    addField(bar, window,
             phaseField(session, [](ViewState& view) -> std::string& { return view.alignment.phase; }),
             "alignmentPhase", "Phase to align on");
}

/// Calls back whenever a watched widget comes into sight or leaves it.
class SightWatch : public QObject {
public:
    SightWatch(QObject* parent, std::function<void()> changed)
        : QObject(parent), changed_(std::move(changed)) {}

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Show || event->type() == QEvent::Hide) {
            // Queued, since widgets are hidden while the window is taken apart too.
            QMetaObject::invokeMethod(this, changed_, Qt::QueuedConnection);
        }
        return false;
    }

    std::function<void()> changed_;
};

/// Particle motion and surface waves choose their own bands, components and times, and show them themselves.
void hideWithoutRecords(QToolBar& bar, MainWindow& window, const QList<QAction*>& everywhere,
                        const MenuEntries& entries) {
    QList<QAction*> ofRecords = bar.actions();
    ofRecords.removeIf([&](QAction* entry) { return everywhere.contains(entry); });
    const auto update = [ofRecords, &window, filterOn = entries.filterOn, zeroPhase = entries.zeroPhase] {
        const bool showsRecords = window.workspaces().frontModule().showsRecords;
        const bool showsTraces = showsRecords && (!window.isVisible() || window.section().isVisible() ||
                                                  window.components().isVisible());
        const Alignment::Kind kind = window.session().view().alignment.kind;
        for (QAction* entry : ofRecords) {
            const bool isForVelocity = entry->objectName() == "reductionVelocity entry";
            const bool isForPhase = entry->objectName() == "alignmentPhase entry";
            const bool isTaken =
                entry->objectName() == "units entry" && window.workspaces().frontModule().takesUnits;
            entry->setVisible(
                (showsTraces || isTaken) && (!isForVelocity || kind == Alignment::Kind::Reduced) &&
                (!isForPhase || kind == Alignment::Kind::Predicted || kind == Alignment::Kind::Picked));
        }
        filterOn->setEnabled(showsRecords);
        zeroPhase->setEnabled(showsRecords);
    };
    QObject::connect(&window.workspaces(), &QTabWidget::currentChanged, &bar, update);
    followSession(window.session(), &bar, update);
    auto* watch = new SightWatch(&bar, update);
    window.section().installEventFilter(watch);
    window.components().installEventFilter(watch);
}

/// The units that the plots in front have, which may be others than were asked for.
QString shownUnitsName(MainWindow& window) {
    const Document& document = window.session().document();
    const std::vector<SensorRecord>& sensors = document.gather().sensors;
    const Units::Kind asked = window.session().view().groundMotion.units.kind;
    const SensorRecord* selected = window.session().selectedSensor();
    if (!window.workspaces().frontModule().showsRecords && selected != nullptr &&
        selected->channels.front().lacksResponse) {
        return "Counts: no response";
    }
    if (asked != Units::Kind::Counts) {
        const bool noneHasIt =
            !sensors.empty() && std::ranges::all_of(sensors, [](const SensorRecord& sensor) {
                return std::ranges::all_of(sensor.channels, &Recording::lacksResponse);
            });
        return noneHasIt ? "Counts: no response" : unitsName(asked);
    }
    const auto hasResponse = [&](const SensorRecord& sensor) {
        return factsOf(document.archive()->inventory, *sensor.channels.front().segments.front()).response !=
               nullptr;
    };
    return unitsName(!window.workspaces().frontModule().showsRecords &&
                             std::ranges::any_of(sensors, hasResponse)
                         ? Units::Kind::Displacement
                         : asked);
}

} // namespace

void fillToolBar(QToolBar& bar, MainWindow& window, const MenuEntries& entries) {
    Session& session = window.session();
    bar.setMovable(false);
    bar.layout()->setSpacing(4);
    bar.toggleViewAction()->setVisible(false);
    bar.addWidget(switchFor(entries.filterOn));
    addMenuButton(bar, window, entries.bands, "Filter band",
                  [&session] { return toQt(bandText(session.view().filter)); });
    bar.addWidget(switchFor(entries.zeroPhase));
    bar.addSeparator();
    addMenuButton(bar, window, entries.components, "Component in the section");
    QList<QAction*> everywhere;
    addMenuButton(bar, window, entries.units, "Units", [&window] {
        return shownUnitsName(window);
    })->setObjectName("units entry");
    addMenuButton(bar, window, entries.rotations, "Rotation");
    addMenuButton(bar, window, entries.arrangements, "Order of the traces");
    addAlignment(bar, window, entries.alignments);
    bar.addSeparator();
    bar.addWidget(new QLabel("Gain"));
    addField(
        bar, window,
        numberField(TraceScale::gains, session, [](ViewState& view) -> double& { return view.scale.gain; }),
        "gain", "Gain");
    bar.addSeparator();

    everywhere << addMenuButton(bar, window, entries.models, "Velocity model",
                                [&session] { return toQt(session.document().predictor()->model().name); });
    bar.addSeparator();
    bar.addWidget(new QLabel("Click picks"));
    addField(bar, window,
             phaseField(session, [](ViewState& view) -> std::string& { return view.armedPhase; }),
             "armedPhase", "The phase that a click picks");
    hideWithoutRecords(bar, window, everywhere, entries);
}

} // namespace hodos
