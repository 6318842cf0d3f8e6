#include "tests/fuzz/targets.h"

#include "core/catalog/event_merge.h"
#include "core/formats/events/pick_export.h"
#include "core/formats/formats.h"
#include "core/formats/models/curve_file.h"
#include "core/formats/models/model_file.h"
#include "core/formats/waveforms/timing_quality.h"
#include "core/io/container.h"
#include "core/io/json_leaves.h"
#include "core/model/time_text.h"
#include "core/rays/predictor.h"
#include "core/records/mseed_library.h"
#include "core/records/segment_join.h"
#include "core/residuals/crust_fit.h"
#include "core/signal/envelope.h"
#include "core/signal/recipe.h"
#include "core/support/text.h"
#include "tests/fuzz/bulletin_samples.h"
#include "tests/fuzz/station_samples.h"
#include "tests/support/containers.h"
#include "tests/support/files.h"
#include "tests/support/record_samples.h"
#include "tests/support/records.h"

#include <sstream>

namespace hodos::test {
namespace {

std::filesystem::path asFile(std::string_view bytes) {
    static ScratchFolder folder;
    return folder.write("XX.STA..BHZ.pz", std::string(bytes));
}

/// Whether it ends without an `Error`.
bool succeeds(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Error&) {
        return false;
    }
}

std::string exported(const PickExporter& exporter, const std::vector<Event>& events) {
    std::ostringstream stream;
    Diagnostics diagnostics;
    succeeds([&] { exporter.write(stream, events, diagnostics); });
    return stream.str();
}

void readAndUse(const Format& format, std::string_view bytes) {
    Source source(asFile(bytes));
    if (!format.recognises(source)) {
        throw Error("not recognised");
    }
    Contents contents = &format == &projectFormat
                            ? Contents{.events = readProject(source.file().path()).work.events}
                            : readAs(format, source);
    if (format.header != nullptr && !contents.segments.empty()) {
        std::ignore = format.header(source, contents.segments.back().chunks.back());
        std::ignore = recordFlagsOf(contents.segments.back());
    }
    Diagnostics diagnostics;
    for (const Segment& segment : joinSegments(std::move(contents.segments), diagnostics)) {
        const Trace trace = decodeSegment(segment, diagnostics);
        const std::array traces{&trace};
        Columns columns;
        columns.reset(10);
        Envelope(applyRecipe({Filter{1, 2, true}}, traces).front())
            .addToColumns({trace.grid().start, 0, 1, 0}, columns);
        Envelope(trace).addToColumns({trace.grid().start, 0, 1, 0}, columns);
    }
    for (const ChannelEpoch& epoch : contents.epochs) {
        if (epoch.response) {
            std::ignore = epoch.response->perMetre(std::array{0.0, 0.1, 0.2, 0.3});
            std::ignore = defaultPreFilter(*epoch.response, 100, 60, std::nullopt);
        }
    }
    std::vector<Event> events;
    mergeEvents(events, std::move(contents.events), diagnostics);
    for (const PickExporter& exporter : pickExporters()) {
        std::ignore = exported(exporter, events);
    }
}

std::vector<std::string> sampleFiles() {
    const Time time = *Time::fromCivil({2020, 1, 1});
    const Event event{.id = "1",
                      .origins = {Origin{{time, {34, -117}, 10}}},
                      .magnitudes = {{4, "ML"}},
                      .picks = {{{"XX", "STA", "", "HHZ"},
                                 "P",
                                 time.plusSeconds(5),
                                 0.1,
                                 0.1,
                                 Onset::Impulsive,
                                 Polarity::Positive,
                                 1},
                                {{"XX", "STA", "", "HHN"}, "S", time.plusSeconds(9)}}};
    std::vector<std::string> files{
        SacFile{.reals = {{SacFile::A, 1}, {SacFile::Evla, 1}, {SacFile::Evlo, 2}, {SacFile::O, 0}}}.bytes(),
        SacFile{.reals = {{SacFile::A, 1}}}.text(),
        Mseed2Record{ramp(0, 20)}.bytes() + Mseed2Record{ramp(20, 20), 2}.bytes(),
        packMseed2({{"XX", "STA", "", "HHZ"}, time, 100, ramp(0, 900)}),
        "<FDSNStationXML><Network code='XX'><Station code='A'><Latitude>1</Latitude><Longitude>2</Longitude>"
        "<Channel code='BHZ' "
        "locationCode=''><Latitude>1</Latitude><Longitude>2</Longitude></Channel></Station></Network></"
        "FDSNStationXML>",
        " PDE 2020  1  1  0  0  0.00  34.0 -117.0  10.0 5.0 5.0 PLACE\nevent name: A\ntime shift: 1\nhalf "
        "duration: 1\nlatitude: 34\n"
        "longitude: -117\ndepth: 12\nMrr: 1\nMtt: 1\nMpp: 1\nMrt: 1\nMrp: 1\nMtp: 1\n",
        isfSample,
        ndkSample,
        hypSample,
        y2000ArchiveSample,
        olderArchiveSample,
        seisCompSample,
        seisCompInventorySample,
        stationXmlSample,
        respSample,
        SeedSample().bytes(),
        SeedSample().bytes() + Mseed2Record{ramp(0, 20)}.bytes(),
        station0Sample,
        hypoinverseFormat1Sample,
        hypoinverseFormat2Sample,
        "ZEROS 3\nPOLES 2\n-0.03 0.03\n-0.03 -0.03\nCONSTANT 1e9\n",
        contentOf(fixture("version-1.hodos")),
        "STA 34.1 -117.2 100\nSTB 34.2 -117.3 200\n",
        "network;station;lat;lon;start\nXX;STA;34,1;-117,2;2020-001\n",
        "date,time,latitude,longitude,depth,mag\n1 Jan 2020,00:00:01.5,34,-117,10,4\n"};
    std::ranges::copy(recordSamples(ramp(-5, 12)), std::back_inserter(files));
    for (const PickExporter& exporter : pickExporters()) {
        files.push_back(exported(exporter, {event}));
    }
    return files;
}

void traceAndDraw(const VelocityModel& model, const std::string& name) {
    const PhasePtr phase = tracePhase(model, name, 12);
    for (const double rangeKm : {0, 150, 7000}) {
        for (const Arrival& arrival : phase->arrivalsAt(rangeKm)) {
            std::ignore = phase->ray(arrival.branch, rangeKm);
        }
    }
}

/// A coarse Earth, since the grammar is the subject and a fine one would take a hundred times as long.
constexpr std::string_view coarseEarth =
    "0 6 3.5 2.7\n35 6 3.5 2.7\nmantle\n35 10 5.5 4\n2891 10 5.5 4\nouter-core\n2891 9 0 11\n"
    "5150 9 0 11\ninner-core\n5150 11 3.5 13\n6371 11 3.5 13\n";

void parseTypedValues(std::string_view bytes) {
    const std::string text(bytes);
    const std::array<std::function<void()>, 11> parsers{
        [&] { std::ignore = isoText(parseTime(text)); },
        [&] { std::ignore = parseEpochBound(text); },
        [&] { std::ignore = butterworthSections(parseBand(text), 100); },
        [&] { std::ignore = parseOrigin(text); },
        [&] { std::ignore = Units::parse(text).response(); },
        [&] { std::ignore = PreFilter::parse(text); },
        [&] { std::ignore = parsePendulums(text); },
        [&] { std::ignore = parsePeriods(text); },
        [&] { std::ignore = branchesText(parseBranches(text)); },
        [&] { std::ignore = parseRotation(text); },
        [&] { std::ignore = matchesGlob(text, ChannelId::parse(text).text()); }};
    std::ranges::for_each(parsers, succeeds);
}

} // namespace

