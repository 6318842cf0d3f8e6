#include "core/source/double_couple.h"
#include "core/support/statistics.h"
#include "core/support/text.h"
#include "tests/support/expect.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

DoubleCouple sourceInRow(const CsvRow& row) {
    return DoubleCouple::of(NodalPlane{number(row, "strike"), number(row, "dip"), number(row, "rake")});
}

/// The first row of each event.
std::map<std::string, DoubleCouple> preferredSources(const std::string& table) {
    std::map<std::string, DoubleCouple> sources;
    for (const CsvRow& row : plainCsv(table)) {
        sources.emplace(row.at("event"), sourceInRow(row));
    }
    return sources;
}

TEST(MagnitudeCommand, MeetsTheReferenceMedians) {
    SKIP_WITHOUT_SHARED();
    const std::map<std::string, std::string> special{
        {"norwegian-sea-2021 (verticals)", "norwegian-sea-2021 --ml component=vertical"},
        {"ridgecrest-hour-2019", "ridgecrest-hour-2019/records ridgecrest-hour-2019/stations "
                                 "ridgecrest-hour-2019/answers/events.csv"}};
    std::map<std::string, std::vector<CsvRow>> measured;
    for (const CsvRow& expected : plainCsv(contentOf(shared("reference/network-magnitudes.csv")))) {
        const std::string& data = expected.at("data");
        if (!measured.contains(data)) {
            measured[data] = plainCsv(runShell(fmt::format("cd $SHARED/data && hodos magnitude {}",
                                                           special.contains(data) ? special.at(data) : data))
                                          .out);
        }
        const auto own = std::ranges::find_if(measured[data], [&](const CsvRow& row) {
            return row.at("type") == expected.at("type") &&
                   (!data.starts_with("ridgecrest") || row.at("event") == expected.at("event"));
        });
        ASSERT_NE(own, measured[data].end()) << data << ' ' << expected.at("type");
        EXPECT_NEAR(number(*own, "magnitude"), number(expected, "median"), data == "sumatra-2004" ? 0.2 : 0.1)
            << expected.at("event") << ' ' << expected.at("type");
    }
}

TEST(MagnitudeCommand, TakesABulletinsReadingWithARegionsTermsAndCorrections) {
    ScratchFolder folder;
    // 481 nm at 100 km is Richter's magnitude 3.
    folder.write("stations.csv", "network,station,latitude,longitude,elevation\nXX,AAA,0,0.89832,0\n");
    folder.write(
        "event.xml",
        R"(<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">
<eventParameters publicID="smi:x/p"><event publicID="smi:x/e"><origin publicID="smi:x/o"><time><value>2020-01-01T00:00:00Z</value></time>
<latitude><value>0</value></latitude><longitude><value>0</value></longitude><depth><value>0</value></depth></origin>
<amplitude publicID="smi:x/a"><genericAmplitude><value>4.81e-7</value></genericAmplitude><type>IAML</type><unit>m</unit>
<waveformID networkCode="XX" stationCode="AAA" channelCode="HHN"/></amplitude></event></eventParameters></q:quakeml>)");
    folder.write("scale.txt", "# A region's own\r\nconstant = -2.0\r\nXX.AAA = 0.2\r\n");
    const auto size = [&](const std::string& options) {
        return number(
            plainCsv(runShell("hodos magnitude stations.csv event.xml " + options, folder.path()).out).at(0),
            "magnitude");
    };
    EXPECT_NEAR(size(""), 3, 0.011);
    EXPECT_NEAR(size("--ml scale.txt"), 3.29, 0.011);
    EXPECT_THAT(runShell("hodos magnitude stations.csv event.xml --ml log_r=x", folder.path()).err,
                HasSubstr("'log_r=x' needs"));
    EXPECT_THAT(runShell("hodos magnitude stations.csv event.xml --ml XX.AAB=0.2", folder.path()).err,
                HasSubstr("fit no channel here: XX.AAB"));
    EXPECT_NEAR(size("--ml constant=-1.09,constant=-1.09"), 4, 0.011);
    for (const std::string twice :
         {"log_r=1,log_r=2", "XX.AAB=0.1,XX.AAB=0.5", "component=vertical,component=horizontal"}) {
        EXPECT_THAT(runShell("hodos magnitude stations.csv event.xml --ml " + twice, folder.path()).err,
                    HasSubstr("contradicts an earlier value"));
    }
    folder.write("empty.txt", "# nothing\n");
    EXPECT_THAT(runShell("hodos magnitude stations.csv event.xml --ml empty.txt", folder.path()).err,
                HasSubstr("empty.txt: it gives no term"));
}

