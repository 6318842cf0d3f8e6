// The built program against the values of independent programs.

#include "tests/support/expect.h"

#include <set>

namespace hodos::test {
namespace {

std::string listOf(const std::vector<CsvRow>& rows, const char* column) {
    std::set<std::string> values;
    std::string list;
    for (const CsvRow& row : rows) {
        list += values.insert(row.at(column)).second ? row.at(column) + ',' : "";
    }
    return list;
}

std::map<std::string, std::vector<CsvRow>> groupedBy(const std::vector<CsvRow>& rows,
                                                     const std::function<std::string(const CsvRow&)>& key) {
    std::map<std::string, std::vector<CsvRow>> groups;
    for (const CsvRow& row : rows) {
        groups[key(row)].push_back(row);
    }
    return groups;
}

/// Runs `hodos times` for all the phases and distances of `wanted`, and groups its rows like them.
std::map<std::string, std::vector<CsvRow>>
timesFor(const std::string& options, const std::vector<CsvRow>& wanted, const std::string& unit) {
    const std::string column = "distance_" + unit;
    const auto run = runShell("hodos times " + options + " --" + unit + ' ' + listOf(wanted, column.c_str()) +
                              " --phases " + listOf(wanted, "phase"));
    EXPECT_EQ(run.status, 0) << run.err;
    return groupedBy(plainCsv(run.out),
                     [&](const CsvRow& row) { return row.at("phase") + ' ' + row.at(column); });
}

TEST(Reference, WaveformFiles) {
    SKIP_WITHOUT_SHARED();
    for (const auto& [file, expected] :
         groupedBy(referenceRows("waveform-files.csv"), [](const CsvRow& row) { return row.at("file"); })) {
        const std::vector<CsvRow> got =
            plainCsv(runShell("hodos info \"$SHARED\"/data/formats/*/" + file).out);
        ASSERT_EQ(got.size(), expected.size()) << file;
        const bool isSac = std::filesystem::exists(shared("data/formats/sac/" + file));
        for (std::size_t i = 0; i < got.size(); ++i) {
            for (const char* column : {"id", "rate_hz", "samples", "min", "max"}) {
                EXPECT_EQ(got[i].at(column), expected[i].at(column)) << file;
            }
            EXPECT_NEAR(parseTime(got[i].at("start")).secondsSince(parseTime(expected[i].at("start"))), 0,
                        isSac ? 1e-5 : 0)
                << file;
        }
    }
}

TEST(Reference, CrustTimes) {
    SKIP_WITHOUT_SHARED();
    for (const auto& [depth, expected] :
         groupedBy(referenceRows("crust-times.csv"), [](const CsvRow& row) { return row.at("depth_km"); })) {
        auto got = timesFor("--depth " + depth, expected, "km");
        for (const CsvRow& row : expected) {
            const std::string key = row.at("phase") + ' ' + row.at("distance_km");
            ASSERT_EQ(got[key].size(), row.at("time_s").empty() ? 0U : 1U) << key;
            for (const CsvRow& arrival : got[key]) {
                EXPECT_NEAR(number(arrival, "time_s"), number(row, "time_s"), 1e-3) << key;
                EXPECT_NEAR(number(arrival, "slowness_s_per_km"), number(row, "slowness_s_per_km"), 1e-6)
                    << key;
            }
        }
    }
}

TEST(Reference, CrustAmplitudes) {
    SKIP_WITHOUT_SHARED();
    const std::vector<CsvRow> expected = referenceRows("crust-amplitudes.csv");
    const auto got = timesFor("--depth 18", expected, "km");
    for (const CsvRow& row : expected) {
        EXPECT_NEAR(number(got.at(row.at("phase") + ' ' + row.at("distance_km")).at(0), "log_amplitude"),
                    number(row, "log_amplitude"), 0.02);
    }
}

TEST(Reference, EarthTimes) {
    SKIP_WITHOUT_SHARED();
    const auto settingOf = [](const CsvRow& row) {
        return "--model " + row.at("model") + " --depth " + row.at("depth_km");
    };
    for (const auto& [options, rows] : groupedBy(referenceRows("earth-times.csv"), settingOf)) {
        const auto got = timesFor(options, rows, "deg");
        const auto expected =
            groupedBy(rows, [](const CsvRow& row) { return row.at("phase") + ' ' + row.at("distance_deg"); });
        EXPECT_EQ(got.size(), expected.size()) << options << ": a phase arrives where TauP has none";
        for (const auto& [key, branches] : expected) {
            const std::vector<CsvRow>& arrivals = got.at(key);
            EXPECT_NEAR(number(arrivals.front(), "time_s"), number(branches.front(), "time_s"), 0.05)
                << options << ' ' << key;
            for (const CsvRow& branch : branches) {
                EXPECT_TRUE(std::any_of(
                    arrivals.begin(), arrivals.end(),
                    [&](const CsvRow& arrival) {
                        return std::abs(number(arrival, "time_s") - number(branch, "time_s")) < 0.1 &&
                               std::abs(number(arrival, "slowness_s_per_km") * kmPerDegree -
                                        number(branch, "slowness_s_per_deg")) < 0.1;
                    }))
                    << options << ' ' << key << ' ' << branch.at("time_s");
            }
        }
    }
}

TEST(Reference, LeesTable) {
    SKIP_WITHOUT_SHARED();
    std::vector<CsvRow> expected;
    for (const CsvRow& row : referenceRows("lee-1938-table-iv.csv")) {
        for (const char* phase : {"P", "S"}) {
            expected.push_back(
                {{"phase", phase}, {"distance_deg", row.at("distance_deg")}, {"time_s", row.at(phase)}});
        }
    }
    const auto got = timesFor("--model lee-1938 --depth 0", expected, "deg");
    for (const CsvRow& row : expected) {
        EXPECT_EQ(number(got.at(row.at("phase") + ' ' + row.at("distance_deg")).at(0), "time_s"),
                  number(row, "time_s"));
    }
}

TEST(Reference, RealFoldersGiveTheirPublishedDistances) {
    SKIP_WITHOUT_SHARED();
    const std::map<std::string, Interval> rangesKm{{"anchorage-2009", {16, 281}},
                                                   {"west-texas-2024", {3, 136}},
                                                   {"ridgecrest-2019", {28, 37}},
                                                   {"el-salvador-2012", {2308, 2634}},
                                                   {"santa-cruz-2015", {8615, 8615}}};
    for (const auto& [folder, expected] : rangesKm) {
        const auto run = runShell("hodos info \"$SHARED\"/data/" + folder);
        Interval range;
        for (const CsvRow& row : plainCsv(run.out)) {
            range.include(std::round(number(row, "distance_km")));
        }
        EXPECT_EQ(range, expected) << folder;
        EXPECT_THAT(run.err, testing::Not(HasSubstr("warning"))) << folder;
    }
}

} // namespace
} // namespace hodos::test
