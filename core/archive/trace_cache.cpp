#include "core/archive/trace_cache.h"

#include "core/signal/filter_batch.h"

#include <bit>
#include <utility>

namespace hodos {
namespace {

/// Slices of one rate and about one length, in the order of their first members.
std::vector<std::vector<Slice>> batchesOf(std::span<const Slice> slices, std::size_t batchSize) {
    std::vector<std::vector<Slice>> batches;
    std::map<std::pair<double, std::size_t>, std::size_t> open;
    for (const Slice& slice : slices) {
        const auto [at, isNew] =
            open.try_emplace({slice.segment->grid.rateHz, std::bit_width(slice.indices.size() / 3)}, 0);
        if (isNew || batches[at->second].size() >= batchSize) {
            at->second = batches.size();
            batches.emplace_back();
        }
        batches[at->second].push_back(slice);
    }
    return batches;
}

} // namespace

void TraceCache::setBudget(std::size_t budgetBytes) {
    const std::scoped_lock lock(mutex_);
    budgetBytes_ = budgetBytes;
    makeRoom(0);
}

std::size_t TraceCache::viewBytes() const {
    const std::scoped_lock lock(mutex_);
    return budgetBytes_ / 3;
}

std::size_t TraceCache::usedBytes() const {
    const std::scoped_lock lock(mutex_);
    return usedBytes_;
}

EnvelopePtr TraceCache::find(const Slice& slice, const Recipe& recipe) {
    const std::scoped_lock lock(mutex_);
    const auto found = byKey_.find({slice, recipe});
    if (found == byKey_.end()) {
        return nullptr;
    }
    byRecency_.splice(byRecency_.begin(), byRecency_, found->second);
    return found->second->second;
}

void TraceCache::prepare(std::span<const Slice> slices, const Recipe& recipe, TaskControl control,
                         const Receiver& receive) {
    std::size_t longest = 1;
    std::size_t inputBytes = 0;
    for (const Slice& slice : slices) {
        longest = std::max(longest, slice.indices.size());
        inputBytes += Slice{slice.segment, slice.indices}.byteSize({});
    }
    // An eighth of the budget is for the slices being processed, each with its input and its result.
    const std::size_t atOnce = std::max<std::size_t>(viewBytes() * 3 / 8 / (longest * 2 * sizeof(float)), 1);
    control.mostThreads = atOnce;
    const std::size_t threads = control.threadCount();
    const std::vector<std::vector<Slice>> batches = batchesOf(
        slices, recipe.filtersSideBySide()
                    ? std::min({filterBatchSize, atOnce / threads, (slices.size() + threads - 1) / threads})
                    : 1);
    // One filter is mostly followed by another.
    const bool keepsInput = inputBytes <= viewBytes();
    parallelFor(batches.size(), control,
                [&](std::size_t i) { prepareBatch(batches[i], recipe, keepsInput, receive); });
    saved_.trim();
}

void TraceCache::prepareBatch(std::span<const Slice> slices, const Recipe& recipe, bool keepsInput,
                              const Receiver& receive) {
    constexpr std::size_t coarseBlock = 256;
    struct Wanted {
        const Slice* slice;
        std::string savedKey;
        std::shared_ptr<const Trace> input{};
        Diagnostics diagnostics{};
    };
    const auto finish = [&](const Wanted& each, Trace samples) {
        EnvelopePtr envelope = keep(*each.slice, recipe, Envelope(std::move(samples)));
        // A damaged record is read each time, so that its warning is given each time.
        if (each.diagnostics.empty()) {
            saved_.add(each.savedKey, *envelope);
        }
        receive(*each.slice, std::move(envelope), each.diagnostics);
    };
    std::vector<Wanted> toFilter;
    for (const Slice& slice : slices) {
        if (EnvelopePtr ready = reuse(slice, recipe)) {
            receive(slice, std::move(ready), {});
            continue;
        }
        const bool isShort = keepsInput && slice.indices.size() == slice.segment->grid.count;
        // Records that fit in memory are decoded in a moment, and should leave nothing on the disk.
        Wanted wanted{&slice, isShort && slice.blockSamples < coarseBlock ? "" : saved_.keyOf(slice, recipe)};
        if (auto outline = saved_.find(wanted.savedKey, slice)) {
            receive(slice, keep(slice, recipe, std::move(*outline)), {});
        } else if (!recipe.altersSamples(slice.segment->grid.rateHz)) {
            finish(wanted, slice.samples({}, wanted.diagnostics));
        } else if (isShort && wanted.savedKey.empty()) {
            const EnvelopePtr raw = decoded(Slice::whole(slice.segment), wanted.diagnostics);
            toFilter.emplace_back(std::move(wanted)).input = {raw, &raw->trace()};
        } else {
            wanted.input = std::make_shared<const Trace>(
                decodePart(*slice.segment, slice.indicesRead(recipe), wanted.diagnostics));
            toFilter.push_back(std::move(wanted));
        }
    }
    std::vector<const Trace*> traces(toFilter.size());
    std::ranges::transform(toFilter, traces.begin(), [](const Wanted& each) { return each.input.get(); });
    std::vector<Trace> results = applyRecipe(recipe, traces);
    for (std::size_t i = 0; i < toFilter.size(); ++i) {
        toFilter[i].input.reset();
        finish(toFilter[i], toFilter[i].slice->cropped(std::move(results[i]), recipe));
    }
}

Trace TraceCache::samplesOf(const Slice& slice, Diagnostics& diagnostics) {
    return slice.segment->grid.count <= longestWholeSegment
               ? decoded(Slice::whole(slice.segment), diagnostics)->trace().part(slice.indices)
               : slice.samples({}, diagnostics);
}

EnvelopePtr TraceCache::reuse(const Slice& slice, const Recipe& recipe) {
    if (EnvelopePtr ready = find(slice, recipe)) {
        return ready;
    }
    for (std::size_t finer = 1; finer < slice.blockSamples; finer = Envelope::coarserThan(finer)) {
        if (const EnvelopePtr found = find({slice.segment, slice.indices, finer}, recipe)) {
            return keep(slice, recipe, found->coarsened(slice.blockSamples));
        }
    }
    return nullptr;
}

EnvelopePtr TraceCache::decoded(const Slice& slice, Diagnostics& diagnostics) {
    EnvelopePtr ready = reuse(slice, {});
    return ready ? ready : keep(slice, {}, Envelope(slice.samples({}, diagnostics)));
}

EnvelopePtr TraceCache::keep(const Slice& slice, const Recipe& recipe, Envelope envelope) {
    auto kept = std::make_shared<const Envelope>(slice.blockSamples > 1 && envelope.hasSamples()
                                                     ? envelope.coarsened(slice.blockSamples)
                                                     : std::move(envelope));
    const Key key{slice, recipe};
    const std::scoped_lock lock(mutex_);
    if (const auto found = byKey_.find(key); found != byKey_.end()) {
        return found->second->second;
    }
    if (makeRoom(kept->byteSize())) {
        byKey_[key] = byRecency_.emplace(byRecency_.begin(), key, kept);
        usedBytes_ += kept->byteSize();
    }
    return kept;
}

bool TraceCache::makeRoom(std::size_t bytes) {
    // The last quarter is for work in progress and for the program itself.
    const auto fits = [&] { return usedBytes_ + bytes <= budgetBytes_ / 4 * 3; };
    for (std::size_t left = byRecency_.size(); left > 0 && !fits(); --left) {
        if (byRecency_.back().second.use_count() > 1) {
            byRecency_.splice(byRecency_.begin(), byRecency_, std::prev(byRecency_.end()));
        } else {
            usedBytes_ -= byRecency_.back().second->byteSize();
            byKey_.erase(byRecency_.back().first);
            byRecency_.pop_back();
        }
    }
    return fits();
}

} // namespace hodos
