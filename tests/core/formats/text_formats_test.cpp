#include "core/formats/models/model_file.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

std::string utf16(const std::string& ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char c : ascii) {
        bytes += {c, '\0'};
    }
    return bytes;
}

TEST(StationList, GivesOneAnswerHoweverItWasSaved) {
    const std::vector<std::string> files{
        "network,station,latitude,longitude,elevation\nXX,A,35.5,-117.25,1200\n",
        "\xEF\xBB\xBFMy stations\r\n\r\nSTA;Lat (°N);LON;Elev (km)\r\n# moved in "
        "2019\r\nA;35,5;-117,25;1,2\r\n;;;\r\n",
        utf16("id\tlon\tlat\telev_m\nXX.A\t242.75\t35.5\t1200"),
        "\"Network\"|\"Station\"|\"Latitude\"|\"Longitude\"|\"Elevation\"\n\"xx\"|\"a\"|\"35.5\"|\"-117.25\"|"
        "\"1200\"\n",
        "sta  lat   lon      elev\nA    35.5  -117.25  1200\n",
        "#Network | Station | Latitude | Longitude | Elevation | SiteName | StartTime | EndTime\n"
        "XX|A|35.5|-117.25|1200|\"Big, Caf\xE9|2000-01-01T00:00:00|2599-12-31T23:59:59\n",
        "<?xml version='1.0'?><!-- a > b --><f:FDSNStationXML xmlns:f='x'><f:Network code='XX'><f:Station "
        "code='A'><f:Latitude>35.5"
        "</f:Latitude><f:Longitude>-117.25</f:Longitude><f:Elevation>1200</f:Elevation></f:Station></"
        "f:Network></f:FDSNStationXML>"};
    for (const std::string& file : files) {
        const Opened opened = openBytes(file);
        const auto site = opened.dataset.archive.inventory.siteOf({"XX", "A", "00", "BHZ"}, {});
        ASSERT_TRUE(site) << file << opened.messages;
        EXPECT_EQ(site->position, (GeoPoint{35.5, -117.25})) << file;
        EXPECT_EQ(site->elevationM, 1200) << file;
    }
}

TEST(StationList, NamesTheLineAndCauseOfABadRow) {
    const Opened opened =
        openBytes("station,lat,lon,elev\nA,1.5,2,0\nB,north,2,0\nC,95,2,0\nD,1,5,2,5,0\nE,1,2,\"1,820\"\n");
    EXPECT_EQ(opened.dataset.archive.inventory.stationCount(), 1U);
    for (const char* expected :
         {"file0, line 3: column 'lat': 'north' is not a number", "line 4: latitude 95",
          "line 5: the row has 6 cells", "line 6: column 'elev': '1,820' could have decimals or thousands"}) {
        EXPECT_THAT(opened.messages, HasSubstr(expected));
    }
    EXPECT_THAT(openBytes("<FDSNStationXML>\n<Network>\n</FDSNStationXML>").messages,
                HasSubstr("line 3: the XML is malformed"));
}

TEST(StationXml, ReadsThePublicSamples) {
    SKIP_WITHOUT_SHARED();
    const Dataset dataset = openPaths({shared("data/formats/stationxml")});
    const Inventory& inventory = dataset.archive.inventory;
    EXPECT_EQ(inventory.stationCount(), 4U);
    const TimeSpan in2013{parseTime("2013-01-01"), parseTime("2013-01-02")};
    const ChannelEpoch& anmo = *inventory.epochsOf({"IU", "ANMO", "00", "BH1"}, in2013).at(0);
    EXPECT_EQ(anmo.site.value().position, (GeoPoint{34.945981, -106.457133}));
    EXPECT_EQ(anmo.azimuthDeg, 328);
    EXPECT_EQ(inventory.epochsOf({"IU", "ANMO", "10", "BHZ"}, in2013).at(0)->span.end,
              parseTime("2014-08-12"));
    EXPECT_EQ(inventory.siteOf({"IV", "LATE", "00", "BHZ"}, in2013).value().position,
              (GeoPoint{42.6137, 11.804}));
    const Dataset poleZero = openPaths({shared("data/formats/sac/IU_ANMO_BH.sacpz")});
    EXPECT_EQ(poleZero.archive.inventory.siteOf(anmo.id, in2013).value().position, anmo.site->position);
}

