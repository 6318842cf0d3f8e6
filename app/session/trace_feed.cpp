#include "app/session/trace_feed.h"

namespace hodos {

void TraceFeed::request(const std::vector<SegmentPtr>& segments, const Recipe& recipe) {
    if (session_.jobs().isRunning(this) && requested_ == std::pair(segments, recipe)) {
        return;
    }
    requested_ = {segments, recipe};
    Envelopes atHand;
    for (const SegmentPtr& segment : segments) {
        const auto held = recipe == recipe_ ? ready_.find(segment) : ready_.end();
        if (EnvelopePtr envelope =
                held != ready_.end() ? held->second : session_.cache()->find(segment, recipe)) {
            atHand[segment] = std::move(envelope);
        }
    }
    if (atHand.size() == segments.size()) {
        session_.jobs().cancel(this);
        ready_ = std::move(atHand);
        recipe_ = recipe;
        return;
    }
    struct Prepared {
        EnvelopePtr envelope;
        Diagnostics diagnostics;
    };
    session_.jobs().start(
        this, recipe.filter ? "Filtering" : "Decoding",
        [segments, recipe, atHand, cache = session_.cache()](const TaskControl& control) {
            std::vector<Prepared> prepared(segments.size());
            parallelFor(segments.size(), control, [&](std::size_t i) {
                const auto held = atHand.find(segments[i]);
                prepared[i].envelope = held != atHand.end()
                                           ? held->second
                                           : cache->get(segments[i], recipe, prepared[i].diagnostics);
            });
            return prepared;
        },
        [this, segments, recipe](const std::vector<Prepared>& prepared) {
            Diagnostics diagnostics;
            ready_.clear();
            for (std::size_t i = 0; i < prepared.size(); ++i) {
                ready_[segments[i]] = prepared[i].envelope;
                diagnostics.insert(diagnostics.end(), prepared[i].diagnostics.begin(),
                                   prepared[i].diagnostics.end());
            }
            recipe_ = recipe;
            emit session_.reported(condensed(diagnostics));
            emit arrived();
        });
}

std::vector<EnvelopePtr> TraceFeed::envelopesOf(const Recording& recording) const {
    std::vector<EnvelopePtr> envelopes;
    for (const SegmentPtr& segment : recording.segments) {
        if (const auto found = ready_.find(segment); found != ready_.end()) {
            envelopes.push_back(found->second);
        }
    }
    return envelopes;
}

} // namespace hodos
