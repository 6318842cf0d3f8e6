#pragma once

#include "app/session/session.h"
#include "core/source/event_magnitude.h"

#include <QString>

namespace hodos {

/// The current event on one page, in the light scheme: origin, map, mechanism, section, magnitudes and
/// arrivals. Throws `Error`.
void writeReport(Session& session, std::span<const MagnitudeReading> readings, const QString& path);

} // namespace hodos
