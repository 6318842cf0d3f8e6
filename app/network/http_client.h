#pragma once

#include "app/network/centre_settings.h"
#include "app/network/http_exchange.h"
#include "core/fetch/selection.h"

#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>

namespace hodos {

/// A request that gave no usable reply.
class FetchError : public Error {
public:
    explicit FetchError(const std::string& cause, int status = 0) : Error(cause), status_(status) {}
    /// The server's, or 0. A reply beyond Hodos's own limit counts as 413.
    [[nodiscard]] int status() const { return status_; }
    /// The server may not know an optional parameter.
    [[nodiscard]] bool refusesParameters() const { return status_ == 400 || status_ == 501; }
    [[nodiscard]] bool asksForLess() const;

private:
    int status_;
};

/// Asks data centres politely: within each host's limits, waiting when told to, and trying again after a
/// hitch. Several threads may share it, and each call blocks.
class HttpClient {
public:
    HttpClient(CentreSettings settings, std::stop_token stop)
        : settings_(std::move(settings)), stop_(std::move(stop)) {}

    /// The reply's body, which is empty if nothing matched. Throws `FetchError`.
    [[nodiscard]] QByteArray send(const HttpRequest& request);
    /// The same from dataselect, through `queryauth` if there are credentials for its host.
    [[nodiscard]] QByteArray askForRecords(const std::string& queryUrl, const std::string& body);

    /// Where that failed, and the open records were taken instead.
    [[nodiscard]] Diagnostics refusedLogins();

    /// The listed centre on the URL's host, or else one with the usual limits.
    [[nodiscard]] DataCentre centreAt(const QUrl& url) const;
    /// Routers still give `http` for centres that are listed with `https`.
    [[nodiscard]] std::string secured(const std::string& url) const;
    [[nodiscard]] const std::stop_token& stop() const { return stop_; }

private:
    using Clock = std::chrono::steady_clock;
    struct Host {
        int connections = 0;
        Clock::time_point nextStart{};
        int failuresInARow = 0;
        std::string givenUpBecause{};
        bool usesDigest = false;
        bool hasAnswered = false;
    };

    [[nodiscard]] HttpReply exchangeInTurn(const HttpRequest& request, double timeoutS);
    /// Changes `request` to where it led.
    [[nodiscard]] HttpReply followRedirects(HttpRequest& request, double timeoutS);
    /// Whether to try again; the host's next turn is put off for it.
    [[nodiscard]] bool prepareRetry(const QUrl& url, const HttpReply& reply, int tries);
    [[nodiscard]] Login loginFor(const Credential& credential, const QUrl& queryUrl);

    CentreSettings settings_;
    std::stop_token stop_;
    std::mutex mutex_;
    std::condition_variable_any turns_;
    std::map<QString, Host> hosts_;
    std::map<std::string, std::string> refusals_;
    std::mutex loginMutex_;
    std::map<std::string, Login> tokenLogins_;
};

[[nodiscard]] QUrl urlWith(const std::string& queryUrl, const Parameters& parameters);

} // namespace hodos
