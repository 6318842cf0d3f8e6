#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <limits>
#include <optional>

namespace hodos {

/// A UTC date and time of day. Second 60 is accepted, and means the start of the next minute.
struct CivilTime {
    int year = 1970;
    int month = 1;
    int day = 1;
    int hour = 0;
    int minute = 0;
    int second = 0;
    std::int64_t nanosecond = 0;
};

/// An instant in integer nanoseconds since 1970, without leap seconds. Doubles would lose the
/// microseconds, so only differences between nearby times become doubles.
class Time {
public:
    static constexpr int firstYear = 1700;
    static constexpr int lastYear = 2250;
    static constexpr std::int64_t nsPerSecond = 1'000'000'000;

    constexpr Time() = default;
    [[nodiscard]] static constexpr Time fromNanoseconds(std::int64_t ns) { return Time(ns); }
    [[nodiscard]] static constexpr Time earliest() { return Time(-limitNs); }
    [[nodiscard]] static constexpr Time latest() { return Time(limitNs); }
    /// Nothing for a date that does not exist or lies outside the supported years.
    [[nodiscard]] static std::optional<Time> fromCivil(const CivilTime& civil);
    /// As `fromCivil`, with the month and day of `civil` replaced by a day of the year from 1.
    [[nodiscard]] static std::optional<Time> fromDayOfYear(CivilTime civil, int dayOfYear);

    [[nodiscard]] constexpr std::int64_t nanoseconds() const { return ns_; }
    [[nodiscard]] CivilTime civil() const;
    /// Stops at `earliest` and `latest` rather than overflow.
    [[nodiscard]] Time plusSeconds(double seconds) const;
    [[nodiscard]] double secondsSince(Time earlier) const;
    /// Rounded to `decimals` (0 to 9) of a second.
    [[nodiscard]] Time rounded(int decimals) const;

    auto operator<=>(const Time&) const = default;

private:
    static constexpr std::int64_t limitNs = 9'000'000'000 * nsPerSecond;
    constexpr explicit Time(std::int64_t ns) : ns_(ns) {}
    std::int64_t ns_ = 0;
};

/// From `start` to `end`, both included. The default is all of time.
struct TimeSpan {
    Time start = Time::earliest();
    Time end = Time::latest();

    /// The empty span, from which `include` grows.
    [[nodiscard]] static constexpr TimeSpan none() { return {Time::latest(), Time::earliest()}; }
    [[nodiscard]] constexpr bool empty() const { return start > end; }
    [[nodiscard]] constexpr bool contains(Time time) const { return start <= time && time <= end; }
    [[nodiscard]] constexpr bool overlaps(const TimeSpan& other) const {
        return start <= other.end && other.start <= end;
    }
    [[nodiscard]] double seconds() const { return end.secondsSince(start); }
    [[nodiscard]] constexpr TimeSpan intersection(const TimeSpan& other) const {
        return {std::max(start, other.start), std::min(end, other.end)};
    }

    constexpr void include(const TimeSpan& other) {
        start = std::min(start, other.start);
        end = std::max(end, other.end);
    }
    bool operator==(const TimeSpan&) const = default;
};

} // namespace hodos