TEST(MagnitudeCommand, GivesAReasonAndNoNumberWithoutAResponse) {
    SKIP_WITHOUT_SHARED();
    const auto run = runShell("hodos magnitude $SHARED/data/irpinia-2011 --readings");
    EXPECT_EQ(run.status, 1);
    ASSERT_FALSE(plainCsv(run.out).empty());
    for (const CsvRow& row : plainCsv(run.out)) {
        EXPECT_EQ(row.at("magnitude"), "");
        EXPECT_EQ(row.at("remark"), "no response");
    }
}

TEST(MagnitudeCommand, ReadingsKeepTheirMagnitudeThroughQuakeMl) {
    const ScratchFolder folder;
    const auto measured =
        plainCsv(runShell("hodos demo demo && hodos magnitude demo/local", folder.path()).out);
    const auto reread = plainCsv(runShell("hodos magnitude demo/local --format quakeml -o sized.xml && "
                                          "hodos magnitude sized.xml demo/local/stations.txt",
                                          folder.path())
                                     .out);
    ASSERT_EQ(measured.size(), 1U);
    EXPECT_EQ(reread, measured);
}

TEST(MagnitudeCommand, DeadChannelsStayOutWithACorrectionAndThroughNordic) {
    SKIP_WITHOUT_SHARED();
    const ScratchFolder folder;
    const std::string records =
        fmt::format("'{0}/records' '{0}/responses'", shared("data/corinth-2010").string());
    const std::string measure =
        "hodos magnitude " + records + " --origin 2010-01-20T08:10:41.27,38.4035,21.9708,7.1 --ml AGE=0.3";
    const auto useOf = [&](const std::string& command, std::string_view component) {
        for (const CsvRow& row : plainCsv(runShell(command + " --readings", folder.path()).out)) {
            if (row.at("id").find("AGE") != std::string::npos && row.at("id").ends_with(component)) {
                return row.at("used");
            }
        }
        return std::string("absent");
    };
    // AGE's north component records 5 nm of noise beside 320 nm on its east.
    EXPECT_EQ(useOf(measure, "N"), "no");
    EXPECT_EQ(useOf(measure, "E"), "yes");
    const auto countIn = [&](const std::string& command) {
        return plainCsv(runShell(command, folder.path()).out).at(0).at("readings");
    };
    EXPECT_EQ(
        countIn(measure + " --format nordic -o all.nordic && hodos magnitude " + records + " all.nordic"),
        countIn(measure));
}

TEST(MechanismCommand, MeetsHashOnNorthridge) {
    SKIP_WITHOUT_SHARED();
    const auto found =
        preferredSources(runShell("hodos mechanism $SHARED/data/northridge-1994/polarities.csv").out);
    std::vector<double> anglesDeg;
    for (const auto& [event, published] :
         preferredSources(contentOf(shared("data/northridge-1994/mechanisms.csv")))) {
        anglesDeg.push_back(kaganAngleDeg(found.at(event), published));
    }
    EXPECT_LE(median(anglesDeg), 10);
    EXPECT_GE(std::ranges::count_if(anglesDeg, [](double angleDeg) { return angleDeg <= 25; }), 22);
}

TEST(MechanismCommand, FindsTheRidgecrestFaultFromTheAnalystsPicks) {
    SKIP_WITHOUT_SHARED();
    const auto found =
        preferredSources(runShell("cd $SHARED/data/ridgecrest-hour-2019 && hodos mechanism stations "
                                  "answers/events.csv answers/picks.csv --event ci38443183")
                             .out);
    EXPECT_LE(kaganAngleDeg(found.at("ci38443183"), DoubleCouple::of(NodalPlane{136, 77, 165})), 25);
}

