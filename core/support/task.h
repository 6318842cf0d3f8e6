#pragma once

#include <cstddef>
#include <functional>
#include <stop_token>

namespace hodos {

/// How long work is cancelled and reports progress. The default does neither.
struct TaskControl {
    std::stop_token stop;
    /// Called from worker threads, possibly from several at once.
    std::function<void(std::size_t done, std::size_t total)> progress;
};

/// Calls `work(i)` for each i below `count`, on all cores, starting them in order.
/// Returns early when stopped, and rethrows the first exception.
void parallelFor(std::size_t count, const TaskControl& control, const std::function<void(std::size_t)>& work);

} // namespace hodos
