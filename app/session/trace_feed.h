#pragma once

#include "app/session/session.h"

#include <map>

namespace hodos {

/// Supplies one view with envelopes. What is not in the cache is prepared in the background, and until then
/// the view keeps what it had, so that changing the filter does not blank the screen.
class TraceFeed : public QObject {
    Q_OBJECT

public:
    explicit TraceFeed(Session& session) : session_(session) {}
    ~TraceFeed() override { session_.jobs().cancel(this); }

    /// Replaces any earlier request. `arrived` follows unless everything is at hand already.
    void request(const std::vector<SegmentPtr>& segments, const Recipe& recipe);

    /// Those of the recording's envelopes that are ready.
    [[nodiscard]] std::vector<EnvelopePtr> envelopesOf(const Recording& recording) const;
    /// What the ready envelopes have been through, which lags behind a request.
    [[nodiscard]] const Recipe& recipe() const { return recipe_; }

signals:
    void arrived();

private:
    using Envelopes = std::map<SegmentPtr, EnvelopePtr>;

    Session& session_;
    std::pair<std::vector<SegmentPtr>, Recipe> requested_;
    Envelopes ready_;
    Recipe recipe_;
};

} // namespace hodos