TEST(MechanismCommand, SaysWhenThereAreTooFewFirstMotions) {
    ScratchFolder folder;
    folder.write("rays.csv", "event,station,polarity,azimuth_deg,takeoff_deg\na,AAA,positive,10,100\n");
    const auto run = runShell("hodos mechanism rays.csv", folder.path());
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("8"));
    EXPECT_EQ(run.out, "");
}

TEST(MechanismCommand, FaultPlanesGoThroughNordicInItsColumns) {
    const ScratchFolder folder;
    const std::string written =
        runShell("hodos demo demo >&2 && hodos picks demo/local --format nordic | tee s.out", folder.path())
            .out;
    EXPECT_THAT(written,
                HasSubstr("\n      20.0      90.0       0.0" + std::string(40, ' ') + "true     F\n"));
    EXPECT_THAT(
        runShell("hodos picks s.out --format quakeml | tr -d ' \\n\\t'", folder.path()).out,
        HasSubstr("<strike><value>20</value></strike><dip><value>90</value></dip><rake><value>0</value>"));
}

TEST(MechanismCommand, AWideGapGivesAReasonOrWhenAllowedGradeE) {
    ScratchFolder folder;
    std::string rays = "event,station,polarity,azimuth_deg,takeoff_deg\n";
    for (int i = 0; i < 24; ++i) {
        // A vertical strike-slip fault that strikes north, seen from one side.
        rays += fmt::format("a,S{},{},{},{}\n", i, i < 12 ? "positive" : "negative", 4 + 7.5 * i,
                            30 + 25 * (i % 3));
    }
    folder.write("rays.csv", rays);
    EXPECT_THAT(runShell("hodos mechanism rays.csv", folder.path()).err, HasSubstr("gap of 188° in azimuth"));
    EXPECT_EQ(
        plainCsv(runShell("hodos mechanism rays.csv --wide-gaps", folder.path()).out).at(0).at("quality"),
        "E");
}

TEST(MechanismCommand, ItsFitGoesIntoTheFormatsAndItStaysPreferredInEitherOrder) {
    const ScratchFolder folder;
    const auto output = [&](const std::string& command) { return runShell(command, folder.path()).out; };
    const CsvRow row = plainCsv(output("hodos demo demo >&2 && hodos autopick demo/local -o p.csv && hodos "
                                       "mechanism demo/local p.csv"))
                           .at(0);
    const std::string distribution = fixed(number(row, "distribution_percent") / 100, 2);
    EXPECT_THAT(output("hodos mechanism demo/local p.csv --format quakeml | tee m.xml"),
                HasSubstr("<stationPolarityCount>" + row.at("polarities") + '<'));
    for (const char* paths : {"demo/local m.xml", "m.xml demo/local"}) {
        const std::string first =
            output(fmt::format("hodos picks {} --format nordic | grep -m1 'F$'", paths));
        EXPECT_EQ(first.substr(70, 5), "hodos") << paths;
        EXPECT_EQ(first.substr(51, 4), distribution) << paths;
        EXPECT_EQ(first.substr(46, 4), fixed(number(row, "misfit_percent") / 100, 2)) << paths;
    }
}

TEST(MagnitudeCommand, ADeepEventGivesItsReasonUntilTheScaleReachesIt) {
    SKIP_WITHOUT_SHARED();
    EXPECT_THAT(runShell("hodos magnitude $SHARED/data/antilles-2010").err,
                HasSubstr("only to a depth of 80 km"));
    const double depthKm =
        number(plainCsv(runShell("hodos list events $SHARED/data/antilles-2010").out).at(0), "depth_km");
    const CsvRow nearest =
        plainCsv(runShell("hodos magnitude $SHARED/data/antilles-2010 --ml max_depth=200 --readings").out)
            .at(0);
    const double km = std::hypot(number(nearest, "distance_km"), depthKm);
    EXPECT_NEAR(number(nearest, "magnitude"),
                std::log10(number(nearest, "amplitude")) + 1.11 * std::log10(km) + 0.00189 * km - 2.09, 0.01);
}

