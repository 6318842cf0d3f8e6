#include "app/window/fetch/download.h"

#include "app/network/record_download.h"
#include "widgets/style/qt_text.h"

namespace hodos {

Download::Download(Session& session, std::function<void(const QString&)> addFolder, QObject* parent)
    : QObject(parent), session_(session), addFolder_(std::move(addFolder)), job_(session.jobs()) {
    // Files are taken in batches, since each one makes the section lay itself out again.
    constexpr int batchMs = 400;
    timer_.setInterval(batchMs);
    connect(&timer_, &QTimer::timeout, this, &Download::takeFiles);
}

void Download::start(const DownloadOrder& order) {
    orders_.push_back(order);
    if (stage_ == Stage::Idle) {
        startNext();
    } else {
        session_.announce("This download will start when the one before it is done");
    }
}

void Download::startNext() {
    stage_ = Stage::AwaitingRecords;
    inbox_ = std::make_shared<Inbox>();
    summary_.reset();
    hasRecords_ = false;
    opening_ = session_.document().bookmark().opening;
    job_.start(
        "Fetching",
        [order = orders_.front(), inbox = inbox_](const TaskControl& control) {
            HttpClient client(order.settings, control.stop);
            order.event.keepIn(order.folder, order.event.event.id);
            std::vector<SensorOutcome> outcomes =
                downloadRecords(client, order.stations, order.folder, control,
                                [&](const std::vector<std::filesystem::path>& files) {
                                    const std::scoped_lock lock(inbox->mutex);
                                    inbox->files.insert(inbox->files.end(), files.begin(), files.end());
                                });
            return std::pair(std::move(outcomes), client.refusedLogins());
        },
        [this](const std::pair<std::vector<SensorOutcome>, Diagnostics>& result) {
            const std::vector<SensorOutcome>& outcomes = result.first;
            session_.report(result.second);
            summary_ = downloadSummary(outcomes, orders_.front().folder);
            hasRecords_ = std::ranges::any_of(
                outcomes, [](const SensorOutcome& outcome) { return outcome.recordedShare > 0; });
        });
    timer_.start();
}

void Download::takeFiles() {
    if (session_.isReading()) {
        return;
    }
    const int opening = session_.document().bookmark().opening;
    if (stage_ == Stage::Opening) {
        stage_ = Stage::Extending;
        emit firstShown();
    } else if (opening != opening_) {
        // The analyst has opened something else, which these files are no part of.
        stage_ = Stage::Unwatched;
    }
    opening_ = opening;
    std::vector<std::filesystem::path> files;
    {
        const std::scoped_lock lock(inbox_->mutex);
        files.swap(inbox_->files);
    }
    if (stage_ == Stage::AwaitingRecords && (!files.empty() || hasRecords_)) {
        stage_ = Stage::Opening;
        addFolder_(toQt(orders_.front().folder.string()));
    } else if (stage_ == Stage::Extending && !files.empty()) {
        session_.extend(std::move(files));
    } else if (!job_.isRunning()) {
        finish();
    }
}

void Download::finish() {
    timer_.stop();
    stage_ = Stage::Idle;
    const std::string folder = orders_.front().folder.string();
    orders_.pop_front();
    if (summary_) {
        const std::size_t problems = summary_->size() - 1;
        summary_->back().severity = hasRecords_ ? Severity::Note : Severity::Error;
        session_.report(condensed(*summary_));
        session_.announce(toQt(describe(summary_->back())) +
                          (problems > 0 ? ". Messages says what is missing" : ""));
    } else {
        orders_.clear();
        session_.report(
            {{Severity::Warning, folder, "",
              "the download stopped early; what arrived is kept, and asking again fetches the rest"}});
    }
    if (!orders_.empty()) {
        startNext();
    }
}

} // namespace hodos
