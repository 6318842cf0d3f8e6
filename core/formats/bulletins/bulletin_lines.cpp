#include "core/formats/bulletins/bulletin_lines.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

constexpr std::size_t mostListedWarnings = 20;

/// Text copied from a web page has no-break spaces, each of which is one column.
std::string withPlainSpaces(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    std::string plain;
    for (std::size_t at = text.find(noBreakSpace); at != std::string_view::npos;
         at = text.find(noBreakSpace)) {
        plain.append(text.substr(0, at)).push_back(' ');
        text.remove_prefix(at + noBreakSpace.size());
    }
    return plain.append(text);
}

} // namespace

void BulletinLines::readAll(const std::function<void(std::string_view)>& read) {
    const std::string text = withPlainSpaces(source_.readText());
    for (const std::string_view line : lines(text)) {
        ++lineNumber_;
        try {
            if (line.size() > longestLineBytes) {
                throw Error(fmt::format("the line has more than {} bytes", longestLineBytes));
            }
            if (line.find('\x1B') != std::string_view::npos) {
                throw Error("the line holds a terminal's escape code");
            }
            read(line);
        } catch (const Error& error) {
            warn(std::string(error.what()) + "; left out");
        }
    }
}

void BulletinLines::warn(const std::string& cause, std::optional<std::size_t> line) {
    if (++warnings_ <= mostListedWarnings) {
        source_.warn(linePlace(line.value_or(lineNumber_)), cause);
    }
}

std::optional<double> BulletinLines::within(std::optional<double> number, std::string_view text,
                                            std::string_view what, Interval range) {
    if (text.empty() || (number && range.contains(*number))) {
        return number;
    }
    warn(fmt::format("{} '{}' is {}; that value is left out", what, text,
                     number ? "out of range" : "not a number"));
    return std::nullopt;
}

std::optional<double> BulletinLines::value(std::string_view text, std::string_view what, Interval range) {
    return within(parseNumber(text), text, what, range);
}

std::optional<double> BulletinLines::value(const Card& card, NumberColumns columns, std::string_view what,
                                           Interval range) {
    const std::string text = card.text(columns.first, columns.last);
    return within(parseNumber(text) ? card.number(columns.first, columns.last, columns.impliedDecimals)
                                    : std::nullopt,
                  text, what, range);
}

std::optional<int> BulletinLines::count(std::string_view text, std::string_view what) {
    const auto number = value(text, what, {0, 1e9});
    return number ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

Contents BulletinLines::finish(std::vector<Event> events) {
    if (warnings_ > mostListedWarnings) {
        source_.warn("", counted(warnings_ - mostListedWarnings, "more fault") + " not listed");
    }
    Contents contents = namedByTime(std::move(events));
    if (contents.events.empty() && warnings_ > 0) {
        const auto first = std::ranges::find(source_.diagnostics(), Severity::Warning, &Diagnostic::severity);
        throw PlacedError(first->place, first->cause);
    }
    if (contents.events.empty()) {
        source_.note("", "the bulletin holds no event");
    }
    return contents;
}

double requiredNumber(const Card& card, NumberColumns columns, std::string_view what) {
    const auto number = card.number(columns.first, columns.last, columns.impliedDecimals);
    if (!number) {
        throw Error(fmt::format("expected {} in columns {}-{}", what, columns.first, columns.last));
    }
    return *number;
}

CivilTime slashedDate(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '/');
    if (parts.size() != 3 || parts[0].size() != 4) {
        throw Error(fmt::format("the date '{}' is not yyyy/mm/dd", text));
    }
    return {integerField(parts[0], "the year"), integerField(trimmed(parts[1]), "the month"),
            integerField(trimmed(parts[2]), "the day")};
}

Time timeOnDay(CivilTime day, std::string_view clock) {
    const std::vector<std::string_view> parts = split(clock, ':');
    const auto seconds = parts.size() == 3 ? parseNumber(trimmed(parts[2])) : std::nullopt;
    if (!seconds || !Interval{0, 61}.contains(*seconds)) {
        throw Error(fmt::format("the time '{}' is not hh:mm:ss", clock));
    }
    return timeAfter({day.year, day.month, day.day, integerField(trimmed(parts[0]), "the hour"),
                      integerField(trimmed(parts[1]), "the minute")},
                     *seconds);
}

std::optional<ErrorEllipse> ellipseOfAxes(std::optional<double> majorKm, std::optional<double> minorKm,
                                          std::optional<double> azimuthDeg) {
    if (!majorKm) {
        return std::nullopt;
    }
    const double longerKm = std::max(*majorKm, minorKm.value_or(0));
    if (!minorKm || !azimuthDeg) {
        return ErrorEllipse{longerKm, longerKm};
    }
    return ErrorEllipse{longerKm, std::min(*majorKm, *minorKm),
                        std::fmod(compassDeg(*azimuthDeg + (*minorKm > *majorKm ? 90 : 0)), 180)};
}

} // namespace hodos
