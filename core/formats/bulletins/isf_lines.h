#pragma once

#include "core/formats/bulletins/bulletin_lines.h"

// The data lines of ISF and IMS1.0 bulletins. Each reader throws `Error` if the line is of no use.

namespace hodos {

struct IsfOriginLine {
    Time time;
    std::optional<Origin> origin; ///< Nothing if the coordinates are blank.
    std::string number;           ///< Its OrigID.
    std::string eventType;        ///< In QuakeML's words; empty for unknown.
    bool typeIsSuspected = false;
};

[[nodiscard]] IsfOriginLine readIsfOrigin(const Card& card, BulletinLines& file);

struct IsfMagnitudeLine {
    Magnitude magnitude;
    std::string originNumber;
};

[[nodiscard]] IsfMagnitudeLine readIsfMagnitude(const Card& card, BulletinLines& file);

struct IsfPhaseLine {
    std::optional<Pick> pick; ///< Nothing for a line without a time.
    OriginArrival arrival;
    std::string number; ///< Its ArrID.
    std::optional<Amplitude> amplitude;
    std::optional<StationMagnitude> magnitude;
};

/// The line has no date, so its time is put on the day that brings it nearest to `originTime`.
[[nodiscard]] IsfPhaseLine readIsfPhase(const Card& card, std::optional<Time> originTime,
                                        BulletinLines& file);

} // namespace hodos
