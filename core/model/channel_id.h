#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hodos {

/// The place of a channel among a sensor's three.
enum class Component : std::uint8_t { Vertical, NorthOrRadial, EastOrTransverse, Other };

/// The channels of one instrument: a channel id without its component letter.
struct SensorId {
    std::string network;
    std::string station;
    std::string location;
    std::string instrument; ///< "BH" of "BHZ".

    /// `NET.STA.LOC.BH`
    [[nodiscard]] std::string text() const;
    /// `NET.STA`, or `STA` without a network.
    [[nodiscard]] std::string stationText() const;
    auto operator<=>(const SensorId&) const = default;
};

/// Any of the codes may be empty.
struct ChannelId {
    std::string network;
    std::string station;
    std::string location;
    std::string channel;

    /// Reads `NET.STA.LOC.CHA`, `NET.STA.LOC`, `NET.STA` or `STA`. Any further dots belong to the station, as
    /// in Hi-net's `N.ABCH`.
    [[nodiscard]] static ChannelId parse(std::string_view text);
    /// `NET.STA.LOC.CHA`
    [[nodiscard]] std::string text() const;
    [[nodiscard]] SensorId sensor() const;
    /// As its name has it. The metadata may say otherwise, so views ask the `Recording`.
    [[nodiscard]] Component component() const;
    auto operator<=>(const ChannelId&) const = default;
};

/// With `AGE  00` as station AGE at location 00, and with `_` for the dots of any code but the station's,
/// which could not be read again.
[[nodiscard]] ChannelId withPlainCodes(ChannelId id);

/// Files write "no location code" as "--" too.
[[nodiscard]] std::string locationCode(std::string_view written);

/// Which channels to use, by patterns on `NET.STA.LOC.CHA`. No `select` pattern means all.
struct ChannelSelection {
    std::vector<std::string> select;
    std::vector<std::string> exclude;

    [[nodiscard]] bool accepts(const ChannelId& id) const;
};

} // namespace hodos
