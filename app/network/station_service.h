#pragma once

#include "app/network/http_client.h"
#include "core/fetch/station_choice.h"

namespace hodos {

/// Asks the centres, and those that the routers among them name, which stations they have. One that fails is
/// a warning, unless all do: then this throws `Error`.
[[nodiscard]] std::vector<OfferedStation> searchStations(HttpClient& client,
                                                         const std::vector<DataCentre>& centres,
                                                         const RecordWish& wish, Diagnostics& diagnostics);

} // namespace hodos
