#pragma once

#include <bit>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Small waveform files, written byte by byte from the formats' definitions.
namespace hodos::test {

/// A miniSEED 2 record of 32-bit integers, from network XX on 1 January.
struct Mseed2Record {
    std::vector<std::int32_t> samples;
    double startS = 0; ///< After midnight, to 0.1 ms.
    std::string channel = "HHZ";
    std::string station = "STA";
    std::int16_t rateHz = 10;
    std::uint16_t year = 2020;
    int lengthExponent = 8;
    std::uint8_t encoding = 3;
    std::int32_t correctionTenthsMs = 0;
    bool correctionApplied = false;
    std::int8_t microseconds = 0;

    [[nodiscard]] std::string bytes() const;
};

/// `count` samples that count up from `first`.
[[nodiscard]] std::vector<std::int32_t> ramp(std::int32_t first, std::size_t count);

/// A SAC file whose reference time is 2020-01-01T00:00:00. Fields go by word number, and texts by byte
/// offset.
struct SacFile {
    enum Word : std::uint8_t {
        Delta = 0,
        B = 5,
        O = 7,
        A = 8,
        T0 = 10,
        T3 = 13,
        T5 = 15,
        Stla = 31,
        Stlo = 32,
        Evla = 35,
        Evlo = 36,
        Evdp = 38,
        Gcarc = 53,
        Cmpaz = 57,
        Cmpinc = 58,
        Nzyear = 70,
        Nvhdr = 76,
        Npts = 79,
        Idep = 86,
        Iztype = 87,
        Leven = 105
    };
    enum Offset : std::uint16_t {
        Kstnm = 440,
        Khole = 464,
        Ka = 480,
        Kt0 = 488,
        Kt3 = 512,
        Kt5 = 528,
        Kcmpnm = 600,
        Knetwk = 608,
        Kinst = 624
    };

    std::map<int, float> reals;
    std::map<int, std::int32_t> integers;
    std::map<int, std::string> texts;
    std::vector<float> samples = std::vector<float>(100, 1);
    std::endian order = std::endian::little;
    std::vector<double> footer;

    [[nodiscard]] std::string bytes() const;

    /// The same as an alphanumeric file, without a footer.
    [[nodiscard]] std::string text() const;
};

} // namespace hodos::test