bool FuzzTarget::accepts(std::string_view bytes) const {
    return succeeds([&] { parse(bytes); });
}

std::vector<FuzzTarget> fuzzTargets() {
    const auto phasesIn = [](const VelocityModel& model) {
        return [model](std::string_view name) { traceAndDraw(model, std::string(name)); };
    };
    std::vector<FuzzTarget> targets{
        {"model",
         [](std::string_view text) {
             const VelocityModel model = parseModel("", text);
             std::ignore = modelText(model);
             traceAndDraw(model, "P");
         },
         {std::string(coarseEarth), "top_km,vp,vs,density\n0,6,3.5,2.7\n30,8,4.5,\n",
          "distance_deg,P\n0,0\n10,140\n", station0Sample, crustFileSample, nonLinLocLayersSample}},
        {"dispersion-curve",
         [](std::string_view text) {
             Diagnostics diagnostics;
             std::ignore = readCurve(asFile(text), diagnostics);
         },
         {"period_s,velocity_km_s,error\n20,3.5,0.02\n"}},
        {"container",
         [](std::string_view bytes) {
             const ScratchFolder folder;
             Diagnostics diagnostics;
             unpackContainer(asFile(bytes), folder.path() / "out", diagnostics, {},
                             {.mostBytes = 1 << 20, .mostFiles = 20});
         },
         {packed("ustar", "", {{"a/b.txt", "text"}, {"link", "", "a"}}),
          packed("zip", "", {{"inner.gz", packed("raw", "gzip", {{"a", "text"}})}}),
          packed("pax", "xz", {{"a", "text"}}), packed("raw", "bzip2", {{"a", "text"}})}},
        {"json",
         [](std::string_view text) { std::ignore = jsonLeaves(text); },
         {R"({"a": {"b": [1, {"c": "d\""}]}})"}},
        {"flat-phase", phasesIn(loadModel("gutenberg-coastal")), {"Pn", "sPmS", "S33P", "3.5kmps"}},
        {"spherical-phase",
         phasesIn(parseModel("", coarseEarth)),
         {"pPKIKP", "SKKS", "PmP", "Pdiff", "PKPab"}},
        {"typed-values",
         parseTypedValues,
         {"2020-01-01T00:00:00Z,34,-117,10", "2020-366 1:02:03.4 pm +01:00", "15s,100s",
          "pendulum:12/250/20:1", "*[ZN]=1/2/0.7", "0.1,0.2,8,9", "Pg:0-120,Pn"}}};
    const std::vector<std::string> files = sampleFiles();
    for (const Format* format : allFormats()) {
        FuzzTarget target{lowercase(format->name),
                          [format](std::string_view bytes) { readAndUse(*format, bytes); }};
        std::ranges::replace(target.name, ' ', '-');
        std::ranges::copy_if(files, std::back_inserter(target.seeds),
                             [&](const std::string& file) { return target.accepts(file); });
        targets.push_back(std::move(target));
    }
    return targets;
}

} // namespace hodos::test
