#include "core/catalog/catalog.h"
#include "core/catalog/event_merge.h"
#include "core/catalog/identity.h"
#include "core/catalog/readings.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

Pick pickAt(const char* id, const char* phase, double seconds) {
    return {ChannelId::parse(id), phase, Time().plusSeconds(seconds)};
}

/// A character for each pick: x if it counts.
std::string ticks(const Event& event) {
    std::string text;
    for (const bool counts : countedPicks(event)) {
        text += counts ? 'x' : '.';
    }
    return text;
}

TEST(Readings, OnePickCountsForEachStationAndPhase) {
    Event event{.picks = {pickAt("XX.A..HHZ", "P", 5), pickAt("XX.A.00.HNZ", "P", 5.02),
                          pickAt("A", "Pn", 5.1), pickAt("XX.A..HHZ", "Pg", 7), pickAt("YY.A..HHZ", "S", 9),
                          pickAt("XX.A..HHE", "S", 9), pickAt("XX.A..HHZ", "P", 7200),
                          pickAt("XX.A..HHE", "IAML", 11), pickAt("XX.A..HHN", "IAML", 11)}};
    EXPECT_EQ(ticks(event), "x..xxxxxx");
    event.picks[0].mode = PickMode::Automatic;
    EXPECT_EQ(ticks(event), ".x.xxxxxx");
}

TEST(Readings, TicksChooseAmongRepeatsAndKeepRejectedPicksOut) {
    Event event{.picks = {pickAt("XX.A", "P", 5), pickAt("XX.A", "P", 5.3), pickAt("XX.A", "P", 2),
                          pickAt("XX.A", "S", 9), pickAt("XX.B", "P", 6)}};
    event.picks[2].status = EvaluationStatus::Rejected;
    setPickUsed(event, 1, true);
    EXPECT_EQ(ticks(event), ".x.xx");
    setPickUsed(event, 1, false);
    EXPECT_EQ(ticks(event), "...xx");
    setStationUsed(event, {"XX", "A"}, false);
    EXPECT_EQ(ticks(event), "....x");
    setStationUsed(event, {"XX", "A"}, true);
    EXPECT_EQ(ticks(event), "x..xx");
    setPickUsed(event, 2, true);
    EXPECT_EQ(ticks(event), "..xxx");
}

/// Two origins, each with its own P at A and at B. The second is preferred.
Event repeatedEvent() {
    Event event;
    for (const double lateS : {0.0, 0.3}) {
        Origin origin{{Time(), {lateS, 0}, 5}};
        for (const char* station : {"XX.A", "XX.B"}) {
            Pick pick = pickAt(station, "P", 5 + lateS);
            pick.carried = CarriedXml("<pick/>");
            origin.arrivals.push_back(OriginArrival::of(addPick(event, pick)));
        }
        addOrigin(event, origin);
    }
    return event;
}

TEST(Readings, UntickingAndTickingAgainChangesNothing) {
    Event before = repeatedEvent();
    addPick(before, pickAt("XX.A", "S", 9)).weight = Pick::worstWeight;
    Event event = before;
    for (const bool used : {false, true}) {
        setStationUsed(event, {"XX", "A"}, used);
        setPickUsed(event, 3, used);
    }
    EXPECT_TRUE(event == before);
}

TEST(Readings, NoRepeatTakesThePlaceOfAPickThatIsWeightedOutOrDeleted) {
    const Event before = repeatedEvent();
    Event event = before;
    event.picks[2].weight = Pick::worstWeight;
    keepRepeatsInStep(event, before.picks[2]);
    EXPECT_EQ(ticks(event), "...x");
    const Pick out = event.picks[2];
    event.picks[2].weight.reset();
    keepRepeatsInStep(event, out);
    EXPECT_TRUE(event == before);
    event.picks.pop_back();
    keepRepeatsInStep(event, before.picks[3]);
    EXPECT_EQ(ticks(event), "..x");
}

