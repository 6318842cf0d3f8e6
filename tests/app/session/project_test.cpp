#include "app/session/project_keeper.h"
#include "app/window/menus/file_menu.h"
#include "core/catalog/catalog.h"
#include "core/demo/demo.h"
#include "core/io/file.h"
#include "tests/driver/driver.h"
#include "tests/driver/other_process.h"
#include "tests/driver/suites.h"
#include "tests/support/picks.h"

#include <QTest>

using namespace hodos;
using namespace hodos::test;
namespace fs = std::filesystem;

class ProjectTest : public QObject {
    Q_OBJECT

    [[nodiscard]] fs::path home() const { return folder_->path() / "home"; }
    [[nodiscard]] fs::path records() const { return folder_->path() / "survey/local"; }
    [[nodiscard]] fs::path project() const { return folder_->path() / "survey/work.hodos"; }
    [[nodiscard]] std::size_t picksOnDisk() const { return pickCount(readProject(project()).work.events); }

    /// With one pick.
    void makeProject() {
        Driver app(home());
        app.open(records());
        addDemoPick(app);
        app.whenAskedForFile(project().replace_extension());
        app.press("Ctrl+S");
        QVERIFY(app.window->close());
    }

    std::unique_ptr<ScratchFolder> folder_;
    ScratchFolder demo_;

private slots:
    void initTestCase() { writeDemo(demo_.path()); }

    void init() {
        folder_ = std::make_unique<ScratchFolder>();
        fs::create_directories(records());
        fs::create_directories(home());
        fs::copy(demo_.path() / "local", records());
    }

    void aProjectBringsBackTheWorkAndTheView() {
        makeProject();
        Driver first(home());
        first.open(project());
        QVERIFY(!first.visibleLabels().contains("unnamed work"));
        first.press("Down Down X Shift+V N + Ctrl+Up G");
        first.choose("band 2,15");
        first.choose("model hadley-kanamori");
        first.choose("overlay gutenberg-sierra");
        addDemoPick(first);
        first.press("Ctrl+Z Down");
        QVERIFY(!first.window->isWindowModified());
        QVERIFY(first.window->close());

        Driver second(home());
        second.drop({project()});
        QCOMPARE(second.session.document().work(), first.session.document().work());
        ViewState expected = first.session.view();
        expected.selectedPhase.clear();
        QCOMPARE(second.session.view(), expected);
        QCOMPARE(second.section().frame().x, first.section().frame().x);
        QCOMPARE(second.session.secondPredictor()->model().name, "gutenberg-sierra");
        QVERIFY(second.window->windowTitle().startsWith("work.hodos"));
    }

    void aKillInABurstOfEditsLosesNoFinishedOne() {
        makeProject();
        for (const int finished : {3, 11, 24}) {
            OtherProcess other(home());
            QVERIFY(!other.order(project()).contains("cannot be written"));
            other.write(QByteArray("pick\n").repeated(5000));
            std::size_t told = 0;
            for (int i = 0; i < finished; ++i) {
                told = other.answer().section(' ', 0, 0).toUInt();
            }
            other.crash();
            while (other.canReadLine()) {
                told = other.answer().section(' ', 0, 0).toUInt();
            }
            QVERIFY(told > static_cast<std::size_t>(finished));
            QVERIFY(picksOnDisk() == told || picksOnDisk() == told + 1);
        }
    }

    void unnamedWorkIsOfferedAfterAKill() {
        OtherProcess other(home());
        other.order(records());
        other.order("pick");
        other.order("pick");
        QVERIFY2(!Driver(home()).visibleLabels().contains("unnamed work"), "it is still that window's");
        other.crash();

        Driver app(home());
        QVERIFY(app.visibleLabels().contains("2 picks, on survey/local"));
        app.choose("restoreDraft");
        QCOMPARE(app.picks().size(), 2U);
        QVERIFY(!app.section().scene().lanes.empty());
        app.whenAskedClick(QMessageBox::Save);
        app.whenAskedForFile(project());
        QVERIFY(app.window->close());
        QCOMPARE(picksOnDisk(), 2U);
        QVERIFY(ProjectKeeper::drafts().empty());
    }

