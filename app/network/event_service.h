#pragma once

#include "app/network/http_client.h"
#include "core/model/event.h"

namespace hodos {

struct EventQuery {
    TimeSpan span;
    std::optional<double> leastMagnitude{};
    std::optional<double> mostMagnitude{};
    std::optional<GeoCircle> near{};
};

/// In order of time, without their picks. Throws `Error`, naming the catalogue.
[[nodiscard]] std::vector<Event> searchEvents(HttpClient& client, const DataCentre& catalogue,
                                              const EventQuery& query, Diagnostics& diagnostics);

struct FetchedEvent {
    Event event;
    std::string quakeMl;

    /// For an event that no catalogue gave whole.
    [[nodiscard]] static FetchedEvent of(const Event& event);
    /// From an earlier download; nothing if it is not there.
    [[nodiscard]] static std::optional<FetchedEvent> keptIn(const std::filesystem::path& folder,
                                                            const std::string& id);
    /// Makes the folder if need be. Throws `Error`.
    void keepIn(const std::filesystem::path& folder, const std::string& id) const;
};

/// With its picks, if the catalogue has them. Throws `Error`, naming the catalogue.
[[nodiscard]] FetchedEvent fetchEvent(HttpClient& client, const DataCentre& catalogue, const std::string& id,
                                      Diagnostics& diagnostics);

} // namespace hodos
