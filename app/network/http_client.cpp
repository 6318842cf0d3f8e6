#include "app/network/http_client.h"

#include "core/io/file.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QHostAddress>
#include <QRegularExpression>
#include <fmt/core.h>

namespace hodos {

namespace {

constexpr int tooLargeStatus = 413;
constexpr double longestWaitS = 120;

/// Scheme, host and port: what a secret is meant for, and a limit applies to.
QString hostOf(const QUrl& url) {
    return QString("%1://%2:%3")
        .arg(url.scheme(), url.host(), QString::number(url.port(url.scheme() == "https" ? 443 : 80)));
}

bool isHtml(const QByteArray& body) {
    static const QRegularExpression start(R"(^\W*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|h1)\b)",
                                          QRegularExpression::CaseInsensitiveOption);
    return start.match(QString::fromUtf8(body.left(300))).hasMatch();
}

/// A server's words, short, on one line, and without anything that a terminal would obey.
std::string quotedReply(const QByteArray& body) {
    constexpr qsizetype longest = 240;
    QString text = QString::fromUtf8(body.left(20'000));
    if (isHtml(body)) {
        text.replace(QRegularExpression(R"(<(style|script)[\s\S]*?</\1>|<[^>]*>)"), " ");
    }
    text = text.section("Usage details", 0, 0).replace(QRegularExpression(R"(\p{C})"), " ").simplified();
    return (text.size() > longest ? text.left(longest) + "…" : text).toStdString();
}

std::string statusMeaning(const HttpRequest& request, const HttpReply& reply) {
    if (reply.status == 401 || reply.status == 403) {
        return request.login || request.bodyIsSecret
                   ? "the credentials were refused"
                   : "it is restricted, and there are no credentials for this host";
    }
    if (reply.retryAfterS > longestWaitS) {
        return fmt::format("it asks to be left alone for {:.0f} s", *reply.retryAfterS);
    }
    const std::map<int, const char*> meanings{{400, "it did not accept the request"},
                                              {404, "nothing is at that address"},
                                              {409, "the event was deleted"},
                                              {410, "the service has been retired"},
                                              {413, "the request is too large"},
                                              {429, "it has had too many requests"},
                                              {503, "it is down for now"}};
    return meanings.contains(reply.status) ? meanings.at(reply.status) : "it failed";
}

std::string failureText(const HttpRequest& request, const HttpReply& reply) {
    using Fault = HttpReply::Fault;
    switch (reply.fault) {
    case Fault::Unreachable:
        return "it cannot be reached: " + reply.faultText.toStdString();
    case Fault::Untrusted:
        return "its certificate is not trusted: " + reply.faultText.toStdString();
    case Fault::Stalled:
        return "it stopped answering";
    case Fault::Cut:
        return "its reply was cut short";
    case Fault::TooLarge:
        return fmt::format("its reply is larger than {} MiB", largestReplyBytes >> 20);
    case Fault::Cancelled:
        return "cancelled";
    case Fault::None:
        break;
    }
    // A server may echo what it was sent.
    const std::string words = request.bodyIsSecret || request.login ? "" : quotedReply(reply.body);
    return (reply.status == 200 ? "it sent a web page in place of data"
                                : fmt::format("{} (HTTP {})", statusMeaning(request, reply), reply.status)) +
           (words.empty() ? "" : ": " + words);
}

} // namespace

bool FetchError::asksForLess() const {
    // USGS answers 400 when more than 20,000 events match.
    static const QRegularExpression tooMany("exceed|too many|too large",
                                            QRegularExpression::CaseInsensitiveOption);
    return status_ == tooLargeStatus || status_ == 414 ||
           (status_ == 400 && tooMany.match(what()).hasMatch());
}

QUrl urlWith(const std::string& queryUrl, const Parameters& parameters) {
    QByteArrayList items;
    for (const auto& [key, value] : parameters) {
        items << QByteArray::fromStdString(key) + '=' + QUrl::toPercentEncoding(toQt(value), ":,*");
    }
    QUrl url(toQt(queryUrl));
    if (!items.isEmpty()) {
        url.setQuery(items.join('&'));
    }
    return url;
}

DataCentre HttpClient::centreAt(const QUrl& url) const {
    const auto listed = std::ranges::find(settings_.centres, hostOf(url),
                                          [](const DataCentre& centre) { return hostOf(toQt(centre.url)); });
    return listed != settings_.centres.end()
               ? *listed
               : DataCentre{url.adjusted(QUrl::RemoveUserInfo).authority().toStdString(), ""};
}

std::string HttpClient::secured(const std::string& url) const {
    QUrl safer(toQt(url));
    safer.setScheme("https");
    return !url.empty() && safer.port() < 0 && !centreAt(safer).url.empty() ? safer.toString().toStdString()
                                                                            : url;
}

HttpReply HttpClient::exchangeInTurn(const HttpRequest& request, double timeoutS) {
    // A little slower than allowed, since the network bunches requests up.
    constexpr double margin = 1.15;
    const DataCentre centre = centreAt(request.url);
    std::unique_lock lock(mutex_);
    Host& host = hosts_[hostOf(request.url)];
    while (host.givenUpBecause.empty() && !stop_.stop_requested() &&
           (host.connections >= centre.mostConnections || Clock::now() < host.nextStart)) {
        turns_.wait(lock, stop_, [&] { return host.connections < centre.mostConnections; });
        turns_.wait_until(lock, stop_, Clock::time_point(host.nextStart),
                          [&] { return !host.givenUpBecause.empty(); });
    }
    if (stop_.stop_requested() || !host.givenUpBecause.empty()) {
        throw FetchError(stop_.stop_requested() ? "cancelled" : host.givenUpBecause);
    }
    ++host.connections;
    host.nextStart =
        Clock::now() + std::chrono::milliseconds(qRound(margin * 1000 / centre.newConnectionsPerSecond));
    // Qt would answer a Basic challenge too, with the password in the clear. So the host must first ask for a
    // digest.
    HttpRequest sent = request;
    sent.login = host.usesDigest ? request.login : std::nullopt;
    lock.unlock();
    HttpReply reply = exchange(sent, timeoutS, stop_);
    lock.lock();
    --host.connections;
    turns_.notify_all();
    host.usesDigest = host.usesDigest || (reply.status == 401 && reply.asksForDigest);
    return reply;
}

HttpReply HttpClient::followRedirects(HttpRequest& request, double timeoutS) {
    constexpr int mostRedirects = 8;
    constexpr std::array redirects{301, 302, 303, 307, 308};
    for (int count = 0; count <= mostRedirects; ++count) {
        request.url.setUserInfo({});
        if (!request.url.isValid() || !isWebAddress(request.url.toString().toStdString())) {
            throw FetchError("an address that it gave is not one of the web");
        }
        const bool sendsLogin = [&] {
            const std::scoped_lock lock(mutex_);
            return hosts_[hostOf(request.url)].usesDigest;
        }();
        HttpReply reply = exchangeInTurn(request, timeoutS);
        if (reply.status == 401 && reply.asksForDigest && request.login && !sendsLogin) {
            reply = exchangeInTurn(request, timeoutS);
        }
        if (std::ranges::count(redirects, reply.status) == 0 || reply.location.isEmpty()) {
            return reply;
        }
        const QUrl next = request.url.resolved(reply.location);
        if (request.url.scheme() == "https" && next.scheme() != "https") {
            throw FetchError("it redirects from https to an address without a certificate");
        }
        if (hostOf(next) != hostOf(request.url)) {
            if (request.bodyIsSecret) {
                throw FetchError("it redirects to " + next.host().toStdString() +
                                 ", and the token is not sent to another host");
            }
            request.login.reset();
        }
        request.url = next;
        if (reply.status == 303) {
            request.body.reset();
        }
    }
    throw FetchError("it redirects without end");
}

bool HttpClient::prepareRetry(const QUrl& url, const HttpReply& reply, int tries) {
    using Fault = HttpReply::Fault;
    constexpr int failuresBeforeGivingUp = 4;
    constexpr int triesWhenThrottled = 6;
    const bool isThrottled = reply.status == 429 || reply.status == 503;
    const bool isSilent = reply.fault == Fault::Unreachable || reply.fault == Fault::Stalled;
    const bool isHitch =
        reply.fault == Fault::Cut || reply.status == 500 || reply.status == 502 || reply.status == 504;
    const double waitS = isThrottled ? reply.retryAfterS.value_or(std::ldexp(0.5, tries - 1)) : 0.3 * tries;
    const std::scoped_lock lock(mutex_);
    Host& host = hosts_[hostOf(url)];
    // A 503 that names no wait may be about this request alone, and must not hold the others up for long.
    const int mostTries = reply.status == 503 && !reply.retryAfterS ? 4 : triesWhenThrottled;
    if (waitS <= longestWaitS &&
        ((isThrottled && tries < mostTries) || (isSilent && tries < 2) || (isHitch && tries < 3))) {
        host.nextStart =
            std::max(host.nextStart, Clock::now() + std::chrono::milliseconds(qRound(1000 * waitS)));
        return true;
    }
    // Without this, a centre that is down would cost every one of its stations the whole wait.
    // One that has answered is not down, and its trouble is with those stations.
    host.hasAnswered = host.hasAnswered || (!isThrottled && !isSilent);
    host.failuresInARow = isThrottled || isSilent ? host.failuresInARow + 1 : 0;
    if (host.failuresInARow >=
            (host.hasAnswered && reply.fault != Fault::Unreachable ? 5 : 1) * failuresBeforeGivingUp ||
        waitS > longestWaitS) {
        host.givenUpBecause =
            "not asked, since for other requests " + failureText({url, {}, true, true}, reply);
        turns_.notify_all();
    }
    return false;
}

QByteArray HttpClient::send(const HttpRequest& request) {
    for (int tries = 1;; ++tries) {
        HttpRequest led = request;
        const HttpReply reply = followRedirects(led, settings_.timeoutS * std::min(tries, 2));
        if (prepareRetry(led.url, reply, tries)) {
            continue;
        }
        if (reply.fault == HttpReply::Fault::None &&
            (reply.status == 204 || (reply.status == 200 && !isHtml(reply.body)))) {
            return reply.status == 200 ? reply.body : QByteArray();
        }
        const std::string moved = hostOf(led.url) != hostOf(request.url)
                                      ? "it has moved to " + centreAt(led.url).name + ", where "
                                      : "";
        throw FetchError(moved + failureText(led, reply),
                         reply.fault == HttpReply::Fault::TooLarge ? tooLargeStatus : reply.status);
    }
}

Login HttpClient::loginFor(const Credential& credential, const QUrl& queryUrl) {
    if (credential.tokenFile.empty()) {
        return {toQt(credential.user), toQt(credential.password)};
    }
    const std::scoped_lock lock(loginMutex_);
    if (!tokenLogins_.contains(credential.url)) {
        if (queryUrl.scheme() != "https" && !QHostAddress(queryUrl.host()).isLoopback()) {
            throw FetchError("a token is sent only over https");
        }
        HttpRequest request{.url = queryUrl.resolved(QUrl("auth")), .bodyIsSecret = true};
        try {
            request.body = QByteArray::fromStdString(InputFile(credential.tokenFile).readAll(1));
        } catch (const Error& error) {
            throw FetchError(credential.tokenFile + ": " + error.what());
        }
        const QString answer = QString::fromUtf8(send(request)).trimmed();
        if (!answer.contains(':') || answer.contains(QRegularExpression(R"(\s)"))) {
            throw FetchError("it did not answer the token with a user and password");
        }
        tokenLogins_[credential.url] = {answer.section(':', 0, 0), answer.section(':', 1)};
    }
    return tokenLogins_.at(credential.url);
}

Diagnostics HttpClient::refusedLogins() {
    const std::scoped_lock lock(mutex_);
    Diagnostics warnings;
    for (const auto& [centre, cause] : refusals_) {
        warnings.push_back({Severity::Warning, centre, "", cause + "; only its open records were fetched"});
    }
    return warnings;
}

QByteArray HttpClient::askForRecords(const std::string& queryUrl, const std::string& body) {
    HttpRequest request{toQt(queryUrl), QByteArray::fromStdString(body), false};
    const auto credential = std::ranges::find(settings_.credentials, hostOf(request.url),
                                              [](const Credential& each) { return hostOf(toQt(each.url)); });
    if (credential == settings_.credentials.end()) {
        return send(request);
    }
    try {
        return send({request.url.resolved(QUrl("queryauth")), request.body, false, false,
                     loginFor(*credential, request.url)});
    } catch (const FetchError& refusal) {
        // A token that has run out must not cost the records that are open to all.
        QByteArray open;
        try {
            open = refusal.asksForLess() ? open : send(request);
        } catch (const FetchError&) {
            throw refusal;
        }
        if (open.isEmpty()) {
            throw;
        }
        const std::scoped_lock lock(mutex_);
        refusals_.emplace(centreAt(request.url).name, refusal.what());
        return open;
    }
}

} // namespace hodos
