#pragma once

#include "core/archive/saved_outlines.h"
#include "core/archive/slice.h"
#include "core/signal/envelope.h"
#include "core/support/task.h"

#include <list>
#include <map>
#include <mutex>

namespace hodos {

/// Decodes and filters slices on demand, and keeps the latest within a byte budget. Those that a view holds
/// count too, and are not dropped. Thread-safe.
class TraceCache {
public:
    static constexpr std::size_t defaultBudgetBytes = std::size_t{2} << 30;

    /// Coarse outlines also go to `outlineFolder`, if there is one.
    explicit TraceCache(std::size_t budgetBytes = defaultBudgetBytes,
                        std::filesystem::path outlineFolder = {})
        : saved_(std::move(outlineFolder)), budgetBytes_(budgetBytes) {}

    void setBudget(std::size_t budgetBytes);
    /// What one view may hold. While a new filter is applied it holds that twice.
    [[nodiscard]] std::size_t viewBytes() const;
    [[nodiscard]] std::size_t usedBytes() const;

    /// Null unless it is ready. Never reads.
    [[nodiscard]] EnvelopePtr find(const Slice& slice, const Recipe& recipe);

    using Receiver = std::function<void(const Slice&, EnvelopePtr, const Diagnostics&)>;
    /// Makes the slices on all cores, about in their order, and calls `receive` for each from the thread that
    /// made it. Never call it while painting.
    void prepare(std::span<const Slice> slices, const Recipe& recipe, TaskControl control,
                 const Receiver& receive);

    /// Unfiltered samples. A short segment is kept, since it will be asked for again.
    [[nodiscard]] Trace samplesOf(const Slice& slice, Diagnostics& diagnostics);

private:
    using Key = std::pair<Slice, Recipe>;
    using Entries = std::list<std::pair<Key, EnvelopePtr>>;

    /// From the cache, if need be by coarsening a finer one; null if there is none.
    [[nodiscard]] EnvelopePtr reuse(const Slice& slice, const Recipe& recipe);
    [[nodiscard]] EnvelopePtr decoded(const Slice& slice, Diagnostics& diagnostics);
    /// With `keepsInput`, the unfiltered samples of whole segments stay for the next filter.
    void prepareBatch(std::span<const Slice> slices, const Recipe& recipe, bool keepsInput,
                      const Receiver& receive);
    EnvelopePtr keep(const Slice& slice, const Recipe& recipe, Envelope envelope);
    /// False if what is in use leaves no room. The mutex must be held.
    bool makeRoom(std::size_t bytes);

    SavedOutlines saved_;
    mutable std::mutex mutex_;
    std::size_t budgetBytes_;
    std::size_t usedBytes_ = 0;
    Entries byRecency_; ///< The latest used is first.
    std::map<Key, Entries::iterator> byKey_;
};

} // namespace hodos
