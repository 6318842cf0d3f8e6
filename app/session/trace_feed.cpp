#include "app/session/trace_feed.h"

namespace hodos {

/// What the jobs have made, those that were replaced too, so that no warning is lost.
struct TraceFeed::Mailbox {
    std::mutex mutex;
    std::vector<std::tuple<Piece, Recipe, EnvelopePtr>> made;
    Diagnostics diagnostics;
};

TraceFeed::TraceFeed(Session& session) : session_(session), mailbox_(std::make_shared<Mailbox>()) {
    // A long job shows what it has so far this often.
    constexpr int glimpseMs = 400;
    collector_.setInterval(glimpseMs);
    connect(&collector_, &QTimer::timeout, this, &TraceFeed::collect);
}

bool TraceFeed::request(std::span<const Sight> sights, const Recipe& recipe) {
    std::vector<SegmentPtr> channels;
    channels.reserve(sights.size());
    for (const Sight& sight : sights) {
        channels.push_back(sight.segments.empty() ? nullptr : sight.segments.front());
    }
    std::vector<ChannelPieces> plan = planPieces(sights, recipe, session_.cache()->viewBytes());
    if (plan == plan_ && channels == channels_ && recipe == recipe_ &&
        (complete_ || session_.jobs().isRunning(this))) {
        return false;
    }
    std::map<Piece, EnvelopePtr> before = std::exchange(planned_, {});
    if (recipe != recipe_) {
        before.clear();
    }
    channels_ = std::move(channels);
    plan_ = std::move(plan);
    recipe_ = recipe;
    for (const ChannelPieces& channel : plan_) {
        for (const auto* pieces : {&channel.overview, &channel.detail}) {
            for (const Piece& piece : *pieces) {
                const auto held = before.find(piece);
                planned_[piece] = held != before.end() && held->second
                                      ? held->second
                                      : session_.cache()->find(piece, recipe);
            }
        }
    }
    startNext();
    if (complete_ || recipe_ == shownRecipe_) {
        publish();
    }
    return true;
}

std::vector<Piece> TraceFeed::nextPieces() const {
    std::vector<Piece> missing;
    for (const auto& [drawn, pieces] :
         {std::pair(true, &ChannelPieces::detail), std::pair(true, &ChannelPieces::overview),
          std::pair(false, &ChannelPieces::overview)}) {
        if (!missing.empty()) {
            break;
        }
        for (const ChannelPieces& channel : plan_) {
            if (channel.drawn == drawn) {
                std::ranges::copy_if(channel.*pieces, std::back_inserter(missing),
                                     [this](const Piece& piece) { return !planned_.at(piece); });
            }
        }
    }
    return missing;
}

void TraceFeed::startNext() {
    std::vector<Piece> pieces = nextPieces();
    complete_ = pieces.empty();
    if (complete_) {
        session_.jobs().cancel(this);
        return;
    }
    if (!collector_.isActive()) {
        collector_.start();
    }
    session_.jobs().start(
        this, recipe_.filter ? "Filtering" : "Decoding",
        [pieces = std::move(pieces), recipe = recipe_, cache = session_.cache(),
         mailbox = mailbox_](const TaskControl& control) {
            cache->prepare(pieces, recipe, control,
                           [&](const Piece& piece, EnvelopePtr envelope, const Diagnostics& told) {
                               const std::scoped_lock lock(mailbox->mutex);
                               mailbox->made.emplace_back(piece, recipe, std::move(envelope));
                               mailbox->diagnostics.insert(mailbox->diagnostics.end(), told.begin(),
                                                           told.end());
                           });
            return true;
        },
        [this](bool /*done*/) {
            collect();
            if (!session_.jobs().isRunning(this)) {
                startNext();
            }
        });
}

void TraceFeed::collect() {
    if (!session_.jobs().isRunning(this)) {
        collector_.stop();
    }
    std::unique_lock lock(mailbox_->mutex);
    const auto made = std::exchange(mailbox_->made, {});
    const Diagnostics diagnostics = std::exchange(mailbox_->diagnostics, {});
    lock.unlock();
    bool any = false;
    for (const auto& [piece, recipe, envelope] : made) {
        if (const auto slot = planned_.find(piece);
            slot != planned_.end() && !slot->second && recipe == recipe_) {
            slot->second = envelope;
            any = true;
        }
    }
    emit session_.reported(condensed(diagnostics));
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
    const auto readyOf = [this](const std::vector<Piece>& pieces) {
        std::vector<EnvelopePtr> envelopes;
        for (const Piece& piece : pieces) {
            if (const EnvelopePtr& envelope = planned_.at(piece)) {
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
