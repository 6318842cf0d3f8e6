#pragma once

#include "core/support/diagnostic.h"

#include <QUrl>

#include <optional>
#include <stop_token>

namespace hodos {

/// No reply may be larger, once unzipped.
inline constexpr qint64 largestReplyBytes = qint64{256} << 20;

struct Login {
    QString user;
    QString password;
};

struct HttpRequest {
    QUrl url;
    std::optional<QByteArray> body{}; ///< It makes the request a POST.
    bool mayBeZipped = true;
    bool bodyIsSecret = false;
    std::optional<Login> login{}; ///< Only for the URL's own host.
};

struct HttpReply {
    enum class Fault : std::uint8_t { None, Unreachable, Untrusted, Stalled, Cut, TooLarge, Cancelled };

    int status = 0;
    QByteArray body{};
    Fault fault = Fault::None;
    QString faultText{};
    QUrl location{};
    std::optional<double> retryAfterS{};
    bool asksForDigest = false;
};

/// One request on one connection, which is closed when this returns. It follows no redirect. It runs an event
/// loop of its own, so it is not for the GUI thread.
[[nodiscard]] HttpReply exchange(const HttpRequest& request, double timeoutS, const std::stop_token& stop);

} // namespace hodos
