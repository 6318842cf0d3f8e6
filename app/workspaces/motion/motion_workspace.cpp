#include "app/workspaces/motion/motion_workspace.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/wording.h"
#include "app/workspaces/motion/orbit_views.h"
#include "app/workspaces/motion/overlay_panel.h"
#include "app/workspaces/motion/strip_charts.h"
#include "app/workspaces/motion/verdict_panels.h"
#include "core/gather/defaults.h"
#include "core/gather/ground_record.h"
#include "widgets/dialogs/filter_dialog.h"
#include "widgets/style/qt_text.h"

#include <QCheckBox>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>
#include <QVariantAnimation>

namespace hodos {

MotionWorkspace::MotionWorkspace(Session& session, QMenu& menu)
    : session_(session), menu_(menu), feed_(new OrbitFeed(session, this)),
      figure_(new OrbitViews(*feed_, this)) {
    setObjectName("particle motion");
    addWindowCommands(menu);
    addPlaying(menu);
    addCommand(menu, "nextWholeSensor", "&Next Station with Three Components", "", [&session] {
        const std::vector<SensorRecord>& sensors = session.document().recordedGather().sensors;
        const auto now =
            std::ranges::find(sensors, session.view().selectedSensor.value_or(SensorId()), &SensorRecord::id);
        const auto later =
            std::find_if(now + (now != sensors.end() ? 1 : 0), sensors.end(), hasThreeComponents);
        if (const auto next =
                later != sensors.end() ? later : std::ranges::find_if(sensors, hasThreeComponents);
            next != sensors.end()) {
            session.selectSensor(SensorId(next->id));
        }
    });
    menu.addSeparator();
    QTabWidget* along = quietTabs("alongTabs");
    along->addTab(new StripChart(StripChart::Kind::Strips, *feed_, *figure_->traces()), "Strips");
    along->addTab(new StripChart(StripChart::Kind::Image, *feed_, *figure_->traces()), "Sense by period");
    along->addTab(new OverlayPanel(*feed_, menu), "Overlay");
    connect(menu.findChild<QAction*>("holdRecord"), &QAction::triggered, along,
            [along] { along->setCurrentIndex(along->count() - 1); });
    QTabWidget* verdicts = quietTabs("verdictTabs");
    verdicts->addTab(new VerdictPanel(session.document(), *feed_), "Verdict");
    verdicts->addTab(new VerdictTable(session, *feed_), "All stations");

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(controls(menu));
    QSplitter* top = split(
        Qt::Horizontal, {{split(Qt::Vertical, {{figure_->traces(), 54}, {along, 46}}), 68}, {verdicts, 32}});
    layout->addWidget(split(Qt::Vertical, {{top, 60}, {figure_->orbits(), 40}}), 1);
    setFocusProxy(figure_->traces());
    enableAll(menu, false);
}

void MotionWorkspace::addWindowCommands(QMenu& menu) {
    addCommand(menu, "rayleighWindow", "Window on the &Rayleigh Train", "Shift+W", [this] {
        session_.changeView([](ViewState& view) { view.motionBand.reset(); });
        feed_->resetWindow();
    });
    addCommand(menu, "pWindow", "Window on &P", "", [this] { goToP(); });
    addCommand(menu, "motionBand", "&Band…", "", [this] {
        if (FilterDialog dialog(
                feed_->prepared().orbit ? feed_->prepared().orbit->band : Filter{0.02, 0.05, true}, this);
            dialog.exec() == QDialog::Accepted) {
            session_.changeView([&](ViewState& view) { view.motionBand = dialog.filter(); });
        }
    });
    // By shares of its length, at its start and its end.
    const auto addMove = [&](const QString& id, const QString& text, const QString& keys, double atStart,
                             double atEnd) {
        addCommand(menu, id, text, keys, [=, this] {
            const TimeSpan window = feed_->window();
            feed_->setWindow({window.start.plusSeconds(atStart * window.seconds()),
                              window.end.plusSeconds(atEnd * window.seconds())});
        });
    };
    addMove("windowEarlier", "Move the Window &Earlier", ",", -0.2, -0.2);
    addMove("windowLater", "Move the Window &Later", ".", 0.2, 0.2);
    addMove("windowShorter", "&Shorten the Window", "<", 0.1, -0.1);
    addMove("windowLonger", "Len&gthen the Window", ">", -0.125, 0.125);
}

void MotionWorkspace::goToP() {
    const SectionContext context = session_.document().context();
    const SensorRecord* sensor = session_.selectedSensor();
    const TimeZero onset = sensor ? timeZero(context, {Alignment::Kind::Picked}, *sensor) : TimeZero();
    if (sensor == nullptr || (!onset.remark.empty() && !context.predictedTime(*sensor, "P"))) {
        session_.report(Severity::Warning, "a window on P needs a P pick, or an origin to predict it from");
        return;
    }
    Filter band = defaultFilter(context.gather);
    band.zeroPhase = true;
    const double periodS = 1 / std::sqrt(*band.lowHz * *band.highHz);
    const auto arrival =
        sensor->path ? context.predictor.firstArrival("P", sensor->path->distance) : std::nullopt;
    feed_->setWindow({onset.time.plusSeconds(-0.3 * periodS), onset.time.plusSeconds(1.7 * periodS)},
                     arrival && arrival->slownessSPerKm > 0 ? 1 / arrival->slownessSPerKm : 6);
    session_.changeView([&](ViewState& view) { view.motionBand = band; });
    figure_->showAboutWindow();
}

void MotionWorkspace::addPlaying(QMenu& menu) {
    // Slow enough to follow each turn by eye.
    static constexpr double msPerCycle = 1500;
    auto* animation = new QVariantAnimation(this);
    animation->setStartValue(0.0);
    animation->setEndValue(1.0);
    animation->setLoopCount(-1);
    connect(animation, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        figure_->showMoment(feed_->window().start.plusSeconds(share.toDouble() * feed_->window().seconds()));
    });
    QAction* play = addCommand(menu, "play", "Pla&y the Orbit", "Space", [] {});
    play->setCheckable(true);
    connect(play, &QAction::toggled, this, [this, animation](bool playing) {
        animation->stop();
        figure_->showMoment(std::nullopt);
        if (playing && feed_->verdict()) {
            animation->setDuration(static_cast<int>(
                std::clamp(msPerCycle * feed_->window().seconds() / feed_->verdict()->periodS, msPerCycle,
                           100 * msPerCycle)));
            animation->start();
        }
    });
    connect(figure_->traces(), &TraceView::pointerMoved, this, [this, play](std::optional<Time> time) {
        if (!play->isChecked()) {
            figure_->showMoment(time && feed_->window().contains(*time) ? time : std::nullopt);
        }
    });
}

QLayout* MotionWorkspace::controls(QMenu& menu) {
    const auto action = [&menu](const char* id) { return menu.findChild<QAction*>(id); };
    QPushButton* band = buttonFor(action("motionBand"));
    connect(feed_, &OrbitFeed::orbitChanged, band, [this, band] {
        band->setText(feed_->prepared().orbit
                          ? toQt(bandText(roundedBand(feed_->prepared().orbit->band))) + "…"
                          : "Band…");
    });
    return controlRow({band, buttonFor(action("rayleighWindow"), "Rayleigh Train"),
                       buttonFor(action("pWindow"), "P Wave"), switchFor(action("play"), "Play"), nullptr});
}

void MotionWorkspace::showEvent(QShowEvent* /*event*/) {
    enableAll(menu_, true);
    feed_->setActive(true);
}

void MotionWorkspace::hideEvent(QHideEvent* /*event*/) {
    menu_.findChild<QAction*>("play")->setChecked(false);
    enableAll(menu_, false);
    feed_->setActive(false);
}

} // namespace hodos
