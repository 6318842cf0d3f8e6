#pragma once

#include "core/model/time.h"

#include <string>
#include <string_view>

namespace hodos {

/// `2019-07-06T03:19:53.040000Z`, with nine decimals where six would lose something.
[[nodiscard]] std::string isoText(Time time);
/// `2019-07-06 03:19:53.04`, rounded to `decimals`.
[[nodiscard]] std::string dateTimeText(Time time, int decimals);
/// `03:19:53.04`, rounded to `decimals`.
[[nodiscard]] std::string clockText(Time time, int decimals);

/// Reads a date, with or without a time of day: year first (ISO 8601 and its looser spellings), with a day
/// of the year, with a month's name, or day first with dots. A UTC offset is applied; none means UTC.
/// Throws `Error` for anything else, and for 03/04/2020, which could be March or April.
[[nodiscard]] Time parseTime(std::string_view text);

/// As `parseTime`, for the bounds of an epoch: a year such as 2599 or 0001 means "for ever".
[[nodiscard]] Time parseEpochBound(std::string_view text);

} // namespace hodos
