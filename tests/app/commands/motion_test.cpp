#include "core/signal/ground_motion.h"
#include "tests/support/expect.h"
#include "tests/support/sensor_files.h"

#include <fmt/core.h>

#include <cstring>

namespace hodos::test {
namespace {

/// The sample of the largest size.
CsvRow peakOf(const std::string& csv) {
    const std::vector<CsvRow> rows = plainCsv(csv);
    return rows.empty() ? CsvRow()
                        : *std::max_element(rows.begin(), rows.end(), [](const CsvRow& a, const CsvRow& b) {
                              return std::abs(number(a, "value")) < std::abs(number(b, "value"));
                          });
}

double envelope(double timeS) {
    return std::exp(-square((timeS - 1000) / 150));
}

/// A 20 s train, as a pendulum of free period `freeS` (0 for none), gain 1 and damping 0.6 writes it.
/// `leadDeg` is its phase.
double train(double timeS, double leadDeg, double freeS = 0) {
    const double u = freeS > 0 ? 20 / freeS : 0;
    const std::complex<double> response = 1.0 / std::complex(1 - square(u), -2 * 0.6 * u);
    return envelope(timeS) * (response * std::polar(1.0, turn * timeS / 20 + radians(leadDeg))).real();
}

/// Z, N and E of a wave from `backAzimuthDeg` whose radial motion leads the vertical by `leadDeg`.
void writeWave(ScratchFolder& folder, double backAzimuthDeg, double leadDeg, double verticalFreeS = 0,
               double horizontalFreeS = 0) {
    SacChannel{"LHZ"}.write(folder, [&](double timeS) { return 1.468 * train(timeS, 0, verticalFreeS); });
    SacChannel{"LHN"}.write(folder, [&](double timeS) {
        return -std::cos(radians(backAzimuthDeg)) * train(timeS, leadDeg, horizontalFreeS);
    });
    SacChannel{"LHE"}.write(folder, [&](double timeS) {
        return -std::sin(radians(backAzimuthDeg)) * train(timeS, leadDeg, horizontalFreeS);
    });
}

TEST(GroundMotionReference, PeaksAgreeWithObsPy) {
    SKIP_WITHOUT_SHARED();
    for (const CsvRow& row : referenceRows("ground-motion.csv")) {
        const CsvRow peak =
            peakOf(runShell(fmt::format("hodos dump $SHARED/data/{} --select {} --units {} --band {},{}",
                                        row.at("data"), row.at("id"), row.at("units"), row.at("low_hz"),
                                        row.at("high_hz")))
                       .out);
        EXPECT_NEAR(number(peak, "value") / number(row, "peak"), 1, 0.02)
            << row.at("id") << ' ' << row.at("units");
        EXPECT_NEAR(parseTime(peak.at("time")).secondsSince(parseTime(row.at("peak_time"))), 0,
                    row.at("data") == "santa-cruz-2015" ? 1 : 0.01);
    }
}

TEST(MotionReference, SantaCruzReadsAsMeasured) {
    SKIP_WITHOUT_SHARED();
    struct Expected {
        const char* options;
        double leadDeg, coherence, zOverH, tOverR, fromDeg;
        const char* reading;
    };
    for (const Expected& expected :
         {Expected{"100s,200s --from 2100 --to 2700", 87, 1.00, 1.14, 0.54, 127, "retrograde R1"},
          {"30s,60s --from 2150 --to 2500", 88, 0.99, 1.34, 0.37, 107, "retrograde R1"},
          {"100s,200s --from 8200 --to 9000", -85, 0.98, 1.20, 0.36, 295, "prograde R2"},
          {"50s,100s --from 1750 --to 2080", 114, 0.76, 1.01, 13.8, notANumber, "undecided "}}) {
        const CsvRow row =
            plainCsv(
                runShell(std::string("hodos motion $SHARED/data/santa-cruz-2015 --band ") + expected.options)
                    .out)
                .at(0);
        SCOPED_TRACE(expected.options);
        EXPECT_EQ(row.at("station") + ' ' + row.at("sense") + ' ' + row.at("train"),
                  std::string("IU.ULN.00 ") + expected.reading);
        EXPECT_NEAR(number(row, "phase_lead_deg"), expected.leadDeg, 8);
        EXPECT_NEAR(number(row, "coherence"), expected.coherence, 0.02);
        EXPECT_NEAR(number(row, "z_over_h") / expected.zOverH, 1, 0.1);
        EXPECT_NEAR(number(row, "t_over_r") / expected.tOverR, 1, 0.1);
        EXPECT_TRUE(std::isnan(expected.fromDeg)
                        ? row.at("remark") == "Love wave"
                        : std::abs(number(row, "motion_back_azimuth_deg") - expected.fromDeg) < 8);
    }
}

TEST(MotionReference, ElSalvadorIsRetrogradeAndItsMiswiredStationsStandOut) {
    SKIP_WITHOUT_SHARED();
    const std::vector<CsvRow> rows =
        plainCsv(runShell("hodos motion $SHARED/data/el-salvador-2012 --band 30s,50s").out);
    EXPECT_EQ(rows.size(), 22U);
    for (const CsvRow& row : rows) {
        EXPECT_EQ(row.at("sense") + row.at("train"), "retrogradeR1");
        EXPECT_EQ(
            !row.at("remark").empty(),
            (std::set<std::string>{"CO.BIRD.00", "CO.HODGE.00", "CO.PAULI.00"}.contains(row.at("station"))))
            << row.at("station");
    }
}

TEST(Motion, WavesFromEveryQuadrantReadRightlyAlsoThroughUnlikePendulums) {
    for (const double backDeg : {20, 115, 200, 270, 340}) {
        for (const auto& [leadDeg, sense] : {std::pair(90, "retrograde"), {-90, "prograde"}}) {
            ScratchFolder plain;
            ScratchFolder mechanical;
            writeWave(plain, backDeg, leadDeg);
            writeWave(mechanical, backDeg, leadDeg, 6, 12);
            const std::string command =
                fmt::format("hodos motion . --band 15s,30s --back-azimuth {}", backDeg);
            for (const auto& run :
                 {runShell(command, plain.path()),
                  runShell(command + " --pendulum '*Z=6/1/0.6,*[NE]=12/1/0.6'", mechanical.path())}) {
                const CsvRow row = plainCsv(run.out).at(0);
                EXPECT_EQ(row.at("sense"), sense);
                EXPECT_NEAR(number(row, "phase_lead_deg"), leadDeg, 1);
                EXPECT_NEAR(number(row, "z_over_h"), 1.468, 0.02);
                EXPECT_NEAR(
                    std::remainder(number(row, "motion_back_azimuth_deg") - backDeg - (leadDeg > 0 ? 0 : 180),
                                   360),
                    0, 0.5);
            }
        }
    }
}

TEST(Motion, FindsADirectionWithNoEventAndReadsP) {
    ScratchFolder microseism;
    writeWave(microseism, 230, 90);
    const auto run = runShell("hodos motion .", microseism.path());
    EXPECT_NEAR(number(plainCsv(run.out).at(0), "motion_back_azimuth_deg"), 230, 0.5);
    EXPECT_THAT(run.err, HasSubstr("stays in counts"));

    ScratchFolder p;
    writeWave(p, 75, 0);
    const CsvRow row = plainCsv(runShell("hodos motion . --back-azimuth 60", p.path()).out).at(0);
    EXPECT_EQ(row.at("sense"), "undecided");
    EXPECT_NEAR(number(row, "p_back_azimuth_deg"), 75, 0.1);
    EXPECT_NEAR(number(row, "p_incidence_deg"), degrees(std::atan(1 / 1.468)), 0.1);
    EXPECT_NEAR(number(row, "rectilinearity"), 1, 0.001);
}

TEST(Motion, NamesNoRayleighWaveAndBlamesNoSensorAboveTheSource) {
    ScratchFolder folder;
    writeWave(folder, 180, 90);
    // 55 km to the south, 20 s before the train.
    const auto rowAt = [&](const std::string& depthKm, const std::string& more = "") {
        return plainCsv(runShell("hodos motion . --band 15s,30s --origin 2020-01-01T00:16:20,9.5,20," +
                                     depthKm + " --from -100 --to 140" + more,
                                 folder.path())
                            .out)
            .at(0);
    };
    EXPECT_EQ(rowAt("5").at("train"), "R1");
    EXPECT_EQ(rowAt("100").at("train"), "");
    EXPECT_EQ(rowAt("100").at("sense"), "retrograde");
    EXPECT_EQ(rowAt("5", " --back-azimuth 0").at("remark"), "reversed?");
    EXPECT_EQ(rowAt("100", " --back-azimuth 0").at("remark"), "");
}

TEST(Motion, NoiseIsUndecided) {
    Dice dice(1);
    ScratchFolder folder;
    for (int station = 0; station < 30; ++station) {
        for (const char* name : {"LHZ", "LHN", "LHE"}) {
            SacChannel{.name = name, .station = "S" + std::to_string(station)}.write(
                folder, [&](double /*timeS*/) { return dice.normal(); });
        }
    }
    const std::vector<CsvRow> rows = plainCsv(
        runShell(
            "hodos motion . --back-azimuth 10 --band 20s,50s --from 2020-01-01T00:10 --to 2020-01-01T00:15",
            folder.path())
            .out);
    EXPECT_EQ(std::count_if(rows.begin(), rows.end(),
                            [](const CsvRow& row) { return row.at("sense") == "undecided"; }),
              30);
}

TEST(Rotation, AnySensorsAxesGiveTrueMotion) {
    constexpr double backDeg = 70;
    using Axes = std::array<SacChannel, 3>;
    for (const Axes& axes : {Axes{{{"BHZ", 0, 180}, {"BHN", 238, 90}, {"BHE", 328, 90}}},
                             Axes{{{"BHZ", 0, 0}, {"BH2", 10, 90}, {"BH1", 75, 90}}},
                             Axes{{{"BHU", 90, 54.7}, {"BHV", 210, 54.7}, {"BHW", 330, 54.7}}}}) {
        ScratchFolder folder;
        double startS = 0;
        for (SacChannel channel : axes) {
            // Starts differ by parts of a sample too.
            channel.startS = startS += 10.25;
            const double lean = radians(*channel.fromUpDeg);
            channel.write(folder, [&](double timeS) {
                return envelope(timeS) *
                       (2 * std::cos(lean) +
                        std::sin(lean) * std::cos(radians(*channel.azimuthDeg - backDeg - 180)));
            });
        }
        const auto peak = [&](char letter) {
            return number(
                peakOf(runShell(
                           fmt::format("hodos dump . --rotate zrt --back-azimuth 70 --select '*{}'", letter),
                           folder.path())
                           .out),
                "value");
        };
        EXPECT_NEAR(peak('Z'), 2, 1e-3);
        EXPECT_NEAR(peak('R'), 1, 1e-3);
        EXPECT_NEAR(peak('T'), 0, 1e-3);
        EXPECT_NEAR(
            number(plainCsv(runShell("hodos info . --rotate zne", folder.path()).out).at(0), "samples"), 1979,
            1);
    }
}

TEST(Rotation, LqtPutsPOnL) {
    // 40 km north of a source 30 km deep in a half-space, P arrives 53° from the vertical.
    ScratchFolder folder;
    const GeoPoint place = destination({10, 20}, 0, 40);
    for (const auto& [name, share] : {std::pair("BHZ", 0.6), {"BHN", 0.8}, {"BHE", 0.0}}) {
        SacChannel{.name = name, .place = place}.write(
            folder, [part = share](double timeS) { return part * envelope(timeS); });
    }
    folder.write("model.txt", "top_km,vp,vs\n0,6,3.5\n");
    const auto peak = [&](char letter) {
        return number(peakOf(runShell(fmt::format("hodos dump *.sac --model model.txt --origin "
                                                  "2020-01-01,10,20,30 --rotate lqt --select '*{}'",
                                                  letter),
                                      folder.path())
                                 .out),
                      "value");
    };
    EXPECT_NEAR(peak('L'), 1, 1e-3);
    EXPECT_NEAR(peak('Q'), 0, 1e-3);
}

TEST(Rotation, NamesWhatIsMissing) {
    ScratchFolder folder;
    SacChannel{"BHZ"}.write(folder, envelope);
    SacChannel{"BH1"}.write(folder, envelope);
    EXPECT_THAT(runShell("hodos dump . --rotate zne", folder.path()).err, HasSubstr("it lacks BH2"));
    SacChannel{"BH2"}.write(folder, envelope);
    const auto run = runShell("hodos dump . --rotate zne", folder.path());
    EXPECT_THAT(run.err, HasSubstr("nothing gives the azimuth of BH1"));
    EXPECT_EQ(run.status, 1);
}

/// A 12 s pendulum of gain 1 and damping 0.6, described in several ways.
class OneResponse : public testing::Test {
protected:
    static constexpr double natural = turn / 12;

