#include "app/session/trace_feed.h"

namespace hodos {

/// What the jobs have made, those that were replaced too, so that no warning is lost.
struct TraceFeed::Mailbox {
    std::mutex mutex;
    std::vector<std::tuple<Slice, Recipe, EnvelopePtr>> made;
    Diagnostics diagnostics;
};

TraceFeed::TraceFeed(Session& session)
    : session_(session), mailbox_(std::make_shared<Mailbox>()), job_(session.jobs()) {
    // A long job shows what it has so far this often.
    constexpr int glimpseMs = 400;
    collector_.setInterval(glimpseMs);
    connect(&collector_, &QTimer::timeout, this, &TraceFeed::collect);
}

bool TraceFeed::request(std::span<const ChannelInView> channelsInView, const Recipe& recipe) {
    std::vector<SegmentPtr> channels;
    channels.reserve(channelsInView.size());
    for (const ChannelInView& channel : channelsInView) {
        channels.push_back(channel.segments.empty() ? nullptr : channel.segments.front());
    }
    std::vector<ChannelSlices> plan = planSlices(channelsInView, recipe, session_.cache()->viewBytes());
    if (plan == plan_ && channels == channels_ && recipe == recipe_ && (complete_ || job_.isRunning())) {
        return false;
    }
    std::map<Slice, EnvelopePtr> before = std::exchange(planned_, {});
    if (recipe != recipe_) {
        before.clear();
    }
    channels_ = std::move(channels);
    plan_ = std::move(plan);
    recipe_ = recipe;
    for (const ChannelSlices& channel : plan_) {
        for (const auto* slices : {&channel.overview, &channel.detail}) {
            for (const Slice& slice : *slices) {
                const auto held = before.find(slice);
                planned_[slice] = held != before.end() && held->second
                                      ? held->second
                                      : session_.cache()->find(slice, recipe);
            }
        }
    }
    startNext();
    if (complete_ || recipe_ == shownRecipe_) {
        publish();
    }
    return true;
}

std::vector<Slice> TraceFeed::nextSlices() const {
    std::vector<Slice> missing;
    for (const auto& [drawn, slices] :
         {std::pair(true, &ChannelSlices::detail), std::pair(true, &ChannelSlices::overview),
          std::pair(false, &ChannelSlices::overview)}) {
        if (!missing.empty()) {
            break;
        }
        for (const ChannelSlices& channel : plan_) {
            if (channel.drawn == drawn) {
                std::ranges::copy_if(channel.*slices, std::back_inserter(missing),
                                     [this](const Slice& slice) { return !planned_.at(slice); });
            }
        }
    }
    return missing;
}

void TraceFeed::startNext() {
    std::vector<Slice> slices = nextSlices();
    complete_ = slices.empty();
    if (complete_) {
        job_.cancel();
        return;
    }
    if (!collector_.isActive()) {
        collector_.start();
    }
    job_.start(
        recipe_.filter ? "Filtering" : "Decoding",
        [slices = std::move(slices), recipe = recipe_, cache = session_.cache(),
         mailbox = mailbox_](const TaskControl& control) {
            cache->prepare(slices, recipe, control,
                           [&](const Slice& slice, EnvelopePtr envelope, const Diagnostics& told) {
                               const std::scoped_lock lock(mailbox->mutex);
                               mailbox->made.emplace_back(slice, recipe, std::move(envelope));
                               mailbox->diagnostics.insert(mailbox->diagnostics.end(), told.begin(),
                                                           told.end());
                           });
            return true;
        },
        [this](bool /*done*/) {
            collect();
            if (!job_.isRunning()) {
                startNext();
            }
        });
}

void TraceFeed::collect() {
    if (!job_.isRunning()) {
        collector_.stop();
    }
    std::unique_lock lock(mailbox_->mutex);
    const auto made = std::exchange(mailbox_->made, {});
    const Diagnostics diagnostics = std::exchange(mailbox_->diagnostics, {});
    lock.unlock();
    bool any = false;
    for (const auto& [slice, recipe, envelope] : made) {
        if (const auto slot = planned_.find(slice);
            slot != planned_.end() && !slot->second && recipe == recipe_) {
            slot->second = envelope;
            any = true;
        }
    }
    session_.report(condensed(diagnostics));
    if (any) {
        publish();
        emit arrived();
    }
}

void TraceFeed::publish() {
    std::map<SegmentPtr, Shown> before = std::exchange(shown_, {});
    if (std::exchange(shownRecipe_, recipe_) != recipe_) {
        before.clear();
    }
    const auto readyOf = [this](const std::vector<Slice>& slices) {
        std::vector<EnvelopePtr> envelopes;
        for (const Slice& slice : slices) {
            if (const EnvelopePtr& envelope = planned_.at(slice)) {
                envelopes.push_back(envelope);
            }
        }
        return envelopes;
    };
    for (std::size_t i = 0; i < plan_.size(); ++i) {
        Shown& shown = shown_[channels_[i]] = std::move(before[channels_[i]]);
        if (auto overview = readyOf(plan_[i].overview);
            overview.size() == plan_[i].overview.size() || overview.size() > shown.overview.size()) {
            shown.overview = std::move(overview);
        }
        if (auto detail = readyOf(plan_[i].detail); detail.size() == plan_[i].detail.size()) {
            shown.detail = std::move(detail);
            shown.detailed = plan_[i].detailed;
        }
    }
}

void TraceFeed::fill(Lane& lane, std::span<const SegmentPtr> segments) const {
    const auto found = segments.empty() ? shown_.end() : shown_.find(segments.front());
    const Shown shown = found != shown_.end() ? found->second : Shown();
    std::tie(lane.traces, lane.details, lane.detailed) =
        std::tie(shown.overview, shown.detail, shown.detailed);
}

} // namespace hodos
