#include "tests/driver/centre_server.h"
#include "tests/driver/driver.h"
#include "tests/driver/suites.h"

#include <future>

using namespace hodos;
using namespace hodos::test;

/// The commands, against servers on the loopback. Their list of centres names no other.
class FetchCommandTest : public QObject {
    Q_OBJECT

    using Reply = CentreServer::Reply;
    using Request = CentreServer::Request;
    using Answer = std::optional<Reply>;

    struct Result {
        int status = 0;
        QString out;
        QString err;
        std::vector<CsvRow> rows;
    };

    [[nodiscard]] Result run(const QString& command) const {
        auto running = std::async(std::launch::async, runShell,
                                  "export XDG_CONFIG_HOME=$PWD\n" + command.toStdString(), folder_->path());
        while (running.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            QTest::qWait(2);
        }
        const auto done = running.get();
        return {done.status, done.out.c_str(), done.err.c_str(), plainCsv(done.out)};
    }

    [[nodiscard]] Result fetchRecords(const QString& options = {}) const {
        return run("hodos fetch records --event main -o out --catalog Own --from 0 --to 60 " +
                   (options.contains("--centre") ? options : "--centre Own " + options));
    }
    [[nodiscard]] Result fetchEvents(const QString& options = {}) const {
        return run("hodos fetch events --from 2019-01-01 --to 2022-01-01 --catalog Own " + options);
    }
    [[nodiscard]] int heldChannels() const { return run("hodos info out | grep -c '^CI'").out.toInt(); }

    void listCentres(const QString& more = {}, const QString& limits = "3,500") {
        folder_->write("Hodos/centres.csv", ("name,url,offers,connections,new_per_second\nOwn," +
                                             server_->url() + ",," + limits + '\n' + more)
                                                .toStdString());
    }

    static QByteArray recorded(const char* name) {
        return QByteArray::fromStdString(contentOf(shared("data/formats/fdsn-replies") / name));
    }

    void addManyEvents(int count) {
        for (int i = 0; i < count; ++i) {
            server_->eventRows << QString("e%1|%2|10|%3|5|||||ML|2||")
                                      .arg(i)
                                      .arg(QDateTime(QDate(2020, 1, 1), {0, 0})
                                               .addSecs(qint64{600} * i)
                                               .toString(Qt::ISODate),
                                           i % 2 == 0 ? "179.9" : "-179.9");
        }
    }

    std::unique_ptr<ScratchFolder> folder_;
    std::unique_ptr<CentreServer> server_;

private slots:
    void init() {
        QSKIP_WITHOUT_SHARED();
        folder_ = std::make_unique<ScratchFolder>();
        server_ = std::make_unique<CentreServer>(shared("data/ridgecrest-2019"));
        server_->eventRows << "main|2019-07-06T03:19:53.04|35.7695|-117.5993|8|||||Mw|7.1||Ridgecrest";
        listCentres();
    }
    void cleanup() { server_.reset(); }

    void recordsAreTheCentresOwnAndAreNotAskedForTwice() {
        const Result first = fetchRecords();
        QVERIFY2(first.status == 0 && first.rows.size() == 10 && first.err.count("warning") == 1,
                 qPrintable(first.err));
        // That station stopped recording in the shaking.
        QVERIFY(first.err.contains("CI.MPM..HN: no records for 3"));
        const QString dump = " --from 0 --to 60 --event %1 --select '*.HNZ' | cksum";
        QCOMPARE(run("hodos dump out" + dump.arg("main")).out,
                 run("hodos dump $SHARED/data/ridgecrest-2019" + dump.arg("ci38457511")).out);
        QCOMPARE(run("hodos list events out").rows.at(0).at("picks"), "1");
        QCOMPARE(run("hodos list responses out --frequencies 1 --select '*..HNZ'").rows.size(), 10U);

        server_->requests.clear();
        QVERIFY(fetchRecords().err.contains("nothing is new"));
        QVERIFY(server_->requests.size() == 2 && server_->requests.back().isForRecordsOf("MPM"));
        server_->requests.clear();
        QCOMPARE(
            run("hodos fetch records --event main -o out --centre Own --from 0 --to 300 --select CI.CCC.*")
                .status,
            0);
        QCOMPARE(server_->countOf("dataselect"), 1);
        QVERIFY(server_->requests.back().selections.at(0).at(4) >= "2019-07-06T03:20:53");
        QCOMPARE(heldChannels(), 30);
    }

