#pragma once

#include "core/support/task.h"

#include <QObject>

#include <deque>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <mutex>

namespace hodos {

/// Runs work off the GUI thread. Work takes immutable inputs by value; its result is delivered on the GUI
/// thread, unless the job was cancelled or a newer one took its place.
class Jobs : public QObject {
    Q_OBJECT

public:
    Jobs() = default;
    ~Jobs() override;

    /// `owner` identifies the job, and has one at a time. It must outlive the event loop's next turn or
    /// cancel.
    template <class Work, class Done>
    void start(const void* owner, const QString& title, Work work, Done done) {
        run(owner, title, [work = std::move(work), done = std::move(done)](const TaskControl& control) {
            return Delivery([done, result = std::make_shared<decltype(work(control))>(work(control))] {
                done(std::move(*result));
            });
        });
    }

    void cancel(const void* owner);
    void cancelAll();
    [[nodiscard]] bool idle() const { return running_.empty(); }
    [[nodiscard]] bool isRunning(const void* owner) const { return running_.contains(owner); }
    /// Runs the event loop until all jobs are done, those that they start included.
    void finish() const;

signals:
    void progressed(const QString& title, int percent);
    void becameIdle();
    /// The user stopped the jobs, and their results will not come.
    void cancelled();
    void failed(const QString& cause);

private:
    using Delivery = std::function<void()>;
    void run(const void* owner, const QString& title, std::function<Delivery(const TaskControl&)> work);

    /// From any thread.
    void post(const std::stop_token& stop, Delivery delivery);
    void customEvent(QEvent* event) override;

    std::map<const void*, std::stop_source> running_;
    /// Each owner's latest thread, which waits for the one before, so that replaced jobs cannot pile up.
    std::map<const void*, std::shared_future<void>> threads_;
    /// Results cross over under a mutex of the standard library, since ThreadSanitizer cannot see Qt's.
    std::mutex mutex_;
    std::deque<std::pair<std::stop_token, Delivery>> deliveries_;
};

} // namespace hodos
