#include "core/formats/stations/stated_response.h"
#include "core/signal/ground_motion.h"
#include "tests/core/formats/stations/station_checks.h"

namespace hodos::test {
namespace {

using Edits = std::vector<std::pair<std::string, std::string>>;

ChannelEpoch editedChannel(const Edits& edits) {
    return StationFile(edited(stationXmlSample, edits)).epoch();
}

ChannelEpoch checked(StatedResponse stated) {
    ChannelEpoch epoch;
    setResponse(epoch, std::move(stated));
    return epoch;
}

TEST(InputUnits, AreReadInEverySpelling) {
    using Quantity = InputUnit::Quantity;
    const std::vector<std::pair<InputUnit, std::vector<std::string>>> spellings{
        {{0, 1}, {"M", "M -", "METERS", "metre"}},
        {{1, 1},
         {"M/S", "m s-1", "m / s", "ms^-1", "m·s⁻¹", "M/SEC", "meters per second",
          "M/S - Velocity in Meters Per Second"}},
        {{2, 1},
         {"m/s²", "M/S**2", "M/S ** 2", "M/S/S", "m/(s^2)", "m.s-2", "M/S2", "metres per second squared"}},
        {{1, 1e-6}, {"µm/s", "μm/s", "UM/S", "microns/s"}},
        {{1, 1e-9}, {"NM/S", "nanometers/second"}},
        {{2, 0.01}, {"gal", "cm/s/s"}},
        {{2, 9.80665}, {"g"}},
        {{0, 1, Quantity::Pressure}, {"PA", "Pascals"}},
        {{0, 100, Quantity::Pressure}, {"hPa", "MBAR"}},
        {{0, 1e-3, Quantity::Pressure}, {"mPa"}},
        {{0, 1, Quantity::Other}, {"V", "COUNTS", "M/M", "m**3/m**3", "rad", "RAD/S", "K", "T", "°C"}}};
    for (const auto& [expected, texts] : spellings) {
        for (const std::string& text : texts) {
            const InputUnit unit = InputUnit::parse(text).value_or(InputUnit{-1});
            EXPECT_EQ(std::tuple(unit.derivative, unit.scale, unit.quantity),
                      std::tuple(expected.derivative, expected.scale, expected.quantity))
                << text;
        }
    }
    for (const char* text :
         {"", "ms", "m s", "m/", "m/s3", "m/h", "m2", "m/s-1", "MPA", "Pa/s", "furlong/s", "m/s x"}) {
        EXPECT_FALSE(InputUnit::parse(text)) << text;
    }
}

TEST(ResponseCheck, MendsWhatTheFileItselfShowsAndSaysSo) {
    const std::vector<std::pair<Edits, std::string>> cases{
        {{{"0.99825", "0.62"}}, "note: its stage 1 has an A0 that scales it to 0.6211"},
        {{{"0.99825", "0.62"}, {"<Frequency>10<", "<Frequency>11<"}},
         "note: its stage 1 has an A0 that scales it to 0.6211"},
        {{{"0.99825", "0"}}, "note: its stage 1 has a normalisation factor (A0) of 0"},
        {{{">-4<", ">4<"}}, "note: its stage 1 has the pole -3+4i twice"},
        {{{">-3<", ">3<"}, {">-3<", ">3<"}}, "warning: its stage 1 has an unstable pole"},
        {{{"<InputSampleRate>200</InputSampleRate>", ""}},
         "note: its stage 2 gives no sampling rate; 200 Hz"},
        {{{"<Value>100</Value>", ""}}, "note: its stage 1 has no gain"},
        {{{"</Response>",
           "<Stage number='0'><StageGain><Value>9.755e7</Value></StageGain></Stage></Response>"}},
         "note: its stage 0 is the overall sensitivity"},
        {{{"</Response>", "<Stage><StageGain><Value>9.755e7</Value></StageGain></Stage></Response>"}},
         "note: its stage 3 repeats the overall sensitivity"},
        {{{">0.25<", ">0.5<"},
          {">0.5</NumeratorCoefficient></FIR>", ">1</NumeratorCoefficient></FIR>"},
          {"<Frequency>0<", "<Frequency>10<"}},
         "note: its stage 2 has coefficients that add up to 2"},
        {{{"9.755e7", "2e8"}},
         "warning: its stages give a sensitivity of 9.755e+07, and the file states 2e+08"},
        {{{"number='2'", "number='3'"}}, "warning: its stage 2 is missing"},
        {{{"<SampleRate>100", "<SampleRate>200"}}, "warning: its stages end at 100 Hz"}};
    for (const auto& [edits, problem] : cases) {
        SCOPED_TRACE(problem);
        const ChannelEpoch epoch = editedChannel(edits);
        EXPECT_THAT(problemsOf(epoch), HasSubstr(problem));
        expectSampleResponse(epoch);
    }
}

TEST(ResponseCheck, MirroringAPoleKeepsTheGroundsPolarity) {
    for (const double factor : {1000.0, -1000.0}) {
        const ChannelEpoch epoch = checked({{{.shape = PolesZeros{{}, {1000}, factor}, .inputUnit = "M/S"}}});
        ASSERT_TRUE(epoch.response);
        EXPECT_NEAR(epoch.response->countsPerVelocity(1).real(), 1, 1e-4);
    }
}

TEST(ResponseCheck, RefusesWithTheCause) {
    const std::vector<std::pair<Edits, std::string>> cases{
        {{{"<Value>100<", "<Value>0<"}}, "its stage 1 has a gain of 0"},
        {{{"<Value>100<", "<Value>NaN<"}}, "its stage 1 has a value that is not a number"},
        {{{">-3<", ">NaN<"}}, "its stage 1 has a value that is not a number"},
        {{{">-4<", ">0<"}}, "its stage 1 has a pole at -3+4i without its conjugate"},
        {{{"LAPLACE (RADIANS/SECOND)", "DIGITAL"}}, "its stage 1 has an unstable pole at -3+4i"},
        {{{">0.25<", ">0<"}, {">0.5<", ">0<"}}, "its stage 2 has coefficients that are all 0"},
        {{{"<FIR>", "<Polynomial>"}, {"</FIR>", "</Polynomial>"}}, "its stage 2 is a polynomial"},
        {{{"number='2'", "number='3'"}, {"1e6", "1"}}, "its stage 2 is missing"},
        {{{"M/S", "FT/S"}, {"M/S", "FT/S"}}, "its response takes in 'FT/S'"},
        {{{"<PolesZeros><InputUnits><Name>M/S", "<PolesZeros><InputUnits><Name>V"}},
         "its first stage takes in V"},
        {{{"<InputSampleRate>200</InputSampleRate>", ""}, {"<SampleRate>100</SampleRate>", ""}},
         "its stage 2 is a digital filter"}};
    for (const auto& [edits, cause] : cases) {
        const ChannelEpoch epoch = editedChannel(edits);
        EXPECT_THAT(problemsOf(epoch), testing::StartsWith("error: " + cause));
        EXPECT_FALSE(epoch.response) << cause;
    }
}

TEST(ResponseCheck, KeepsPressureAndNamesOtherQuantities) {
    const ChannelEpoch pressure = editedChannel({{"M/S", "hPa"}, {"M/S", "hPa"}});
    ASSERT_TRUE(pressure.response);
    EXPECT_EQ(pressure.response->input.quantity, InputUnit::Quantity::Pressure);
    EXPECT_NEAR(std::abs(pressure.response->perMetre(10)), 9.755e5, 100);
    const ChannelEpoch strain = editedChannel({{"M/S", "M/M"}, {"M/S", "M/M"}});
    EXPECT_FALSE(strain.response);
    EXPECT_EQ(strain.unit, "M/M");
    EXPECT_THAT(problemsOf(strain), testing::StartsWith("note: it records M/M"));
}

TEST(ResponseCheck, TellsAWrongLabelFromAnA0InTheWrongUnit) {
    // One pole at 5 Hz, for which A0 at 1 Hz is the root of 26 in Hz, and 2π times that in rad/s.
    const double inHertz = std::sqrt(26);
    for (const double pole : {-5.0, -5 * turn}) {
        const ChannelEpoch epoch = checked({{{.shape = PolesZeros{{}, {pole}, inHertz},
                                              .inputUnit = "M/S",
                                              .normalisationHz = 1,
                                              .gain = 7,
                                              .gainHz = 1}},
                                            7,
                                            1});
        ASSERT_TRUE(epoch.response);
        EXPECT_NEAR(std::abs(epoch.response->countsPerVelocity(5)), 7 * inHertz / std::sqrt(50), 1e-6)
            << pole;
        EXPECT_THAT(problemsOf(epoch), HasSubstr(pole == -5 ? "fit Hz" : "renormalised"));
    }
}

TEST(ResponseCheck, AReversalCountsOnceWhereverItIsStated) {
    const Edits::value_type gain{"<Value>100", "<Value>-100"};
    const Edits::value_type overall{"9.755e7", "-9.755e7"};
    const Edits::value_type factor{"0.99825", "-0.99825"};
    for (const Edits& edits :
         {Edits{gain}, Edits{overall}, Edits{factor}, Edits{gain, overall}, Edits{factor, overall}}) {
        const ChannelEpoch epoch = editedChannel(edits);
        expectSampleResponse(epoch, -1);
        EXPECT_TRUE(epoch.response && epoch.response->isReversed());
        EXPECT_EQ(epoch.sensitivity, -9.755e7);
    }
    expectSampleResponse(editedChannel({gain, factor}));
}

TEST(ResponseCheck, IsReversedAgreesWithThePhaseInThePassBand) {
    Dice dice(4);
    for (int round = 0; round < 200; ++round) {
        // Corners lie far from 1 Hz, so the phase there is near 0° or 180°.
        const auto sign = [&] { return dice.below(2) == 0 ? 1.0 : -1.0; };
        const PolesZeros roots{{sign() * dice.between(0.001, 0.1), sign() * dice.between(300, 900),
                                sign() * dice.between(300, 900)},
                               {-dice.between(0.001, 0.1), -dice.between(300, 900)},
                               sign()};
        const Response response{{1}, {{roots, sign()}, {Coefficients{{sign()}}}}};
        EXPECT_EQ(response.isReversed(), response.sensitivityAt(1).real() < 0) << round;
    }
}

TEST(ResponseCheck, AListCountsAsItStandsAndEndsWhereItEnds) {
    const ChannelEpoch epoch = checked({{{.shape = ResponseList{{0.5, 1, 5}, {1000, 1000, 1000}, {0, 0, 0}},
                                          .inputUnit = "M/S",
                                          .gain = 2,
                                          .gainHz = 1}}});
    ASSERT_TRUE(epoch.response);
    EXPECT_EQ(epoch.response->countsPerVelocity(2), Complex(2000));
    EXPECT_EQ(epoch.response->countsPerVelocity(6), Complex(0));
    EXPECT_EQ(deadAboveHz(*epoch.response, 100), 5);
    EXPECT_THAT(defaultPreFilter(*epoch.response, 100, 1000, 0.01).cornersHz, ElementsAre(0.5, 1, 4, 5));
}

TEST(ResponseCheck, ThePreFilterStopsBeforeAStopBand) {
    // A windowed sinc that is half down at 45 Hz, as for a channel of 100 Hz.
    Coefficients filter;
    for (int i = -100; i <= 100; ++i) {
        filter.numerator.push_back((i == 0 ? 0.45 : 2 * std::sin(turn * 45 * i / 200) / (turn * i)) *
                                   (1 + std::cos(turn * i / 202)) / 2);
    }
    const Response response{{1}, {{.shape = filter, .inputRateHz = 200}}};
    EXPECT_EQ(deadAboveHz(response, 100), std::nullopt);
    EXPECT_NEAR(deadAboveHz(response, 200).value_or(0), 44.3, 0.75); // The scan has steps of 3%.
    EXPECT_GT(std::abs(response.sensitivityAt(defaultPreFilter(response, 200, 100, {}).cornersHz[3])), 0.5);
}

} // namespace
} // namespace hodos::test
