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
#include "core/support/text.h"
#include "widgets/dialogs/filter_dialog.h"
#include "widgets/style/qt_text.h"

#include <QCheckBox>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>
#include <QVariantAnimation>

namespace hodos {

namespace {

/// Going round to the first.
void selectNextWithThreeComponents(Session& session) {
    const std::vector<SensorRecord>& sensors = session.document().recordedGather().sensors;
    const auto now =
        std::ranges::find(sensors, session.view().selectedSensor.value_or(SensorId()), &SensorRecord::id);
    const auto later = std::find_if(now + (now != sensors.end() ? 1 : 0), sensors.end(), hasThreeComponents);
    if (const auto next = later != sensors.end() ? later : std::ranges::find_if(sensors, hasThreeComponents);
        next != sensors.end()) {
        session.selectSensor(SensorId(next->id));
    }
}

std::string savedBandText(const std::optional<Filter>& band) {
    return band ? exact(band->lowHz) + ',' + exact(band->highHz) + (band->zeroPhase ? "" : " causal") : "";
}

Filter parseSavedBand(const std::string& text) {
    Filter band = parseBand(text.substr(0, text.find(' ')));
    band.zeroPhase = !text.ends_with("causal");
    return band;
}

} // namespace

MotionWorkspace::MotionWorkspace(const WorkspaceContext& context)
    : Workspace(context), feed_(new OrbitFeed(session(), this)), views_(new OrbitViews(*feed_, this)) {
    QMenu& menu = context.menu;
    addWindowCommands(menu);
    addPlaying(menu);
    nextWholeSensor_ = addCommand(menu, "nextWholeSensor", "&Next Station with Three Components", "",
                                  [this] { selectNextWithThreeComponents(session()); });
    menu.addSeparator();
    QTabWidget* along = quietTabs("alongTabs");
    along->addTab(new StripChart(StripChart::Kind::Strips, *feed_, *views_->traces()), "Strips");
    along->addTab(new StripChart(StripChart::Kind::Image, *feed_, *views_->traces()), "Sense by period");
    auto* overlay = new OverlayPanel(*feed_, menu);
    along->addTab(overlay, "Overlay");
    connect(overlay, &OverlayPanel::recordHeld, along,
            [along, overlay] { along->setCurrentWidget(overlay); });
    QTabWidget* verdicts = quietTabs("verdictTabs");
    verdicts->addTab(new VerdictPanel(session().document(), *feed_), "Verdict");
    verdicts->addTab(new VerdictTable(session(), *feed_), "All stations");

    QSplitter* top = split(
        Qt::Horizontal, {{split(Qt::Vertical, {{views_->traces(), 54}, {along, 46}}), 68}, {verdicts, 32}});
    fill(controls(), split(Qt::Vertical, {{top, 60}, {views_->orbits(), 40}}));
    setFocusProxy(views_->traces());
}

void MotionWorkspace::addWindowCommands(QMenu& menu) {
    onRayleigh_ = addCommand(menu, "rayleighWindow", "Window on the &Rayleigh Train", "Shift+W", [this] {
        session().changeView([](ViewState& view) { view.of<MotionView>().band.reset(); });
        feed_->resetWindow();
    });
    onP_ = addCommand(menu, "pWindow", "Window on &P", "", [this] { goToP(); });
    chooseBand_ = addCommand(menu, "motionBand", "&Band…", "", [this] {
        if (FilterDialog dialog(
                feed_->prepared().orbit ? feed_->prepared().orbit->band : Filter{0.02, 0.05, true}, this);
            dialog.exec() == QDialog::Accepted) {
            session().changeView([&](ViewState& view) { view.of<MotionView>().band = dialog.filter(); });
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
    const SectionContext context = session().document().context();
    const SensorRecord* sensor = session().selectedSensor();
    const TimeZero onset = sensor ? timeZero(context, {Alignment::Kind::Picked}, *sensor) : TimeZero();
    if (sensor == nullptr || (!onset.remark.empty() && !context.predictedTime(*sensor, "P"))) {
        session().report(Severity::Warning, "a window on P needs a P pick, or an origin to predict it from");
        return;
    }
    Filter band = defaultFilter(context.gather);
    band.zeroPhase = true;
    const double periodS = 1 / std::sqrt(*band.lowHz * *band.highHz);
    const auto arrival =
        sensor->path ? context.predictor.firstArrival("P", sensor->path->distance) : std::nullopt;
    feed_->setWindow({onset.time.plusSeconds(-0.3 * periodS), onset.time.plusSeconds(1.7 * periodS)},
                     arrival && arrival->slownessSPerKm > 0 ? 1 / arrival->slownessSPerKm : 6);
    session().changeView([&](ViewState& view) { view.of<MotionView>().band = band; });
    views_->showAboutWindow();
}

void MotionWorkspace::addPlaying(QMenu& menu) {
    // Slow enough to follow each turn by eye.
    static constexpr double msPerCycle = 1500;
    auto* animation = new QVariantAnimation(this);
    animation->setStartValue(0.0);
    animation->setEndValue(1.0);
    animation->setLoopCount(-1);
    connect(animation, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        views_->showMoment(feed_->window().start.plusSeconds(share.toDouble() * feed_->window().seconds()));
    });
    play_ = addCommand(menu, "play", "Pla&y the Orbit", "Space", [] {});
    play_->setCheckable(true);
    connect(play_, &QAction::toggled, this, [this, animation](bool playing) {
        animation->stop();
        views_->showMoment(std::nullopt);
        if (playing && feed_->verdict()) {
            animation->setDuration(static_cast<int>(
                std::clamp(msPerCycle * feed_->window().seconds() / feed_->verdict()->periodS, msPerCycle,
                           100 * msPerCycle)));
            animation->start();
        }
    });
    connect(views_->traces(), &TraceView::pointerMoved, this, [this](std::optional<Time> time) {
        if (!play_->isChecked()) {
            views_->showMoment(time && feed_->window().contains(*time) ? time : std::nullopt);
        }
    });
}

std::vector<QWidget*> MotionWorkspace::controls() {
    QPushButton* band = buttonFor(chooseBand_);
    connect(feed_, &OrbitFeed::orbitChanged, band, [this, band] {
        band->setText(feed_->prepared().orbit
                          ? toQt(bandText(roundedBand(feed_->prepared().orbit->band))) + "…"
                          : "Band…");
    });
    return {band, buttonFor(onRayleigh_, "Rayleigh Train"), buttonFor(onP_, "P Wave"),
            switchFor(play_, "Play"), nullptr};
}

void MotionWorkspace::setInFront(bool inFront) {
    play_->setChecked(false);
    feed_->setActive(inFront);
}

std::optional<Lack> MotionWorkspace::lack() const {
    if (auto records = lackOfRecords(session().document(), sharedActions())) {
        return records;
    }
    if (std::ranges::none_of(session().document().recordedGather().sensors, hasThreeComponents)) {
        return Lack{"Particle motion needs three components, and no station here has them.",
                    sharedActions().addFiles};
    }
    if (const SensorRecord* selected = session().selectedRecordedSensor();
        selected && !hasThreeComponents(*selected)) {
        return Lack{toQt(selected->label) + " has fewer than three components.", nextWholeSensor_};
    }
    return std::nullopt;
}

void MotionWorkspace::visitView(ViewState& view, ViewFields& each) const {
    each.parsed("motion.band", view.of<MotionView>().band, savedBandText, parseSavedBand);
}

} // namespace hodos
