#pragma once

#include "core/formats/stations/stated_response.h"

// The steps of `setResponse`, in their order. Each mends `stated` and adds to its problems, or throws `Error`
// with the cause of a refusal.
namespace hodos {

/// Gives every digital filter its rate. Returns the rate at which the stages end, if any of them has one.
std::optional<double> checkStageRates(StatedResponse& stated, std::optional<double> channelRateHz);

/// The numbers, roots and rows of each stage. `topHz` is the highest frequency that the channel records.
void checkStageShapes(StatedResponse& stated, double topHz);

/// Scales the stages, and compares them with the stated sensitivity in size and sign. `unmended` are the
/// stages as they were before `checkStageShapes`.
[[nodiscard]] Response scaledResponse(StatedResponse& stated, const std::vector<StatedStage>& unmended,
                                      InputUnit input, double topHz);

} // namespace hodos
