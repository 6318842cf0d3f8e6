#include "core/catalog/catalog.h"
#include "core/catalog/identity.h"
#include "core/formats/models/model_file.h"
#include "core/project/project_file.h"
#include "core/rays/model_edit.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

namespace fs = std::filesystem;

/// What tests/fixtures/version-1.hodos holds. Neither ever changes.
Project versionOne() {
    const Time origin = parseTime("2020-01-01T00:00:00.123456789");
    const ChannelId channel{"XX", "STA", "00", "HHZ"};
    Event located{"first", "Tromsø'); DROP TABLE picks; --"};
    located.picks = {{channel, "Pg", origin.plusSeconds(4), 0.02, 0.05, Onset::Impulsive, Polarity::Negative,
                      1, PickMode::Manual, "ana", "1-10 Hz causal", "=1+2,\n\"<&>\""},
                     {.channel = channel,
                      .phase = "IAML",
                      .time = origin.plusSeconds(9),
                      .mode = PickMode::Automatic,
                      .reading = AmplitudeReading{2e-6, "m", 0.4}}};
    identify(located);
    Origin& solved =
        addOrigin(located, {{origin, {69.5, -179.25}, 12.5}, {}, std::string(Origin::located), "own"});
    solved.quality = {ErrorEllipse{1.5, 0.75, 30}, 2, 0.1, 90, 0.2, 95};
    solved.arrivals = {{located.picks[0].id, "Pg", 1, -0.125, 0.2, 45, PickAsUsed::of(located.picks[0])}};
    addMagnitude(located, {3.25, "ML"});
    const Event fromRecords{.id = "second",
                            .hasLocalId = true,
                            .window = TimeSpan{origin.plusSeconds(60), origin.plusSeconds(90)}};
    const VelocityModel model{"own", FlatModel{{{0, {5.5, 3.25, 2.7}}, {30.5, {8, 4.5, 3.3}}}, 1}};
    const SurfaceStudy surface{{{"first",
                                 {{{20, {{600.5, 750}, {800, 900}}}, {25, {}}},
                                  {"XX.STA.00.HH"},
                                  {{"XX.STA.00.HHZ", {{20, 3.125}}}},
                                  {{20, 3.6, 0.02}}}}},
                               {20, 25},
                               0.5,
                               0.25,
                               135,
                               model};
    return {
        .work = {{located, fromRecords}, model, {{{{"STA", "XX"}, -1.25}}}, {"0123456789abcdef"}, surface},
        .view = {{"event", "first"}, {"filter", "yes"}}};
}

TEST(Project, AVersionOneFileOpensWhole) {
    ScratchFolder folder;
    const fs::path path = folder.write("old.hodos", contentOf(fixture("version-1.hodos")));
    const Project read = readProject(path);
    EXPECT_EQ(read.work, versionOne().work);
    EXPECT_EQ(read.view, versionOne().view);
    EXPECT_THAT(read.files, ElementsAre(read.path.parent_path() / "records/one.mseed"));

    EXPECT_FALSE(read.work.events[0].isStale(*read.work.events[0].origin()));
}

TEST(Project, AVersionOneFileIsMigratedAtItsFirstEditAndACopyIsKept) {
    ScratchFolder folder;
    const std::string old = contentOf(fixture("version-1.hodos"));
    const fs::path path = folder.write("old.hodos", old);
    const Project read = readProject(path);
    ProjectFile file(read);
    file.save(read.work, read.files, read.view);
    EXPECT_EQ(contentOf(path), old);

    Work work = read.work;
    work.events[0].picks.pop_back();
    file.save(work, read.files, read.view, EditedEvents::only(0));
    EXPECT_EQ(readProject(path).version, 2);
    EXPECT_EQ(readProject(path).work, work);
    EXPECT_EQ(contentOf(folder.path() / "old.hodos.format-1"), old);
    EXPECT_EQ(openPaths({folder.path()}).events, work.events)
        << "the copy must not count as a second project";
}

TEST(Project, AFailedMigrationLeavesTheOldFile) {
    ScratchFolder folder;
    const std::string old = contentOf(fixture("version-1.hodos"));
    const fs::path path = folder.write("old.hodos", old);
    fs::create_directory(folder.path() / "old.hodos.format-1");
    EXPECT_THAT(errorOf([&] { ProjectFile(readProject(path)).save({}, {}, {}); }),
                HasSubstr("format-1: cannot write"));
    EXPECT_EQ(contentOf(path), old);
}

TEST(Project, AnEditThatCouldNotBeCommittedGoesWithTheNext) {
    ScratchFolder folder;
    Work work{awkwardEvents(0)};
    ProjectFile file = ProjectFile::create({folder.path() / "a.hodos", work});
    file.save(work, {}, {});
    work.events[0].picks.pop_back();
    fs::rename(file.path(), folder.path() / "away");
    EXPECT_NE(errorOf([&] { file.save(work, {}, {}, EditedEvents::only(0)); }), "");
    fs::rename(folder.path() / "away", file.path());
    work.events[1].picks.pop_back();
    file.save(work, {}, {}, EditedEvents::only(1));
    EXPECT_EQ(readProject(file.path()).work, work);
}

