#include "core/formats/events/pick_export.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

/// The share of an analyst's picks that have an automatic one of the same phase within `toleranceS`.
double shareWithin(const std::vector<CsvRow>& automatic, const std::string& phase,
                   const std::vector<std::pair<std::string, Time>>& analysts, double toleranceS) {
    const auto matched = std::count_if(analysts.begin(), analysts.end(), [&](const auto& analyst) {
        return std::any_of(automatic.begin(), automatic.end(), [&](const CsvRow& row) {
            return row.at("phase") == phase && ChannelId::parse(row.at("id")).station == analyst.first &&
                   std::abs(parseTime(row.at("time")).secondsSince(analyst.second)) <= toleranceS + 1e-9;
        });
    });
    return static_cast<double>(matched) / static_cast<double>(analysts.size());
}

TEST(AutopickReference, AgreesWithTheAnalystsUnguided) {
    SKIP_WITHOUT_SHARED();
    const std::vector<CsvRow> picks = plainCsv(runShell("hodos autopick $SHARED/data/onsets").out);
    std::vector<std::pair<std::string, Time>> p;
    std::vector<std::pair<std::string, Time>> s;
    for (const CsvRow& row : plainCsv(contentOf(shared("data/onsets/analyst-picks.csv")))) {
        const std::string& file = row.at("file");
        const std::string station = file.substr(3, file.find('_', 3) - 3);
        p.emplace_back(station, parseTime(row.at("p_time")));
        if (row.at("components") == "3") {
            s.emplace_back(station, parseTime(row.at("s_time")));
        }
    }
    EXPECT_LE(picks.size(), 2 * p.size());
    EXPECT_GE(shareWithin(picks, "P", p, 0.1), 0.90);
    EXPECT_GE(shareWithin(picks, "S", s, 0.2), 0.85);
    EXPECT_EQ(picks.at(0).at("mode"), "automatic");
}

TEST(Autopick, AnOriginGuidesItToItsOwnEarthquake) {
    SKIP_WITHOUT_SHARED();
    // The Ridgecrest mainshock has a foreshock some seconds before it, and aftershocks in its coda.
    const std::vector<CsvRow> picks = plainCsv(runShell("hodos autopick $SHARED/data/ridgecrest-2019").out);
    std::map<std::string, double> distancesKm;
    for (const CsvRow& row : plainCsv(runShell("hodos info $SHARED/data/ridgecrest-2019").out)) {
        distancesKm[row.at("id")] = std::stod(row.at("distance_km"));
    }
    EXPECT_EQ(picks.size(), 2 * distancesKm.size() / 3);
    for (const CsvRow& row : picks) {
        const double expectedS =
            std::hypot(distancesKm.at(row.at("id")), 8) / (row.at("phase") == "P" ? 5.9 : 3.4);
        EXPECT_NEAR(parseTime(row.at("time")).secondsSince(parseTime("2019-07-06T03:19:53.04")), expectedS,
                    row.at("phase") == "P" ? 1 : 3)
            << row.at("id");
    }
}

TEST(PicksCommand, NoLocaleOrTimeZoneChangesAByte) {
    ScratchFolder folder;
    if (!makeGermanLocale(folder.path())) {
        GTEST_SKIP() << "the sources of de_DE are absent";
    }
    const std::string german = "LOCPATH=. LC_ALL=de_DE.UTF-8 TZ=Asia/Kathmandu ";
    ASSERT_EQ(runShell(german + "locale decimal_point", folder.path()).out, ",\n");
    ASSERT_EQ(runShell("hodos demo . && hodos autopick local -o local/picks.csv", folder.path()).status, 0);
    for (const PickExporter& exporter : pickExporters()) {
        const std::string format = " --format " + std::string(exporter.name);
        const std::string plain = runShell("hodos picks local" + format + " | tee out", folder.path()).out;
        EXPECT_GT(plain.size(), 500U);
        EXPECT_EQ(runShell(german + "hodos picks local" += format, folder.path()).out, plain);
        EXPECT_EQ(runShell(german + "hodos picks out", folder.path()).out,
                  runShell("hodos picks out", folder.path()).out);
    }
}

TEST(PicksCommand, GivesSacMarkersAMeaning) {
    ScratchFolder folder;
    folder.write("a.sac", SacFile{.reals = {{SacFile::T0, 0.5F}}}.bytes());
    EXPECT_THAT(runShell("hodos picks a.sac --markers T0=S --clock STA=2", folder.path()).out,
                HasSubstr("HHZ,S,2020-01-01T00:00:02.500000Z"));
    EXPECT_EQ(runShell("hodos picks a.sac --markers T0", folder.path()).status, 2);
}

TEST(PicksCommand, ReadsAProjectAndNeverWritesOverOne) {
    ScratchFolder folder;
    const std::string bytes = contentOf(fixture("version-1.hodos"));
    const auto path = folder.write("work.hodos", bytes);
    EXPECT_THAT(runShell("hodos picks work.hodos", folder.path()).out,
                HasSubstr("first,XX.STA.00.HHZ,Pg,2020-01-01T00:00:04.123456789Z,0.02,0.05"));
    EXPECT_THAT(runShell("hodos picks work.hodos -o work.hodos", folder.path()).err,
                HasSubstr("this is a project"));
    EXPECT_EQ(contentOf(path), bytes);
}

TEST(PicksCommand, RefusesAProjectFromANewerReleaseUntouched) {
    constexpr std::size_t userVersionsLastByte = 63;
    ScratchFolder folder;
    std::string bytes = contentOf(fixture("version-1.hodos"));
    bytes[userVersionsLastByte] = 99;
    const auto path = folder.write("new.hodos", bytes);
    const auto run = runShell("hodos picks new.hodos", folder.path());
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("new.hodos: this project has format version 99, from a newer Hodos"));
    EXPECT_EQ(contentOf(path), bytes);
    EXPECT_EQ(runShell("ls -A", folder.path()).out, "new.hodos\n");
}

} // namespace
} // namespace hodos::test
