#pragma once

#include "core/io/segment.h"
#include "core/signal/envelope.h"
#include "core/signal/recipe.h"

#include <list>
#include <map>
#include <mutex>

namespace hodos {

/// Decodes segments on demand and keeps the latest within a byte budget. An envelope that a view still holds
/// stays valid after it is dropped here. Thread-safe.
class TraceCache {
public:
    static constexpr std::size_t defaultBudgetBytes = std::size_t{2} << 30;

    explicit TraceCache(std::size_t budgetBytes = defaultBudgetBytes) : budgetBytes_(budgetBytes) {}

    /// Reads and filters if it must, so never call it while painting.
    [[nodiscard]] EnvelopePtr get(const SegmentPtr& segment, const Recipe& recipe, Diagnostics& diagnostics);
    /// Null unless it is ready. Never reads.
    [[nodiscard]] EnvelopePtr find(const SegmentPtr& segment, const Recipe& recipe);
    [[nodiscard]] std::size_t usedBytes() const;

private:
    using Key = std::pair<SegmentPtr, Recipe>;
    using Entries = std::list<std::pair<Key, EnvelopePtr>>;

    std::size_t budgetBytes_;
    mutable std::mutex mutex_;
    std::size_t usedBytes_ = 0;
    Entries byRecency_; ///< The latest used is first.
    std::map<Key, Entries::iterator> byKey_;
};

} // namespace hodos
