#pragma once

#include <QDateTime>
#include <QMap>
#include <QTcpServer>

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

namespace hodos::test {

/// A data centre on the loopback, written from the FDSN specifications without Hodos's own readers. It
/// answers on the thread that made it, so that thread must run its event loop.
class CentreServer {
public:
    struct Request {
        QString method;
        QString path;
        QMap<QString, QString> parameters; ///< Of the query, or the `key=value` lines of a POST.
        QList<QStringList> selections;
        QMap<QByteArray, QByteArray> headers; ///< By lower-case name.
        QByteArray body;
        qint64 atMs = 0;

        [[nodiscard]] bool isForRecordsOf(const QString& station) const {
            return path.contains("dataselect") && body.contains(' ' + station.toUtf8() + ' ');
        }
    };
    struct Reply {
        enum class Ending : std::uint8_t { Whole, CutShort, CutWithoutLength, Stalled };

        int status = 200;
        QByteArray body{};
        QByteArray headers{}; ///< Whole lines.
        Ending ending = Ending::Whole;
    };

    /// `folder` has a StationXML file for each station, and miniSEED 2 files named after their channels. With
    /// a certificate and its key, it speaks https.
    explicit CentreServer(std::filesystem::path folder = {},
                          const std::filesystem::path& certificateAndKey = {});

    [[nodiscard]] QString url() const;
    /// What it answers when `intercept` gives nothing.
    [[nodiscard]] Reply usualReply(const Request& request) const;
    [[nodiscard]] int countOf(const QString& partOfPath) const;
    /// Whether the request answers `digestChallenge` with this user and password, by RFC 2617.
    [[nodiscard]] static bool hasDigestOf(const Request& request, const QByteArray& user,
                                          const QByteArray& password);
    [[nodiscard]] static Reply digestChallenge();

    QStringList eventRows; ///< FDSN text, in order of time.
    std::function<std::optional<Reply>(const Request&)> intercept;
    QList<Request> requests;
    int delayMs = 0;
    int mostAtOnce = 0;

private:
    void serve(QTcpSocket* socket);
    void answer(QTcpSocket* socket, const Request& request);
    [[nodiscard]] Reply events(const Request& request) const;
    [[nodiscard]] Reply stations(const Request& request) const;
    [[nodiscard]] Reply records(const Request& request) const;

    std::filesystem::path folder_;
    bool isSecure_;
    int unanswered_ = 0;
    std::unique_ptr<QTcpServer> server_;
};

} // namespace hodos::test
