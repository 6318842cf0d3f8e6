#pragma once

#include "core/support/task.h"

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <map>
#include <memory>

namespace hodos {

/// Runs work off the GUI thread. Work takes immutable inputs by value; its result is delivered on the GUI
/// thread, unless the job was cancelled or a newer one took its place.
class Jobs : public QObject {
    Q_OBJECT

public:
    Jobs();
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

    std::map<const void*, std::stop_source> running_;
    QThreadPool pool_;
};

} // namespace hodos
