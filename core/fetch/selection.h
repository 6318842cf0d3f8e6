#pragma once

#include "core/map/projection.h"
#include "core/model/channel_id.h"
#include "core/model/time.h"

namespace hodos {

// The words of requests to FDSN services, and of the routers' replies.

using Parameters = std::vector<std::pair<std::string, std::string>>;

/// Channels and a time. Its codes may hold `*` and `?`.
struct Selection {
    ChannelId codes;
    TimeSpan span;

    [[nodiscard]] bool matches(const ChannelId& id) const;
    bool operator==(const Selection&) const = default;
};

/// Without the `Z`, which services refuse.
[[nodiscard]] std::string serviceTimeText(Time time);
[[nodiscard]] Parameters spanParameters(const TimeSpan& span);
/// None for a limit that is the globe's own.
[[nodiscard]] Parameters boxParameters(const GeoBox& box);
[[nodiscard]] std::string postBody(const Parameters& options, std::span<const Selection> selections);

/// Two parts that ask for the same together: by lines, or else by time. Nothing if it is too small to be
/// split.
[[nodiscard]] std::optional<std::array<std::vector<Selection>, 2>>
halved(const std::vector<Selection>& selections);

/// Whether it is safe in a request's line and in a file's name.
[[nodiscard]] bool hasPlainCodes(const ChannelId& id);

/// Whom to ask for some channels. A URL that the router did not give is empty.
struct Route {
    std::string stationUrl{};
    std::string dataUrl{};
    Parameters options{}; ///< To be passed on.
    std::vector<Selection> selections{};
};

/// Reads EIDA's `format=post` and fedcatalog's `format=request`. Throws `Error`.
[[nodiscard]] std::vector<Route> parseRoutes(std::string_view text);

} // namespace hodos
