#include "app/session/jobs.h"

#include <QCoreApplication>

#include <atomic>
#include <utility>

namespace hodos {

Jobs::~Jobs() {
    for (auto& [owner, stop] : running_) {
        stop.request_stop();
    }
    for (const auto& [owner, thread] : threads_) {
        thread.wait();
    }
}

void Jobs::run(const void* owner, const QString& title, std::function<Delivery(const TaskControl&)> work) {
    if (const auto older = running_.find(owner); older != running_.end()) {
        older->second.request_stop();
    }
    const std::stop_token stop = (running_[owner] = std::stop_source()).get_token();
    emit progressed(title, 0);
    auto job = [this, owner, title, stop, before = threads_[owner], kept = std::move(work)]() mutable {
        // Moved here so that they end with the thread, and not with its future.
        const auto own = std::exchange(kept, {});
        if (const auto older = std::exchange(before, {}); older.valid()) {
            older.wait();
        }
        if (stop.stop_requested()) {
            return;
        }
        std::atomic<int> toldPercent = 0;
        const auto progress = [&](std::size_t done, std::size_t total) {
            const auto percent = static_cast<int>(100 * done / total);
            if (toldPercent.exchange(percent) != percent) {
                post(stop, [this, title, percent] { emit progressed(title, percent); });
            }
        };
        Delivery result;
        try {
            result = own({stop, progress});
        } catch (const std::exception& error) {
            result = [this, cause = title + " failed: " + error.what()] { emit failed(cause); };
        }
        post(stop, [this, owner, result = std::move(result)] {
            running_.erase(owner);
            result();
            if (idle()) {
                emit becameIdle();
            }
        });
    };
    threads_[owner] = std::async(std::launch::async, std::move(job));
}

void Jobs::post(const std::stop_token& stop, Delivery delivery) {
    const std::scoped_lock lock(mutex_);
    deliveries_.emplace_back(stop, std::move(delivery));
    QCoreApplication::postEvent(this, new QEvent(QEvent::User));
}

void Jobs::customEvent(QEvent* /*event*/) {
    std::unique_lock lock(mutex_);
    const auto [stop, delivery] = std::move(deliveries_.front());
    deliveries_.pop_front();
    lock.unlock();
    if (!stop.stop_requested()) {
        delivery();
    }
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
