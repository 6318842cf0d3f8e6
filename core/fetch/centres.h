#pragma once

#include "core/io/table_writer.h"

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace hodos {

enum class Service : std::uint8_t { Event, Station, Dataselect, EidaRouting, Fedcatalog };

struct DataCentre {
    std::string name;
    std::string url; ///< The part before `/fdsnws`, or a router's whole query.
    std::set<Service> services{Service::Event, Service::Station, Service::Dataselect};
    // The strictest limits that any centre is known to state.
    int mostConnections = 2;
    double newConnectionsPerSecond = 5;

    [[nodiscard]] bool isRouter() const {
        return services.contains(Service::EidaRouting) || services.contains(Service::Fedcatalog);
    }
    [[nodiscard]] std::string queryUrl(Service service) const;
};

/// The word for all the routing services.
inline constexpr std::string_view allCentres = "all";

[[nodiscard]] std::string_view builtInCentresText();
/// Throws `PlacedError` or `Error`.
[[nodiscard]] std::vector<DataCentre> parseCentres(std::string_view text);
void writeCentres(std::ostream& stream, TableStyle style, const std::vector<DataCentre>& centres);

[[nodiscard]] bool isWebAddress(std::string_view text);
/// One of `known` by name, or any centre by its address. Throws `Error`.
[[nodiscard]] DataCentre centreNamed(const std::vector<DataCentre>& known, std::string_view nameOrUrl);
/// The same for one that offers events. No name means the first of them.
[[nodiscard]] DataCentre catalogueNamed(const std::vector<DataCentre>& known, std::string_view nameOrUrl);
/// The same for a comma-separated list of those that offer records, or route to them.
[[nodiscard]] std::vector<DataCentre> recordCentresNamed(const std::vector<DataCentre>& known,
                                                         std::string_view list);

/// What opens one centre's restricted records: a user and password, or an EIDA token.
struct Credential {
    std::string url;
    std::string user{};
    std::string password{};
    std::string tokenFile{};
};

/// Lines of `CENTRE digest USER PASSWORD` or `CENTRE token FILE`. Throws `PlacedError`, which never quotes
/// the line.
[[nodiscard]] std::vector<Credential> parseCredentials(std::string_view text,
                                                       const std::vector<DataCentre>& known);

} // namespace hodos
