#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/model/trace.h"
#include "core/signal/ground_motion.h"

namespace hodos {

/// What goes into a SAC header beside the trace's own codes and times.
struct SacDescription {
    std::optional<Site> site{};
    std::optional<Origin> origin{};
    std::optional<double> azimuthDeg{};
    std::optional<double> dipDeg{};
    std::string sensorModel{};
    Units::Kind units = Units::Kind::Counts;
    std::string unit{};       ///< "m/s". It goes into KUSER0, since SAC itself would take nanometres.
    bool isProcessed = false; ///< It was rotated or corrected.
    std::string eventId{};
    std::optional<double> magnitude{};
    std::vector<Pick> picks{};
};

/// The trace as a binary SAC file in this machine's byte order. The first P goes into A, and the other picks
/// into T0 to T9. What the header cannot hold is told in `diagnostics`.
[[nodiscard]] std::string packSac(const Trace& trace, const SacDescription& description,
                                  Diagnostics& diagnostics);

} // namespace hodos
