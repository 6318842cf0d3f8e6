#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

// Small files of the rarer waveform formats, written from their definitions. All start on 2020-01-01.
namespace hodos::test {

template <class Number>
[[nodiscard]] std::string bytesOf(Number value, std::endian order = std::endian::big) {
    const auto raw = std::bit_cast<std::array<char, sizeof(Number)>>(value);
    return order == std::endian::native ? std::string(raw.begin(), raw.end())
                                        : std::string(raw.rbegin(), raw.rend());
}

template <class Stored, class Number>
[[nodiscard]] std::string allBytesOf(const std::vector<Number>& values,
                                     std::endian order = std::endian::big) {
    std::string bytes;
    for (const Number value : values) {
        bytes += bytesOf(static_cast<Stored>(value), order);
    }
    return bytes;
}

/// `bytes` with each part written over it at its column, counted from 1.
[[nodiscard]] std::string overwritten(std::string bytes, const std::map<std::size_t, std::string>& parts);

/// Channels XX.STA.00.HHZ, HHN and HHE at 50 Hz, each with these samples.
struct SeisanFile {
    std::vector<std::int32_t> samples;
    std::size_t lengthBytes = 4;
    std::endian order = std::endian::little;
    bool hasShortSamples = false;
    std::map<std::size_t, std::string> columns{}; ///< Of each channel's header.

    [[nodiscard]] std::string bytes() const;
};

/// From WID2 to CHK2, for STA at 20 Hz.
struct GseWaveform {
    std::vector<std::int32_t> samples;
    std::string encoding = "CM6";
    std::map<std::size_t, std::string> columns{}; ///< Of the WID2 line.
    std::string secondLine{};

    [[nodiscard]] std::string text() const;
};

struct GcfSampleBlock {
    std::vector<std::int32_t> samples; ///< Must fill their words.
    std::uint32_t second = 0;
    std::string stream = "UNITZ2";
    std::uint8_t rateCode = 10;
    std::uint8_t compression = 2; ///< The whole byte.

    [[nodiscard]] std::string bytes() const;
};

/// At 100 Hz, triggered at 09:00:15 Japanese time.
[[nodiscard]] std::string knetText(const std::vector<std::int32_t>& samples,
                                   const std::string& direction = "U-D");

/// XX.STA..HHZ at 10 Hz.
[[nodiscard]] std::string slistText(const std::vector<std::int32_t>& samples, bool asPairs = false,
                                    const std::string& unit = "Counts");

/// Fields go by their first byte, counted from 1.
struct SegyTraceBytes {
    std::string samples;
    std::map<std::size_t, std::int16_t> shorts{};
    std::map<std::size_t, std::int32_t> longs{};

    [[nodiscard]] std::string bytes(std::endian order) const;
};

/// With an interval of 1 ms in the file's header.
struct SegyFile {
    std::int16_t formatCode = 2;
    std::int16_t sampleCount = 0;
    std::vector<SegyTraceBytes> traces;
    std::endian order = std::endian::big;
    std::map<std::size_t, std::int16_t> shorts{};
    std::string text = std::string(3200, ' ').replace(0, 10, "C 1 CLIENT");
    std::string extendedTexts{};

    [[nodiscard]] std::string bytes() const;
};

struct Seg2Shot {
    std::uint8_t formatCode = 2;
    std::uint32_t sampleCount = 0;
    std::string samples;
    std::endian order = std::endian::little;
    std::vector<std::string> fileStrings{"ACQUISITION_DATE 1/JAN/2020", "ACQUISITION_TIME 0:00:00",
                                         "UNITS METERS"};
    std::vector<std::string> traceStrings{"SAMPLE_INTERVAL 0.001", "SOURCE_LOCATION -5",
                                          "RECEIVER_LOCATION 10 2 0"};
    std::uint16_t traceCount = 2;

    [[nodiscard]] std::string bytes() const;
};

/// A file of each of these formats and their layouts, every trace of which has these samples. Their count
/// must be even and at most 100, and they must fit 16 bits.
[[nodiscard]] std::vector<std::string> recordSamples(const std::vector<std::int32_t>& samples);

} // namespace hodos::test