    static std::string channelXml(bool inHertz, double gain = 1, double stated = 1) {
        const std::string zero = "<Zero><Real>0</Real><Imaginary>0</Imaginary></Zero>";
        const double unit = inHertz ? turn : 1;
        const std::string pole = fmt::format("<Pole><Real>{}</Real><Imaginary>SIGN{}</Imaginary></Pole>",
                                             -0.6 * natural / unit, 0.8 * natural / unit);
        return fmt::format(
            "<Channel code='LHZ' "
            "locationCode=''><Response><InstrumentSensitivity><Value>{}</Value><Frequency>10</"
            "Frequency><InputUnits><Name>M</Name></InputUnits></InstrumentSensitivity>"
            "<Stage><PolesZeros><InputUnits><Name>M</Name></InputUnits><PzTransferFunctionType>LAPLACE "
            "({})</PzTransferFunctionType><NormalizationFactor>1</NormalizationFactor>"
            "<NormalizationFrequency>10</NormalizationFrequency>{}{}{}{}</"
            "PolesZeros><StageGain><Value>{}</Value><Frequency>10</Frequency></StageGain></Stage></"
            "Response></Channel>",
            stated, inHertz ? "HERTZ" : "RADIANS/SECOND", zero, zero,
            std::string(pole).replace(pole.find("SIGN"), 4, ""),
            std::string(pole).replace(pole.find("SIGN"), 4, "-"), gain);
    }

