// CMTSOLUTION files. The origin is the hypocentre on each event's first line, where onsets start, not the
// centroid.

#include "core/formats/formats.h"
#include "core/support/text.h"

#include <algorithm>

namespace hodos {
namespace {

bool isNameLine(std::string_view line) {
    return lowercase(trimmed(line)).starts_with("event name");
}

/// `PDEW2004 12 26 0 58 50.00 3.30 95.78 10.0 8.9 8.9 REGION`: the catalogue's code may touch the year.
Event readHypocentre(std::string_view line) {
    const std::vector<std::string_view> fields =
        words(line.substr(std::min(line.find_first_of("0123456789"), line.size())));
    std::vector<double> numbers;
    while (numbers.size() < std::min<std::size_t>(fields.size(), 11) && parseNumber(fields[numbers.size()])) {
        numbers.push_back(*parseNumber(fields[numbers.size()]));
    }
    if (numbers.size() < 9) {
        throw Error("expected year, month, day, hour, minute, second, latitude, longitude and depth");
    }
    const auto whole = [&](std::size_t i) { return parseInteger(fields[i]).value_or(-1); };
    const auto minute = Time::fromCivil({whole(0), whole(1), whole(2), whole(3), whole(4)});
    if (!minute || !Interval{0, 61}.contains(numbers[5])) {
        throw Error("the date and time do not exist");
    }
    Event event{.description = joined({fields.begin() + std::ssize(numbers), fields.end()}, " "),
                .origins = {Origin{{minute->plusSeconds(numbers[5]),
                                    GeoPoint::checked(numbers[6], numbers[7]), checkedDepthKm(numbers[8])}}}};
    // mb and Ms follow, with 0 for unknown.
    if (const auto largest = std::max_element(numbers.begin() + 9, numbers.end());
        largest != numbers.end() && *largest > 0) {
        event.magnitudes = {Magnitude{*largest}};
    }
    return event;
}

bool isCmtSolution(const Source& source) {
    const std::string head = lowercase(source.headAsText());
    const auto all = lines(head);
    return head.find("time shift") != std::string::npos && std::any_of(all.begin(), all.end(), isNameLine);
}

Contents readCmtSolution(Source& source) {
    const std::string text = source.readText();
    const std::vector<std::string_view> all = lines(text);
    std::vector<std::pair<std::size_t, std::string_view>> hypocentreLinesAndNames;
    std::size_t previous = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (isNameLine(all[i])) {
            hypocentreLinesAndNames.emplace_back(previous, trimmed(all[i].substr(all[i].find(':') + 1)));
        }
        previous = trimmed(all[i]).empty() ? previous : i;
    }
    Contents contents;
    source.readEach(
        hypocentreLinesAndNames.size(),
        [&](std::size_t i) { return linePlace(hypocentreLinesAndNames[i].first + 1); },
        [&](std::size_t i) {
            const auto [line, name] = hypocentreLinesAndNames[i];
            Event event = readHypocentre(all[line]);
            event.id = name.empty() ? eventIdFor(*event.origin()) : std::string(name);
            contents.events.push_back(std::move(event));
        });
    return contents;
}

} // namespace

const Format cmtSolutionFormat{"CMTSOLUTION", isCmtSolution, readCmtSolution};

} // namespace hodos
