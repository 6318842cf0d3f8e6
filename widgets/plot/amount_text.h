#pragma once

#include <QString>

namespace hodos {

/// A multiple of a unit that keeps numbers short: "µm/s", or "10³ counts".
struct ScaledUnit {
    /// For values up to `size`, which come out between 0.5 and 500.
    ScaledUnit(double size, const QString& unit);

    double factor = 1; ///< Multiplies values into it.
    QString name;
};

/// "±1.21 mm"; counts in full up to a million.
[[nodiscard]] QString amplitudeText(double peak, const QString& unit);

} // namespace hodos