    static std::string stationXml(const std::string& channels) {
        return "<FDSNStationXML><Network code='XX'><Station code='STA'>" + channels +
               "</Station></Network></FDSNStationXML>";
    }

    static std::string poleZero(double constant) {
        return fmt::format("ZEROS 2\nPOLES 2\n{0} {1}\n{0} -{1}\nCONSTANT {2}\n", -0.6 * natural,
                           0.8 * natural, constant);
    }

    static test::Run dumpWith(const std::string& name, const std::string& content) {
        ScratchFolder folder;
        SacChannel{"LHZ"}.write(folder, [](double timeS) { return train(timeS, 0, 12); });
        folder.write(name, content);
        return runShell("hodos dump . --units displacement --band 10s,40s", folder.path());
    }
};

TEST_F(OneResponse, GivesTheSameGroundMotionHoweverItIsWritten) {
    for (const auto& [name, content] : std::vector<std::pair<std::string, std::string>>{
             {"a.xml", stationXml(channelXml(false))},
             {"a.xml", stationXml(channelXml(true))},
             {"STA.LHZ.sac.pz", poleZero(1)},
             {"SAC_PZs_XX_STA_LHZ__2019.001", poleZero(1)},
             {"XX.STA..LHZ.pz", poleZero(1)},
             {"a.pz",
              "* NETWORK XX\n* STATION STA\n* COMPONENT LHZ\n* INPUT UNIT   NM\n" + poleZero(1e-9)}}) {
        const auto run = dumpWith(name, content);
        const CsvRow peak = peakOf(run.out);
        ASSERT_FALSE(peak.empty()) << name << run.err;
        EXPECT_NEAR(number(peak, "value"), 1, 0.01) << name;
        EXPECT_EQ(peak.at("time"), "2020-01-01T00:16:40.000000Z") << name;
        EXPECT_THAT(run.err, testing::Not(HasSubstr("warning")));
    }
}

TEST_F(OneResponse, IsChosenByTimeAndDoubtsAreTold) {
    const auto dated = [](std::string channel, const std::string& dates) { return channel.insert(8, dates); };
    const auto inTurn =
        dumpWith("a.xml", stationXml(dated(channelXml(false), " startDate='2019-01-01'") +
                                     dated(channelXml(false, 5, 5), " endDate='2018-12-31'")));
    EXPECT_NEAR(number(peakOf(inTurn.out), "value"), 1, 0.01);
    EXPECT_EQ(inTurn.err, "");
    EXPECT_THAT(dumpWith("a.xml", stationXml(channelXml(false) + channelXml(false, 5, 5))).err,
                HasSubstr("overlapping epochs give different responses"));
    EXPECT_THAT(dumpWith("a.xml", stationXml(channelXml(false, 1, 2))).err,
                HasSubstr("the file states 2; the stages are used"));
    std::string partless = channelXml(false);
    partless.erase(partless.find("<Real>0</Real>"), std::strlen("<Real>0</Real>"));
    EXPECT_THAT(dumpWith("a.xml", stationXml(partless)).err, HasSubstr("lacks its real or imaginary part"));
    EXPECT_THAT(dumpWith("nameless.pz", poleZero(1)).err, HasSubstr("nothing says which channel"));
    const auto none = dumpWith("a.xml", stationXml(""));
    EXPECT_EQ(none.out, "") << "counts must not pass for metres";
    EXPECT_EQ(none.status, 1);
}

TEST(Instruments, MagnifyAsPublished) {
    const auto magnification = [](const char* name, double periodS) {
        return std::abs(Units::parse(name).response().perMetre(1 / periodS));
    };
    // Leet's Table V.
    for (const auto& [periodS, expected] : {std::pair(8, 232.5), {12, 182}, {20, 87}, {30, 40.5}}) {
        EXPECT_NEAR(magnification("milne-shaw", periodS) / expected, 1, 0.02);
    }
    EXPECT_NEAR(magnification("wood-anderson", 0.8), 2800 / 1.6, 1e-6);
    EXPECT_NEAR(magnification("wood-anderson-iaspei", 0.8), 2080 / 1.4, 1e-6);
    EXPECT_NEAR(magnification("pendulum:5/100/0.25", 5), 200, 1e-6);
    EXPECT_NEAR(magnification("wwssn-sp", 1), 50'000, 1e-6);
    EXPECT_GT(magnification("wwssn-lp", 15),
              std::max(magnification("wwssn-lp", 8), magnification("wwssn-lp", 25)));
    EXPECT_THAT(errorOf([] { return Units::parse("pendulum:5/100"); }), HasSubstr("not a pendulum"));
}

} // namespace
} // namespace hodos::test