    void aDryRunGivesTheSizeAndWritesNothing() {
        // Of the ten, WVP2, WNM and JRC2 lie within 31 km.
        const Result plan = fetchRecords("--within 31 --dry-run");
        QCOMPARE(plan.rows.size(), 3U);
        QCOMPARE(plan.rows[0].at("sensor"), "CI.WVP2..HN");
        QVERIFY(plan.err.contains("3 of 3 stations, about") && !exists(folder_->path() / "out") &&
                server_->countOf("dataselect") == 0);
    }

    void eachFaultCostsOnlyItsOwnStationAndLeavesNoFile() {
        server_->intercept = [this](const Request& request) -> Answer {
            const QByteArray whole = server_->usualReply(request).body;
            const std::map<QString, Reply> faults{
                {"CCC", {200, whole, {}, Reply::Ending::CutShort}},
                {"LRL", {200, whole, {}, Reply::Ending::CutWithoutLength}},
                {"MPM", {200, whole, {}, Reply::Ending::Stalled}},
                {"SLA", {200, "<!DOCTYPE html><html><body>Back at \x1b[31mnoon</body></html>"}},
                {"WBM", {204}},
                {"WNM", {403, "Error 403: Forbidden"}}};
            const auto fault = std::ranges::find_if(
                faults, [&](const auto& each) { return request.isForRecordsOf(each.first); });
            return fault != faults.end() ? Answer(fault->second) : std::nullopt;
        };
        const Result result = fetchRecords("--timeout 1.5");
        QCOMPARE(result.status, 0);
        for (const char* told :
             {"CCC.*cut short", "LRL.*middle of a record", "MPM.*stopped answering", "SLA.*web page.*noon",
              "WBM.*Own has none", "WNM.*restricted", "4 of the 10 stations"}) {
            QVERIFY2(result.err.contains(QRegularExpression(told)), qPrintable(told + result.err));
        }
        QVERIFY(!result.err.contains('\x1b'));
        QCOMPARE(run("ls -A out/records | wc -l").out.toInt(), 4);
        server_->intercept = {};
        server_->requests.clear();
        QCOMPARE(fetchRecords().status, 0);
        QCOMPARE(server_->countOf("dataselect"), 6);
        QCOMPARE(heldChannels(), 30);
    }

    void limitsAreKeptAndWaitsObeyed() {
        listCentres({}, "2,20");
        server_->delayMs = 150;
        server_->intercept = [this](const Request& /*request*/) -> Answer {
            const qsizetype count = server_->requests.size();
            return count <= 2 ? Answer(Reply{count == 1 ? 429 : 503, "Error", "Retry-After: 1\r\n"})
                              : std::nullopt;
        };
        QCOMPARE(fetchRecords().status, 0);
        QCOMPARE(server_->mostAtOnce, 2);
        QVERIFY(server_->requests[1].atMs - server_->requests[0].atMs >= 1000 &&
                server_->requests[2].atMs - server_->requests[1].atMs >= 1000);
        QCOMPARE(heldChannels(), 30);
    }

    void tooLargeARequestIsSplit() {
        server_->intercept = [](const Request& request) -> Answer {
            const auto secondsOf = [](const QStringList& line) {
                return QDateTime::fromString(line[4], Qt::ISODate)
                    .secsTo(QDateTime::fromString(line[5], Qt::ISODate));
            };
            return request.path.contains("dataselect") &&
                           (request.selections.size() > 1 || secondsOf(request.selections[0]) > 40)
                       ? Answer(Reply{413, "Error 413"})
                       : std::nullopt;
        };
        const Result result = fetchRecords("--within 29");
        QVERIFY2(!result.err.contains("warning"), qPrintable(result.err));
        QCOMPARE(heldChannels(), 6);
    }

    void aPostSurvivesARedirectAndItsPasswordDoesNot() {
        CentreServer moved(shared("data/ridgecrest-2019"));
        moved.intercept = [](const Request& request) {
            return request.path.endsWith("auth") ? Answer(CentreServer::digestChallenge()) : std::nullopt;
        };
        for (const int status : {301, 302, 307, 308}) {
            server_->intercept = [&](const Request& request) -> Answer {
                if (request.path.endsWith("auth") && !request.headers.contains("authorization")) {
                    return CentreServer::digestChallenge();
                }
                return request.method == "POST"
                           ? Answer(
                                 {status, {}, ("Location: " + moved.url() + request.path + "\r\n").toUtf8()})
                           : std::nullopt;
            };
            folder_->write("Hodos/credentials", status == 308 ? "Own digest ann secret\n" : "");
            std::filesystem::remove_all(folder_->path() / "out");
            QCOMPARE(fetchRecords("--within 28.5").status, 0);
            QCOMPARE(heldChannels(), 3);
        }
        QVERIFY(moved.countOf("queryauth") > 0);
        QVERIFY(std::ranges::none_of(moved.requests, [](const Request& request) {
            return request.headers.contains("authorization");
        }));
    }