TEST(MagnitudeCommand, AnEventWithinASecondOfAnotherIsWarnedOf) {
    SKIP_WITHOUT_SHARED();
    for (const char* event : {"ci37222692", "ci38443303"}) {
        EXPECT_THAT(runShell(fmt::format("cd $SHARED/data/ridgecrest-hour-2019 && hodos magnitude records "
                                         "stations answers/events.csv --event {}",
                                         event))
                        .err,
                    HasSubstr("within a second of it"));
    }
}

TEST(MagnitudeCommand, TwoStationsInOneVaultCountOnce) {
    SKIP_WITHOUT_SHARED();
    const auto rows = plainCsv(runShell("cd $SHARED/data/corinth-2010 && hodos magnitude records responses "
                                        "--readings --origin 2010-01-20T08:10:41.27,38.4035,21.9708,7.1")
                                   .out);
    EXPECT_EQ(std::ranges::count_if(rows,
                                    [](const CsvRow& row) {
                                        return row.at("used") == "yes" &&
                                               (row.at("id").find(".TRIZ.") != std::string::npos ||
                                                row.at("id").find(".TRZ.") != std::string::npos);
                                    }),
              2);
}

TEST(TimesCommand, PutsAFaultsRadiationIntoTheAmplitudes) {
    const auto rowAt = [](const std::string& options) {
        return plainCsv(runShell("hodos times --depth 10 --km 60 --phases Pg " + options).out).at(0);
    };
    const CsvRow plain = rowAt("");
    // A vertical strike-slip fault sends sin²i sin 2φ, whose RMS over the sphere is √(4/15).
    const double lobe = square(std::sin(radians(number(plain, "takeoff_deg")))) / std::sqrt(4.0 / 15);
    EXPECT_NEAR(number(rowAt("--mechanism 0/90/0 --azimuth 45"), "log_amplitude") -
                    number(plain, "log_amplitude"),
                std::log10(lobe), 0.01);
    EXPECT_NEAR(number(rowAt("--mechanism 0/90/0 --azimuth 0"), "log_amplitude") -
                    number(plain, "log_amplitude"),
                -1, 0.01);
    EXPECT_EQ(runShell("hodos times --depth 10 --km 60 --mechanism 0/90/0").status, 2);
}

TEST(SourcePlots, DrawTheCommandsNumbersAndAReportOfOnePage) {
    const ScratchFolder folder;
    const auto output = [&](const std::string& command) { return runShell(command, folder.path()).out; };
    const double ml = number(plainCsv(output("hodos demo demo >&2 && hodos autopick demo/local -o picks.csv "
                                             "&& hodos magnitude demo/local"))
                                 .at(0),
                             "magnitude");
    EXPECT_NEAR(
        number(plainCsv(output("hodos plot demo/local --view magnitude -o m.csv && cat m.csv")).at(0), "y"),
        ml, 0.005);
    const auto picked = preferredSources(output("hodos mechanism demo/local picks.csv"));
    const auto plotted = preferredSources(
        output("hodos plot demo/local picks.csv --view mechanism -o rays.csv && hodos mechanism rays.csv"));
    EXPECT_LT(kaganAngleDeg(picked.begin()->second, plotted.begin()->second), 20);
    EXPECT_EQ(
        output("hodos plot demo/local picks.csv --view report -o r.pdf && grep -ac '/Type /Page$' r.pdf"),
        "1\n");
}

TEST(KaganAngle, MeetsKnownRotationsAndIgnoresWhichPlaneIsTheFault) {
    const auto angleDeg = [](const NodalPlane& a, const NodalPlane& b) {
        return kaganAngleDeg(DoubleCouple::of(a), DoubleCouple::of(b));
    };
    EXPECT_NEAR(angleDeg({0, 90, 0}, {30, 90, 0}), 30, 1e-6);
    EXPECT_NEAR(angleDeg({0, 90, 0}, {0, 90, 180}), 90, 1e-6);
    EXPECT_NEAR(angleDeg({254, 60, 46}, {138, 46, 131}), 11.6, 0.05);
    Dice dice(5);
    for (int i = 0; i < 200; ++i) {
        const NodalPlane plane{dice.between(0, 360), dice.between(0, 90), dice.between(-180, 180)};
        EXPECT_NEAR(angleDeg(plane, DoubleCouple::of(plane).auxiliaryPlane()), 0, 1e-3);
    }
}

} // namespace
} // namespace hodos::test
