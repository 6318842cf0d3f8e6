#include "tests/support/picks.h"

#include "core/formats/events/pick_export.h"
#include "tests/support/dice.h"

#include <sstream>

namespace hodos::test {

std::string written(const char* format, const std::vector<Event>& events, Diagnostics& diagnostics) {
    std::ostringstream stream;
    pickExporterNamed(format)->write(stream, events, diagnostics);
    return stream.str();
}

std::string written(const char* format, const std::vector<Event>& events) {
    Diagnostics diagnostics;
    return written(format, events, diagnostics);
}

std::vector<Event> awkwardEvents(std::uint32_t seed) {
    const std::vector<std::string> texts{"=1+2",         "'=quoted", "a, \"b\"; c", "<b>&amp;</b>",
                                         "two\r\nlines", "#1",       "Ørsted 東京", "-3",
                                         "@x",           "",         "it's"};
    Dice dice(seed);
    const auto text = [&] { return texts[dice.below(texts.size())]; };
    const auto maybe = [&](auto value) { return dice.below(3) > 0 ? std::optional(value) : std::nullopt; };
    std::vector<Event> events;
    for (const char* id : {"#plain", "=odd id/~ø"}) {
        Event& event = events.emplace_back(Event{.id = id});
        for (int i = 0; i < 25; ++i) {
            event.picks.push_back(
                {{dice.below(2) > 0 ? "XX" : "", "ST" + std::to_string(i), dice.below(2) > 0 ? "00" : "",
                  "HHZ"},
                 dice.below(2) > 0 ? "P*" : "S33P37P37P",
                 Time::fromNanoseconds(static_cast<std::int64_t>(dice.between(-1e18, 2e18)) + i),
                 maybe(dice.between(0, 2)),
                 maybe(dice.between(0, 2)),
                 maybe(static_cast<Onset>(dice.below(3))),
                 maybe(static_cast<Polarity>(dice.below(3))),
                 maybe(static_cast<int>(dice.below(5))),
                 static_cast<PickMode>(dice.below(2)),
                 text(),
                 text(),
                 " " + text(),
                 maybe(
                     AmplitudeReading{dice.between(0, 1), dice.below(2) > 0 ? "m" : "counts", maybe(0.5)})});
        }
    }
    return events;
}

} // namespace hodos::test
