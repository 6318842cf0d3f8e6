#pragma once

#include <QString>

namespace hodos {

/// Kilometres and seconds, or for a shot into a short spread metres and milliseconds. Values stay in the
/// former, and only their text changes.
struct DisplayUnits {
    bool areSmall = false;

    [[nodiscard]] double factor() const { return areSmall ? 1000 : 1; }
    [[nodiscard]] QString length() const { return areSmall ? "m" : "km"; }
    [[nodiscard]] QString time() const { return areSmall ? "ms" : "s"; }
    [[nodiscard]] QString velocity() const { return areSmall ? "m/s" : "km/s"; }

    // The number alone. `decimals` are those of the large unit.
    [[nodiscard]] QString lengthNumber(double km, int decimals) const;
    [[nodiscard]] QString timeNumber(double seconds, int decimals) const;
    [[nodiscard]] QString velocityNumber(double kmPerS, int decimals) const;

    /// A label that ends in "(km)", "(s)" or "(km/s)" with these units instead; any other as it is.
    [[nodiscard]] QString relabelled(const QString& label) const;

    bool operator==(const DisplayUnits&) const = default;
};

} // namespace hodos
