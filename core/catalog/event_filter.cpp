#include "core/catalog/event_filter.h"

#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>

namespace hodos {

namespace {

using SummaryTest = std::function<bool(const EventSummary&)>;
using SummaryValue = std::optional<double> (*)(const EventSummary&);

SummaryValue valueNamed(const std::string& name) {
    using Value = std::optional<double>;
    const std::map<std::string, SummaryValue> values{
        {"time",
         [](const EventSummary& event) {
             return event.time ? Value(event.time->secondsSince({})) : Value();
         }},
        {"lat",
         [](const EventSummary& event) {
             return event.epicentre ? Value(event.epicentre->latitudeDeg) : Value();
         }},
        {"lon",
         [](const EventSummary& event) {
             return event.epicentre ? Value(event.epicentre->longitudeDeg) : Value();
         }},
        {"depth", [](const EventSummary& event) { return event.depthKm; }},
        {"m", [](const EventSummary& event) { return event.magnitude; }},
        {"picks", [](const EventSummary& event) { return Value(static_cast<double>(event.picks)); }},
        {"rms", [](const EventSummary& event) { return event.rmsS; }},
        {"gap", [](const EventSummary& event) { return event.gapDeg; }},
        {"score", [](const EventSummary& event) { return event.score; }}};
    if (!values.contains(name)) {
        throw Error("'" + name + "' is not one of time, lat, lon, depth, m, picks, rms, gap, score");
    }
    return values.at(name);
}

SummaryTest comparisonOf(std::string_view word, std::size_t signAt) {
    const std::size_t numberAt = std::min(word.find_first_not_of("<>=", signAt), word.size());
    const std::string name = lowercase(word.substr(0, signAt));
    const std::string sign(word.substr(signAt, numberAt - signAt));
    const SummaryValue valueOf = valueNamed(name);
    const std::string_view written = word.substr(numberAt);
    const auto limit = name == "time" ? parseEpochBound(written).secondsSince({}) : parseNumber(written);
    if (!limit || (sign.size() > 1 && sign != "<=" && sign != ">=")) {
        throw Error("'" + std::string(word) + "' is no comparison; write one like m>=3");
    }
    // With an equals sign, a date alone stands for its whole day.
    const double widthS =
        name == "time" && sign.back() == '=' && written.size() <= std::string_view("2019-07-06").size()
            ? 86'400 - 1e-4
            : 0;
    return [valueOf, sign, equal = Interval{*limit, *limit + widthS}](const EventSummary& event) {
        const auto value = valueOf(event);
        return value && ((*value < equal.low && sign[0] == '<') || (*value > equal.high && sign[0] == '>') ||
                         (equal.contains(*value) && sign.back() == '='));
    };
}

SummaryTest testOf(std::string_view word) {
    if (const std::size_t signAt = word.find_first_of("<>="); signAt != std::string_view::npos) {
        return comparisonOf(word, signAt);
    }
    const std::string sought = lowercase(word);
    if (sought == "reviewed" || sought == "unreviewed") {
        return
            [wanted = sought == "reviewed"](const EventSummary& event) { return event.isReviewed == wanted; };
    }
    return [sought](const EventSummary& event) {
        return std::ranges::any_of(
            std::array{&event.id, &event.description, &event.type},
            [&](const std::string* text) { return lowercase(*text).find(sought) != std::string::npos; });
    };
}

} // namespace

EventFilter::EventFilter(std::string_view text) {
    const auto isSign = [](char c) { return c == '<' || c == '>' || c == '='; };
    std::vector<std::string> terms;
    for (const std::string_view word : words(text)) {
        if (terms.empty() || !(isSign(word.front()) || isSign(terms.back().back()))) {
            terms.emplace_back();
        }
        terms.back() += word;
    }
    std::ranges::transform(terms, std::back_inserter(tests_), testOf);
}

bool EventFilter::keeps(const EventSummary& event) const {
    return std::ranges::all_of(tests_, [&](const auto& test) { return test(event); });
}

} // namespace hodos
