#include "core/catalog/identity.h"
#include "core/catalog/readings.h"
#include "core/project/project_file.h"
#include "core/support/text.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

#include <pugixml.hpp>

namespace hodos::test {
namespace {

/// Every text and attribute of a file, under a path that names each element with a publicID by it.
std::multiset<std::string> valuesIn(const std::string& xml) {
    pugi::xml_document document;
    EXPECT_EQ(document.load_string(xml.c_str()).status, pugi::status_ok);
    std::multiset<std::string> values;
    std::vector<std::pair<pugi::xml_node, std::string>> pending{{document.document_element(), ""}};
    while (!pending.empty()) {
        auto [node, path] = pending.back();
        pending.pop_back();
        const std::string name = node.name();
        path = node.attribute("publicID").empty()
                   ? fmt::format("{}/{}", path, name.substr(name.find(':') + 1))
                   : node.attribute("publicID").value();
        for (const pugi::xml_attribute attribute : node.attributes()) {
            if (!std::string_view(attribute.name()).starts_with("xmlns") &&
                !std::string_view(attribute.value()).empty()) {
                values.insert(path + '@' + attribute.name() + '=' + attribute.value());
            }
        }
        for (const pugi::xml_node child : node) {
            if (child.type() == pugi::node_element) {
                pending.emplace_back(child, path);
            } else {
                values.insert(path + '=' + child.value());
            }
        }
    }
    return values;
}

std::vector<std::string> onlyIn(const std::string& xml, const std::string& other) {
    std::vector<std::string> values;
    std::ranges::set_difference(valuesIn(xml), valuesIn(other), std::back_inserter(values));
    return values;
}

/// With a prefix on QuakeML's own names, another namespace, values that Hodos has no field for, and a bad
/// one.
constexpr const char* agencyFile = R"(<?xml version="1.0"?>
<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns:b="http://quakeml.org/xmlns/bed/1.2" xmlns:x="urn:other">
<b:eventParameters publicID="smi:org/catalogue"><b:comment><b:text>weekly</b:text></b:comment>
<b:event publicID="smi:org/2020a/event" x:source="net"><b:preferredOriginID>smi:org/o2</b:preferredOriginID>
 <b:origin publicID="smi:org/o1"><b:time><b:value>2020-01-01T00:00:01Z</b:value></b:time><b:latitude><b:value>1</b:value></b:latitude>
  <b:longitude><b:value>2</b:value></b:longitude><b:arrival publicID="smi:org/a0"><b:pickID>smi:org/gone</b:pickID><b:phase>P</b:phase></b:arrival></b:origin>
 <b:origin publicID="smi:org/o2"><b:time><b:value>2020-01-01T00:00:00.50Z</b:value></b:time>
  <b:latitude><b:value>10.00</b:value><b:uncertainty>3.2</b:uncertainty></b:latitude><b:longitude><b:value>20</b:value></b:longitude>
  <b:depth><b:value>1.0e4</b:value></b:depth>
  <b:arrival publicID="smi:org/a1"><b:pickID>smi:org/p1</b:pickID><b:phase>P</b:phase><b:timeWeight>0.2</b:timeWeight>
   <b:takeoffAngle><b:value>95</b:value></b:takeoffAngle></b:arrival>
  <b:arrival publicID="smi:org/a2"><b:pickID>smi:org/p2</b:pickID><b:phase>S</b:phase><b:timeWeight>0</b:timeWeight></b:arrival>
  <x:note x:by="me">kept</x:note></b:origin>
 <b:origin publicID="smi:org/unplaced"><b:time><b:value>2020-01-01T00:00:00Z</b:value></b:time></b:origin>
 <b:pick publicID="smi:org/p1"><b:time><b:value>2020-01-01T00:00:09.60Z</b:value></b:time>
  <b:waveformID networkCode="XX" stationCode="A" locationCode="--"/><b:onset>sharp</b:onset><b:backazimuth><b:value>12</b:value></b:backazimuth>
  <x:snr>4</x:snr></b:pick>
 <b:pick publicID="smi:org/p2"><b:time><b:value>2020-01-01T00:00:16Z</b:value></b:time>
  <b:waveformID networkCode="XX" stationCode="A"/><b:phaseHint>P</b:phaseHint></b:pick>
 <b:pick publicID="smi:org/p3"><b:time><b:value>2020-01-01T00:00:07Z</b:value></b:time>
  <b:waveformID networkCode="XX" stationCode="A"/><b:phaseHint>P</b:phaseHint><b:evaluationStatus>rejected</b:evaluationStatus></b:pick>
</b:event></b:eventParameters></q:quakeml>)";

TEST(QuakeMl, ThePreferredOriginsArrivalsNameAndWeighThePicks) {
    const Opened opened = openBytes(agencyFile);
    const Event& event = opened.dataset.events.at(0);
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2020-01-01T00:00:00.5"), {10, 20}, 10}));
    ASSERT_EQ(event.picks.size(), 3U);
    EXPECT_EQ(event.picks[0].weight, 2);
    EXPECT_EQ(event.picks[1].phase, "S");
    EXPECT_THAT(countedPicks(event), ElementsAre(true, false, false));
    EXPECT_THAT(opened.messages, HasSubstr("'sharp' is not one of"));
    EXPECT_THAT(opened.messages, HasSubstr("the origin has no latitude and longitude"));
}

TEST(QuakeMl, AnEditChangesOnlyThatPickAndMarksItsOriginStale) {
    std::vector<Event> events = openBytes(agencyFile).dataset.events;
    EXPECT_THAT(onlyIn(agencyFile, written("quakeml", events)), IsEmpty());
    EXPECT_THAT(onlyIn(written("quakeml", events), agencyFile), IsEmpty());

    events[0].picks[0].time = parseTime("2020-01-01T00:00:09.75");
    events[0].picks[0].polarity = Polarity::Positive;
    Diagnostics diagnostics;
    const std::string edited = written("quakeml", events, diagnostics);
    EXPECT_THAT(onlyIn(agencyFile, edited), ElementsAre("smi:org/p1/time/value=2020-01-01T00:00:09.60Z"));
    EXPECT_THAT(onlyIn(edited, agencyFile),
                ElementsAre(HasSubstr("o2/comment/text=Stale"), HasSubstr("o2/comment@id"),
                            "smi:org/p1/polarity=positive",
                            "smi:org/p1/time/value=2020-01-01T00:00:09.750000Z"));
    EXPECT_THAT(describe(diagnostics.at(0)), HasSubstr("1 origin marked as stale"));
    EXPECT_LT(edited.find("<polarity>"), edited.find("<x:snr")) << "the schema wants other namespaces last";

    const Event back = openBytes(edited).dataset.events.at(0);
    EXPECT_TRUE(back.isStale(*back.origin()));
    EXPECT_FALSE(back.isStale(back.origins[0]));
}

TEST(QuakeMl, TicksNamesAndWeightsOutlastAnExportWhicheverOriginIsPreferred) {
    for (const char* preferred : {"smi:org/o1", "smi:org/o2"}) {
        Event event = openBytes(agencyFile).dataset.events.at(0);
        event.preferredOriginId = preferred;
        event.picks[0].weight.reset();
        event.picks[1].phase = "Sg";
        setPickUsed(event, 1, true);
        setPickUsed(event, 0, false);
        EXPECT_EQ(asWritten(openBytes(written("quakeml", {event})).dataset.events.at(0).picks),
                  asWritten(event.picks));
    }
}

TEST(QuakeMl, AllThatAnEventHoldsComesBack) {
    for (std::uint32_t seed = 0; seed < 5; ++seed) {
        const Event event = eventWithEverything(seed);
        const std::string first = written("quakeml", {event});
        Event back = openBytes(first).dataset.events.at(0);
        EXPECT_THAT(onlyIn(first, written("quakeml", {back})), IsEmpty());

        const auto forget = [](auto& items) {
            for (auto& item : items) {
                item.about.carried = {};
            }
        };
        forget(back.magnitudes);
        forget(back.stationMagnitudes);
        forget(back.mechanisms);
        forget(back.origins);
        back.amplitudes.at(0).reading.about.carried = {};
        for (Origin& origin : back.origins) {
            for (OriginArrival& arrival : origin.arrivals) {
                std::tie(arrival.id, arrival.carried) = std::tuple("", CarriedXml());
            }
        }
        EXPECT_TRUE(back.magnitudes == event.magnitudes && back.stationMagnitudes == event.stationMagnitudes);
        EXPECT_TRUE(back.mechanisms == event.mechanisms && back.amplitudes == event.amplitudes);
        EXPECT_TRUE(std::ranges::is_permutation(back.origins, event.origins));
        EXPECT_EQ(back.origin()->about.id, event.origin()->about.id);
        EXPECT_EQ(asWritten(back.picks), asWritten(event.picks));
        EXPECT_TRUE(std::ranges::equal(back.picks, event.picks, {}, &Pick::id, &Pick::id));
        EXPECT_EQ(std::tie(back.type, back.description, back.about.comment),
                  std::tie(event.type, event.description, event.about.comment));
    }
}

TEST(QuakeMl, TheWholePublicIdIsTheIdentity) {
    std::string other = agencyFile;
    other.replace(other.find("2020a"), 5, "2021b");
    EXPECT_EQ(Opened({agencyFile, other}).dataset.events.size(), 2U);

    const std::vector<Event> twice =
        Opened(std::vector{std::string(agencyFile), agencyFile + std::string("\n")}).dataset.events;
    EXPECT_TRUE(twice == openBytes(agencyFile).dataset.events);
}

TEST(QuakeMl, EveryValueOfPublicFilesComesBackThroughAProject) {
    SKIP_WITHOUT_SHARED();
    for (const char* name :
         {"antilles-2010/cdsa20100421051050GL.xml", "formats/fdsn-replies/usgs-us1000778i-phase-data.xml",
          "formats/fdsn-replies/seiscomp-event.xml"}) {
        ScratchFolder folder;
        const std::string original = contentOf(shared(std::string("data/") + name));
        const ProjectFile project =
            ProjectFile::create({folder.path() / "a.hodos", {openBytes(original).dataset.events}});
        const std::string again = written("quakeml", readProject(project.path()).work.events);
        EXPECT_THAT(onlyIn(original, again), IsEmpty()) << name;
        EXPECT_THAT(onlyIn(again, original), IsEmpty()) << name;

        // The Antilles file's own ids hold several #, which xmllint refuses. They are kept, so they are
        // masked here.
        folder.write("again.xml", again);
        const auto run = runShell("tr '#' '_' <again.xml | xmllint --nonet --noout --schema "
                                  "\"$SHARED/data/formats/schema/QuakeML-1.2.xsd\" -",
                                  folder.path());
        EXPECT_EQ(run.status, 0) << run.err.substr(0, 1000);
    }
}

} // namespace
} // namespace hodos::test
