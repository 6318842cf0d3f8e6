#pragma once

#include "app/session/session.h"
#include "core/archive/slice_plan.h"

#include <QTimer>

#include <map>

namespace hodos {

/// Supplies one view with envelopes. What is not in the cache is prepared in the background, what is in sight
/// first, and until then the view keeps what it had, so that changing the filter does not blank the screen.
class TraceFeed : public QObject {
    Q_OBJECT

public:
    explicit TraceFeed(Session& session);

    /// Replaces any earlier request. True if that has changed what `fill` gives; `arrived` tells of later
    /// changes.
    bool request(std::span<const ChannelInView> channelsInView, const Recipe& recipe);

    /// Gives the lane what is ready of the channel with these segments.
    void fill(Lane& lane, std::span<const SegmentPtr> segments) const;
    /// What the ready envelopes have been through, which lags behind a request.
    [[nodiscard]] const Recipe& recipe() const { return shownRecipe_; }

signals:
    void arrived();

private:
    struct Shown {
        std::vector<EnvelopePtr> overview;
        std::vector<EnvelopePtr> detail;
        TimeSpan detailed = TimeSpan::none();
    };
    struct Mailbox;

    /// The most urgent that are missing: the details, or the overviews that are drawn, or else the others.
    [[nodiscard]] std::vector<Slice> nextSlices() const;
    void startNext();
    void collect();
    void publish();

    Session& session_;
    std::vector<SegmentPtr> channels_; ///< Each by its first segment, in the order of `plan_`.
    std::vector<ChannelSlices> plan_;
    Recipe recipe_;
    std::map<Slice, EnvelopePtr> planned_; ///< Null until it is ready.
    bool complete_ = true;
    std::map<SegmentPtr, Shown> shown_;
    Recipe shownRecipe_;
    std::shared_ptr<Mailbox> mailbox_;
    QTimer collector_;
    Job job_;
};

} // namespace hodos
