#pragma once

#include "core/formats/stations/stated_response.h"
#include "core/io/xml.h"

#include <map>

namespace hodos {

/// The sensors, dataloggers and filters of a SeisComP inventory, which its streams refer to by id.
class SeisCompInstruments {
public:
    explicit SeisCompInstruments(pugi::xml_node inventory);

    /// Null if the stream names none, or one that is not there.
    [[nodiscard]] pugi::xml_node sensorOf(pugi::xml_node stream) const;
    /// Throws `Error` for one that cannot be read.
    [[nodiscard]] StatedResponse responseOf(pugi::xml_node stream);

private:
    [[nodiscard]] pugi::xml_node find(const std::string& id) const;
    void addFilters(const std::string& ids, StatedResponse& stated);
    void addDatalogger(pugi::xml_node stream, StatedResponse& stated);

    std::map<std::string, pugi::xml_node> byId_;
    std::map<std::string, StatedStage> filters_; ///< Those read so far. Their corrections are in samples.
    TermBudget budget_;
};

/// Of a `stream` or a `decimation`. Throws `Error`.
[[nodiscard]] std::optional<double> seisCompRateHz(pugi::xml_node node);

} // namespace hodos