TEST(Project, EveryEditReadsBackExactly) {
    ScratchFolder folder;
    Dice dice(4);
    Work work{awkwardEvents(0)};
    ProjectFile file = ProjectFile::create({folder.path() / "ø ?#%.hodos", work});
    const std::vector<std::string> models = builtInModelNames();
    for (std::uint32_t step = 0; step < 40; ++step) {
        const auto at = work.events.begin() + static_cast<std::ptrdiff_t>(dice.below(work.events.size()));
        switch (dice.below(4)) {
        case 0:
            work.events.insert(at, step % 2 == 0 ? awkwardEvents(step)[1] : eventWithEverything(step));
            break;
        case 1:
            work.events.erase(at, at + (work.events.size() > 1 ? 1 : 0));
            break;
        case 2:
            at->picks.at(dice.below(25)).comment = std::string("nul\0byte", 8);
            break;
        default:
            work.model = loadModel(models[dice.below(models.size())]);
            work.model = work.model->tabulated()
                             ? work.model
                             : withVelocity(*work.model, 1, Wave::S, dice.between(3.3, 3.5));
        }
        file.save(work, {}, {{"step", std::to_string(step)}});
        ASSERT_EQ(readProject(file.path()).work, work) << step;
    }
}

TEST(Project, ASecondWriterIsRefused) {
    ScratchFolder folder;
    ProjectFile first = ProjectFile::create({folder.path() / "a.hodos", {awkwardEvents(0)}});
    ProjectFile second(readProject(first.path()));
    first.save({awkwardEvents(1)}, {}, {});
    EXPECT_THAT(errorOf([&] { second.save({awkwardEvents(2)}, {}, {}); }),
                HasSubstr("another window has changed it"));
    EXPECT_EQ(readProject(first.path()).work.events, awkwardEvents(1));

    fs::rename(first.path(), folder.path() / "b.hodos");
    EXPECT_THAT(errorOf([&] { first.save({}, {}, {}); }), HasSubstr("moved or deleted"));
}

TEST(Project, ADamagedFileGivesAReason) {
    ScratchFolder folder;
    const Opened opened(folder.write("cut.hodos", contentOf(fixture("version-1.hodos")).substr(0, 9000)));
    EXPECT_THAT(opened.messages, HasSubstr("cut.hodos: the project cannot be read"));
    EXPECT_TRUE(opened.dataset.hasErrors());
}

/// A project beside a SAC file, whose marker was moved after it had been exported.
class ProjectFolder : public testing::Test {
protected:
    void SetUp() override {
        fs::create_directories(survey / "records");
        folder.write("survey/records/a.sac",
                     SacFile{.reals = {{SacFile::A, 0.5}}, .texts = {{SacFile::Ka, "P"}}}.bytes());
        const Dataset opened = openPaths({survey});
        folder.write("survey/old.csv", written("csv", opened.events));
        work.events = opened.events;
        work.events.at(0).picks.at(0).time = work.events[0].picks[0].time.plusSeconds(0.25);
        std::ignore = ProjectFile::create({survey / "work.hodos", work, opened.archive.files});
    }

    ScratchFolder folder;
    fs::path survey = folder.path() / "survey";
    Work work;
};

TEST_F(ProjectFolder, OverrulesMarkersAndOldExportsBesideIt) {
    for (const fs::path& path : {survey, survey / "work.hodos"}) {
        const Dataset dataset = openPaths({path});
        EXPECT_EQ(dataset.events, work.events);
        EXPECT_EQ(dataset.archive.segments.size(), 1U);
    }
    EXPECT_EQ(pickCount(openPaths({survey, survey / "old.csv"}).events), 2U);
}

TEST_F(ProjectFolder, FindsItsRecordsWhenEitherOrBothHaveMoved) {
    fs::copy(survey / "work.hodos", folder.path() / "alone.hodos");
    EXPECT_EQ(openPaths({folder.path() / "alone.hodos"}).archive.segments.size(), 1U);

    const fs::path moved = folder.path() / "moved";
    fs::rename(survey, moved);
    EXPECT_EQ(openPaths({moved / "work.hodos"}).archive.segments.size(), 1U);

    fs::rename(moved / "records", folder.path() / "elsewhere");
    const Dataset without = openPaths({moved / "work.hodos"});
    EXPECT_EQ(without.archive.missingFiles.size(), 1U);
    EXPECT_EQ(without.events, work.events);

    const Dataset found = addPaths({folder.path() / "elsewhere"}, without.archive, {});
    EXPECT_THAT(found.archive.files, ElementsAre(fs::canonical(folder.path() / "elsewhere/a.sac")));
    EXPECT_THAT(found.archive.missingFiles, IsEmpty());
    EXPECT_THAT(found.events, IsEmpty()) << "the old marker must not come back";
}

} // namespace
} // namespace hodos::test
