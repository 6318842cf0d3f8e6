#include "core/support/task.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace hodos {

std::size_t TaskControl::threadCount() const {
    // Asking the system reads a file.
    static const std::size_t cores = std::thread::hardware_concurrency();
    return std::max<std::size_t>(std::min(cores, mostThreads), 1);
}

void parallelFor(std::size_t count, const TaskControl& control,
                 const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> done = 0;
    std::mutex failureMutex;
    std::exception_ptr failure;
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
    {
        std::vector<std::jthread> helpers;
        const std::size_t threads = std::min<std::size_t>(count, control.threadCount());
        for (std::size_t i = 1; i < threads; ++i) {
            helpers.emplace_back(drain);
        }
        drain();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace hodos