    void closingAsksWhatIsToBecomeOfUnnamedWork() {
        for (const auto& [answer, drafts] :
             {std::pair(QMessageBox::Discard, 0U), {QMessageBox::Ignore, 1U}}) {
            Driver app(home());
            app.open(records());
            addDemoPick(app);
            QVERIFY(app.window->isWindowModified());
            app.whenAskedClick(QMessageBox::Cancel);
            QVERIFY(!app.window->close());
            app.whenAskedClick(answer);
            QVERIFY(app.window->close());
            QCOMPARE(ProjectKeeper::drafts().size(), drafts);
        }
    }

    void aFullDiskIsToldAndCaughtUpWith() {
        makeProject();
        OtherProcess other(home());
        other.order(project());
        other.order("fill the disk");
        const QString told = other.order("pick");
        QVERIFY2(told.startsWith("2 ") && told.contains("work.hodos cannot be written: the disk is full") &&
                     told.contains("only in this window"),
                 qPrintable(told));
        QCOMPARE(picksOnDisk(), 1U);
        other.order("free the disk");
        QVERIFY(!other.order("pick").contains("cannot be written"));
        QCOMPARE(picksOnDisk(), 3U);
    }

    void editsToAReadOnlyProjectAreKeptApart() {
        makeProject();
        QCOMPARE(runShell("chmod -R a+rwX . && chmod -R a-w survey", folder_->path()).status, 0);
        OtherProcess other(home());
        other.order("stop being root");
        QVERIFY(other.order(project()).contains("work.hodos cannot be written: its folder is read-only"));
        QVERIFY(other.order("pick").contains("Your edits are safe"));
        other.crash();
        QCOMPARE(runShell("chmod -R u+w survey", folder_->path()).status, 0);
        QCOMPARE(picksOnDisk(), 1U);
        QVERIFY(Driver(home()).visibleLabels().contains("2 picks"));
    }

    void aSecondWindowCannotOverwriteTheFirst() {
        makeProject();
        OtherProcess first(home());
        first.order(project());
        Driver second(home());
        second.open(project());
        QVERIFY(second.visibleLabels().contains("it is open in another window"));
        first.order("pick");
        second.session.document().removePick(0, "Delete");
        second.whenAskedForFile(project());
        second.whenAskedClick(QMessageBox::Yes);
        second.press("Ctrl+S");
        QVERIFY(second.messages().contains("cannot write: it is open in another window"));
        QVERIFY(!first.order("pick").contains("cannot be written"));
        QCOMPARE(picksOnDisk(), 3U);
        QCOMPARE(second.window->keeper().state(), ProjectKeeper::State::Unnamed);
    }

    void movedRecordsCanBePointedToAgain() {
        makeProject();
        fs::rename(records(), folder_->path() / "archive");
        {
            Driver app(home());
            app.open(project());
            QVERIFY(app.visibleLabels().contains("The picks are all kept"));
            app.clickRow("picks", 0);
            app.press("2");
            app.whenAskedForFile(folder_->path());
            app.choose("findFiles");
            QVERIFY(!app.section().scene().lanes.empty());
            QCOMPARE(app.section().picks().size(), 1U);
        }
        const Dataset dataset = openPaths({project()});
        QVERIFY(dataset.archive.missingFiles.empty());
        QCOMPARE(dataset.events.at(0).picks.at(0).weight, 2);
    }

    void anImportIsOneUndoStepAndASecondAddsNothing() {
        makeProject();
        Driver app(home());
        app.open(project());
        const fs::path file = folder_->path() / "picks.phs";
        replaceFile(
            file,
            written("hypo71",
                    {{.picks = {{{"XX", "A"},
                                 "P",
                                 app.session.document().currentEvent().originTime()->plusSeconds(3)}}}}));
        app.drop({file});
        QCOMPARE(picksOnDisk(), 2U);
        app.press("Ctrl+Z");
        QCOMPARE(picksOnDisk(), 1U);
        app.press("Ctrl+Shift+Z");
        app.session.selectPick(app.picks().size() - 1);
        app.press("Shift+Right");
        app.drop({file});
        QCOMPARE(picksOnDisk(), 2U);
        QVERIFY(app.messages().contains("imported before"));
    }
};

HODOS_SUITE(ProjectTest)
#include "project_test.moc"