    void restrictedRecordsOpenToADigestOrATokenButNeverToBasic() {
        bool asksForBasic = false;
        server_->intercept = [&](const Request& request) -> Answer {
            if (request.path.endsWith("/auth")) {
                return request.body == "TOKEN=abc" ? Reply{200, "ann:s3cret"} : Reply{400, request.body};
            }
            if (request.path.endsWith("queryauth") && !CentreServer::hasDigestOf(request, "ann", "s3cret")) {
                return asksForBasic ? Reply{401, {}, "WWW-Authenticate: Basic realm=\"x\"\r\n"}
                                    : CentreServer::digestChallenge();
            }
            return request.path == "/fdsnws/dataselect/1/query" ? Answer(Reply{403}) : std::nullopt;
        };
        folder_->write("Hodos/good", "TOKEN=abc");
        folder_->write("Hodos/old", "TOKEN=s3cret");
        for (const auto& [line, status] : {std::pair("Own digest ann s3cret", 0),
                                           {"own token good", 0},
                                           {"Own digest ann s3cret2", 1},
                                           {"Own token old", 1},
                                           {"Own s3cret", 1},
                                           {"s3cret digest a b", 1}}) {
            folder_->write("Hodos/credentials", line);
            const Result result =
                fetchRecords("--within 29; status=$?; grep -r s3cret out >&2; rm -rf out; exit $status");
            QVERIFY2(result.status == status && !(result.out + result.err).contains("s3cret"),
                     qPrintable(line + result.err));
        }
        asksForBasic = true;
        server_->requests.clear();
        folder_->write("Hodos/credentials", "Own digest ann s3cret");
        QCOMPARE(fetchRecords("--within 29").status, 1);
        QVERIFY(std::ranges::none_of(server_->requests, [](const Request& request) {
            return request.headers.contains("authorization");
        }));
        QCOMPARE(fetchRecords("--centre http://ann:s3cret@127.0.0.1:1").status, 2);
    }

    void aCertificateThatNobodyVouchesForIsRefused() {
        QCOMPARE(run("openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -keyout key -out cert && "
                     "cat cert key > both")
                     .status,
                 0);
        const CentreServer secure({}, folder_->path() / "both");
        const Result result =
            run("hodos fetch events --from 2019-01-01 --to 2020-01-01 --catalog " + secure.url());
        QVERIFY2(result.status == 1 && result.err.contains("certificate is not trusted") &&
                     secure.requests.isEmpty(),
                 qPrintable(result.err));
    }

    void bothRoutersLeadToTheCentresAndOneThatFailsStopsNoOther() {
        CentreServer broken;
        broken.intercept = [](const Request& /*request*/) { return Reply{500, "Error 500: disk on fire"}; };
        CentreServer router;
        const QString span = " * * 2019-07-06T00:00:00 2599-12-31T23:59:59\n";
        router.intercept = [&](const Request& request) {
            const QString service = "/fdsnws/" + request.parameters["service"] + "/1/query\n";
            const QString own = server_->url();
            return Reply{200,
                         (request.parameters["format"] == "post"
                              ? own + service + "CI W*" + span + '\n' + broken.url() + service + "XX *" + span
                              : "DATACENTER=OWN,http://127.0.0.1\nDATASELECTSERVICE=" + own +
                                    "/fdsnws/dataselect/1/\nSTATIONSERVICE=" + own +
                                    "/fdsnws/station/1/\nCI CCC" + span + "CI WNM" + span)
                             .toUtf8()};
        };
        listCentres("A," + router.url() + "/a,eida-routing,2,500\nB," + router.url() +
                    "/b,fedcatalog,2,500\n");
        const Result result = fetchRecords("--centre all");
        QVERIFY2(result.status == 0 && result.rows.size() == 6 && result.err.contains("disk on fire"),
                 qPrintable(result.err));
        QCOMPARE(server_->countOf("dataselect"), 6);
    }

