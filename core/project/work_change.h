#pragma once

#include "core/project/project.h"

#include <iterator>
#include <utility>

namespace hodos {

// Differences that hold only what changed. `exchange` turns a value from the one state into the other, and
// keeps what it takes out, so that the next call turns it back.

template <class Value>
class Replacement {
public:
    Replacement() = default;
    Replacement(const Value& now, Value next)
        : other_(now == next ? nullptr : std::make_unique<Value>(std::move(next))) {}

    [[nodiscard]] bool empty() const { return other_ == nullptr; }
    void exchange(Value& value) {
        if (other_) {
            std::swap(*other_, value);
        }
    }

private:
    std::unique_ptr<Value> other_;
};

/// Where two lists differ: some items in place, and then one run that is longer or shorter.
struct ListDifference {
    std::vector<std::size_t> changed;
    std::size_t runStart = 0;
    std::size_t removed = 0;
    std::size_t added = 0;

    template <class Item>
    [[nodiscard]] static ListDifference between(const std::vector<Item>& now, const std::vector<Item>& next) {
        const std::size_t shorter = std::min(now.size(), next.size());
        std::size_t sameAtEnd = 0;
        while (now.size() != next.size() && sameAtEnd < shorter &&
               now[now.size() - 1 - sameAtEnd] == next[next.size() - 1 - sameAtEnd]) {
            ++sameAtEnd;
        }
        ListDifference difference{{}, shorter - sameAtEnd, now.size() - shorter, next.size() - shorter};
        for (std::size_t i = 0; i < difference.runStart; ++i) {
            if (now[i] != next[i]) {
                difference.changed.push_back(i);
            }
        }
        return difference;
    }
    [[nodiscard]] bool empty() const { return changed.empty() && removed == 0 && added == 0; }
};

template <class Item, class ItemChange = Replacement<Item>>
class ListChange {
public:
    ListChange() = default;
    /// Of one item alone.
    ListChange(std::size_t index, const Item& now, Item next) {
        changed_.emplace_back(index, ItemChange(now, std::move(next)));
    }
    ListChange(const std::vector<Item>& now, std::vector<Item> next)
        : ListChange(ListDifference::between(now, next), now, next) {}

    [[nodiscard]] bool empty() const { return changed_.empty() && runSize_ == 0 && run_.empty(); }
    void exchange(std::vector<Item>& list) {
        for (auto& [index, change] : changed_) {
            change.exchange(list[index]);
        }
        if (runSize_ > 0 || !run_.empty()) {
            const auto start = list.begin() + runStart_;
            std::vector<Item> out(std::make_move_iterator(start), std::make_move_iterator(start + runSize_));
            list.insert(list.erase(start, start + runSize_), std::move_iterator(run_.begin()),
                        std::move_iterator(run_.end()));
            runSize_ = std::ssize(run_);
            run_ = std::move(out);
        }
    }

private:
    ListChange(const ListDifference& difference, const std::vector<Item>& now, std::vector<Item>& next)
        : runStart_(static_cast<std::ptrdiff_t>(difference.runStart)),
          runSize_(static_cast<std::ptrdiff_t>(difference.removed)),
          run_(std::move_iterator(next.begin() + runStart_),
               std::move_iterator(next.begin() + runStart_ + static_cast<std::ptrdiff_t>(difference.added))) {
        for (const std::size_t index : difference.changed) {
            changed_.emplace_back(index, ItemChange(now[index], std::move(next[index])));
        }
    }

    std::vector<std::pair<std::size_t, ItemChange>> changed_;
    std::ptrdiff_t runStart_ = 0;
    std::ptrdiff_t runSize_ = 0; ///< Of the run that is in the list now.
    std::vector<Item> run_;      ///< The run that is not.
};

class EventChange {
public:
    EventChange(Event now, Event next);
    void exchange(Event& event);

private:
    ListChange<Pick> picks_;
    ListChange<Origin> origins_;
    Replacement<Event> rest_;
};

/// What one undo step holds.
struct WorkChange {
    ListChange<Event, EventChange> events;
    Replacement<std::optional<VelocityModel>> model;
    Replacement<ClockCorrections> clockCorrections;
    Replacement<std::set<std::string>> importedFiles;
    Replacement<SurfaceStudy> surface;
    Replacement<StationEdits> stationEdits;

    [[nodiscard]] static WorkChange between(const Work& now, Work next);
    [[nodiscard]] bool empty() const;
    void exchange(Work& work);
};

} // namespace hodos