TEST(EventFile, GivesOneOriginInEveryFormat) {
    const std::vector<std::string> files{
        "#EventID|Time|Latitude|Longitude|Depth/"
        "km|Author|Catalog|Contributor|ContributorID|MagType|Magnitude|MagAuthor|EventLocationName\n"
        "ev1|2019-07-06T03:19:53.04|35.77|-117.6|8.0|a|b|c|d|Mw|7.1|e|Ridge, CA\n",
        "time,latitude,longitude,depth,mag,magType,net,id,place\n2019-07-06T03:19:53.040Z,35.77,-117.6,8,7.1,"
        "mw,ci,ev1,\"Ridge, CA\"\n",
        "ID;Date;Time;Lat;Lon;Depth (m);Mag;Region\nev1;06.07.2019;03:19:53,04;35,77;-117,6;8000;7,1;Ridge, "
        "CA\n",
        " PDEW2019  7  6  3 19 53.04  35.7700 -117.6000   8.0 0.0 7.1 Ridge, CA\nevent name:  ev1\ntime "
        "shift: 9.0\nlatitude: 35.69\n",
        "<q:quakeml xmlns:q='x'><eventParameters><event "
        "publicID='smi:x/query?eventid=ev1&amp;a=b'><description><text>Ridge, CA</text>"
        "</description><preferredOriginID>b</preferredOriginID><origin publicID='a'/><origin "
        "publicID='b'><time><value>"
        "2019-07-06T03:19:53.04Z</value></time><latitude><value>35.77</value></"
        "latitude><longitude><value>-117.6</value></longitude>"
        "<depth><value>8000</value></depth></origin><magnitude><mag><value>7.1</value></mag></magnitude></"
        "event></eventParameters></q:quakeml>"};
    for (const std::string& file : files) {
        const Opened opened = openBytes(file);
        ASSERT_EQ(opened.dataset.events.size(), 1U) << file << opened.messages;
        const Event& event = opened.dataset.events[0];
        EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2019-07-06T03:19:53.04"), {35.77, -117.6}, 8}))
            << file;
        EXPECT_EQ(event.id, "ev1");
        EXPECT_EQ(eventTitle(event), "M 7.1, 2019-07-06 03:19:53, Ridge, CA");
    }
}

TEST(EventFile, DoesNotGuess) {
    EXPECT_THAT(openBytes("time,lat,lon\n03/04/2020 10:00,1,2\n").messages,
                HasSubstr("line 2: column 'time': '03/04/2020 10:00' could be"));
    EXPECT_THAT(openBytes("time,lat,lon,depth\n2020-03-04 10:00,1,2,8000\n").messages,
                HasSubstr("is it in metres?"));
    EXPECT_THAT(openBytes("time,lat,lon\n2020-03-04,1,2\n").messages, HasSubstr("no time of day"));
}

TEST(Folder, OneBadFileStopsNoOther) {
    ScratchFolder folder;
    std::filesystem::create_directories(folder.path() / "deep/er");
    std::filesystem::create_directory_symlink(folder.path(), folder.path() / "deep/loop");
    folder.write("deep/er/.STA.txt", SacFile().bytes());
    folder.write("broken.sac", SacFile{.reals = {{SacFile::Delta, -1}}}.bytes());
    folder.write("report.txt", "STA IWT ARRIVAL TIME PHASE\nA 0 20240926075702.605 1 0 i P\n");
    const auto notes = folder.write("notes.mseed", "not a seismogram");

    const Opened opened(folder.path());
    EXPECT_EQ(opened.traces.size(), 1U);
    EXPECT_FALSE(opened.dataset.hasErrors());
    EXPECT_THAT(opened.messages, HasSubstr("broken.sac, header DELTA"));
    EXPECT_THAT(opened.messages, HasSubstr("passed over 2 unrelated files"));
    EXPECT_TRUE(openPaths({folder.path(), notes}).hasErrors());
    EXPECT_TRUE(openPaths({folder.path() / "absent"}).hasErrors());
}

