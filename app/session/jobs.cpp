#include "app/session/jobs.h"

#include <QCoreApplication>

#include <atomic>
#include <utility>

namespace hodos {

Jobs::~Jobs() {
    for (auto& [id, stop] : running_) {
        stop.request_stop();
    }
    for (const auto& [id, thread] : threads_) {
        thread.wait();
    }
}

void Jobs::run(JobId id, const QString& title, std::function<Delivery(const TaskControl&)> work) {
    if (const auto older = running_.find(id); older != running_.end()) {
        older->second.request_stop();
    }
    const std::stop_token stop = (running_[id] = std::stop_source()).get_token();
    emit progressed(title, 0);
    auto job = [this, id, title, stop, before = threads_[id], kept = std::move(work)]() mutable {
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
        } catch (const std::exception&) {
            result = [error = std::current_exception()] { std::rethrow_exception(error); };
        }
        post(stop, [this, id, title, result = std::move(result)] { deliver(id, title, result); });
    };
    threads_[id] = std::async(std::launch::async, std::move(job));
}

void Jobs::deliver(JobId id, const QString& title, const Delivery& result) {
    running_.erase(id);
    // An exception must not pass through Qt's event loop, which would end the program.
    try {
        result();
    } catch (const std::exception& error) {
        emit failed(title + " failed: " + error.what());
    }
    if (idle()) {
        emit becameIdle();
    }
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

void Jobs::cancel(JobId id) {
    if (const auto job = running_.extract(id)) {
        job.mapped().request_stop();
        // Told later, since the job's owner may be in its destructor.
        post({}, [this] {
            if (idle()) {
                emit becameIdle();
            }
        });
    }
}

void Jobs::cancelAll() {
    while (!idle()) {
        cancel(running_.begin()->first);
    }
}

void Jobs::finish() const {
    QCoreApplication::processEvents();
    while (!idle()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QCoreApplication::processEvents();
}

} // namespace hodos
