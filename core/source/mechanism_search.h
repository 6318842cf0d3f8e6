#pragma once

#include "core/source/first_motions.h"
#include "core/support/task.h"

namespace hodos {

/// How well a double couple fits first motions.
struct MechanismFit {
    std::size_t polarities = 0;
    std::size_t wrong = 0;
    double misfit = 0;       ///< The weighted share that are wrong.
    double distribution = 0; ///< Low where the rays hug the nodal planes.

    [[nodiscard]] static MechanismFit of(const DoubleCouple& source, std::span<const FirstMotion> motions);
};

/// The widest between first motions, on the lower half of the sphere.
struct RayGaps {
    double azimuthDeg = 0;
    double takeoffDeg = 0;

    /// Empty unless one is wider than HASH allows.
    [[nodiscard]] std::string problem() const;
};

enum class WideGaps : std::uint8_t { Refused, Allowed };

struct MechanismSolution {
    DoubleCouple source;
    double uncertaintyDeg = 0; ///< The RMS angle of the acceptable planes from its own.
    double probability = 0;    ///< The share of the acceptable set within 45° of it.
    MechanismFit fit{};
    RayGaps gaps{};

    /// From A, the best, to D; E if the gaps are wide.
    [[nodiscard]] char grade() const;
    /// "grade B, ±23°, 9% of 30 first motions wrong"
    [[nodiscard]] std::string qualityText() const;
};

struct MechanismSearch {
    std::vector<MechanismSolution> solutions{}; ///< The preferred one first.
    std::vector<DoubleCouple> acceptable{};     ///< A sample of them, in random order.
};

/// Hardebeck and Shearer's (2002) method, which gives the same answer every time. Throws `Error` with the
/// reason if the first motions are too few, or leave too large a gap.
[[nodiscard]] MechanismSearch searchMechanism(std::span<const FirstMotion> motions,
                                              WideGaps wideGaps = WideGaps::Refused,
                                              const TaskControl& control = {});

[[nodiscard]] bool isOwnMechanism(const Mechanism& mechanism);
/// Replaces the mechanism that Hodos gave the event, and prefers the new one. `how` goes into its comment.
void setOwnMechanism(Event& event, const DoubleCouple& source, const std::string& how,
                     const MechanismQuality& quality = {});

} // namespace hodos
