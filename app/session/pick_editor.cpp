#include "app/session/pick_editor.h"

#include "core/catalog/readings.h"
#include "core/picking/auto_pick.h"
#include "core/picking/pick_move.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

QString stepName(const QString& verb, const Pick& pick) {
    return QString("%1 %2 at %3").arg(verb, toQt(pick.phase), toQt(pick.channel.station));
}

std::string userName() {
    return qEnvironmentVariable("USER", qEnvironmentVariable("USERNAME")).toStdString();
}

void adopt(Pick& pick) {
    pick.mode = PickMode::Manual;
    pick.author = userName();
    // The pick is no longer the agency's.
    pick.agency.clear();
    pick.created.reset();
}

/// `after` is what an edit made of `before`.
Event withRepeatsInStep(Event after, const Event& before, std::size_t index) {
    if (index < before.picks.size() && standingPicks(before)[index] == index) {
        keepRepeatsInStep(after, before.picks[index]);
    }
    return after;
}

bool hasReadings(const Pick& pick) {
    return pick.polarity || pick.onset || pick.weight;
}

double twoDigits(double value) {
    return *parseNumber(fmt::format("{:.2g}", value));
}

} // namespace

QString delayWarning(const std::optional<Filter>& filter, double uncertaintyS) {
    const double delayS = filter ? onsetDelayS(*filter) : 0;
    if (std::abs(delayS) <= uncertaintyS) {
        return {};
    }
    return toQt(fmt::format("shows onsets about {} s {}", exact(twoDigits(std::abs(delayS))),
                            delayS > 0 ? "late" : "early"));
}

double PickEditor::rateHzOf(const Pick& pick) const {
    const SensorRecord* sensor = session_.document().gather().sensorOf(pick);
    return sensor ? sensor->highestRateHz() : 100;
}

bool PickEditor::isOnStation(const Pick& pick, const SensorId& sensor) const {
    return pick.isAtStationOf(sensor) || session_.document().gather().showsOn(pick, sensor);
}

void PickEditor::retime(Pick& pick, Time time, const Recipe& shown) const {
    // A tenth of a sample is finer than any eye, and spares the files a tail of meaningless digits.
    pick.time = time.rounded(std::clamp(static_cast<int>(std::ceil(std::log10(10 * rateHzOf(pick)))), 0, 9));
    pick.filter = shown.text();
    adopt(pick);
}

void PickEditor::place(const ChannelId& channel, const std::string& phase, Time time,
                       std::optional<double> uncertaintyS, const Recipe& shown) {
    Document& document = session_.document();
    const std::vector<Pick>& picks = document.currentEvent().picks;
    // Another record of the sensor holds another earthquake.
    const TimeSpan record = document.gather().find(channel.sensor())->stretchAt(time);
    const auto isThatReading = [&](const Pick& pick) {
        return pick.phase == phase && pick.status != EvaluationStatus::Rejected &&
               document.gather().showsOn(pick, channel.sensor()) &&
               document.gather().find(channel.sensor())->stretchAt(pick.time) == record;
    };
    auto existing = std::ranges::find_if(picks, isThatReading);
    if (existing != picks.end()) {
        // Of a bulletin's repeats, the one that counts must move.
        const auto standing =
            picks.begin() + static_cast<std::ptrdiff_t>(standingPicks(
                                document.currentEvent())[static_cast<std::size_t>(existing - picks.begin())]);
        existing = isThatReading(*standing) ? standing : existing;
    }
    Pick pick = existing == picks.end() ? Pick{.phase = phase} : *existing;
    pick.excluded = false;
    const bool hadReadings = hasReadings(pick);
    forgetWiggle(pick);
    pick.channel = channel;
    retime(pick, time, shown);
    if (uncertaintyS) {
        pick.lowerUncertaintyS = pick.upperUncertaintyS = twoDigits(*uncertaintyS);
    }
    if (existing == picks.end()) {
        document.addPick(pick, stepName("Pick", pick));
    } else {
        document.changePick(static_cast<std::size_t>(existing - picks.begin()), pick, stepName("Move", pick));
    }
    tellOf(pick, hadReadings, shown);
}

void PickEditor::tellOf(const Pick& pick, bool lostReadings, const Recipe& shown) {
    if (const QString warning = delayWarning(shown.filter, standardErrorS(pick)); !warning.isEmpty()) {
        session_.announce("Mind the filter: it " + warning);
    } else if (lostReadings) {
        session_.announce("The first motion, onset and weight were read on another wiggle, and are cleared");
    }
}

