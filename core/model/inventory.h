#pragma once

#include "core/model/channel_id.h"
#include "core/model/geodesy.h"
#include "core/model/response.h"
#include "core/model/time.h"
#include "core/support/diagnostic.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hodos {

struct Site {
    GeoPoint position;
    std::optional<double> elevationM; ///< Of the ground, above sea level.
    std::optional<double> depthM{};   ///< Of the sensor, below that ground.
};

/// Something wrong with what a file says of a channel, and what was done about it.
struct ChannelProblem {
    /// `Note`: mended. `Warning`: used, but in doubt. `Error`: the response is refused.
    Severity severity = Severity::Warning;
    std::string text; ///< Reads on from the channel's name: "its stage 2 has a gain of 0".
};

/// What a file says about a channel, or about a whole station, for a span of time.
struct ChannelEpoch {
    ChannelId id; ///< No channel code: the whole station. No network code: any network.
    TimeSpan span;
    std::optional<Site> site;
    std::optional<double> azimuthDeg; ///< Clockwise from north.
    std::optional<double> dipDeg;     ///< Down from horizontal, so -90 is up.
    bool fromHeader = false;          ///< From a SAC or pole-zero header, which a station file overrules.
    ResponsePtr response; ///< Checked, and safe to remove. Null if there is none, or it was refused.
    std::optional<double> rateHz{};
    std::optional<double>
        sensitivity{};  ///< Counts for each `unit`, as stated or else from the stages. Signed.
    std::string unit{}; ///< What the channel senses, as the file spells it.
    std::string sensorModel{};
    std::vector<ChannelProblem> problems{};
    std::shared_ptr<const std::filesystem::path> file{}; ///< Set by `readAs`.
};

/// All station metadata that was read, from any number of files.
class Inventory {
public:
    void add(ChannelEpoch epoch);

    /// The epochs that describe this channel during `span`, the most trusted first.
    [[nodiscard]] std::vector<const ChannelEpoch*> epochsOf(const ChannelId& id, const TimeSpan& span) const;
    [[nodiscard]] std::optional<Site> siteOf(const ChannelId& id, const TimeSpan& span) const;
    /// The epochs of this very channel that have a response, the most trusted first.
    [[nodiscard]] std::vector<const ChannelEpoch*> responsesOf(const ChannelId& id,
                                                               const TimeSpan& span) const;

    /// The most trusted epoch of this very channel that says how it points; null if none does.
    [[nodiscard]] const ChannelEpoch* orientationOf(const ChannelId& id, const TimeSpan& span) const;

    /// Whether it is a vertical that reads positive when the ground goes down.
    [[nodiscard]] bool pointsDown(const ChannelId& id, const TimeSpan& span) const;

    /// Whether equally trusted epochs put the channel in different places during `span`.
    [[nodiscard]] bool disagreesOnSite(const ChannelId& id, const TimeSpan& span) const;
    [[nodiscard]] std::size_t stationCount() const { return byStation_.size(); }

private:
    std::map<std::string, std::vector<ChannelEpoch>> byStation_;
};

} // namespace hodos
