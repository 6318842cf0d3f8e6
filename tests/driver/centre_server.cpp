#include "tests/driver/centre_server.h"

#include <QCryptographicHash>
#include <QDir>
#include <QRegularExpression>
#include <QSslKey>
#include <QSslServer>
#include <QTcpSocket>
#include <QTimer>
#include <QUrlQuery>
#include <QXmlStreamReader>
#include <QtEndian>

namespace hodos::test {
namespace {

using Request = CentreServer::Request;
using Reply = CentreServer::Reply;

QByteArray bytesOf(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

QDateTime utcOf(const QString& text) {
    return QDateTime::fromString(text + 'Z', Qt::ISODateWithMs);
}

bool fitsPatterns(const QString& patterns, const QString& code) {
    return std::ranges::any_of(patterns.split(','), [&](const QString& pattern) {
        return QRegularExpression::fromWildcard(pattern).match(code.isEmpty() ? "--" : code).hasMatch();
    });
}

bool isSelected(const QStringList& selection, const QStringList& codes) {
    return fitsPatterns(selection[0], codes[0]) && fitsPatterns(selection[1], codes[1]) &&
           fitsPatterns(selection[2], codes[2]) && fitsPatterns(selection[3], codes[3]);
}

bool isInRange(const Request& request, const QString& name, const QString& value) {
    return value.toDouble() >= request.parameters.value("min" + name, "-999").toDouble() &&
           value.toDouble() <= request.parameters.value("max" + name, "999").toDouble();
}

Reply replyOrNothing(const QByteArray& body, const QByteArray& header = {}) {
    return body.isEmpty() ? Reply{204} : Reply{200, header + body};
}

/// Nothing until all of it has arrived.
std::optional<Request> parsedRequest(const QByteArray& bytes) {
    const qsizetype headEnd = bytes.indexOf("\r\n\r\n");
    const QByteArrayList head = bytes.left(headEnd).split('\n');
    const QUrl url(head[0].split(' ').value(1));
    Request request{head[0].split(' ')[0],
                    url.path(),
                    {},
                    {},
                    {},
                    bytes.mid(headEnd + 4),
                    QDateTime::currentMSecsSinceEpoch()};
    for (const QByteArray& line : head.mid(1)) {
        request.headers[line.left(line.indexOf(':')).toLower()] = line.mid(line.indexOf(':') + 1).trimmed();
    }
    if (headEnd < 0 || request.body.size() < request.headers.value("content-length").toInt()) {
        return std::nullopt;
    }
    for (const auto& [key, value] : QUrlQuery(url).queryItems(QUrl::FullyDecoded)) {
        request.parameters[key] = value;
    }
    for (const QString& line : QString(request.body).split('\n', Qt::SkipEmptyParts)) {
        if (line.contains('=')) {
            request.parameters[line.section('=', 0, 0)] = line.section('=', 1);
        } else {
            request.selections << line.split(' ');
        }
    }
    if (request.method == "GET") {
        const auto& given = request.parameters;
        request.selections << QStringList{given.value("network", "*"),  given.value("station", "*"),
                                          given.value("location", "*"), given.value("channel", "*"),
                                          given.value("starttime"),     given.value("endtime")};
    }
    return request;
}

/// The cells of FDSN text for each channel of a StationXML file.
QList<QStringList> channelRows(const QByteArray& xml) {
    QList<QStringList> rows;
    QMap<QString, QString> seen;
    for (QXmlStreamReader reader(xml); !reader.atEnd(); reader.readNext()) {
        const QString name = reader.name().toString();
        if (reader.isStartElement()) {
            for (const QXmlStreamAttribute& attribute : reader.attributes()) {
                seen[name + attribute.name().toString()] = attribute.value().toString();
            }
            if (QStringList{"Latitude", "Longitude", "Elevation", "SampleRate"}.contains(name)) {
                seen[name] = reader.readElementText();
            }
        } else if (reader.isEndElement() && name == "Channel") {
            rows << QStringList{seen["Networkcode"],
                                seen["Stationcode"],
                                seen["ChannellocationCode"].trimmed(),
                                seen["Channelcode"],
                                seen["Latitude"],
                                seen["Longitude"],
                                seen["Elevation"],
                                "0",
                                "0",
                                "0",
                                "",
                                "1",
                                "1",
                                "M/S",
                                seen["SampleRate"],
                                seen["ChannelstartDate"],
                                seen.take("ChannelendDate")};
        }
    }
    return rows;
}

QByteArray eventXml(const QStringList& cells, bool withPicks) {
    const QString pick =
        R"(<pick publicID="smi:test/pick/1"><time><value>%1Z</value></time><waveformID networkCode="CI" stationCode="WVP2" channelCode="HNZ"/><phaseHint>P</phaseHint></pick>)";
    return (R"(<event publicID="smi:test/event/)" + cells[0] + R"("><origin publicID="smi:test/origin/)" +
            cells[0] + R"("><time><value>)" + cells[1] + "Z</value></time><latitude><value>" + cells[2] +
            "</value></latitude><longitude><value>" + cells[3] + "</value></longitude><depth><value>" +
            QString::number(1000 * cells[4].toDouble()) +
            R"(</value></depth></origin><magnitude publicID="smi:test/magnitude/)" + cells[0] +
            R"("><mag><value>)" + cells[10] + "</value></mag></magnitude>" +
            (withPicks ? pick.arg(utcOf(cells[1]).addSecs(5).toString("yyyy-MM-ddThh:mm:ss")) : "") +
            "</event>")
        .toUtf8();
}

