#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

// Made-up station and model files, which seed the fuzzers and which the tests of the readers vary. The
// responses are all the same: a geophone of 100 V/(m/s) with poles at -3±4i, 1e6 counts/V, and the filter
// 1/4, 1/2, 1/4 from 200 Hz to 100 Hz.

namespace hodos::test {

inline constexpr const char* respSample = R"(# Made up
B050F03     Station:     STA
B050F16     Network:     XX
B052F03     Location:    ??
B052F04     Channel:     HHZ
B052F22     Start date:  2019,032,12
B052F23     End date:    No Ending Time
B053F03     Transfer function type:       A [Laplace Transform (Rad/sec)]
B053F04     Stage sequence number:        1
B053F05     Response in units lookup:     M/S - Velocity in Meters Per Second
B053F06     Response out units lookup:    V - Volts
B053F07     A0 normalization factor:      0.99825
B053F08     Normalization frequency:      10
B053F09     Number of zeroes:             2
B053F14     Number of poles:              2
B053F10-13    0  0  0  0  0
B053F10-13    1  0  0  0  0
B053F15-18    0 -3  4  0  0
B053F15-18    1 -3 -4  0  0
B058F03     Stage sequence number:        1
B058F04     Gain:                         100
B058F05     Frequency of gain:            10 HZ
B061F03     Stage sequence number:        2
B061F05     Symmetry type:                B
B061F06     Response in units lookup:     V - Volts
B061F07     Response out units lookup:    COUNTS - Digital Counts
B061F08     Number of numerators:         2
B061F09       0  0.25
B061F09       1  0.5
B057F03     Stage sequence number:        2
B057F04     Input sample rate:            200
B057F05     Decimation factor:            2
B058F03     Stage sequence number:        2
B058F04     Gain:                         1E+06
B058F05     Frequency of gain:            0 HZ
B058F03     Stage sequence number:        0
B058F04     Sensitivity:                  9.755E+07
B058F05     Frequency of sensitivity:     10 HZ
)";

inline constexpr const char* stationXmlSample = R"(<FDSNStationXML><Network code='XX'><Station code='STA'>
<Latitude>10</Latitude><Longitude>20</Longitude><Channel code='HHZ' locationCode=''><SampleRate>100</SampleRate>
<Sensor><Description>Geophone</Description></Sensor><Response>
<InstrumentSensitivity><Value>9.755e7</Value><Frequency>10</Frequency><InputUnits><Name>M/S</Name></InputUnits>
</InstrumentSensitivity>
<Stage number='1'><PolesZeros><InputUnits><Name>M/S</Name></InputUnits>
<PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
<NormalizationFactor>0.99825</NormalizationFactor><NormalizationFrequency>10</NormalizationFrequency>
<Zero><Real>0</Real><Imaginary>0</Imaginary></Zero><Zero><Real>0</Real><Imaginary>0</Imaginary></Zero>
<Pole><Real>-3</Real><Imaginary>4</Imaginary></Pole><Pole><Real>-3</Real><Imaginary>-4</Imaginary></Pole>
</PolesZeros><StageGain><Value>100</Value><Frequency>10</Frequency></StageGain></Stage>
<Stage number='2'><FIR><Symmetry>ODD</Symmetry><NumeratorCoefficient>0.25</NumeratorCoefficient>
<NumeratorCoefficient>0.5</NumeratorCoefficient></FIR>
<Decimation><InputSampleRate>200</InputSampleRate><Factor>2</Factor></Decimation>
<StageGain><Value>1e6</Value><Frequency>0</Frequency></StageGain></Stage>
</Response></Channel></Station></Network></FDSNStationXML>)";

inline constexpr const char* seisCompInventorySample = R"(<seiscomp version='0.12'><Inventory>
<sensor publicID='S' response='P'><model>Geophone</model><unit>M/S</unit></sensor>
<datalogger publicID='D'><gain>1e6</gain><decimation sampleRateNumerator='100' sampleRateDenominator='1'>
<digitalFilterChain>F</digitalFilterChain></decimation></datalogger>
<responsePAZ publicID='P'><type>A</type><gain>100</gain><gainFrequency>10</gainFrequency>
<normalizationFactor>0.99825</normalizationFactor><normalizationFrequency>10</normalizationFrequency>
<numberOfPoles>2</numberOfPoles><zeros>(0,0) (0,0)</zeros><poles>(-3,4) (-3,-4)</poles></responsePAZ>
<responseFIR publicID='F'><gain>1</gain><decimationFactor>2</decimationFactor><symmetry>B</symmetry>
<coefficients>0.25 0.5</coefficients></responseFIR>
<network code='XX'><station code='STA'><latitude>10</latitude><longitude>20</longitude><elevation>300</elevation>
<sensorLocation code=''><stream code='HHZ' sensor='S' datalogger='D'><start>2019-02-01T12:00:00.0000Z</start>
<sampleRateNumerator>100</sampleRateNumerator><sampleRateDenominator>1</sampleRateDenominator><depth>50</depth>
<azimuth>0</azimuth><dip>-90</dip><gain>9.755e7</gain><gainFrequency>10</gainFrequency><gainUnit>M/S</gainUnit>
</stream></sensorLocation></station></network></Inventory></seiscomp>)";

