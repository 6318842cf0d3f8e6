#include "app/workspaces/source/mechanism_panel.h"

#include "app/session/pick_editor.h"
#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/workspaces/source/mechanism_scenes.h"
#include "app/workspaces/source/source_view.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"
#include "widgets/tables/row_table.h"

#include <QSplitter>

namespace hodos {

MechanismPanel::MechanismPanel(Session& session, QWidget* onset)
    : session_(session), sphere_(new FocalSphere), facts_(new FactSheet), stations_(new RowTable),
      study_(session, "Searching planes", [this] {
          showStudy();
          if (std::exchange(toKeep_, std::nullopt) == session_.document().bookmark()) {
              keepNow();
          }
      }) {
    sphere_->setObjectName("focalSphere");
    facts_->setObjectName("mechanismFacts");
    facts_->setAccessibleName("Solutions");
    stations_->setObjectName("firstMotions");
    stations_->setAccessibleName("First motions");
    layOutPage(*this, {},
               split(Qt::Vertical,
                     {{split(Qt::Horizontal,
                             {{sphere_, 54}, {split(Qt::Vertical, {{facts_, 56}, {stations_, 44}}), 46}}),
                       66},
                      {onset, 34}}));
    connectSphere();
    connect(stations_, &RowTable::rowSelected, this, &MechanismPanel::select);
    RefreshWhenShown::attach(*this, [this] { refresh(); }).onAnyChangeOf(session);
}

void MechanismPanel::showEvent(QShowEvent* /*event*/) {
    emit shownChanged(true);
    owesOnset_ = true;
    showStudy();
}

void MechanismPanel::connectSphere() {
    Document& document = session_.document();
    connect(sphere_, &FocalSphere::motionClicked, this, &MechanismPanel::select);
    connect(sphere_, &FocalSphere::turnStarted, this, [this, &document] { gesture_ = document.beginDrag(); });
    connect(sphere_, &FocalSphere::turnEnded, &document, &Document::endDrag);
    connect(sphere_, &FocalSphere::turnRequested, this, [this, &document](const DoubleCouple& source) {
        Event event = document.currentEvent();
        keepByHand(event, source);
        document.changeEvent(std::move(event), "Turn the planes", gesture_);
    });
}

void MechanismPanel::refresh() {
    const Document& document = session_.document();
    const Event& event = document.currentEvent();
    const WideGaps wideGaps = session_.view().of<SourceView>().wideGaps();
    const Key key{RecordsKey::ofAllSensors(session_),
                  event.origin() != nullptr ? std::optional(*event.origin()) : std::nullopt, event.picks,
                  document.predictor(), wideGaps};
    if (study_.key() && std::get<RecordsKey>(*study_.key()) != std::get<RecordsKey>(key)) {
        // Another event's rays must not stand under this one's planes.
        study_.clear();
    }
    study_.request(
        key, [wideGaps](const EventSnapshot& snapshot, Diagnostics& diagnostics, const TaskControl& control) {
            return FocalStudy::of(snapshot.context(), snapshot.archive->inventory, wideGaps, diagnostics,
                                  {control.stop});
        });
    showStudy();
}

void MechanismPanel::showStudy() {
    const Event& event = session_.document().currentEvent();
    FocalScene scene = focalScene(study_.result(), event);
    scene.selected = selectedMotion();
    if (const Pick* pick = scene.selected ? pickOf(scene.motions[*scene.selected]) : nullptr;
        pick != nullptr && std::exchange(owesOnset_, false)) {
        emit onsetChosen(pick->time);
    }
    scene.placeholder =
        !event.originTime() && !scene.source ? "First motions are drawn along the rays from an origin." : "";
    showStations(scene.source);
    sphere_->setScene(std::move(scene));
    std::vector<FactSheet::Fact> facts = mechanismFacts(study_.result(), event);
    const std::vector<MechanismSolution>& solutions = study_.result().search.solutions;
    if (!solutions.empty()) {
        Event kept = event;
        keepSolution(kept, solutions.front());
        const bool isKept =
            event.mechanism() != nullptr && event.mechanism()->planes == kept.mechanism()->planes;
        facts.push_back(
            {"", "",
             isKept ? "The event has this solution." : "Ctrl+K gives the event the search's solution."});
    }
    facts_->setFacts(std::move(facts));
}

void MechanismPanel::showStations(const std::optional<DoubleCouple>& source) {
    const Theme theme = Theme::of(palette());
    std::vector<RowTable::Row> rows;
    for (const FirstMotion& motion : study_.result().motions) {
        const QColor colour = source && motion.disagreesWith(*source) ? theme.warning : QColor();
        const char* sense = motion.polarity > 0 ? "up" : "down";
        rows.push_back({{{toQt(motion.station), std::nullopt, colour},
                         {toQt(fixed(motion.azimuthDeg, 0)), motion.azimuthDeg},
                         {toQt(fixed(motion.takeoffDeg, 0)), motion.takeoffDeg},
                         {motion.polarity != 0 ? sense : "", std::nullopt, colour},
                         {source ? toQt(predictedMotionText(*source, motion.ray())) : "", std::nullopt,
                          theme.faintText}}});
    }
    stations_->setRows({"Station", "Az (°)", "Take-off (°)", "Read", "Predicted"}, std::move(rows),
                       selectedMotion());
}

const Pick* MechanismPanel::pickOf(const FirstMotion& motion) const {
    const std::vector<Pick>& picks = session_.document().currentEvent().picks;
    return motion.pick && *motion.pick < picks.size() &&
                   picks[*motion.pick].id ==
                       std::get<std::vector<Pick>>(study_.key().value()).at(*motion.pick).id
               ? &picks[*motion.pick]
               : nullptr;
}

std::optional<std::size_t> MechanismPanel::selectedMotion() const {
    const std::vector<FirstMotion>& motions = study_.result().motions;
    const Pick* selected = session_.selectedPick();
    const auto& sensor = session_.view().selectedSensor;
    const auto own = std::ranges::find_if(motions, [&](const FirstMotion& motion) {
        const Pick* pick = pickOf(motion);
        if (selected != nullptr && pick != nullptr) {
            return pick->isAtStationOf(selected->channel.sensor());
        }
        if (selected != nullptr) {
            return motion.sensor && selected->isAtStationOf(*motion.sensor);
        }
        return sensor && (pick != nullptr ? session_.document().gather().stationOf(*pick) == sensor->station
                                          : motion.station == sensor->stationText());
    });
    return own != motions.end() ? std::optional(static_cast<std::size_t>(own - motions.begin()))
                                : std::nullopt;
}

void MechanismPanel::select(std::size_t motion) {
    const FirstMotion own = study_.result().motions.at(motion);
    if (pickOf(own) != nullptr) {
        session_.selectPick(own.pick.value());
        emit onsetChosen(session_.selectedPick()->time);
    } else if (own.sensor) {
        session_.selectSensor(*own.sensor);
    }
}

void MechanismPanel::amendPolarity(const QString& what,
                                   const std::function<Polarity(std::optional<Polarity>)>& change) {
    const auto index = isVisible() ? selectedMotion() : std::nullopt;
    if (!index || pickOf(study_.result().motions[*index]) == nullptr) {
        session_.announce("Select a station with a P pick on the focal sphere first");
        return;
    }
    session_.selectPick(study_.result().motions[*index].pick.value());
    PickEditor(session_).amend(what, [&](Pick& pick) { pick.polarity = change(pick.polarity); });
}

void MechanismPanel::flip() {
    amendPolarity("first motion", [](std::optional<Polarity> now) {
        return now == Polarity::Positive ? Polarity::Negative : Polarity::Positive;
    });
}

void MechanismPanel::clearPolarity() {
    // Left blank, a bulletin's repeat of the pick would supply it again.
    amendPolarity("first motion", [](std::optional<Polarity> /*now*/) { return Polarity::Undecidable; });
}

void MechanismPanel::keep() {
    refresh();
    if (study_.isRunning()) {
        toKeep_ = session_.document().bookmark();
    } else {
        keepNow();
    }
}

void MechanismPanel::keepNow() {
    const FocalStudy& study = study_.result();
    if (study.search.solutions.empty()) {
        session_.announce("The search has no solution to keep (planes dragged by hand are kept already): " +
                          toQt(study.problem));
        return;
    }
    const MechanismSolution best = study.search.solutions.front();
    Event event = session_.document().currentEvent();
    keepSolution(event, best);
    session_.document().changeEvent(std::move(event), "Keep the mechanism");
    session_.announce(toQt("Kept " + planeText(best.source.plane()) + ", " + best.qualityText()));
}

void MechanismPanel::discard() {
    Event event = session_.document().currentEvent();
    if (event.mechanism() != nullptr && isOwnMechanism(*event.mechanism())) {
        event.preferredMechanismId.clear();
    }
    if (std::erase_if(event.mechanisms, isOwnMechanism) > 0) {
        session_.document().changeEvent(std::move(event), "Discard the mechanism");
    }
}

} // namespace hodos
