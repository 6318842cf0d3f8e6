#include "tests/support/records.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numeric>

namespace hodos::test {
namespace {

template <class Number>
void put(std::string& bytes, std::size_t offset, Number value, std::endian order = std::endian::big) {
    auto raw = std::bit_cast<std::array<char, sizeof(Number)>>(value);
    if (order != std::endian::native) {
        std::reverse(raw.begin(), raw.end());
    }
    bytes.replace(offset, raw.size(), raw.data(), raw.size());
}

} // namespace

std::string Mseed2Record::bytes() const {
    std::string record = "000001D " + (station + "     ").substr(0, 5) + "  " + channel + "XX";
    record.resize(std::size_t{1} << lengthExponent);
    const std::int64_t ticks = std::llround(startS * 10'000);
    put<std::uint16_t>(record, 20, year);
    put<std::uint16_t>(record, 22, 1);
    put<std::uint8_t>(record, 24, ticks / 36'000'000);
    put<std::uint8_t>(record, 25, ticks / 600'000 % 60);
    put<std::uint8_t>(record, 26, ticks / 10'000 % 60);
    put<std::uint16_t>(record, 28, ticks % 10'000);
    put<std::uint16_t>(record, 30, samples.size());
    put<std::int16_t>(record, 32, rateHz);
    put<std::int16_t>(record, 34, 1);
    put<std::uint8_t>(record, 36, correctionApplied ? 2 : 0);
    put<std::uint8_t>(record, 39, 2);
    put<std::int32_t>(record, 40, correctionTenthsMs);
    put<std::uint16_t>(record, 44, 64);
    put<std::uint16_t>(record, 46, 48);
    put<std::uint16_t>(record, 48, 1000);
    put<std::uint16_t>(record, 50, 56);
    put<std::uint8_t>(record, 52, encoding);
    put<std::uint8_t>(record, 53, 1);
    put<std::uint8_t>(record, 54, lengthExponent);
    put<std::uint16_t>(record, 56, 1001);
    put<std::int8_t>(record, 61, microseconds);
    for (std::size_t i = 0; i < samples.size() && 68 + 4 * i <= record.size(); ++i) {
        put(record, 64 + 4 * i, samples[i]);
    }
    return record;
}

std::vector<std::int32_t> ramp(std::int32_t first, std::size_t count) {
    std::vector<std::int32_t> samples(count);
    std::iota(samples.begin(), samples.end(), first);
    return samples;
}

std::string SacFile::bytes() const {
    std::string file(632 + 4 * samples.size() + 8 * footer.size(), '\0');
    auto allReals = reals;
    allReals.insert({{Delta, 0.01F}, {B, 0}});
    auto allIntegers = integers;
    allIntegers.insert({{Nzyear, 2020},
                        {71, 1},
                        {72, 0},
                        {73, 0},
                        {74, 0},
                        {75, 0},
                        {Nvhdr, 6},
                        {Npts, static_cast<std::int32_t>(samples.size())},
                        {85, 1},
                        {Leven, 1}});
    auto allTexts = texts;
    allTexts.insert({{Kstnm, "STA"}, {Kcmpnm, "HHZ"}, {Knetwk, "XX"}});
    for (int word = 0; word < 110; ++word) {
        const std::size_t offset = 4 * static_cast<std::size_t>(word);
        if (word < 70) {
            put(file, offset, allReals.contains(word) ? allReals[word] : -12345.0F, order);
        } else {
            put(file, offset, allIntegers.contains(word) ? allIntegers[word] : -12345, order);
        }
    }
    for (int offset = 440; offset < 632; offset += 8) {
        file.replace(offset, 8,
                     ((allTexts.contains(offset) ? allTexts[offset] : "-12345") + "        ").substr(0, 8));
    }
    for (std::size_t i = 0; i < samples.size(); ++i) {
        put(file, 632 + 4 * i, samples[i], order);
    }
    for (std::size_t i = 0; i < footer.size(); ++i) {
        put(file, 632 + 4 * samples.size() + 8 * i, footer[i], order);
    }
    return file;
}

std::string SacFile::text() const {
    SacFile native = *this;
    native.order = std::endian::native;
    const std::string binary = native.bytes();
    std::string all;
    const auto addNumbers = [&](auto value, std::size_t firstByte, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) {
            std::memcpy(&value, &binary[firstByte + 4 * i], sizeof value);
            all += fmt::format("{:>{}}{}", value, std::is_integral_v<decltype(value)> ? 10 : 15,
                               i % 5 == 4 || i + 1 == count ? "\n" : "");
        }
    };
    addNumbers(0.0F, 0, 70);
    addNumbers(std::int32_t{}, 280, 40);
    for (std::size_t line = 0; line < 8; ++line) {
        all += binary.substr(440 + 24 * line, 24) + '\n';
    }
    addNumbers(0.0F, 632, samples.size());
    return all;
}

} // namespace hodos::test
