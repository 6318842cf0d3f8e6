#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <stop_token>

namespace hodos {

/// How long work is cancelled and reports progress. The default does neither.
struct TaskControl {
    std::stop_token stop;
    /// Called from worker threads, possibly from several at once.
    std::function<void(std::size_t done, std::size_t total)> progress;
    std::size_t mostThreads = std::numeric_limits<std::size_t>::max(); ///< For work that needs much memory.

    /// How many threads `parallelFor` uses, given enough work.
    [[nodiscard]] std::size_t threadCount() const;
};

/// Calls `work(i)` for each i below `count`, on all cores, starting them in order.
/// Returns early when stopped, and rethrows the first exception.
void parallelFor(std::size_t count, const TaskControl& control, const std::function<void(std::size_t)>& work);

} // namespace hodos
