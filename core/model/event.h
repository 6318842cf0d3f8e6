#pragma once

#include "core/model/origin.h"
#include "core/model/source_size.h"

namespace hodos {

/// An earthquake as an observatory keeps it: its picks, and every origin and magnitude that was found for it.
struct Event {
    std::string id; ///< What tables and `--event` call it.
    std::string description;
    std::vector<Origin> origins;
    std::vector<Magnitude> magnitudes;
    std::vector<Pick> picks;
    bool fromHeader = false; ///< Known only from waveform headers, which a catalogue overrules.
    /// Its id is a file's own numbering, or was made up by the reader, so other files call it otherwise.
    bool hasLocalId = false;
    std::optional<TimeSpan> window; ///< The stretch of continuous records that the analyst made it from.

    std::vector<Amplitude> amplitudes;
    std::vector<StationMagnitude> stationMagnitudes;
    std::vector<Mechanism> mechanisms;
    // Where one of these names nothing, the first of its kind is preferred.
    std::string preferredOriginId;
    std::string preferredMagnitudeId;
    std::string preferredMechanismId;
    std::string agencyOriginId;     ///< The origin that was preferred before one of Hodos's own.
    std::string type;               ///< In QuakeML's words: "earthquake", "quarry blast". May be empty.
    std::optional<Time> statedTime; ///< What a bulletin gives for an event that it has no place for.
    Provenance about;               ///< Its id is another program's whole publicID, or else empty.
    CarriedXml catalogue;           ///< The `eventParameters` that it came in.

    // The preferred ones; null if there is none.
    [[nodiscard]] const Origin* origin() const;
    [[nodiscard]] const Magnitude* magnitude() const;
    [[nodiscard]] const Mechanism* mechanism() const;
    /// The preferred origin, or the one that was before Hodos's own; null if there was none.
    [[nodiscard]] const Origin* agencyOrigin() const;
    /// Whether the preferred origin is a shot from a record's header.
    [[nodiscard]] bool isShot() const;

    /// Of the preferred origin.
    [[nodiscard]] std::optional<Hypocentre> hypocentre() const;
    [[nodiscard]] std::optional<Time> originTime() const;
    /// Whether a pick of that origin has since been moved, renamed, weighted anew, ticked, unticked or
    /// removed.
    [[nodiscard]] bool isStale(const Origin& which) const;
    /// From its first pick to its last; empty without picks.
    [[nodiscard]] TimeSpan pickedSpan() const;

    bool operator==(const Event&) const = default;
};

/// The event as a file of geographic coordinates can hold it: a shot on a grid keeps only its time.
[[nodiscard]] Event withoutGridOrigins(Event event);

/// An id for an event whose file gives none: its time, or else its place.
[[nodiscard]] std::string eventIdFor(const Hypocentre& origin);
[[nodiscard]] std::string eventIdFor(Time time);
/// "M 7.1, 2019-07-06 03:19:53, Ridgecrest", without the parts that are unknown.
[[nodiscard]] std::string eventTitle(const Event& event);

} // namespace hodos