    void aServersCodesAndIdsMakeNoPath() {
        server_->eventRows[0].replace("main", "../../up");
        server_->intercept = [this](const Request& request) {
            Reply reply = server_->usualReply(request);
            reply.body.replace("CI|CCC|", "CI|/tmp/x|");
            return reply;
        };
        const Result result =
            run("mkdir -p a/b; hodos fetch records --event ../../up -o a/b/out --centre Own --to 10");
        QVERIFY2(result.rows.size() == 9 && result.err.contains("not plain letters"), qPrintable(result.err));
        QCOMPARE(run("find . -type f | grep -v ^./a/b/out/").out, "./Hodos/centres.csv\n");
    }

    void aSearchGoesThroughPagesAndAcrossTheDateLine() {
        addManyEvents(2500);
        const Result all = fetchEvents("--near 10,180,50");
        QCOMPARE(all.rows.size(), 2500U);
        QCOMPARE(all.rows[1234].at("event"), "e1234");
        QCOMPARE(fetchEvents("--min-magnitude 7").rows.size(), 1U);
        // The corner of the box that is asked for lies outside the circle.
        const Result none = fetchEvents("--near 35,-118.5,100");
        QVERIFY(none.status == 0 && none.rows.empty() && none.out.startsWith("event,time,") &&
                none.err.contains("no event"));
    }

    void serversWithFewerOptionsGiveTheSameEvents() {
        addManyEvents(1200);
        const std::vector<std::function<Answer(Request)>> habits{
            [](const Request& request) {
                return request.parameters.contains("format") || request.parameters.contains("offset")
                           ? Answer(Reply{400, "Error 400"})
                           : std::nullopt;
            },
            [this](Request request) {
                request.parameters.remove("offset");
                return server_->usualReply(request);
            },
            [this](Request request) {
                request.parameters["limit"] = "500";
                return server_->usualReply(request);
            },
            [this](const Request& request) {
                const Reply reply = server_->usualReply(request);
                return reply.body.count('\n') > 700
                           ? Reply{400, "Error 400: 900 matching events exceeds search limit"}
                           : reply;
            }};
        for (const auto& habit : habits) {
            server_->intercept = habit;
            QCOMPARE(fetchEvents().rows.size(), 1201U);
        }
    }

    void recordedRepliesAreRead() {
        for (const char* name : {"seiscomp-event.txt", "seiscomp-event.xml"}) {
            server_->intercept = [name](const Request& /*request*/) { return Reply{200, recorded(name)}; };
            QVERIFY(fetchEvents().out.contains(
                "rs2019qsodmc,2019-08-25T17:28:52.374130Z,-7.91688,159.24310,63.715,5.28"));
        }
        server_->intercept = [](const Request& request) {
            if (request.path.contains("event")) {
                return request.parameters.contains("includearrivals")
                           ? Reply{501}
                           : Reply{200, recorded("usgs-us1000778i-phase-data.xml")};
            }
            return request.path.contains("station")
                       ? Reply{request.method == "GET" ? 200 : 204, recorded("seiscomp-channels.txt")}
                       : Reply{200, recorded("seiscomp-dataselect.mseed")};
        };
        const Result result = run("hodos fetch records --event us1000778i -o out --centre Own --select "
                                  "AM.R187C.* --from 2019-08-02T18:00:30 --to 2019-08-02T18:00:40");
        QVERIFY2(result.status == 0 && result.err.contains("AM.R187C.00.EH: no response") &&
                     !result.err.contains("with 0 picks"),
                 qPrintable(result.err));
    }

    void anErrorIsNeverAnEmptyCatalogue() {
        for (const Reply& reply :
             std::vector<Reply>{{200, "<html><h1>Log in</h1></html>"},
                                {404, "Error 404"},
                                {410},
                                {200, "Maintenance"},
                                {200, recorded("seiscomp-event.txt"), {}, Reply::Ending::CutWithoutLength},
                                {429, {}, "Retry-After: 3600\r\n"},
                                {302, {}, "Location: file:///dev/null\r\n"},
                                {200, "not zipped", "Content-Encoding: gzip\r\n"}}) {
            server_->intercept = [&reply](const Request& /*request*/) { return reply; };
            const Result result = fetchEvents("-o events.csv");
            QVERIFY2(result.status == 1 && result.err.contains("error: Own: ") &&
                         !exists(folder_->path() / "events.csv"),
                     qPrintable(reply.body + result.err));
        }
    }
};

HODOS_SUITE(FetchCommandTest)

#include "fetch_command_test.moc"
