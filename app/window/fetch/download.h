#pragma once

#include "app/network/centre_settings.h"
#include "app/network/event_service.h"
#include "app/session/session.h"
#include "core/fetch/station_choice.h"

#include <QTimer>

namespace hodos {

struct DownloadOrder {
    CentreSettings settings;
    FetchedEvent event;
    std::vector<OfferedStation> stations;
    std::filesystem::path folder;
};

/// Runs downloads one after the other, and brings their files into the window as they land.
class Download : public QObject {
    Q_OBJECT

public:
    /// `addFolder` takes a folder in as if it had been dropped on the window.
    Download(Session& session, std::function<void(const QString&)> addFolder, QObject* parent);

    void start(const hodos::DownloadOrder& order);

signals:
    void firstShown();

private:
    enum class Stage : std::uint8_t { Idle, AwaitingRecords, Opening, Extending, Unwatched };
    struct Inbox {
        std::mutex mutex;
        std::vector<std::filesystem::path> files;
    };

    void startNext();
    void takeFiles();
    void finish();

    Session& session_;
    std::function<void(const QString&)> addFolder_;
    std::deque<DownloadOrder> orders_; ///< The first is under way.
    std::shared_ptr<Inbox> inbox_;
    std::optional<Diagnostics> summary_; ///< Nothing while it runs, and if it was cancelled.
    bool hasRecords_ = false;
    Stage stage_ = Stage::Idle;
    int opening_ = 0; ///< Of the document that the files go to.
    QTimer timer_;
    Job job_;
};

} // namespace hodos
