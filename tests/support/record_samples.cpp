#include "tests/support/record_samples.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

std::string fortranRecord(const std::string& content, const SeisanFile& file) {
    const std::size_t pieceBytes = file.lengthBytes == 1 ? 128 : content.size();
    std::string record;
    for (std::size_t at = 0; at < content.size(); at += pieceBytes) {
        const std::string piece = content.substr(at, pieceBytes);
        const std::string length =
            bytesOf<std::uint64_t>(piece.size(), file.order)
                .substr(file.order == std::endian::big ? 8 - file.lengthBytes : 0, file.lengthBytes);
        record.append(length).append(piece).append(length);
    }
    return record;
}

std::string cm6Number(std::int64_t value) {
    constexpr std::string_view alphabet = "+-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    std::string text;
    std::int64_t size = std::abs(value);
    for (; size >= 16; size /= 32) {
        text.insert(text.begin(), alphabet[size % 32 + (text.empty() ? 0 : 32)]);
    }
    return alphabet[size + (value < 0 ? 16 : 0) + (text.empty() ? 0 : 32)] + text;
}

std::string seg2Strings(const std::vector<std::string>& strings, std::endian order) {
    std::string bytes;
    for (const std::string& each : strings) {
        bytes.append(bytesOf<std::uint16_t>(each.size() + 3, order)).append(each).push_back('\0');
    }
    bytes.resize(bytes.size() / 4 * 4 + 8);
    return bytes;
}

} // namespace

std::string overwritten(std::string bytes, const std::map<std::size_t, std::string>& parts) {
    for (const auto& [column, part] : parts) {
        bytes.replace(column - 1, part.size(), part);
    }
    return bytes;
}

std::string SeisanFile::bytes() const {
    std::string file = lengthBytes == 1 ? "K" : "";
    for (int line = 0; line < 12; ++line) {
        file += fortranRecord(overwritten(std::string(80, ' '), {{33, line == 0 ? "3" : " "}}), *this);
    }
    for (const char* component : {"Z", "N", "E"}) {
        const std::string header =
            overwritten(std::string(1040, ' '), {{1, "STA  HH0 1200  1X 1X 1  0  0  0.000   50.00"},
                                                 {9, component},
                                                 {44, fmt::format("{:7}", samples.size())},
                                                 {77, hasShortSamples ? " " : "4"}});
        file += fortranRecord(overwritten(header, columns), *this);
        file += fortranRecord(hasShortSamples ? allBytesOf<std::int16_t>(samples, order)
                                              : allBytesOf<std::int32_t>(samples, order),
                              *this);
    }
    return file;
}

std::string GseWaveform::text() const {
    std::string data;
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const auto back = [&](std::size_t steps) -> std::int64_t {
            return i >= steps ? samples[i - steps] : 0;
        };
        data +=
            encoding == "CM6" ? cm6Number(back(0) - 2 * back(1) + back(2)) : fmt::format("{:16}", samples[i]);
        sum = (sum + samples[i] % 100'000'000) % 100'000'000;
    }
    std::string all = overwritten(fmt::format("WID2 2020/01/01 00:00:00.000 STA   BHZ      {} {:8}   "
                                              "20.000000   1.00e+00   1.000         -1.0 -1.0\n",
                                              encoding, samples.size()),
                                  columns) +
                      secondLine + "DAT2\n";
    for (std::size_t at = 0; at < data.size(); at += 80) {
        all.append(data.substr(at, 80)).push_back('\n');
    }
    return all + fmt::format("CHK2 {:8}\n", std::abs(sum));
}

std::string GcfSampleBlock::bytes() const {
    constexpr std::uint32_t daysTo2020 = 11'002;
    const std::size_t inWord = compression & 7U;
    std::string block = bytesOf<std::uint32_t>(1) + bytesOf<std::uint32_t>(std::stoul(stream, nullptr, 36)) +
                        bytesOf(daysTo2020 << 17 | second) +
                        allBytesOf<std::uint8_t>(
                            std::vector<std::size_t>{0, rateCode, compression, samples.size() / inWord}) +
                        bytesOf(samples.front());
    for (std::size_t i = 0; i < samples.size(); ++i) {
        block += bytesOf(i == 0 ? 0 : samples[i] - samples[i - 1]).substr(4 - 4 / inWord);
    }
    block += bytesOf(samples.back());
    block.resize(1024);
    return block;
}