/// With room for the samples after its start, so that records overhang a window as real ones do.
bool isRecordWithin(const QByteArray& record, const QStringList& selection) {
    const auto word = [&](int at) { return qFromBigEndian<quint16>(record.constData() + at); };
    const QDateTime start(QDate(word(20), 1, 1).addDays(word(22) - 1),
                          QTime(record[24], record[25], record[26], word(28) / 10), Qt::UTC);
    return start <= utcOf(selection[5]) &&
           start.addMSecs(qint64{1000} * word(30) / word(32)) >= utcOf(selection[4]);
}

} // namespace

CentreServer::CentreServer(std::filesystem::path folder, const std::filesystem::path& certificateAndKey)
    : folder_(std::move(folder)), isSecure_(!certificateAndKey.empty()) {
    if (isSecure_) {
        auto secure = std::make_unique<QSslServer>();
        QSslConfiguration configuration = QSslConfiguration::defaultConfiguration();
        configuration.setLocalCertificate(QSslCertificate(bytesOf(certificateAndKey.c_str())));
        configuration.setPrivateKey(QSslKey(bytesOf(certificateAndKey.c_str()), QSsl::Rsa));
        secure->setSslConfiguration(configuration);
        server_ = std::move(secure);
    } else {
        server_ = std::make_unique<QTcpServer>();
    }
    server_->listen(QHostAddress::LocalHost);
    QObject::connect(server_.get(), &QTcpServer::pendingConnectionAvailable, server_.get(),
                     [this] { serve(server_->nextPendingConnection()); });
}

QString CentreServer::url() const {
    return QString("%1://127.0.0.1:%2").arg(isSecure_ ? "https" : "http").arg(server_->serverPort());
}

int CentreServer::countOf(const QString& partOfPath) const {
    return static_cast<int>(std::ranges::count_if(
        requests, [&](const Request& request) { return request.path.contains(partOfPath); }));
}

void CentreServer::serve(QTcpSocket* socket) {
    QObject::connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
    QObject::connect(socket, &QTcpSocket::readyRead, socket, [this, socket] {
        if (const auto request = parsedRequest(socket->peek(socket->bytesAvailable()))) {
            socket->readAll();
            requests << *request;
            mostAtOnce = std::max(mostAtOnce, ++unanswered_);
            QTimer::singleShot(delayMs, socket, [this, socket, asked = *request] { answer(socket, asked); });
        }
    });
}

void CentreServer::answer(QTcpSocket* socket, const Request& request) {
    using enum Reply::Ending;
    --unanswered_;
    const std::optional<Reply> own = intercept ? intercept(request) : std::nullopt;
    const Reply reply = own ? *own : usualReply(request);
    const QByteArray length = reply.ending == CutWithoutLength
                                  ? ""
                                  : "Content-Length: " + QByteArray::number(reply.body.size()) + "\r\n";
    socket->write("HTTP/1.1 " + QByteArray::number(reply.status) + " Reply\r\nConnection: close\r\n" +
                  length + reply.headers + "\r\n");
    socket->write(reply.ending == Whole ? reply.body : reply.body.left(reply.body.size() / 2 + 7));
    if (reply.ending != Stalled) {
        socket->disconnectFromHost();
    }
}

