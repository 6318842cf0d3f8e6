#pragma once

#include "core/support/numbers.h"

#include <span>
#include <string>
#include <string_view>

namespace hodos {

/// The causal operator of an absorption band, which delays and broadens a pulse.
struct Attenuation {
    static constexpr Interval tStarsS{0, 100};
    static constexpr Interval relaxationsS{1e-5, 10};

    double tStarS = 0;
    double relaxationS = 0.1; ///< The band's shortest, τ1. It mainly shifts the pulse.

    /// Reads `T_STAR[,TAU1]`. Throws `Error`.
    [[nodiscard]] static Attenuation parse(std::string_view text);
    [[nodiscard]] std::string text() const;
    /// Each run between missing samples by itself.
    void apply(std::span<double> samples, double rateHz) const;

    bool operator==(const Attenuation&) const = default;
};

} // namespace hodos
