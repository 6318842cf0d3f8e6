#include "core/model/time_text.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>

namespace hodos {
namespace {

class TimeParser {
public:
    explicit TimeParser(std::string_view text) : original_(trimmed(text)), text_(lowercase(original_)) {}

    Time parse() {
        readDate();
        skipAny("t_, ");
        if (at_ < text_.size() && isDigit(text_[at_])) {
            readClock();
        }
        const int offsetMinutes = readZone();
        if (at_ != text_.size()) {
            fail();
        }
        const auto time = dayOfYear_ ? Time::fromDayOfYear(civil_, *dayOfYear_) : Time::fromCivil(civil_);
        if (!time) {
            throw Error(fmt::format("'{}' is not a date and time that exists between {} and {}", original_,
                                    Time::firstYear, Time::lastYear));
        }
        return time->plusSeconds(-60.0 * offsetMinutes);
    }

private:
    [[noreturn]] void fail() const {
        throw Error(fmt::format("'{}' is not a time; write it like 2019-07-06T03:19:53.04", original_));
    }

    bool take(std::string_view expected) {
        const bool found = std::string_view(text_).substr(at_).starts_with(expected);
        at_ += found ? expected.size() : 0;
        return found;
    }

    void skipAny(std::string_view characters) {
        at_ = std::min(text_.find_first_not_of(characters, at_), text_.size());
    }

    [[nodiscard]] std::size_t digitsAhead() const {
        return std::min(text_.find_first_not_of("0123456789", at_), text_.size()) - at_;
    }

    int number(std::size_t mostDigits) {
        const std::size_t count = std::min(digitsAhead(), mostDigits);
        if (count == 0) {
            fail();
        }
        at_ += count;
        return parseInteger(std::string_view(text_).substr(at_ - count, count)).value_or(0);
    }

    std::optional<int> monthName() {
        constexpr std::array names{"jan", "feb", "mar", "apr", "may", "jun",
                                   "jul", "aug", "sep", "oct", "nov", "dec"};
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (take(names.at(i))) {
                skipAny("abcdefghijklmnopqrstuvwxyz");
                return static_cast<int>(i) + 1;
            }
        }
        return std::nullopt;
    }

    void readDate() {
        if (digitsAhead() >= 4) {
            readYearFirst();
        } else {
            readYearLast();
        }
    }

    void readYearFirst() {
        civil_.year = number(4);
        skipAny(dateSeparators);
        if (digitsAhead() == 3) {
            dayOfYear_ = number(3);
            skipAny(".:");
            return;
        }
        const auto named = monthName();
        civil_.month = named ? *named : number(2);
        skipAny(dateSeparators);
        civil_.day = number(2);
    }

    void readYearLast() {
        const auto firstNamed = monthName();
        skipAny(dateSeparators);
        const int first = firstNamed ? *firstNamed : number(2);
        const bool dotted = take(".");
        skipAny(dateSeparators);
        const auto secondNamed = monthName();
        const int second = secondNamed ? *secondNamed : number(2);
        skipAny(dateSeparators);
        if (digitsAhead() != 4) {
            fail();
        }
        civil_.year = number(4);
        const bool monthFirst = firstNamed || (!secondNamed && !dotted && second > 12);
        if (!monthFirst && !secondNamed && !dotted && first <= 12 && first != second) {
            throw Error(fmt::format("'{}' could be day/month or month/day; write the year first, like "
                                    "{}-{:02}-{:02}",
                                    original_, civil_.year, first, second));
        }
        civil_.month = monthFirst ? first : second;
        civil_.day = monthFirst ? second : first;
    }

    void readClock() {
        civil_.hour = number(2);
        skipAny(":. ");
        civil_.minute = number(2);
        skipAny(":. ");
        if (digitsAhead() > 0) {
            civil_.second = number(2);
            if (take(".") || take(",")) {
                readFraction();
            }
        }
        skipAny(" ");
        const bool afternoon = take("pm");
        if (afternoon || take("am")) {
            if (civil_.hour > 12) {
                fail();
            }
            civil_.hour = civil_.hour % 12 + (afternoon ? 12 : 0);
        }
    }

    void readFraction() {
        std::int64_t placeNs = Time::nsPerSecond;
        for (; digitsAhead() > 0; ++at_) {
            const int digit = text_[at_] - '0';
            const bool roundsUp = placeNs == 1 && digit >= 5;
            placeNs /= 10;
            civil_.nanosecond += digit * placeNs + (roundsUp ? 1 : 0);
        }
    }

    /// Minutes east of Greenwich.
    int readZone() {
        skipAny(" ");
        if (take("z")) {
            return 0;
        }
        if (take("utc") || take("gmt")) {
            skipAny(" ");
        }
        const bool west = take("-");
        if (!west && !take("+")) {
            return 0;
        }
        const int hours = number(2);
        skipAny(":");
        const int minutes = digitsAhead() > 0 ? number(2) : 0;
        if (hours > 14 || minutes > 59) {
            fail();
        }
        return (west ? -1 : 1) * (hours * 60 + minutes);
    }

    static constexpr std::string_view dateSeparators = "-/.,: ";
    std::string_view original_;
    std::string text_;
    std::size_t at_ = 0;
    CivilTime civil_;
    std::optional<int> dayOfYear_;
};

std::string dateText(Time time) {
    const CivilTime civil = time.civil();
    return fmt::format("{:04}-{:02}-{:02}", civil.year, civil.month, civil.day);
}

} // namespace

std::string isoText(Time time) {
    return dateText(time) + 'T' + clockText(time, time.nanoseconds() % 1000 == 0 ? 6 : 9) + 'Z';
}

std::string dateTimeText(Time time, int decimals) {
    return dateText(time.rounded(decimals)) + ' ' + clockText(time, decimals);
}

std::string clockText(Time time, int decimals) {
    const CivilTime civil = time.rounded(decimals).civil();
    std::string text =
        fmt::format("{:02}:{:02}:{:02}.{:09}", civil.hour, civil.minute, civil.second, civil.nanosecond);
    text.resize(decimals > 0 ? 9 + static_cast<std::size_t>(decimals) : 8);
    return text;
}

Time parseTime(std::string_view text) {
    return TimeParser(text).parse();
}

Time parseEpochBound(std::string_view text) {
    const std::string_view start = trimmed(text).substr(0, 4);
    if (start.size() == 4 && std::all_of(start.begin(), start.end(), isDigit)) {
        const int year = parseInteger(start).value_or(0);
        if (year < Time::firstYear || year > Time::lastYear) {
            return year < Time::firstYear ? Time::earliest() : Time::latest();
        }
    }
    return parseTime(text);
}

} // namespace hodos
