#include "app/session/jobs.h"

#include <QCoreApplication>

#include <atomic>

namespace hodos {

Jobs::Jobs() {
    // A short job must not wait for a thread behind long ones, however few the cores.
    constexpr int fewestThreads = 8;
    pool_.setMaxThreadCount(std::max(pool_.maxThreadCount(), fewestThreads));
}

Jobs::~Jobs() {
    for (auto& [owner, stop] : running_) {
        stop.request_stop();
    }
    pool_.waitForDone();
}

void Jobs::run(const void* owner, const QString& title, std::function<Delivery(const TaskControl&)> work) {
    if (const auto older = running_.find(owner); older != running_.end()) {
        older->second.request_stop();
    }
    const std::stop_token stop = (running_[owner] = std::stop_source()).get_token();
    const auto post = [this, stop](Delivery delivery) {
        QMetaObject::invokeMethod(
            this,
            [stop, delivery = std::move(delivery)] {
                if (!stop.stop_requested()) {
                    delivery();
                }
            },
            Qt::QueuedConnection);
    };
    emit progressed(title, 0);
    pool_.start([this, owner, title, stop, post, work = std::move(work)] {
        std::atomic<int> toldPercent = 0;
        const auto progress = [&](std::size_t done, std::size_t total) {
            const auto percent = static_cast<int>(100 * done / total);
            if (toldPercent.exchange(percent) != percent) {
                post([this, title, percent] { emit progressed(title, percent); });
            }
        };
        Delivery result;
        try {
            result = work({stop, progress});
        } catch (const std::exception& error) {
            result = [this, cause = title + " failed: " + error.what()] { emit failed(cause); };
        }
        post([this, owner, result] {
            running_.erase(owner);
            result();
            if (idle()) {
                emit becameIdle();
            }
        });
    });
}

void Jobs::cancel(const void* owner) {
    if (const auto job = running_.extract(owner)) {
        job.mapped().request_stop();
        if (idle()) {
            emit becameIdle();
        }
    }
}

void Jobs::cancelAll() {
    if (idle()) {
        return;
    }
    while (!idle()) {
        cancel(running_.begin()->first);
    }
    emit cancelled();
}

void Jobs::finish() const {
    QCoreApplication::processEvents();
    while (!idle()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QCoreApplication::processEvents();
}

} // namespace hodos
