#include "app/network/http_exchange.h"

#include <QAuthenticator>
#include <QDateTime>
#include <QElapsedTimer>
#include <QEventLoop>
#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QTimer>

namespace hodos {

namespace {

using Fault = HttpReply::Fault;

QNetworkRequest qtRequestFor(const HttpRequest& request) {
    QNetworkRequest asked(request.url);
    asked.setHeader(QNetworkRequest::UserAgentHeader, "Hodos/" HODOS_VERSION);
    // Qt would turn a POST into a GET on 301 and 302.
    asked.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::ManualRedirectPolicy);
    asked.setAttribute(QNetworkRequest::Http2AllowedAttribute, false);
    // StationXML zips so well that Qt would take it for a bomb. The limit on a reply's size guards instead.
    asked.setDecompressedSafetyCheckThreshold(-1);
    if (request.body) {
        asked.setHeader(QNetworkRequest::ContentTypeHeader, "text/plain");
    }
    if (!request.mayBeZipped) {
        asked.setRawHeader("Accept-Encoding", "identity");
    }
    return asked;
}

/// Seconds, or a date.
std::optional<double> retryAfterS(const QByteArray& header) {
    bool isNumber = false;
    const double seconds = header.trimmed().toUInt(&isNumber);
    const QDateTime date = QDateTime::fromString(QString(header).replace("GMT", "+0000"), Qt::RFC2822Date);
    if (date.isValid()) {
        return std::max(0.0, static_cast<double>(QDateTime::currentDateTimeUtc().msecsTo(date)) / 1000);
    }
    return isNumber ? std::optional(seconds) : std::nullopt;
}

void takeHeaders(HttpReply& result, const QNetworkReply& reply) {
    result.status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    result.location = QUrl::fromEncoded(reply.rawHeader("Location"));
    result.retryAfterS = retryAfterS(reply.rawHeader("Retry-After"));
    result.asksForDigest = reply.rawHeader("WWW-Authenticate").toLower().contains("digest ");
    // The status of a refusal tells enough, even if its text is cut.
    if (result.fault == Fault::None && reply.error() != QNetworkReply::NoError && result.status < 300) {
        const bool wasReached = result.status != 0 || reply.error() == QNetworkReply::RemoteHostClosedError;
        const Fault unreached =
            reply.error() == QNetworkReply::SslHandshakeFailedError ? Fault::Untrusted : Fault::Unreachable;
        result.fault = wasReached ? Fault::Cut : unreached;
        result.faultText = reply.errorString();
    }
}

} // namespace

HttpReply exchange(const HttpRequest& request, double timeoutS, const std::stop_token& stop) {
    constexpr int pollMs = 50;
    QEventLoop loop;
    HttpReply result;
    QElapsedTimer silence;
    bool hasLoggedIn = false;
    QNetworkAccessManager manager;
    QObject::connect(&manager, &QNetworkAccessManager::authenticationRequired, &manager,
                     [&](QNetworkReply* /*reply*/, QAuthenticator* authenticator) {
                         if (request.login && !std::exchange(hasLoggedIn, true)) {
                             authenticator->setUser(request.login->user);
                             authenticator->setPassword(request.login->password);
                         }
                     });
    QNetworkReply* reply = request.body ? manager.post(qtRequestFor(request), *request.body)
                                        : manager.get(qtRequestFor(request));
    const auto giveUp = [&](Fault fault) {
        result.fault = fault;
        reply->abort();
    };
    QTimer poll;
    QObject::connect(reply, &QNetworkReply::readyRead, &poll, [&] {
        silence.start();
        result.body += reply->read(largestReplyBytes + 1 - result.body.size());
        if (result.body.size() > largestReplyBytes ||
            reply->header(QNetworkRequest::ContentLengthHeader).toLongLong() > largestReplyBytes) {
            giveUp(Fault::TooLarge);
        }
    });
    QObject::connect(&poll, &QTimer::timeout, &poll, [&] {
        if (stop.stop_requested() || silence.hasExpired(qRound64(1000 * timeoutS))) {
            giveUp(stop.stop_requested() ? Fault::Cancelled : Fault::Stalled);
        }
    });
    QObject::connect(reply, &QNetworkReply::finished, &loop, &QEventLoop::quit);
    silence.start();
    poll.start(pollMs);
    if (!reply->isFinished()) {
        loop.exec();
    }
    takeHeaders(result, *reply);
    return result;
}

} // namespace hodos
