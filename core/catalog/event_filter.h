#pragma once

#include "core/catalog/event_summary.h"

#include <functional>

namespace hodos {

/// Keeps the events that meet every word of a search.
class EventFilter {
public:
    /// A word is a comparison such as `m>=3`, `depth<10` or `time>2019-07-04T17:30`; or `reviewed` or
    /// `unreviewed`; or a part of the id, description or type. Throws `Error` for a comparison that cannot be
    /// read.
    explicit EventFilter(std::string_view text = {});

    /// An event that lacks a value fails every comparison of it.
    [[nodiscard]] bool keeps(const EventSummary& event) const;

private:
    std::vector<std::function<bool(const EventSummary&)>> tests_;
};

} // namespace hodos
