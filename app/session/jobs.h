#pragma once

#include "core/support/task.h"

#include <QObject>

#include <deque>
#include <future>
#include <map>
#include <mutex>

namespace hodos {

enum class JobId : std::uint64_t {};

/// All the background work of a session. Each line of work is started through its own `Job`.
class Jobs : public QObject {
    Q_OBJECT

public:
    Jobs() = default;
    ~Jobs() override;

    void cancelAll();
    [[nodiscard]] bool idle() const { return running_.empty(); }
    /// Runs the event loop until all jobs are done, those that they start included.
    void finish() const;

signals:
    void progressed(const QString& title, int percent);
    void becameIdle();
    /// The work, or the delivery of its result, threw.
    void failed(const QString& cause);

private:
    friend class Job;
    using Delivery = std::function<void()>;

    [[nodiscard]] JobId newId() { return JobId{++lastId_}; }
    void run(JobId id, const QString& title, std::function<Delivery(const TaskControl&)> work);
    void deliver(JobId id, const QString& title, const Delivery& result);
    void cancel(JobId id);
    /// From any thread.
    void post(const std::stop_token& stop, Delivery delivery);
    void customEvent(QEvent* event) override;

    std::uint64_t lastId_ = 0;
    std::map<JobId, std::stop_source> running_;
    /// Each job's latest thread, which waits for the one before, so that replaced work cannot pile up.
    std::map<JobId, std::shared_future<void>> threads_;
    /// Results cross over under a mutex of the standard library, since ThreadSanitizer cannot see Qt's.
    std::mutex mutex_;
    std::deque<std::pair<std::stop_token, Delivery>> deliveries_;
};

/// One line of background work, such as a panel's. Starting it again makes the earlier work stale, and so
/// does its end: keep it in the object that the result goes to.
class Job {
public:
    explicit Job(Jobs& jobs) : jobs_(jobs), id_(jobs.newId()) {}
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job() { cancel(); }

    /// `work` runs off the GUI thread, so it takes its inputs by value. `done` gets its result on the GUI
    /// thread, unless it has become stale or was cancelled.
    template <class Work, class Done>
    void start(const QString& title, Work work, Done done) {
        jobs_.run(id_, title, [work = std::move(work), done = std::move(done)](const TaskControl& control) {
            return Jobs::Delivery([done, result = std::make_shared<decltype(work(control))>(work(control))] {
                done(std::move(*result));
            });
        });
    }
    void cancel() { jobs_.cancel(id_); }
    [[nodiscard]] bool isRunning() const { return jobs_.running_.contains(id_); }

private:
    Jobs& jobs_;
    JobId id_;
};

} // namespace hodos