TEST(AnyFile, NoMutationCrashesItsReader) {
    const std::vector<std::string> seeds{
        Mseed2Record{ramp(0, 40)}.bytes() +
            Mseed2Record{.samples = ramp(9, 40), .startS = 4, .encoding = 11}.bytes(),
        SacFile{.reals = {{SacFile::A, 1}, {SacFile::O, 0}, {SacFile::Evla, 1}, {SacFile::Evlo, 1}},
                .samples = {1}}
            .bytes(),
        "id,phase,time,weight,comment\nXX.A..Z,P,2020-01-01T00:00:01.5,1,\"a\"\"b\"\n",
        " PDE 2019 7 6 3 19 53.04 35.77 -117.6 8.0 0.0 7.1 R\nevent name: e\ntime shift: 9\n"};
    Dice dice(4);
    for (int round = 0; round < 1500; ++round) {
        std::string bytes = seeds[dice.below(seeds.size())];
        for (std::size_t changes = 1 + dice.below(4); changes > 0; --changes) {
            bytes[dice.below(bytes.size())] = static_cast<char>(dice.below(256));
        }
        bytes.resize(round % 5 == 0 ? dice.below(bytes.size()) : bytes.size());
        const Opened opened = openBytes(bytes);
        ASSERT_TRUE(!opened.traces.empty() || !opened.dataset.events.empty() || !opened.messages.empty())
            << bytes;
    }
}

TEST(ModelFile, EveryBuiltInModelSurvivesBeingSaved) {
    EXPECT_EQ(builtInModelNames().size(), 9U);
    for (const std::string& name : builtInModelNames()) {
        const VelocityModel model = loadModel(name);
        EXPECT_EQ(parseModel(name, modelText(model)), model) << name;
    }
}

TEST(ModelFile, FindsTheMoho) {
    EXPECT_EQ(parseModel("", "top_km,vp,vs\n0,6,3.5\n30,8,4.5\n90,8.2,4.6\n").flat()->mantleLayer, 2U);
    EXPECT_EQ(
        parseModel("", "top_km,vp,vs,name\n0,6,3.5,\n30,8,4.5,Mantle\n90,8.2,4.6,\n").flat()->mantleLayer,
        1U);
    const VelocityModel tvel = parseModel(
        "", "my - P\nmy - S\n0 5 3 2.6\n9 5 3 2.6\n9 6.8 4 2.9\n31 6.8 4 2.9\n31 8 4.5 3.3\n6371 11 6 9\n");
    EXPECT_EQ(tvel.spherical()->mohoKm, 31);
}

TEST(ModelFile, SaysWhatIsWrong) {
    ScratchFolder folder;
    const auto problem = [&](const std::string& text) {
        return errorOf([&] { return loadModel(folder.write("m.csv", text).string()); });
    };
    EXPECT_THAT(problem("top_km,vp,vs\n0,5800,3400\n"),
                HasSubstr("m.csv, line 2: vp 5800 is too fast for km/s; is it in m/s?"));
    EXPECT_THAT(problem("top_km,vp,vs\n0,6,3\n20,7,4\n10,8,4.5\n"),
                HasSubstr("line 4: top 10 km is not below"));
    EXPECT_THAT(problem("top_km,vp,vs\n0,6,3\n#REF!,7,4\n30,8,4.5\n"),
                HasSubstr("line 3: column 'top_km': '#REF!'"));
    EXPECT_THAT(problem("top_km,vp,vs\n0,3,6\n"), HasSubstr("vs 6 is not below vp 3"));
    EXPECT_THAT(problem("top_km,vp,vs\n"), HasSubstr("rows"));
    EXPECT_THAT(problem("0 6 3\n30 6 3\n30 8 4\n90 8 4\n"), HasSubstr("down to the centre"));
    EXPECT_THAT(errorOf([] { return loadModel("iaspei"); }), HasSubstr("iasp91"));
}

} // namespace
} // namespace hodos::test
