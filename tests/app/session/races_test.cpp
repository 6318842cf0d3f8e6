#include "app/window/menus/file_menu.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"
#include "tests/support/records.h"
#include "widgets/charts/velocity_plot.h"

#include <QLineEdit>
#include <QTest>

using namespace hodos;
using namespace hodos::test;

/// Background work that ends while the analyst is in the middle of something else.
class RacesTest : public QObject {
    Q_OBJECT

    [[nodiscard]] const Event& shown() const { return app_->session.document().currentEvent(); }
    void trigger(const QString& id) { app_->window->findChild<QAction*>(id)->trigger(); }

    /// Opens a dialog, lets `meanwhile` start jobs that end behind it, and then types into one of its fields.
    void typeAfter(const QString& dialogId, const std::function<void()>& meanwhile, int field,
                   const QString& text) {
        app_->whenAsked([&](QWidget& dialog) {
            meanwhile();
            app_->session.jobs().finish();
            dialog.findChildren<QLineEdit*>().at(field)->setText(text);
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        app_->choose(dialogId);
    }

    std::filesystem::path recordOf(const std::string& station) {
        return app_->scratch.write(station, Mseed2Record{.samples = ramp(0, 40), .station = station}.bytes());
    }

    std::filesystem::path openDemoAsProject() {
        std::filesystem::path project = app_->scratch.path() / "work.hodos";
        app_->choose("openDemo");
        app_->whenAskedForFile(project);
        app_->press("Ctrl+S");
        return project;
    }

    std::unique_ptr<Driver> app_;

private slots:
    void init() { app_ = std::make_unique<Driver>(); }
    void cleanup() { app_.reset(); }

    void theEventDialogKeepsAnAutoPickAndALocationThatEndedBehindIt() {
        app_->choose("openDemo");
        typeAfter(
            "describeEvent", [this] { trigger("autoPick"); }, 1, "Felt");
        QCOMPARE(shown().description, "Felt");
        QCOMPARE(shown().picks.size(), 40U);

        const Hypocentre given = *shown().hypocentre();
        typeAfter(
            "describeEvent", [this] { trigger("locate"); }, 1, "Felt widely");
        QCOMPARE(shown().description, "Felt widely");
        QVERIFY(*shown().hypocentre() != given);
        QCOMPARE(shown().origin()->method, Origin::located);
    }

    void theOriginDialogChangesOnlyWhatWasTyped() {
        app_->choose("openDemo");
        app_->press("Ctrl+R");
        const Hypocentre given = *shown().hypocentre();
        typeAfter(
            "editOrigin", [this] { trigger("locate"); }, 3, "7");
        QCOMPARE(shown().origin()->depthKm, 7);
        QVERIFY(shown().origin()->epicentre != given.epicentre);
    }

    void thePickDialogStaysWithItsPick() {
        app_->choose("openDemo");
        app_->press("P J");
        const Time picked = shown().picks.at(0).time;
        const auto file =
            app_->scratch.write("more.csv", "station,phase,time\nSYL09,S,2024-03-01T12:00:30\n");
        typeAfter(
            "editPick", [&] { app_->session.add({file}); }, 0, "Pg");
        QCOMPARE(shown().picks.size(), 2U);
        QCOMPARE(shown().picks[0].phase + ' ' + shown().picks[1].phase, "Pg S");
        QCOMPARE(shown().picks[0].time, picked);

        typeAfter(
            "editPick", [this] { trigger("autoPick"); }, 0, "Pn");
        QCOMPARE(shown().picks.at(0).phase, "Pn");
        QVERIFY(shown().picks.size() > 30);
    }

    void aDialogNeverWritesIntoFilesThatWereOpenedBehindIt() {
        app_->choose("openDemo");
        typeAfter(
            "describeEvent", [this] { app_->window->files().open({{recordOf("A")}}); }, 1, "Felt");
        QCOMPARE(app_->session.document().events(), std::vector<Event>(1));
        QVERIFY(app_->messages().contains("what was typed in it is not applied"));
    }

    void dropsDuringReadingAreAllKept() {
        for (const char* first : {"A", "D"}) {
            for (const char* more : {"1", "2", "3"}) {
                app_->window->files().drop({recordOf(std::string(first) + more).c_str()});
            }
            app_->session.jobs().finish();
            QCOMPARE(app_->section().scene().lanes.size(), *first == 'A' ? 3U : 6U);
        }
        // A drop joins what is being opened, and not what that replaces.
        app_->window->files().open({{recordOf("X")}});
        app_->window->files().drop({recordOf("Y").c_str()});
        app_->session.jobs().finish();
        QCOMPARE(app_->section().scene().lanes.size(), 2U);
    }

    void anExceptionInADeliveryIsReportedAndWorkGoesOn() {
        app_->session.open({{recordOf("A")}}, []() -> bool { throw std::out_of_range("no such row"); });
        app_->session.jobs().finish();
        QVERIFY(app_->messages().contains("Reading failed: no such row"));
        app_->drop({recordOf("A")});
        QCOMPARE(app_->section().scene().lanes.size(), 1U);
    }

    void aDragIsCommittedWhenItEndsOrRests() {
        const std::filesystem::path project = openDemoAsProject();
        app_->press("Ctrl+2");
        auto& plot = *app_->window->findChild<VelocityPlot*>();
        const PlotFrame frame = plot.frame();
        const auto isOnDisk = [&] {
            return readProject(project).work.model == app_->session.document().work().model;
        };
        QTest::mousePress(&plot, Qt::LeftButton, {}, frame.pixel(6, 37).toPoint());
        for (const double depthKm : {39, 41, 43}) {
            QTest::mouseMove(&plot, frame.pixel(6, depthKm).toPoint());
            QVERIFY(!isOnDisk());
        }
        QTRY_VERIFY(isOnDisk());
        QTest::mouseMove(&plot, frame.pixel(6, 47).toPoint());
        QTest::mouseRelease(&plot, Qt::LeftButton, {}, frame.pixel(6, 47).toPoint());
        QVERIFY(isOnDisk());

        // Each press of a key is a finished edit, though a run of them is one undo step.
        app_->press("Ctrl+1 P J Right Right");
        QCOMPARE(readProject(project).work.events, app_->session.document().events());
    }
};

HODOS_SUITE(RacesTest)
#include "races_test.moc"
