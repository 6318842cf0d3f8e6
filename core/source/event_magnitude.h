#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/source/magnitude_scale.h"

namespace hodos {

// An event's magnitudes from the readings that it holds. Nothing here reads a sample.

inline constexpr std::string_view ownMagnitudeMethod = "smi:local/hodos/magnitude";

struct MagnitudeReading {
    const MagnitudeType* type = nullptr;
    ChannelId channel;
    std::optional<std::size_t> pick{}; ///< Nothing for an amplitude of a bulletin that has no pick.
    std::optional<Time> time{};
    std::optional<double> amplitudeNm{}; ///< Or nm/s. Nothing where none could be read.
    std::optional<double> periodS{};
    std::string amplitudeId{};
    bool isAutomatic = false; ///< Hodos measured it, and nobody has moved it.
    std::optional<Separation> path{};
    std::optional<double> magnitude{};
    bool isUsed = false;
    std::string remark{}; ///< Why it is not used.
};

struct NetworkMagnitude {
    const MagnitudeType* type = nullptr;
    double median = 0;
    double spread = 0; ///< 1.4826 times the median absolute deviation.
    std::size_t readings = 0;
    std::size_t stations = 0;

    /// Why it may mislead; empty if nothing is known against it.
    [[nodiscard]] std::string caution() const;
};

/// Whether it is a reading that measuring again replaces.
[[nodiscard]] bool isAutomaticReading(const Pick& pick);

/// By type, and then nearest first. The analyst's and a bulletin's take the place of automatic ones.
[[nodiscard]] std::vector<MagnitudeReading> magnitudeReadings(const Event& event, const Inventory& inventory,
                                                              const LocalScale& scale);
[[nodiscard]] std::vector<NetworkMagnitude> networkMagnitudes(std::span<const MagnitudeReading> readings);

/// With the commonest reason for leaving a reading out.
[[nodiscard]] std::string whyNoMagnitude(std::span<const MagnitudeReading> readings);

/// Drops one of the event's readings, or takes it in. One that Hodos had left out becomes the analyst's own.
void setReadingUsed(Event& event, const MagnitudeReading& reading, bool isUsed);
/// In place of what Hodos or the analyst has read on that channel. A bulletin's reading stays, and gives way.
void putReading(Event& event, Pick pick);

/// That of the ML that Hodos gave it, which the magnitude's comment holds; nothing if it has none.
[[nodiscard]] std::optional<LocalScale> localScaleOf(const Event& event);

/// Replaces the magnitudes and station magnitudes that Hodos gave it. Another agency's stays preferred.
void setOwnMagnitudes(Event& event, const Inventory& inventory, const LocalScale& scale);
/// The same in the event's own scale, for one that has been measured. Call it after any change of origin or
/// readings.
void followMagnitudes(Event& event, const Inventory& inventory);

} // namespace hodos