void PickEditor::keepReading(const ChannelId& channel, const Swing& swing, const std::string& unit,
                             const Recipe& shown) {
    Pick pick = readingOf(channel, swing, shown.motion.units, unit);
    retime(pick, swing.middle, shown);
    Event event = session_.document().currentEvent();
    const auto older = std::find_if(event.picks.begin(), event.picks.end(), [&](const Pick& each) {
        return each.channel == channel && each.phase == pick.phase;
    });
    (older != event.picks.end() ? *older : event.picks.emplace_back()) = pick;
    session_.document().changeEvent(std::move(event), stepName("Read", pick));
    session_.announce(toQt(fmt::format("Amplitude {:.4g} {}, zero to peak, at a period of {:.3g} s",
                                       pick.reading->amplitude, unit, swing.periodS)));
}

Pick PickEditor::moved(Pick pick, Time time, const Recipe& shown) const {
    if (!staysOnWiggle(time.secondsSince(pick.time), rateHzOf(pick), shown.filter)) {
        forgetWiggle(pick);
    }
    retime(pick, time, shown);
    return pick;
}

void PickEditor::move(std::size_t index, Time time, const Recipe& shown) {
    const Pick before = session_.document().currentEvent().picks.at(index);
    const Pick pick = moved(before, time, shown);
    session_.document().changePick(index, pick, stepName("Move", pick));
    tellOf(pick, hasReadings(before) && !hasReadings(pick), shown);
}

void PickEditor::nudge(int samples) {
    if (!session_.selectedPick()) {
        return;
    }
    Pick pick = *session_.selectedPick();
    nudgeGesture_ = pick == lastNudged_ ? nudgeGesture_ : session_.document().newGesture();
    const Time time = pick.time.plusSeconds(samples / rateHzOf(pick));
    retime(pick, time, session_.view().recipe());
    pick.time = time;
    lastNudged_ = pick;
    session_.document().changePick(*session_.view().selectedPick, pick, stepName("Move", pick),
                                   nudgeGesture_);
}

void PickEditor::amend(const QString& what, const std::function<void(Pick&)>& change) {
    if (session_.selectedPick()) {
        Pick pick = *session_.selectedPick();
        const QString name = stepName("Set the " + what + " of", pick);
        // A proposal that the analyst has worked on is theirs, and safe from the next auto-pick.
        if (pick.mode == PickMode::Automatic) {
            adopt(pick);
        }
        change(pick);
        Document& document = session_.document();
        const std::size_t index = *session_.view().selectedPick;
        if (pick.isUsable() == session_.selectedPick()->isUsable()) {
            document.changePick(index, pick, name);
            return;
        }
        Event event = document.currentEvent();
        event.picks[index] = pick;
        document.changeEvent(withRepeatsInStep(std::move(event), document.currentEvent(), index), name);
        session_.selectPick(index);
    }
}

void PickEditor::amendShown(const Pick& shown, const std::function<void(Pick&)>& change) {
    Event event = session_.document().currentEvent();
    auto pick = std::ranges::find(event.picks, shown.id, &Pick::id);
    if (pick == event.picks.end()) {
        // An import may have given it a publicID.
        pick = std::ranges::find_if(event.picks, [&](const Pick& each) { return isSamePick(each, shown); });
    }
    if (pick == event.picks.end() || pick->mode == PickMode::Automatic) {
        // Auto-pick may have replaced the proposal, but the analyst's edit is of the one that they saw.
        pick = pick != event.picks.end() ? pick : event.picks.emplace(pick);
        *pick = shown;
    }
    if (pick->mode == PickMode::Automatic) {
        adopt(*pick);
    }
    change(*pick);
    const auto index = static_cast<std::size_t>(pick - event.picks.begin());
    session_.document().changeEvent(
        withRepeatsInStep(std::move(event), session_.document().currentEvent(), index),
        stepName("Set the details of", shown));
    session_.selectPick(index);
}

void PickEditor::bound(Time time) {
    amend("uncertainty", [time](Pick& pick) {
        const double apartS = time.secondsSince(pick.time);
        auto& side = apartS < 0 ? pick.lowerUncertaintyS : pick.upperUncertaintyS;
        auto& other = apartS < 0 ? pick.upperUncertaintyS : pick.lowerUncertaintyS;
        side = twoDigits(std::abs(apartS));
        other = other ? other : side;
    });
}

