#include "core/archive/markers.h"
#include "core/catalog/catalog.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

/// Three components that start `startS` into 2020, with an unlabelled T0 0.75 s later.
std::vector<std::string> markedSensor(float startS, const std::map<SacFile::Word, float>& more = {}) {
    std::vector<std::string> files;
    for (const char* channel : {"HHZ", "HHN", "HHE"}) {
        SacFile file{.reals = {{SacFile::B, startS}, {SacFile::T0, startS + 0.75F}},
                     .texts = {{SacFile::Kcmpnm, channel}}};
        file.reals.insert(more.begin(), more.end());
        files.push_back(file.bytes());
    }
    return files;
}

TEST(Markers, MeaningsAreCheckedAsTheyAreRead) {
    EXPECT_EQ(parseMarkerMeanings("T0=S, t1 = Pn"), (MarkerMeanings{{"T0", "S"}, {"T1", "Pn"}}));
    for (const char* text : {"", "T0", "T0=", "T10=S", "B=S", "T0=S,T0=P", "T0=S=P", "T0=S P"}) {
        EXPECT_NE(errorOf([&] { return parseMarkerMeanings(text); }), "") << text;
    }
}

TEST(Markers, ASensorGetsOnePickOnItsCorrectedClock) {
    Opened opened(markedSensor(0));
    EXPECT_THAT(opened.messages, HasSubstr("--markers T0=S"));
    EXPECT_THAT(markerCounts(opened.dataset.archive), ElementsAre(testing::Pair("T0", 3)));
    ClockCorrections corrections;
    corrections.set(opened.traces.at(0).id(), 10);
    const Archive archive = withClockCorrections(opened.dataset.archive, corrections);
    std::vector<Event>& events = opened.dataset.events;
    Diagnostics diagnostics;
    for (int call = 0; call < 2; ++call) {
        addMarkerPicks(events, archive, {{"T0", "S"}}, diagnostics);
        ASSERT_EQ(pickCount(events), 1U);
    }
    const Pick& pick = events.at(0).picks.at(0);
    EXPECT_EQ(pick.phase + isoText(pick.time), "S2020-01-01T00:00:10.750000Z");
    EXPECT_NE(pick.channel.component(), Component::Vertical);
    EXPECT_NE(pick.id, "");
    addMarkerPicks(events, archive, {{"T4", "S"}}, diagnostics);
    EXPECT_THAT(diagnostics.back().cause, HasSubstr("no SAC file has a marker T4"));
}

TEST(Markers, EachGoesToTheEventOfItsRecord) {
    using enum SacFile::Word;
    // The second event has no origin time, so only its P can tell that the marker is its own.
    std::vector<std::string> files = markedSensor(0, {{O, 0}, {Evla, 1}, {Evlo, 2}});
    std::ranges::copy(markedSensor(600, {{A, 600.25F}, {Evla, 30}, {Evlo, 2}}), std::back_inserter(files));
    Dataset dataset = Opened(files).dataset;
    addMarkerPicks(dataset.events, dataset.archive, {{"T0", "S"}}, dataset.diagnostics);
    ASSERT_EQ(dataset.events.size(), 2U);
    EXPECT_EQ(dataset.events[0].picks.size(), 1U);
    EXPECT_EQ(isoText(dataset.events[1].picks.at(1).time), "2020-01-01T00:10:00.750000Z");
}

TEST(Markers, ALabelledOneTakesNoMeaning) {
    const SacFile file{.reals = {{SacFile::T0, 0.5F}}, .texts = {{SacFile::Kt0, "P_iasp91"}}};
    EXPECT_THAT(markerCounts(openBytes(file.bytes()).dataset.archive), IsEmpty());
}

} // namespace
} // namespace hodos::test
