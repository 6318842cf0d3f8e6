#pragma once

// Made-up bulletins, which seed the fuzzers and which the tests of the readers vary.

namespace hodos::test {

/// The prime origin is not the last, and the S comes after midnight.
inline constexpr const char* isfSample =
    "DATA_TYPE BULLETIN IMS1.0:short\n"
    "Event 77 Made-up Ridge\n"
    "Date Time Err RMS Latitude Longitude Smaj Smin Az Depth Err Ndef Nsta Gap\n"
    "2020/12/31 23:59:51.00f              10.5000  -20.5000                                                  "
    "              AAA       1\n"
    "2020/12/31 23:59:50.00   0.30  0.80  10.0000  -20.0000   2.0   4.0  10  12.0f         2      200        "
    "           km BBB       2\n"
    " (#PRIME)\n"
    "2020/12/31 23:59:55.00               11.0000  -21.0000                                                  "
    "              CCC       3\n"
    " (#CENTROID)\n"
    "\n"
    "Magnitude  Err Nsta Author      OrigID\n"
    "mb     4.1          AAA       1\n"
    "ML     3.9 0.2    5 BBB       2\n"
    "\n"
    "Sta     Dist  EvAz Phase        Time      TRes\n"
    "ONE     0.50  45.0 Pg       23:59:59.5    -0.3                           T__                       mci  "
    "          11\n"
    "ONE                Sg       00:00:07.25                                  ___           120.0  0.40 a_q "
    "ML     3.8 12\n"
    "TWO                AML                                                                  60.0            "
    "          13\n"
    "STOP\n";

/// With second 60, and tensor elements that touch.
inline constexpr const char* ndkSample =
    "PDE  2020/01/01 23:59:60.0 -10.00 -120.00 100.0 5.1 5.4 MADE-UP RISE\n"
    "C202001012359A   B:  1    1  40 S:  1    1  50 M:  0    0   0 CMT: 1 TRIHD:  1.0\n"
    "CENTROID:      2.5 0.1 -10.10 0.01 -120.20 0.01 110.0  0.0 FIX  S-20200101000000\n"
    "24 10.000 0.010-10.000 0.010  0.000 0.010  0.000 0.010  0.000 0.010  0.000 0.010\n"
    "V10  10.000 90   0   0.000  0  90 -10.000  0   0  10.000  90 45   90 270 45   90\n";

/// With negative seconds, both layouts of phase line, and an unknown station.
inline constexpr const char* hypSample =
    "NLLOC \"made\" \"LOCATED\" \"Location completed.\"\n"
    "GEOGRAPHIC  OT 2021 03 04  05 07 -1.5  Lat 10 Long 20 Depth -0.5\n"
    "QUALITY  RMS 0.1 Nphs 1 Gap 200 Dist 3 Mamp 2.5 3 Mdur -9.90 0\n"
    "STATISTICS  CovXX 1 ZZ 4\n"
    "TRANSFORM  SIMPLE\n"
    "QML_OriginUncertainty  horUnc -1  minHorUnc 1  maxHorUnc 3  azMaxHorUnc 200\n"
    "PHASE ID\n"
    "XX_ONE_00 ? HHZ i P U 20210304 0507 1 GAU 0.05 -1 -1 -1 1 > 2.3 0.2 1.2 3 0 0 111.195 90\n"
    "TWO ? ? ? S ? 20210304 0507 4 GAU 0.05 -1 -1 -1 > 0 0 0 -1e20 -1e20 -1e20 0 0\n"
    "END_PHASE\n"
    "SCATTER Nsamples 1\n"
    "1 2 3 4\n"
    "END_SCATTER\n"
    "END_NLLOC\n";

/// With a shadow line, seconds past 60, and a station whose code is digits.
inline constexpr const char* y2000ArchiveSample =
    "202001020304595010S3000120 1500  525     2        12                                                    "
    "                                        42L250\n"
    "$1 shadow\n"
    "ONEXXNC  HHZ IPU1202001020304 6125 -1010063.50ES 9                                                      "
    "       01\n"
    "1234            4202001020305    0         500 S 2\n"
    "                                                                      42\n";

/// With a fifth letter of the station far to the right.
inline constexpr const char* olderArchiveSample =
    "8501020304055010 3000 20E1500  525\n"
    "ONEXEPD2 85 1 2 3 4  750        6000                                                          YVHZNC\n"
    "                                                                       7\n";

/// The event comes before what it refers to.
inline constexpr const char* seisCompSample =
    "<seiscomp xmlns='http://geofon.gfz.de/ns/seiscomp-schema/0.14'><EventParameters>\n"
    "<event publicID='ab2020'><preferredOriginID>Origin#1</preferredOriginID><type>meteor impact</type>\n"
    "<preferredFocalMechanismID>f</preferredFocalMechanismID></event>\n"
    "<origin publicID='Origin#1'><time><value>2020-01-01T00:00:00Z</value></time>\n"
    "<latitude><value>10</value></latitude><longitude><value>20</value></longitude>\n"
    "<depth><value>12.5</value><uncertainty>2</uncertainty></depth>\n"
    "<uncertainty><horizontalUncertainty>3</horizontalUncertainty></uncertainty>\n"
    "<creationInfo><modificationTime>2020-02-02T00:00:00Z</modificationTime></creationInfo>\n"
    "<arrival><pickID>p 1</pickID><phase>P</phase><weight>0.5</weight></arrival>\n"
    "<arrival><pickID>p2</pickID><phase>S</phase><weight>1</weight><timeUsed>false</timeUsed></arrival>\n"
    "<magnitude publicID='m'><magnitude><value>2.5</value></magnitude><type>ML</type></magnitude></origin>\n"
    "<pick publicID='p 1'><time><value>2020-01-01T00:00:03Z</value></time>\n"
    "<waveformID networkCode='XX' stationCode='ONE'/><comment><text>9</text><id>SNR</id></comment></pick>\n"
    "<pick publicID='p2'><time><value>2020-01-01T00:00:05Z</value></time>\n"
    "<waveformID networkCode='XX' stationCode='ONE'/></pick>\n"
    "<amplitude publicID='a'><amplitude><value>7</value></amplitude><unit>mm</unit>\n"
    "<pickID>p2</pickID></amplitude>\n"
    "<focalMechanism publicID='f'><momentTensor publicID='t'><derivedOriginID>Origin#1</derivedOriginID>\n"
    "<scalarMoment><value>1e15</value></scalarMoment></momentTensor></focalMechanism>\n"
    "</EventParameters></seiscomp>\n";

} // namespace hodos::test