Reply CentreServer::usualReply(const Request& request) const {
    const QStringList known =
        QString("starttime endtime minlatitude maxlatitude minlongitude maxlongitude minmagnitude "
                "maxmagnitude orderby format limit offset eventid includearrivals includeallmagnitudes "
                "network station location channel level")
            .split(' ');
    for (const auto& [key, value] : request.parameters.asKeyValueRange()) {
        if (!known.contains(key) || (key.endsWith("time") && !utcOf(value).isValid())) {
            return {400, "Error 400: Bad Request\n\nunknown or wrong parameter " + key.toUtf8()};
        }
    }
    if (request.path == "/fdsnws/event/1/query" && request.method == "GET") {
        return events(request);
    }
    if (request.path == "/fdsnws/station/1/query") {
        return stations(request);
    }
    return request.path.startsWith("/fdsnws/dataselect/1/query") ? records(request)
                                                                 : Reply{404, "Error 404: Not Found"};
}

Reply CentreServer::events(const Request& request) const {
    const auto& given = request.parameters;
    QStringList rows;
    for (const QString& row : eventRows) {
        const QStringList cells = row.split('|');
        if (given.contains("eventid")
                ? given["eventid"] == cells[0]
                : utcOf(cells[1]) >= utcOf(given["starttime"]) &&
                      utcOf(cells[1]) <= utcOf(given["endtime"]) &&
                      isInRange(request, "latitude", cells[2]) && isInRange(request, "longitude", cells[3]) &&
                      isInRange(request, "magnitude", cells[10])) {
            rows << row;
        }
    }
    rows = rows.mid(given.value("offset", "1").toInt() - 1, given.value("limit", "-1").toInt());
    if (given["format"] == "text" || rows.isEmpty()) {
        return replyOrNothing(
            rows.join('\n').toUtf8(),
            "#EventID|Time|Latitude|Longitude|Depth/"
            "km|Author|Catalog|Contributor|ContributorID|MagType|Magnitude|MagAuthor|EventLocationName\n");
    }
    QByteArray xml =
        R"(<?xml version="1.0"?><q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2"><eventParameters publicID="smi:test/all">)";
    for (const QString& row : rows) {
        xml += eventXml(row.split('|'), given["includearrivals"] == "true");
    }
    return {200, xml + "</eventParameters></q:quakeml>"};
}

Reply CentreServer::stations(const Request& request) const {
    QByteArray text;
    for (const QFileInfo& file : QDir(folder_).entryInfoList({"*.xml"})) {
        const QByteArray xml = bytesOf(file.filePath());
        for (const QStringList& row : channelRows(xml)) {
            if (isInRange(request, "latitude", row[4]) && isInRange(request, "longitude", row[5]) &&
                std::ranges::any_of(request.selections, [&](const QStringList& selection) {
                    return isSelected(selection, row);
                })) {
                if (request.parameters["format"] != "text") {
                    return {200, xml};
                }
                text += row.join('|').toUtf8() + '\n';
            }
        }
    }
    return replyOrNothing(text,
                          "#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth|Azimuth|Dip|"
                          "SensorDescription|Scale|ScaleFreq|ScaleUnits|SampleRate|StartTime|EndTime\n");
}

Reply CentreServer::records(const Request& request) const {
    QByteArray all;
    for (const QStringList& selection : request.selections) {
        for (const QFileInfo& file : QDir(folder_).entryInfoList({"*.mseed"})) {
            const QByteArray bytes =
                isSelected(selection, file.fileName().split('.')) ? bytesOf(file.filePath()) : QByteArray();
            // Blockette 1000, with the exponent of the length, is the last of one or two in these files.
            const qsizetype length = bytes.isEmpty() ? 1 : qsizetype{1} << bytes[46 + 8 * bytes[39]];
            for (qsizetype at = 0; at < bytes.size(); at += length) {
                all +=
                    isRecordWithin(bytes.mid(at, length), selection) ? bytes.mid(at, length) : QByteArray();
            }
        }
    }
    return replyOrNothing(all);
}

Reply CentreServer::digestChallenge() {
    return {401, "Error 401: Unauthorized",
            "WWW-Authenticate: Digest realm=\"FDSN\", nonce=\"abc123\", qop=\"auth\"\r\n"};
}

bool CentreServer::hasDigestOf(const Request& request, const QByteArray& user, const QByteArray& password) {
    const auto field = [&](const QString& name) {
        return QRegularExpression("\\b" + name + R"(="?([^",]*))")
            .match(QString(request.headers.value("authorization")))
            .captured(1)
            .toUtf8();
    };
    const auto md5 = [](const QByteArrayList& parts) {
        return QCryptographicHash::hash(parts.join(':'), QCryptographicHash::Md5).toHex();
    };
    return field("response") == md5({md5({user, "FDSN", password}), "abc123", field("nc"), field("cnonce"),
                                     "auth", md5({request.method.toUtf8(), request.path.toUtf8()})});
}

} // namespace hodos::test
