#pragma once

#include "core/catalog/identity.h"
#include "core/locate/locator.h"
#include "core/residuals/bulletin.h"
#include "tests/support/expect.h"

namespace hodos::test {

inline constexpr double vpKmS = 6;
inline constexpr double vsKmS = 3.5;

inline VelocityModel halfSpace() {
    return {"half-space", FlatModel{{{0, {vpKmS, vsKmS}}}}};
}

/// An event with stations about it, and picks at times that the test works out itself.
struct Survey {
    Hypocentre origin{parseTime("2020-01-01"), {35, -117}, 10};
    Event event{};
    Inventory inventory{};

    void addStation(double azimuthDeg, double km, const std::map<std::string, double>& timesS,
                    double elevationM = 0) {
        const ChannelId id{"XX", "S" + std::to_string(inventory.stationCount())};
        inventory.add({.id = id, .site = Site{destination(origin.epicentre, azimuthDeg, km), elevationM}});
        for (const auto& [phase, timeS] : timesS) {
            addPick(event, {id, phase, origin.time->plusSeconds(timeS), 0.1, 0.1});
        }
    }

    /// Straight rays in `halfSpace`.
    void addRing(Dice& dice, int count, double noiseS, const Interval& azimuthsDeg = {0, 360}) {
        for (int i = 0; i < count; ++i) {
            const double km = dice.between(5, 90);
            const double slantKm = std::hypot(km, *origin.depthKm);
            addStation(dice.between(azimuthsDeg.low, azimuthsDeg.high), km,
                       {{"P", slantKm / vpKmS + noiseS * dice.normal()},
                        {"S", slantKm / vsKmS + noiseS * dice.normal()}});
        }
    }

    [[nodiscard]] Origin locate(const Locator& locator) const {
        Diagnostics diagnostics;
        return locator.locate(event, inventory, diagnostics);
    }

    [[nodiscard]] double missKm(const Origin& location) const {
        return separation(location.epicentre, origin.epicentre).distance.km;
    }

    [[nodiscard]] Bulletin bulletin() const {
        return placePicks(std::vector{Event{.origins = {Origin{origin}}, .picks = event.picks}}, inventory);
    }
};

} // namespace hodos::test
