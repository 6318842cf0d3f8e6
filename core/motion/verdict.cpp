#include "core/motion/verdict.h"

#include "core/support/linear_algebra.h"
#include "core/support/statistics.h"

#include <fmt/core.h>

namespace hodos {
namespace {

using Products = CrossProducts;

constexpr Interval groupVelocitiesKmS{2.2, 4.7};

/// How one horizontal moves with the vertical.
struct Pairing {
    Pairing(const Products& products, const Products::Axis& horizontal) {
        const Complex cross = products.between(horizontal, Products::z);
        const double horizontalPower = products.between(horizontal, horizontal).real();
        const double verticalPower = products.between(Products::z, Products::z).real();
        leadDeg = degrees(std::arg(cross));
        coherence = std::abs(cross) / std::max(std::sqrt(horizontalPower * verticalPower), 1e-300);
    }

    /// Within 60° of a quarter cycle.
    [[nodiscard]] bool turns() const { return std::abs(std::sin(radians(leadDeg))) >= 0.5; }

    double leadDeg = 0;
    double coherence = 0;
};

/// Of the motion itself, which in a window of few cycles is not quite that of its envelope.
double rmsOf(const Orbit& orbit, SampleGrid::Indices indices, const Products::Axis& axis) {
    double sum = 0;
    for (std::size_t i = indices.first; i < indices.end; ++i) {
        sum += square(axis[0] * orbit.zrt[0][i].real() + axis[1] * orbit.zrt[1][i].real() +
                      axis[2] * orbit.zrt[2][i].real());
    }
    return std::sqrt(sum / static_cast<double>(indices.end - indices.first));
}

/// What noise exceeds once in a hundred windows of this length and band, but no less than 0.75.
double leastCoherence(const Orbit& orbit, double windowS) {
    const double widthHz = std::min(orbit.band.highHz.value_or(infinity), orbit.record.grid.rateHz / 2) -
                           orbit.band.lowHz.value_or(0);
    return std::max(0.75, std::sqrt(1 - std::pow(0.01, 1 / (widthHz * windowS))));
}

LinearMotion linearMotion(const Products& products, double forwardDeg) {
    constexpr std::array axes{Products::z, Products::r, Products::t};
    Matrix covariance(3, 3);
    for (std::size_t i = 0; i < 9; ++i) {
        covariance(i / 3, i % 3) = products.between(axes.at(i / 3), axes.at(i % 3)).real();
    }
    const std::vector<PrincipalAxis> found = principalAxes(covariance);
    // P moves the ground up and away from the source, or down and toward it.
    const std::vector<double>& line = found[0].direction;
    const double up = line[0] < 0 ? -1 : 1;
    return {compassDeg(forwardDeg + 180 + degrees(std::atan2(up * line[2], up * line[1]))),
            degrees(std::acos(std::min(up * line[0], 1.0))),
            1 - (found[1].value + found[2].value) / (2 * found[0].value)};
}

/// The centre of a component's energy, in seconds after the origin, and its mean period.
std::pair<double, double> centreAndPeriod(const Orbit& orbit, std::size_t component,
                                          SampleGrid::Indices indices) {
    const Analytic& signal = orbit.zrt.at(component);
    const SampleGrid& grid = orbit.record.grid;
    double energy = 0;
    double moment = 0;
    Complex turning = 0;
    for (std::size_t i = indices.first + 1; i < indices.end; ++i) {
        energy += std::norm(signal[i]);
        moment += std::norm(signal[i]) * static_cast<double>(i);
        turning += signal[i] * std::conj(signal[i - 1]);
    }
    return {grid.start.secondsSince(orbit.record.originTime.value_or(grid.start)) +
                moment / energy / grid.rateHz,
            2 * std::numbers::pi / (std::arg(turning) * grid.rateHz)};
}

/// The passage, counted from `first` in steps of `stride`, whose group velocity is the most usual; and that
/// velocity.
std::optional<std::pair<int, double>> passageAt(const GroundRecord& record, double afterOriginS, int first,
                                                int stride) {
    constexpr double usualKmS = 3.7;
    constexpr int lastPassage = 12;
    std::optional<std::pair<int, double>> best;
    for (int number = first; record.originTime && record.path && number <= lastPassage; number += stride) {
        const int circuits = number / 2;
        const double velocityKmS =
            (circuits * 360 * kmPerDegree + (number % 2 == 1 ? 1 : -1) * record.path->distance.km) /
            afterOriginS;
        // The low velocities of sediments are allowed only for R1 on a short path; later passages must be
        // faster.
        const bool plausible = number == 1
                                   ? Interval{record.path->distance.km < 1000 ? 1 : groupVelocitiesKmS.low,
                                              groupVelocitiesKmS.high}
                                         .contains(velocityKmS)
                                   : Interval{3.1, 4.7}.contains(velocityKmS);
        if (plausible && (!best || std::abs(velocityKmS - usualKmS) < std::abs(best->second - usualKmS))) {
            best = {number, velocityKmS};
        }
    }
    return best;
}

/// Why a retrograde train cannot be the fundamental mode; empty if it can.
std::string overtoneReason(double periodS, double groupKmS, const GroundRecord& record) {
    // A little above the fundamental's group velocity under shields and old oceans, by period.
    constexpr std::array<DataPoint, 6> fastest{
        {{0, 3.6}, {10, 3.8}, {20, 4.15}, {100, 4.2}, {300, 4.2}, {400, 4.8}}};
    const auto* longer = std::find_if(fastest.begin() + 1, fastest.end() - 1,
                                      [periodS](const DataPoint& each) { return each.x >= periodS; });
    if (groupKmS >
        std::lerp(longer[-1].y, longer->y, (periodS - longer[-1].x) / (longer->x - longer[-1].x))) {
        return fmt::format("at {:.2f} km/s it is too fast for the fundamental mode of {:.3g} s", groupKmS,
                           periodS);
    }
    // The fundamental has died away about a wavelength down. A shallow source's depth is too uncertain to
    // judge by.
    constexpr double deepestKmPerS = 5;
    constexpr double shallowKm = 35;
    return record.sourceDepthKm > std::max(shallowKm, deepestKmPerS * periodS)
               ? fmt::format("a source {:.0f} km deep hardly excites the fundamental mode of {:.3g} s",
                             *record.sourceDepthKm, periodS)
               : "";
}

void nameRayleighTrain(Verdict& verdict, const GroundRecord& record, double afterOriginS) {
    const bool retrograde = verdict.sense == Sense::Retrograde;
    verdict.headline = retrograde ? "Retrograde" : "Prograde";
    verdict.explanation =
        retrograde ? "At the top of its orbit the ground moves toward the source, as in a Rayleigh wave."
                   : "At the top of its orbit the ground moves away from the source.";
    const auto passage = passageAt(record, afterOriginS, retrograde ? 1 : 2, 2);
    if (record.isAboveTheSource() && (!passage || passage->first == 1)) {
        verdict.explanation +=
            " But the station is nearer than the source is deep, where no Rayleigh wave has formed yet.";
    } else if (const std::string reason =
                   passage ? overtoneReason(verdict.periodS, passage->second, record) : "";
               !reason.empty()) {
        verdict.groupVelocityKmS = passage.value().second;
        verdict.isOvertone = true;
        verdict.headline += ": probably an overtone";
        verdict.explanation += " But " + reason + '.';
    } else if (passage) {
        verdict.train = "R" + std::to_string(passage->first);
        verdict.groupVelocityKmS = passage->second;
        verdict.headline = verdict.train + (retrograde ? ": a retrograde Rayleigh wave"
                                                       : ": a Rayleigh wave by the long arc");
        verdict.explanation += retrograde ? ""
                                          : " It comes from the opposite side, so it only looks prograde: "
                                            "for its own direction of travel it is retrograde.";
    } else if (record.originTime && record.path) {
        verdict.explanation += !retrograde && passageAt(record, afterOriginS, 1, 2)
                                   ? " No long-arc train is due now, but a short-arc one is: suspect a "
                                     "reversed component, or thick soft sediments."
                                   : " No Rayleigh train of that sense is due at this time.";
    }
}

} // namespace

std::string_view senseName(Sense sense) {
    return std::array{"retrograde", "prograde", "undecided"}.at(static_cast<std::size_t>(sense));
}

Verdict judgeMotion(const Orbit& orbit, const TimeSpan& window) {
    constexpr double mostTOverR = 3;
    const GroundRecord& record = orbit.record;
    const SampleGrid::Indices indices = record.grid.indicesWithin(window);
    const Products products(orbit, indices);
    const auto power = [&](const Products::Axis& axis) { return products.between(axis, axis).real(); };
    if (indices.end < indices.first + 4 ||
        !(power(Products::z) + power(Products::r) + power(Products::t) > 0)) {
        throw Error(indices.end < indices.first + 4 ? "the window holds too few of its samples"
                                                    : "it does not move in the window");
    }
    // The horizontal that leads Z by a quarter cycle points the way that a retrograde wave travels.
    const double travelDeg = degrees(std::atan2(products.between(Products::t, Products::z).imag(),
                                                products.between(Products::r, Products::z).imag()));
    const double radialDeg = record.backAzimuthDeg ? 0 : travelDeg;
    const Pairing radial(products, Products::turned(radialDeg));
    const Pairing own(products, Products::turned(travelDeg));
    const double least =
        leastCoherence(orbit, static_cast<double>(indices.end - indices.first) / record.grid.rateHz);
    const double transversePower = power(Products::turned(radialDeg + 90));
    const double radialRms = rmsOf(orbit, indices, Products::turned(radialDeg));
    const auto [centreS, periodS] = centreAndPeriod(orbit, 0, indices);
    Verdict verdict{.phaseLeadDeg = radial.leadDeg,
                    .coherence = radial.coherence,
                    .zOverH = rmsOf(orbit, indices, Products::z) / radialRms,
                    .tOverR = rmsOf(orbit, indices, Products::turned(radialDeg + 90)) / radialRms,
                    .tiltDeg = FittedEllipse(products, Products::turned(radialDeg), Products::z).tiltDeg,
                    .periodS = periodS,
                    .asP = linearMotion(products, orbit.forwardDeg()),
                    .headline = "Undecided"};
    verdict.isLove = record.backAzimuthDeg && verdict.tOverR > mostTOverR &&
                     transversePower > square(mostTOverR) * power(Products::z);
    if (!verdict.isLove && own.coherence >= least && own.turns()) {
        verdict.motionBackAzimuthDeg = compassDeg(orbit.forwardDeg() + 180 + travelDeg);
    }
    if (verdict.isLove) {
        const auto passage = passageAt(record, centreAndPeriod(orbit, 2, indices).first, 1, 1);
        verdict.groupVelocityKmS = passage ? std::optional(passage->second) : std::nullopt;
        verdict.headline = passage || !record.originTime ? "A Love wave" : "Transverse motion";
        verdict.explanation = "The motion is nearly all across the path, as in a Love or an SH wave, so "
                              "there is no Rayleigh verdict.";
    } else if (verdict.tOverR > mostTOverR && verdict.motionBackAzimuthDeg) {
        verdict.explanation = "The ground turns in a plane across the path: the wave comes from elsewhere, "
                              "or the sensor is turned.";
    } else if (radial.coherence < least || verdict.tOverR > mostTOverR) {
        verdict.explanation = fmt::format("R and Z do not move together: in a window of this length and "
                                          "band, noise alone reaches a coherence of {:.2f}.",
                                          least);
    } else if (!radial.turns()) {
        verdict.explanation = "R and Z move nearly in step, to and fro along a line, as in a body wave.";
    } else if (!record.backAzimuthDeg) {
        verdict.headline = fmt::format("If Rayleigh, from {:.0f}°", *verdict.motionBackAzimuthDeg);
        verdict.explanation = "With no source to judge the sense by, the rule is turned round: a retrograde "
                              "wave with this motion comes from there.";
    } else {
        verdict.sense = radial.leadDeg > 0 ? Sense::Retrograde : Sense::Prograde;
        nameRayleighTrain(verdict, record, centreS);
    }
    return verdict;
}

std::string sensorSuspicion(const Verdict& verdict, const GroundRecord& record) {
    // Refraction on the way turns a wave by less than this.
    constexpr double mostDeviationDeg = 25;
    if (!verdict.motionBackAzimuthDeg || !record.backAzimuthDeg || record.isAboveTheSource() ||
        (verdict.sense == Sense::Prograde && !verdict.train.empty())) {
        return {};
    }
    const double offDeg = std::remainder(*verdict.motionBackAzimuthDeg - *record.backAzimuthDeg, 360);
    if (std::abs(offDeg) <= mostDeviationDeg) {
        // A Rayleigh ellipse stands upright, or lies flat on soft ground, so one that leans is suspect. The
        // tilt of a near circle means nothing.
        const bool leans = Interval{35, 75}.contains(std::abs(verdict.tiltDeg)) &&
                           std::abs(std::abs(verdict.phaseLeadDeg) - 90) > 6 && verdict.coherence > 0.95;
        return leans ? "leans: miswired?" : "";
    }
    return std::abs(offDeg) > 180 - mostDeviationDeg ? "reversed?"
                                                     : fmt::format("turned by {:.0f}°?", -offDeg);
}

} // namespace hodos
