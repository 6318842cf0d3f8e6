#include "core/model/time_text.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"

#include <QHeaderView>

using namespace hodos;
using namespace hodos::test;

class CatalogueTest : public QObject {
    Q_OBJECT

    [[nodiscard]] QTableView& table() const { return *app_->window->findChild<QTableView*>("catalogue"); }
    [[nodiscard]] std::string currentId() const { return app_->session.document().currentEvent().id; }

    [[nodiscard]] QString column(int number) const {
        QStringList cells;
        for (int row = 0; row < table().model()->rowCount(); ++row) {
            cells << table().model()->index(row, number).data().toString();
        }
        return cells.join(' ');
    }

    void click(int row, Qt::KeyboardModifiers modifiers = {}) const {
        QTest::mouseClick(table().viewport(), Qt::LeftButton, modifiers,
                          table().visualRect(table().model()->index(row, 0)).center());
        app_->session.jobs().finish();
    }

    static constexpr int magnitudeColumn = 4;
    static constexpr int reviewedColumn = 9;
    static constexpr int idColumn = 11;

    std::unique_ptr<Driver> app_;

private slots:
    void init() {
        app_ = std::make_unique<Driver>();
        app_->drop({app_->scratch.write(
            "events.csv",
            "id,time,latitude,longitude,depth,magnitude\nc,2020-01-03T00:00:00,10.2,20,30,2\na,2020-01-01T00:"
            "00:00,10,20,5,3.5\nd,2020-01-04T00:00:00,10.3,20,8,\nb,2020-01-02T00:00:00,10.1,20,12,10\n")});
        app_->press("Ctrl+5");
    }
    void cleanup() { app_.reset(); }

    void sortsFiltersAndSelects() {
        QCOMPARE(column(idColumn), "a b c d");
        table().sortByColumn(magnitudeColumn, Qt::DescendingOrder);
        QCOMPARE(column(idColumn), "b a c d");
        click(2);
        QCOMPARE(currentId(), "c");
        app_->type("catalogueSearch", "depth<20 m>1");
        QCOMPARE(column(idColumn), "b a");
        QCOMPARE(currentId(), "c");
        QVERIFY(app_->visibleLabels().contains("2 of 4 events"));
        Chart& chart = app_->chart("catalogueMagnitudes");
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.pixelOf(0, 3.5).toPoint());
        QCOMPARE(currentId(), "a");
        QCOMPARE(table().currentIndex().row(), 1);
        app_->type("catalogueSearch", "size>3");
        QVERIFY(app_->visibleLabels().contains("'size' is not one of"));
    }

    void theMapSelectsZoomsAndFollowsTheSearch() {
        MapView& map = app_->map("catalogueMap");
        const GeoPoint c{10.2, 20};
        const QPointF before = map.pixelOf(c);
        QTest::mouseClick(&map, Qt::LeftButton, {}, before.toPoint());
        QCOMPARE(currentId(), "c");
        const double kmPerPixel = map.mapFrame().kmPerPixel;
        hover(map, before);
        turnWheel(map, before, 3);
        QVERIFY(map.mapFrame().kmPerPixel < kmPerPixel / 2 && QLineF(map.pixelOf(c), before).length() < 2);
        drag(map, before, before + QPointF(40, 20));
        QVERIFY(QLineF(map.pixelOf(c), before + QPointF(40, 20)).length() < 3);
        app_->type("catalogueSearch", "m>3");
        QCOMPARE(map.scene().layers.front()->markers.size(), 2U);
    }

    void reviewGoesOnFromAnyWorkspaceAndIsExported() {
        click(0);
        app_->press("Ctrl+D Ctrl+PgDown Ctrl+1 Ctrl+Shift+D Ctrl+PgDown");
        QCOMPARE(currentId(), "c");
        app_->press("Ctrl+PgDown Ctrl+PgDown Ctrl+5");
        QCOMPARE(currentId(), "c");
        QCOMPARE(column(reviewedColumn), "yes yes no no");
        QCOMPARE(app_->pointsOf("catalogueDepths", "reviewed").size(), 1U);
        const auto path = app_->scratch.path() / "work.hodos";
        app_->whenAskedForFile(path);
        app_->press("Ctrl+S");
        const std::string exported =
            runShell("hodos picks work.hodos --format quakeml", app_->scratch.path()).out;
        QVERIFY(exported.find("<type>not existing</type>") != std::string::npos);
        QVERIFY(exported.find("<evaluationStatus>reviewed</evaluationStatus>") != std::string::npos);
        app_->press("Ctrl+Z");
        QCOMPARE(column(reviewedColumn), "yes no no no");
    }

    void aMarkSaysWhatItReplaces() {
        Event event = app_->session.document().currentEvent();
        event.type = "quarry blast";
        event.origins.at(0).status = EvaluationStatus::Final;
        app_->session.document().changeEvent(event, "Describe");
        app_->press("Ctrl+D Ctrl+Shift+D");
        QVERIFY(app_->messages().contains("'final'"));
        app_->press("Ctrl+Shift+D");
        QCOMPARE(app_->session.document().currentEvent().type, "quarry blast");
        QCOMPARE(app_->session.document().currentEvent().about.comment, "");
    }

    void aMergeKeepsTheFirstSelectedAndIsOneStep() {
        click(2);
        click(0, Qt::ControlModifier);
        app_->choose("mergeEvents");
        QVERIFY(app_->messages().contains("more than an hour"));
        app_->session.document().setOrigin({parseTime("2020-01-01T00:00:02"), {10.2, 20}, 30});
        click(2);
        click(0, Qt::ControlModifier);
        app_->choose("mergeEvents");
        QCOMPARE(column(idColumn), "c b d");
        QCOMPARE(currentId(), "c");
        QCOMPARE(app_->session.document().currentEvent().origins.size(), 3U);
        app_->press("Ctrl+Z Ctrl+Z");
        // An edited row keeps its place until the table is sorted again.
        table().sortByColumn(0, Qt::AscendingOrder);
        QCOMPARE(column(idColumn), "a b c d");
    }
};

HODOS_SUITE(CatalogueTest)
#include "catalogue_test.moc"