TEST(Readings, TheAgencysChoiceOutlastsAnOriginOfOurOwn) {
    Event event = withOrigin({repeatedEvent()}, 0, {Time(), {1, 1}, 5});
    EXPECT_EQ(ticks(event), "..xx");
    setPreferredOrigin(event, 0);
    setPreferredOrigin(event, 2);
    EXPECT_EQ(ticks(event), "xx..");
    event.picks[3].filter = "1-10 Hz";
    EXPECT_EQ(ticks(event), "x..x");
}

TEST(Origins, BecomeStaleWithAnyChangeToAPickThatTheyUsed) {
    Event located{.picks = {pickAt("XX.A", "P", 5), pickAt("XX.B", "P", 60)}};
    identify(located);
    Origin& origin = addOrigin(located, {});
    origin.arrivals = {OriginArrival::of(located.picks[0]), OriginArrival::of(located.picks[1])};
    origin.arrivals[1].weight = 0;
    const auto isStaleAfter = [&](const std::function<void(std::vector<Pick>&)>& edit) {
        Event event = located;
        edit(event.picks);
        return event.isStale(*event.origin());
    };
    EXPECT_TRUE(isStaleAfter([](std::vector<Pick>& picks) { picks[0].time = Time(); }));
    EXPECT_TRUE(isStaleAfter([](std::vector<Pick>& picks) { picks[0].phase = "S"; }));
    EXPECT_TRUE(isStaleAfter([](std::vector<Pick>& picks) { picks[0].weight = 3; }));
    EXPECT_TRUE(isStaleAfter([](std::vector<Pick>& picks) { picks[0].excluded = true; }));
    EXPECT_TRUE(isStaleAfter([](std::vector<Pick>& picks) { picks.erase(picks.begin()); }));
    EXPECT_FALSE(isStaleAfter([](std::vector<Pick>& picks) { picks[0].comment = "clear"; }));
    EXPECT_FALSE(isStaleAfter([](std::vector<Pick>& picks) { picks.pop_back(); }));
}

TEST(Origins, ATypedOneJoinsTheAgencysAndIsAmendedInPlace) {
    std::vector<Event> events{{.id = "a", .origins = {Origin{{Time(), {10, 20}, 138}}}}};
    identify(events[0]);
    for (const double depthKm : {5, 6}) {
        events[0] = withOrigin(events, 0, {Time(), {10, 20}, depthKm});
    }
    ASSERT_EQ(events[0].origins.size(), 2U);
    EXPECT_EQ(events[0].origins[0].depthKm, 138);
    EXPECT_EQ(events[0].origin()->depthKm, 6);
}

TEST(Origins, HeadersOfOnePlaceThatDifferByASecondAreOneEvent) {
    const auto header = [](double seconds) {
        return Event{.id = "region",
                     .origins = {Origin{{Time().plusSeconds(seconds), {40, 15}, 14}}},
                     .fromHeader = true};
    };
    std::vector<Event> events;
    Diagnostics diagnostics;
    mergeEvents(events, {header(0), header(0.8), header(0.001), header(30)}, diagnostics);
    ASSERT_EQ(events.size(), 2U);
    EXPECT_EQ(events[0].origins.size(), 2U);
    EXPECT_THAT(diagnostics.at(0).cause, HasSubstr("more than one origin"));
}

TEST(Identity, EqualPicksGetDifferentIdsThatLastAndRepeat) {
    Event event{.picks = std::vector(50, pickAt("XX.A", "P", 5))};
    Event again = event;
    identify(event);
    identify(again);
    EXPECT_TRUE(event == again);
    std::set<std::string> ids;
    for (const Pick& pick : event.picks) {
        ids.insert(pick.id);
    }
    EXPECT_EQ(ids.size(), 50U);

    event.picks[7].time = Time();
    identify(event);
    EXPECT_EQ(event.picks[7].id, again.picks[7].id);
}

} // namespace
} // namespace hodos::test