/// A dataless volume of 256-byte records, so that its blockettes break in mid-field.
struct SeedSample {
    static std::string blockette(int type, const std::string& body) {
        return fmt::format("{:03}{:04}{}", type, body.size() + 7, body);
    }
    static std::string reals(std::initializer_list<double> values) {
        std::string text;
        for (const double value : values) {
            text += fmt::format("{:+.5E}", value);
        }
        return text;
    }
    static std::string station(const std::string& code, const std::string& network = "XX") {
        return blockette(50, fmt::format("{:5}+10.000000+020.000000+0300.00001000Site~0013210102019,001~~N{}",
                                         code, network));
    }
    static std::string channel(const std::string& code) {
        return blockette(52, "  " + code +
                                 "0000001~001002+10.000000+020.000000+0250.0050.0000.0-90.0000108"
                                 "1.0000E+020.0000E+000000CG~2019,032,12:00~~N");
    }
    static std::string gain(int stage, double value, double hertz) {
        return blockette(58, fmt::format("{:02}{}00", stage, reals({value, hertz})));
    }
    static std::string sensor() {
        return blockette(53, "A01001002" + reals({0.99825, 10}) + "002" + reals({0, 0, 0, 0, 0, 0, 0, 0}) +
                                 "002" + reals({-3, 4, 0, 0, -3, -4, 0, 0})) +
               gain(1, 100, 10);
    }
    /// The second stage is in the dictionary.
    static std::string response() {
        return sensor() + blockette(60, "010203000100020003") + gain(0, 9.755e7, 10);
    }

    std::vector<std::string> stations{station("STA") + blockette(51, "2019,001~~0001000000") +
                                      channel("HHZ") + response()};

    [[nodiscard]] std::string bytes() const {
        constexpr std::size_t bodyBytes = 248;
        std::string file;
        const auto add = [&](char type, const std::string& text) {
            for (std::size_t at = 0; at < text.size(); at += bodyBytes) {
                file += fmt::format("{:06}{}{}{:248}", file.size() / 256 + 1, type, at > 0 ? '*' : ' ',
                                    text.substr(at, bodyBytes));
            }
        };
        add('V', blockette(10, " 2.4082019,001~2020,001~2020,001~~~"));
        add('A', blockette(33, "001Geophone~") + blockette(34, "001M/S~Velocity~") +
                     blockette(34, "002V~Volts~") + blockette(34, "003COUNTS~Counts~") +
                     blockette(41, "0001F~B0020030002+2.5000000E-01+5.0000000E-01") +
                     blockette(47, "0002D~2.0000E+020000200000+0.0000E+00+0.0000E+00") +
                     blockette(48, "0003G~" + reals({1e6, 0}) + "00"));
        for (const std::string& text : stations) {
            add('S', text);
        }
        return file;
    }
};

inline constexpr const char* station0Sample = "RESET TEST(02)=500.0\n"
                                              "\n"
                                              "  AAA 1030.00N 2015.00E 120\n"
                                              " BBBBB 515000S120 7500W  -5\n"
                                              "-DEEP1 0 6.00N  0 3.00W4728\n"
                                              "\n"
                                              "  6.0       0.0\n"
                                              "  6.6      12.0      B\n"
                                              "  7.5      31.0      N\n"
                                              "  8.4      50.0\n"
                                              "\n"
                                              "15.0 1000.1500. 1.75\n"
                                              "XXX\n";

inline constexpr const char* hypoinverseFormat1Sample = "AAA  10 30.00  20 15.00E 120\n"
                                                        "BBBB* 5 15.00S120  7.50   -5\n";

inline constexpr const char* hypoinverseFormat2Sample =
    "AAA   XX ZHHZ  10 30.0000  20 15.0000E 1200.2     0.00  0.00  0.00  0.00 3  0.00--HHZ\n"
    "BBBBB XX  HHN   5 15.0000S120  7.5000 12000.2     0.00  0.00  0.00  0.00 3  0.0001HHN-\n";

inline constexpr const char* crustFileSample = "Made-up crust\n 5.19 0.00\n 6.9212.50\n 8.0030.00\n";

inline constexpr const char* nonLinLocLayersSample = "# depth vp gradient vs gradient density gradient\n"
                                                     "LAYER -1.0 4.9 0.1 2.95 0.05 2.7 0\n"
                                                     "LAYER 10.0 6.5 0.0 3.7 0.0 2.8 0\n"
                                                     "LAYER 30.0 8.0 0.0 4.5 0.0 3.3 0\n";

} // namespace hodos::test
