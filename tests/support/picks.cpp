#include "tests/support/picks.h"

#include "core/catalog/identity.h"
#include "core/formats/events/pick_export.h"
#include "tests/support/dice.h"

#include <sstream>

namespace hodos::test {

std::string written(const char* format, const std::vector<Event>& events, Diagnostics& diagnostics) {
    std::ostringstream stream;
    pickExporterNamed(format)->write(stream, events, diagnostics);
    return stream.str();
}

std::string written(const char* format, const std::vector<Event>& events) {
    Diagnostics diagnostics;
    return written(format, events, diagnostics);
}

std::vector<Event> awkwardEvents(std::uint32_t seed) {
    const std::vector<std::string> texts{"=1+2",         "'=quoted", "a, \"b\"; c", "<b>&amp;</b>",
                                         "two\r\nlines", "#1",       "Ørsted 東京", "-3",
                                         "@x",           "",         "it's"};
    Dice dice(seed);
    const auto text = [&] { return texts[dice.below(texts.size())]; };
    const auto maybe = [&](auto value) { return dice.below(3) > 0 ? std::optional(value) : std::nullopt; };
    std::vector<Event> events;
    for (const char* id : {"#plain", "=odd id/~ø"}) {
        Event& event = events.emplace_back(Event{.id = id});
        for (int i = 0; i < 25; ++i) {
            event.picks.push_back(
                {{dice.below(2) > 0 ? "XX" : "", "ST" + std::to_string(i), dice.below(2) > 0 ? "00" : "",
                  "HHZ"},
                 dice.below(2) > 0 ? "P*" : "S33P37P37P",
                 Time::fromNanoseconds(static_cast<std::int64_t>(dice.between(-1e18, 2e18)) + i),
                 maybe(dice.between(0, 2)),
                 maybe(dice.between(0, 2)),
                 maybe(static_cast<Onset>(dice.below(3))),
                 maybe(static_cast<Polarity>(dice.below(3))),
                 maybe(static_cast<int>(dice.below(5))),
                 static_cast<PickMode>(dice.below(2)),
                 text(),
                 text(),
                 " " + text(),
                 maybe(
                     AmplitudeReading{dice.between(0, 1), dice.below(2) > 0 ? "m" : "counts", maybe(0.5)})});
        }
    }
    return events;
}

Event eventWithEverything(std::uint32_t seed) {
    Event event = awkwardEvents(seed).front();
    identify(event);
    const Time time = *Time::fromCivil({2020, 1, 1});
    const Provenance about{.creation = {"XX", "ana", time}, .comment = "two\nlines"};
    event.picks[0].status = EvaluationStatus::Rejected;
    event.picks[1].excluded = true;
    event.picks[2].weight = Pick::lagOnlyWeight;
    event.picks[3].agency = "XX";
    event.picks[3].created = time;

    addOrigin(event, {{time.plusSeconds(2), {10.5, 20.5}, 15}, about}).isCentroid = true;
    Origin located{
        {time, {10, 20}, -1.5}, about, std::string(Origin::located), "my model.csv", EvaluationStatus::Final};
    located.quality = {ErrorEllipse{1.5, 0.75, 30}, 2, 0.125, 90, 0.25, 95, 24, 3};
    located.warnings = {"The gap is wide.", "The depth is loose."};
    for (const Pick& pick : event.picks) {
        OriginArrival& arrival = located.arrivals.emplace_back(OriginArrival::of(pick));
        std::tie(arrival.weight, arrival.residualS, arrival.distanceDeg, arrival.azimuthDeg) =
            std::tuple(0.5, -0.25, 1.5, 45);
    }
    const std::string originId = addOrigin(event, located).about.id;
    addMagnitude(event, {4.5, "Mw"});
    addMagnitude(event, {4.25, "ML", 0.125, 7, originId, "median", about});
    event.amplitudes = {{{31, "s", std::nullopt, "END", about}, {"XX", "ST1", "", "HHZ"}, event.picks[1].id}};
    event.stationMagnitudes = {{4, "Md", {"XX", "ST1", "", "HHZ"}, originId, "smi:local/amplitude", about}};
    event.mechanisms = {{{NodalPlane{136, 77, 165}, NodalPlane{229, 75, 13}},
                         1e16,
                         std::array{1.0, 2.0, -3.0, 4.0, 5.0, 6.0},
                         originId,
                         event.origins[0].about.id,
                         about}};
    event.type = "quarry blast";
    event.description = "<Somewhere> & else";
    event.about = about;
    identify(event);
    event.preferredMechanismId = event.mechanisms[0].about.id;
    return event;
}

std::vector<Pick> asWritten(std::vector<Pick> picks) {
    for (Pick& pick : picks) {
        pick.id.clear();
        pick.carried = {};
        if (pick.reading) {
            pick.reading->about = {};
        }
    }
    return picks;
}

} // namespace hodos::test