void PickEditor::accept(const std::optional<SensorId>& sensor) {
    Event event = session_.document().currentEvent();
    const std::vector<bool> counts = countedPicks(event);
    for (std::size_t i = 0; i < counts.size(); ++i) {
        Pick& pick = event.picks[i];
        if (pick.mode == PickMode::Automatic && !pick.reading && (counts[i] || isOwnProposal(pick)) &&
            (!sensor || isOnStation(pick, *sensor))) {
            adopt(pick);
        }
    }
    session_.document().changeEvent(std::move(event), sensor ? "Accept the picks at " + toQt(sensor->station)
                                                             : "Accept all proposals");
    session_.announce(sensor ? "Accepted the picks at " + toQt(sensor->station) : "Accepted all proposals");
}

void PickEditor::align(const PhaseStack& stack, const StackOnset& onset) {
    Event event = session_.document().currentEvent();
    std::size_t count = 0;
    for (const StackedTrace& each : stack.traces) {
        if (each.isInStack()) {
            const auto older = each.startingPick
                                   ? std::ranges::find(event.picks, each.startingPick->id, &Pick::id)
                                   : event.picks.end();
            adopt((older != event.picks.end() ? *older : event.picks.emplace_back()) =
                      alignedPick(each, stack.request, onset));
            ++count;
        }
    }
    session_.document().changeEvent(std::move(event), "Align " + toQt(stack.request.phase));
    const std::size_t others = stack.traces.size() + stack.leftOut - count;
    session_.announce(toQt("Aligned " + counted(count, "pick") +
                           (others > 0 ? "; " + counted(others, "station") + " left as before" : "")));
}

void PickEditor::discardProposals() {
    Event event = session_.document().currentEvent();
    std::erase_if(event.picks, isOwnProposal);
    session_.document().changeEvent(std::move(event), "Discard the proposals");
}

void PickEditor::remove() {
    if (!session_.selectedPick()) {
        return;
    }
    Document& document = session_.document();
    const std::size_t index = *session_.view().selectedPick;
    const QString name = stepName("Delete", *session_.selectedPick());
    Event without = document.currentEvent();
    without.picks.erase(without.picks.begin() + static_cast<std::ptrdiff_t>(index));
    Event inStep = withRepeatsInStep(without, document.currentEvent(), index);
    if (inStep == without) {
        document.removePick(index, name);
    } else {
        session_.changeView([](ViewState& view) { view.selectedPick.reset(); });
        document.changeEvent(std::move(inStep), name);
        session_.announce("The bulletin's repeats of that pick are kept, and left out");
    }
}

void PickEditor::toggleUse() {
    if (const auto index = session_.view().selectedPick) {
        setUsed(*index, !countedPicks(session_.document().currentEvent()).at(*index));
    }
}

void PickEditor::setUsed(std::size_t index, bool used) {
    Event event = session_.document().currentEvent();
    setPickUsed(event, index, used);
    const QString name = stepName(used ? "Use" : "Leave out", event.picks[index]);
    session_.document().changeEvent(std::move(event), name);
    session_.selectPick(index);
}

void PickEditor::setStationUsed(const SensorId& station, bool used) {
    Event event = session_.document().currentEvent();
    hodos::setStationUsed(event, station, used);
    session_.document().changeEvent(std::move(event), (used ? "Use " : "Leave out ") + toQt(station.station));
}

void PickEditor::goToUnpicked() {
    const std::vector<Pick>& picks = session_.document().currentEvent().picks;
    std::vector<const SensorRecord*> order = session_.shownSensors();
    std::rotate(order.begin(), std::find(order.begin(), order.end(), session_.selectedSensor()), order.end());
    for (const SensorRecord* sensor : order) {
        if (sensor != session_.selectedSensor() &&
            std::none_of(picks.begin(), picks.end(), [&](const Pick& pick) {
                return pick.mode == PickMode::Manual && isOnStation(pick, sensor->id);
            })) {
            session_.selectSensor(sensor->id);
            session_.changeView([](ViewState& view) { view.armedPhase = "P"; });
            return;
        }
    }
    session_.announce("Every other station has been picked");
}

} // namespace hodos
