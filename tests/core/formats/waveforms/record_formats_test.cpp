// What holds for all the rarer waveform formats.

#include "core/support/text.h"
#include "tests/core/formats/waveforms/read_records.h"

#include <set>

namespace hodos::test {
namespace {

/// The reference's ids hold only where the file has the codes, and its starts leave out a shot's delay.
void expectReferenceTrace(const Trace& trace, const CsvRow& row) {
    static const std::map<std::string, double> delaysS{{"seg2/20180307_031245000.0.seg2", -0.01},
                                                       {"seg2/10.dat", -0.5},
                                                       {"seg2/11.dat", -0.5},
                                                       {"segy/one_trace_year_11.sgy", -0.1},
                                                       {"su/one_trace_year_11.su", -0.1},
                                                       {"segy/f3.sgy", 0.004}};
    static const std::map<std::string, std::string> ownIds{
        {"BO.AKT013..EW", ".AKT013..HNE"}, {".6018..HHN", ".6018..2N"}, {".GRB1.. BZ", ".GRB1..BZ"}};
    const std::string& file = row.at("file");
    const std::string& id = row.at("id");
    if (id != "...") {
        EXPECT_EQ(trace.id().text(), ownIds.contains(id) ? ownIds.at(id) : id);
    }
    EXPECT_EQ(trace.grid().start,
              parseTime(row.at("start")).plusSeconds(delaysS.contains(file) ? delaysS.at(file) : 0));
    EXPECT_EQ(trace.grid().rateHz, number(row, "rate_hz"));
    EXPECT_EQ(trace.grid().count, std::stoul(row.at("samples")));
    const Interval extremes = trace.extremes({0, trace.grid().count});
    EXPECT_EQ(static_cast<float>(extremes.low), std::stof(row.at("min")));
    EXPECT_EQ(static_cast<float>(extremes.high), std::stof(row.at("max")));
}

TEST(RecordFormats, MeetTheReference) {
    SKIP_WITHOUT_SHARED();
    const std::set<std::string> folders{"gse2", "seisan", "segy",         "su",
                                        "seg2", "gcf",    "slist-tspair", "knet"};
    std::map<std::string, std::vector<CsvRow>> byFile;
    for (const CsvRow& row : referenceRows("more-waveforms.csv")) {
        if (folders.contains(row.at("file").substr(0, row.at("file").find('/')))) {
            byFile[row.at("file")].push_back(row);
        }
    }
    EXPECT_EQ(byFile.size(), 27U);
    for (const auto& [file, rows] : byFile) {
        SCOPED_TRACE(file);
        const ReadRecords read(contentOf(shared("data/formats/" + file)));
        ASSERT_EQ(read.traces.size(), rows.size()) << read.messages;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            expectReferenceTrace(read.traces[i], rows[i]);
        }
        EXPECT_GE(read.header(rows.size() - 1).size(), 6U);
    }
}

TEST(RecordFormats, GiveBackWhatWasWritten) {
    Dice dice(1);
    for (const std::size_t count : {6, 64, 100}) {
        const std::vector<std::int32_t> samples = randomCounts(dice, count, 16'000);
        for (const std::string& file : recordSamples(samples)) {
            const ReadRecords read(file);
            ASSERT_FALSE(read.traces.empty()) << read.messages << file.substr(0, 40);
            SCOPED_TRACE(read.format->name);
            EXPECT_EQ(read.warnings, "");
            EXPECT_EQ(read.start(), "2020-01-01T00:00:00.000000Z");
            EXPECT_EQ(read.values(read.traces.size() - 1), asDoubles(samples));
            EXPECT_FALSE(read.header().empty());
        }
    }
}

TEST(RecordFormats, ACutFileGivesOnlyTrueSamplesAndSaysSo) {
    Dice dice(2);
    std::vector<std::int32_t> samples = randomCounts(dice, 80, 16'000);
    // Nothing in a list of numbers shows a cut within the last one, so that has a single digit.
    samples.back() = 7;
    for (const std::string& file : recordSamples(samples)) {
        std::size_t kept = 0;
        for (int round = 0; round < 40; ++round) {
            const std::size_t size = dice.below(file.size());
            const ReadRecords read(file.substr(0, size));
            for (const Trace& trace : read.traces) {
                std::vector<double> expected = asDoubles(samples);
                expected.resize(trace.grid().count);
                ASSERT_EQ(trace.values(), expected) << read.format->name << " cut at " << size;
                EXPECT_TRUE(expected.size() == samples.size() || !read.warnings.empty()) << read.format->name;
                ++kept;
            }
        }
        EXPECT_GT(kept, 0U) << ReadRecords(file).format->name;
    }
}

TEST(RecordFormats, ThoseWithoutASignatureClaimNoOtherBytes) {
    Dice dice(3);
    std::vector<std::string> files{std::string(65'536, '\0'), std::string(65'536, '\xFF')};
    for (int value = 1; value <= 16; ++value) {
        files.emplace_back(8192, static_cast<char>(value));
        files.push_back(allBytesOf<std::int16_t>(std::vector(4000 + value, value)));
    }
    for (int round = 0; round < 100; ++round) {
        // From noise to the small numbers among zeros that fill many binary files.
        std::string& bytes = files.emplace_back(4 * (1000 + dice.below(2000)), '\0');
        const std::size_t step = 1 + dice.below(40);
        for (std::size_t at = 0; at < bytes.size(); at += 1 + dice.below(step)) {
            bytes[at] = static_cast<char>(dice.below(round % 2 == 0 ? 256 : 9));
        }
    }
    ScratchFolder folder;
    for (const std::string& bytes : files) {
        const Source source(folder.write("file", bytes));
        for (const Format* format : {&segyFormat, &suFormat, &passcalFormat, &gcfFormat}) {
            EXPECT_FALSE(format->recognises(source)) << format->name << " of " << bytes.size() << " bytes";
        }
    }
}

TEST(RecordFormats, TextIsReadHoweverItWasSaved) {
    const std::vector<std::int32_t> samples = ramp(-40, 100);
    for (const std::string& text : {GseWaveform{samples}.text(), GseWaveform{samples, "INT"}.text(),
                                    knetText(samples), slistText(samples), slistText(samples, true)}) {
        std::string dos;
        for (const std::string_view line : lines(text)) {
            dos.append(line).append("\r\n");
        }
        const std::vector<char> characters(dos.begin(), dos.end());
        for (const std::string& bytes : {dos + '\x1A', "\xEF\xBB\xBF" + text,
                                         "\xFF\xFE" + allBytesOf<char16_t>(characters, std::endian::little),
                                         allBytesOf<char16_t>(characters)}) {
            const ReadRecords read(bytes);
            ASSERT_EQ(read.traces.size(), 1U) << read.messages;
            EXPECT_EQ(read.values(), asDoubles(samples));
            EXPECT_EQ(read.warnings, "");
        }
    }
}

TEST(RecordFormats, ALongTextIsDecodedInParts) {
    const std::vector<std::int32_t> samples = ramp(0, 17'000);
    for (const std::string& text : {GseWaveform{samples, "INT"}.text(), slistText(samples, true)}) {
        const ReadRecords read(text);
        ASSERT_EQ(read.traces.size(), 1U) << read.messages;
        EXPECT_EQ(read.contents.segments[0].chunks.size(), 2U);
        Diagnostics diagnostics;
        EXPECT_EQ(decodePart(read.contents.segments[0], {16'380, 16'390}, diagnostics).samples(),
                  toSamples(ramp(16'380, 10)));
    }
}

} // namespace
} // namespace hodos::test
