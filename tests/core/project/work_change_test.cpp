#include "core/project/work_change.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

namespace hodos::test {
namespace {

void editAtRandom(Work& work, Dice& dice) {
    const auto somewhereIn = [&](auto& list) {
        return list.begin() + static_cast<std::ptrdiff_t>(dice.below(list.size()));
    };
    Event& event = *somewhereIn(work.events);
    switch (dice.below(7)) {
    case 0:
        work.events.insert(somewhereIn(work.events),
                           eventWithEverything(static_cast<std::uint32_t>(dice.below(99))));
        break;
    case 1:
        work.events.resize(std::max<std::size_t>(work.events.size() - 1, 1));
        break;
    case 2:
        event.picks.erase(somewhereIn(event.picks));
        break;
    case 3:
        event.picks.insert(somewhereIn(event.picks), Pick{.phase = "P"});
        break;
    case 4:
        somewhereIn(event.picks)->comment += '!';
        break;
    case 5:
        event.origins.emplace_back();
        event.description += '!';
        break;
    default:
        work.clockCorrections.set({"XX", "A"}, dice.between(1, 2));
    }
}

TEST(WorkChange, ExchangesLeadBackAndForthThroughAnyHistory) {
    Dice dice(11);
    std::vector<Work> history{{awkwardEvents(0)}};
    std::vector<WorkChange> changes;
    for (int step = 0; step < 60; ++step) {
        Work next = history.back();
        for (std::size_t edits = 1 + dice.below(3); edits > 0; --edits) {
            editAtRandom(next, dice);
        }
        changes.push_back(WorkChange::between(history.back(), next));
        history.push_back(std::move(next));
    }
    Work work = history.front();
    for (std::size_t i = 0; i < changes.size(); ++i) {
        changes[i].exchange(work);
        ASSERT_TRUE(work == history[i + 1]) << i;
    }
    for (std::size_t i = changes.size(); i > 0; --i) {
        changes[i - 1].exchange(work);
        ASSERT_TRUE(work == history[i - 1]) << i;
    }
    EXPECT_TRUE(WorkChange::between(work, work).empty());
}

TEST(WorkChange, ADifferenceNamesOnlyWhatChanged) {
    const ListDifference edited = ListDifference::between<int>({1, 2, 3, 4}, {9, 2, 3, 9, 5});
    EXPECT_THAT(edited.changed, ElementsAre(0, 3));
    EXPECT_EQ(std::tuple(edited.runStart, edited.removed, edited.added), std::tuple(4, 0, 1));

    const ListDifference removed = ListDifference::between<int>({1, 2, 3, 4}, {1, 3, 4});
    EXPECT_THAT(removed.changed, IsEmpty());
    EXPECT_EQ(std::tuple(removed.runStart, removed.removed, removed.added), std::tuple(1, 1, 0));
}

} // namespace
} // namespace hodos::test
