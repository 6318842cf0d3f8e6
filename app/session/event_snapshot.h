#pragma once

#include "app/session/document.h"

namespace hodos {

/// The current event with its records as recorded and its model, as values that a job can take along.
struct EventSnapshot {
    explicit EventSnapshot(const Document& document)
        : archive(document.archive()), gather(document.recordedGather()), event(document.currentEvent()),
          predictor(document.predictor()) {}

    [[nodiscard]] SectionContext context() const { return {gather, event, *predictor}; }

    /// Whether a result for it still applies, though picks may have changed.
    [[nodiscard]] bool isStillShownIn(const Document& document) const {
        return document.archive() == archive && document.currentEvent().id == event.id &&
               document.recordedGather().segments() == gather.segments();
    }

    std::shared_ptr<const Archive> archive;
    Gather gather;
    Event event;
    PredictorPtr predictor;
};

} // namespace hodos
