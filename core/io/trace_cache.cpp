#include "core/io/trace_cache.h"

namespace hodos {

EnvelopePtr TraceCache::get(const SegmentPtr& segment, const Recipe& recipe, Diagnostics& diagnostics) {
    if (EnvelopePtr ready = find(segment, recipe)) {
        return ready;
    }
    auto envelope =
        std::make_shared<const Envelope>(applyRecipe(recipe, decodeSegment(*segment, diagnostics)));

    const std::scoped_lock lock(mutex_);
    const Key key{segment, recipe};
    if (!byKey_.contains(key)) {
        byKey_[key] = byRecency_.emplace(byRecency_.begin(), key, envelope);
        usedBytes_ += envelope->byteSize();
    }
    while (usedBytes_ > budgetBytes_) {
        usedBytes_ -= byRecency_.back().second->byteSize();
        byKey_.erase(byRecency_.back().first);
        byRecency_.pop_back();
    }
    return envelope;
}

EnvelopePtr TraceCache::find(const SegmentPtr& segment, const Recipe& recipe) {
    const std::scoped_lock lock(mutex_);
    const auto found = byKey_.find({segment, recipe});
    if (found == byKey_.end()) {
        return nullptr;
    }
    byRecency_.splice(byRecency_.begin(), byRecency_, found->second);
    return found->second->second;
}

std::size_t TraceCache::usedBytes() const {
    const std::scoped_lock lock(mutex_);
    return usedBytes_;
}

} // namespace hodos
