#include "core/support/task.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace hodos {

namespace {

/// Runs `work` on this thread and on up to `helpers` others, and waits for all of them. It must not throw.
void runTogether(std::size_t helpers, const std::function<void()>& work) {
#ifdef __SANITIZE_THREAD__
    // Debian's oneTBB is built without ThreadSanitizer, which would take every hand-over for a race.
    std::vector<std::jthread> threads;
    for (std::size_t i = 0; i < helpers; ++i) {
        threads.emplace_back(work);
    }
    work();
#else
    // Isolated, a waiting thread takes up no outer loop's task, which might need a lock that it holds.
    tbb::this_task_arena::isolate([&] {
        tbb::task_group group;
        for (std::size_t i = 0; i < helpers; ++i) {
            group.run(std::cref(work));
        }
        group.run_and_wait(work);
    });
#endif
}

} // namespace

std::size_t TaskControl::threadCount() const {
    static const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
    return std::max<std::size_t>(std::min(cores, mostThreads), 1);
}

void parallelFor(std::size_t count, const TaskControl& control,
                 const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> done = 0;
    std::mutex failureMutex;
    std::exception_ptr failure;
    // A shared counter, rather than oneTBB's ranges, starts the items in order: the most urgent come first.
    const auto drain = [&] {
        for (std::size_t i = next++; i < count && !control.stop.stop_requested(); i = next++) {
            try {
                work(i);
            } catch (...) {
                const std::scoped_lock lock(failureMutex);
                failure = failure ? failure : std::current_exception();
                next = count;
            }
            if (control.progress) {
                control.progress(++done, count);
            }
        }
    };
    runTogether(std::clamp<std::size_t>(count, 1, control.threadCount()) - 1, drain);
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace hodos
