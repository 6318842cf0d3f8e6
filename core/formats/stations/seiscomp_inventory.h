#pragma once

#include "core/io/xml.h"
#include "core/model/inventory.h"

namespace hodos {

/// The stations and streams of a SeisComP XML file of any schema version. What cannot be read is left out
/// with a warning.
[[nodiscard]] std::vector<ChannelEpoch> readSeisCompInventory(XmlDocument& document);

} // namespace hodos
