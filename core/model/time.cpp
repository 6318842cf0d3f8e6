#include "core/model/time.h"

#include <chrono>
#include <cmath>

namespace hodos {
namespace {

constexpr std::int64_t nsPerDay = 86'400 * Time::nsPerSecond;

std::int64_t floorDivide(std::int64_t value, std::int64_t divisor) {
    return value / divisor - (value % divisor < 0 ? 1 : 0);
}

bool within(std::int64_t value, std::int64_t low, std::int64_t high) {
    return low <= value && value <= high;
}

} // namespace

std::optional<Time> Time::fromCivil(const CivilTime& civil) {
    if (!within(civil.year, firstYear, lastYear) || !within(civil.month, 1, 12) ||
        !within(civil.day, 1, 31) || !within(civil.hour, 0, 23) || !within(civil.minute, 0, 59) ||
        !within(civil.second, 0, 60) || !within(civil.nanosecond, 0, nsPerSecond)) {
        return std::nullopt;
    }
    const auto date = std::chrono::year(civil.year) / civil.month / civil.day;
    if (!date.ok()) {
        return std::nullopt;
    }
    const std::int64_t days = std::chrono::sys_days(date).time_since_epoch().count();
    const std::int64_t secondOfDay = (civil.hour * 60 + civil.minute) * 60 + civil.second;
    return Time(days * nsPerDay + secondOfDay * nsPerSecond + civil.nanosecond);
}

std::optional<Time> Time::fromDayOfYear(CivilTime civil, int dayOfYear) {
    civil.month = 1;
    civil.day = 1;
    const auto newYear = fromCivil(civil);
    if (!newYear || !within(dayOfYear, 1, std::chrono::year(civil.year).is_leap() ? 366 : 365)) {
        return std::nullopt;
    }
    return Time(newYear->ns_ + (dayOfYear - 1) * nsPerDay);
}

CivilTime Time::civil() const {
    const std::int64_t days = floorDivide(ns_, nsPerDay);
    const std::int64_t nsOfDay = ns_ - days * nsPerDay;
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(days))};
    const auto secondOfDay = static_cast<int>(nsOfDay / nsPerSecond);
    return {static_cast<int>(date.year()),
            static_cast<int>(static_cast<unsigned>(date.month())),
            static_cast<int>(static_cast<unsigned>(date.day())),
            secondOfDay / 3600,
            secondOfDay / 60 % 60,
            secondOfDay % 60,
            nsOfDay % nsPerSecond};
}

Time Time::plusSeconds(double seconds) const {
    const double targetS = static_cast<double>(ns_) * 1e-9 + seconds;
    if (!(std::abs(targetS) < static_cast<double>(limitNs) * 1e-9)) {
        return seconds < 0 ? earliest() : latest();
    }
    // Whole seconds are added separately from the fraction, so that a long shift keeps the nanoseconds.
    const double whole = std::trunc(seconds);
    const std::int64_t totalS = ns_ / nsPerSecond + static_cast<std::int64_t>(whole);
    return Time(totalS * nsPerSecond + ns_ % nsPerSecond + std::llround((seconds - whole) * 1e9));
}

double Time::secondsSince(Time earlier) const {
    const std::int64_t wholeS = ns_ / nsPerSecond - earlier.ns_ / nsPerSecond;
    const std::int64_t restNs = ns_ % nsPerSecond - earlier.ns_ % nsPerSecond;
    return static_cast<double>(wholeS) + static_cast<double>(restNs) / 1e9;
}

Time Time::rounded(int decimals) const {
    std::int64_t stepNs = 1;
    for (int i = decimals; i < 9; ++i) {
        stepNs *= 10;
    }
    return Time(floorDivide(ns_ + stepNs / 2, stepNs) * stepNs);
}

} // namespace hodos
