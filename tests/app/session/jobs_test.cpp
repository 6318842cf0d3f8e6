#include "app/session/analysis.h"
#include "tests/driver/suites.h"

#include <QTest>

using namespace hodos;

class JobsTest : public QObject {
    Q_OBJECT

    static void start(Job& job, int value, QList<int>& delivered) {
        job.start(
            "", [value](const TaskControl& /*control*/) { return value; },
            [&delivered](int result) { delivered << result; });
    }

    static Analysis<int, int>::Work doubling(int value) {
        return [value](const EventSnapshot& /*snapshot*/, Diagnostics& /*diagnostics*/,
                       const TaskControl& /*control*/) {
            if (value < 0) {
                throw Error("it is negative");
            }
            return 2 * value;
        };
    }

private slots:
    void newerWorkMakesTheOlderStaleButLeavesOtherJobs() {
        Jobs jobs;
        Job job(jobs);
        Job other(jobs);
        QList<int> delivered;
        start(job, 1, delivered);
        start(other, 10, delivered);
        start(job, 2, delivered);
        jobs.finish();
        start(job, 3, delivered);
        jobs.cancelAll();
        jobs.finish();
        std::ranges::sort(delivered);
        QCOMPARE(delivered, (QList{2, 10}));
    }

    void theEndOfAJobDropsItsResult() {
        Jobs jobs;
        QList<int> delivered;
        {
            Job job(jobs);
            start(job, 1, delivered);
        }
        QVERIFY(jobs.idle());
        jobs.finish();
        QVERIFY(delivered.isEmpty());
    }

    void anAnalysisRunsOnceForAKeyAndAgainAfterACancel() {
        Session session;
        int arrivals = 0;
        Analysis<int, int> analysis(session, "Doubling", [&] { ++arrivals; });
        QVERIFY(analysis.request(3, doubling(3)) && !analysis.request(3, doubling(3)));
        session.jobs().finish();
        QVERIFY(!analysis.request(3, doubling(3)));
        QCOMPARE(analysis.result(), 6);

        analysis.request(4, doubling(4));
        session.jobs().cancelAll();
        QCOMPARE(analysis.result(), 6);
        QVERIFY(analysis.request(4, doubling(4)));
        session.jobs().finish();
        QCOMPARE(analysis.result(), 8);

        analysis.request(-1, doubling(-1), "No double, since ");
        session.jobs().finish();
        QCOMPARE(analysis.result(), 0);
        QCOMPARE(analysis.problem(), "No double, since it is negative.");
        QCOMPARE(arrivals, 3);
    }
};

HODOS_SUITE(JobsTest)
#include "jobs_test.moc"