std::string knetText(const std::vector<std::int32_t>& samples, const std::string& direction) {
    std::string text = fmt::format(
        "Origin Time       2020/01/01 08:59:00\nLat.              36.100\nLong.             140.200\n"
        "Depth. (km)       45\nMag.              4.6\nStation Code      ABC001\nStation Lat.      36.5000\n"
        "Station Long.     139.9000\nStation Height(m) 120\nRecord Time       2020/01/01 09:00:15\n"
        "Sampling Freq(Hz) 100Hz\nDuration Time(s)  {}\nDir.              {}\n"
        "Scale Factor      4000(gal)/8000000\nMax. Acc. (gal)   1.000\n"
        "Last Correction   2020/01/01 09:00:00\nMemo.             \n",
        static_cast<double>(samples.size()) / 100, direction);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        text += fmt::format("{:8} {}", samples[i], i % 8 == 7 ? "\n" : "");
    }
    return text + '\n';
}

std::string slistText(const std::vector<std::int32_t>& samples, bool asPairs, const std::string& unit) {
    std::string text = fmt::format(
        "TIMESERIES XX_STA__HHZ_D, {} samples, 10 sps, 2020-01-01T00:00:00.000000, {}, INTEGER, {}\n",
        samples.size(), asPairs ? "TSPAIR" : "SLIST", unit);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        text += asPairs ? fmt::format("2020-01-01T{:02}:{:02}:{:02}.{}00000  {}\n", i / 36'000, i / 600 % 60,
                                      i / 10 % 60, i % 10, samples[i])
                        : fmt::format("{}{}", samples[i], i % 6 == 5 ? '\n' : '\t');
    }
    return text + '\n';
}

std::string SegyTraceBytes::bytes(std::endian order) const {
    std::map<std::size_t, std::string> parts{{157, bytesOf<std::int16_t>(2020, order)},
                                             {159, bytesOf<std::int16_t>(1, order)}};
    for (const auto& [byte, value] : shorts) {
        parts[byte] = bytesOf(value, order);
    }
    for (const auto& [byte, value] : longs) {
        parts[byte] = bytesOf(value, order);
    }
    return overwritten(std::string(240, '\0'), parts) + samples;
}

std::string SegyFile::bytes() const {
    std::map<std::size_t, std::string> parts{{1, text},
                                             {3217, bytesOf<std::int16_t>(1000, order)},
                                             {3221, bytesOf(sampleCount, order)},
                                             {3225, bytesOf(formatCode, order)}};
    for (const auto& [byte, value] : shorts) {
        parts[byte] = bytesOf(value, order);
    }
    std::string file = overwritten(std::string(3600, '\0'), parts) + extendedTexts;
    for (const SegyTraceBytes& trace : traces) {
        file += trace.bytes(order);
    }
    return file;
}

std::string Seg2Shot::bytes() const {
    const std::string common = seg2Strings(fileStrings, order);
    const std::string own = seg2Strings(traceStrings, order);
    const std::string trace =
        overwritten(
            std::string(32, '\0'),
            {{1, allBytesOf<std::uint16_t>(std::vector<std::size_t>{0x4422, 32 + own.size()}, order)},
             {5, allBytesOf<std::uint32_t>(std::vector<std::size_t>{samples.size(), sampleCount}, order)},
             {13, bytesOf(formatCode)}}) +
        own + samples;
    std::string file = overwritten(
        std::string(32, '\0'),
        {{1, allBytesOf<std::uint16_t>(std::vector{0x3A55, 1, 4 * traceCount, +traceCount}, order)},
         {9, "\1"},
         {12, "\1\n"}});
    std::string traces;
    for (std::size_t i = 0; i < traceCount; ++i) {
        file +=
            bytesOf<std::uint32_t>(32 + std::size_t{4} * traceCount + common.size() + traces.size(), order);
        traces += trace;
    }
    return file + common + traces;
}

std::vector<std::string> recordSamples(const std::vector<std::int32_t>& samples) {
    const auto count = static_cast<std::int16_t>(samples.size());
    std::vector<std::string> files{
        SeisanFile{samples, 1}.bytes(),  GseWaveform{samples}.text(), GseWaveform{samples, "INT"}.text(),
        GcfSampleBlock{samples}.bytes(), knetText(samples),           slistText(samples),
        slistText(samples, true)};
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const SegyTraceBytes integers{
            allBytesOf<std::int32_t>(samples, order), {{115, count}, {117, 1000}}, {{81, 20}}};
        const SegyTraceBytes floats{allBytesOf<float>(samples, order), integers.shorts};
        const SegyTraceBytes passcal{integers.samples, {{115, count}, {117, 1000}, {205, 1}}, {{229, count}}};
        files.insert(files.end(),
                     {SeisanFile{samples, 4, order, true}.bytes(), SeisanFile{samples, 8, order}.bytes(),
                      SegyFile{2, count, {integers, integers, integers}, order}.bytes(),
                      floats.bytes(order) + floats.bytes(order), passcal.bytes(order),
                      Seg2Shot{2, static_cast<std::uint32_t>(count), integers.samples, order}.bytes()});
    }
    return files;
}

} // namespace hodos::test
