#pragma once

#include "core/rays/predictor.h"

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

// With enough curves any wiggle fits one, so these choose the phases that are large enough to be seen.
namespace hodos {

/// How a phase compares with the coda it arrives in. Not thread-safe; make one for each batch of questions.
class Prominence {
public:
    explicit Prominence(const Predictor& predictor) : predictor_(predictor) {}

    /// log10 of the amplitude over that of the largest main phase to arrive before it at this range: infinite
    /// for the first arrival, and nothing if the amplitude is unknown.
    [[nodiscard]] std::optional<double> of(double rangeKm, double timeS, std::optional<double> logAmplitude);
    /// An unknown amplitude is not a small one, so it passes.
    [[nodiscard]] bool reaches(double leastLogRatio, double rangeKm, double timeS,
                               std::optional<double> logAmplitude) {
        return leastLogRatio == -infinity ||
               of(rangeKm, timeS, logAmplitude).value_or(infinity) >= leastLogRatio;
    }

private:
    const Predictor& predictor_;
    std::map<double, std::vector<Arrival>> mainArrivals_;
};

enum class PhasePreset : std::uint8_t { Local, Regional, Teleseismic, Visible };

/// The prominence from which `PhasePreset::Visible` takes a phase to be visible: 30% of what came before.
inline constexpr double visibleLogRatio = -0.523;

/// The names that are possible for this model and depth. `Visible` searches all phases of a flat model, which
/// can take some tenths of a second; other models have no amplitudes, and give the phases commonly observed.
[[nodiscard]] std::vector<std::string> presetPhases(PhasePreset preset, const Predictor& predictor,
                                                    std::span<const Distance> distances);

/// Largest first, and those of unknown amplitude last; equals keep their order.
void rankByAmplitude(std::vector<Arrival>& arrivals);

/// The arrivals that a wiggle `timeS` after the origin could be, likeliest first: near in time and large. It
/// considers the `listed` names and all that `Visible` searches, and takes as long.
[[nodiscard]] std::vector<Arrival> candidatePhases(const Predictor& predictor,
                                                   std::span<const std::string> listed,
                                                   const Distance& distance, double timeS);

} // namespace hodos
