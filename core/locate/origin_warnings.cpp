#include "core/locate/origin_warnings.h"

#include "core/locate/origin_shift.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

/// A move that both origins' errors do not cover is a jump from `leastKm` on, and any move is from here on.
bool isJump(double movedKm, double errorsKm, double leastKm) {
    constexpr double plainlyLargeKm = 30;
    return movedKm > std::clamp(errorsKm, leastKm, plainlyLargeKm);
}

void warnOfJumps(const Origin& origin, const Origin& previous, std::string_view whose,
                 std::vector<std::string>& warnings) {
    // Two locators with different models commonly differ by this much.
    constexpr double leastShiftKm = 5;
    constexpr double leastDeepeningKm = 10;
    const OriginShift shift = shiftBetween(previous, origin);
    if (isJump(shift.km,
               origin.quality.ellipse->majorKm + previous.quality.ellipse.value_or(ErrorEllipse()).majorKm,
               leastShiftKm)) {
        warnings.push_back(
            fmt::format("The epicentre jumped {:.0f} km from the {} origin.", shift.km, whose));
    }
    if (shift.deeperKm && !origin.quality.depthIsFixed &&
        isJump(std::abs(*shift.deeperKm),
               origin.quality.depthErrorKm.value_or(0) + previous.quality.depthErrorKm.value_or(0),
               leastDeepeningKm)) {
        warnings.push_back(fmt::format("The depth jumped from the {} origin's {:.1f} km to {:.1f} km.", whose,
                                       *previous.depthKm, *origin.depthKm));
    }
}

void warnOfDepth(double depthKm, const Interval& boundsKm, const SourceErrors& errors,
                 std::vector<std::string>& warnings) {
    // A depth is loose if its error is over both of these, or over the third.
    constexpr double looseKm = 5;
    constexpr double looseShare = 0.5;
    constexpr double alwaysLooseKm = 50;
    constexpr double atBoundKm = 0.01;
    if (errors.depthKm > std::clamp(looseShare * depthKm, looseKm, alwaysLooseKm)) {
        warnings.push_back(fmt::format("The picks do not fix the depth: {} to {} km fit about as well.",
                                       std::lround(errors.depthsKm.low), std::lround(errors.depthsKm.high)));
    } else if (depthKm < boundsKm.low + atBoundKm || depthKm > boundsKm.high - atBoundKm) {
        warnings.push_back(
            fmt::format("The picks do not fix the depth: it stopped at its limit of {:.1f} km.", depthKm));
    }
}

std::vector<std::string> jumpWarnings(const Origin& origin, const Event& event) {
    std::vector<std::string> warnings;
    if (const Origin* previous = event.origin()) {
        warnOfJumps(origin, *previous, "previous", warnings);
    }
    // Locating twice must not hide a jump.
    if (const Origin* agency = event.agencyOrigin(); agency && warnings.empty()) {
        warnOfJumps(origin, *agency, "imported", warnings);
    }
    return warnings;
}

} // namespace

std::vector<std::string> originWarnings(const Origin& origin, const Event& event, const HypocentreFit& fit,
                                        const SourceErrors& errors, const ObservedEvent& observed) {
    constexpr double widestGapDeg = 180;
    std::vector<std::string> warnings = jumpWarnings(origin, event);
    if (const auto& rival = errors.rival) {
        warnings.push_back(fmt::format("A rival at {:.3f}, {:.3f} and {} km depth fits about as well.",
                                       rival->epicentre.latitudeDeg, rival->epicentre.longitudeDeg,
                                       std::lround(rival->depthKm)));
    }
    if (fit.depthsKm()) {
        warnOfDepth(*origin.depthKm, *fit.depthsKm(), errors, warnings);
    }
    // Even a teleseism's onsets fit a standard Earth better than this.
    constexpr double largestRmsS = 4;
    if (origin.quality.rmsS > largestRmsS) {
        warnings.insert(warnings.begin(), fmt::format("The picks misfit by {:.0f} s RMS, so some are wrong "
                                                      "or misnamed, and the stated errors are too small.",
                                                      *origin.quality.rmsS));
    }
    if (origin.quality.gapDeg > widestGapDeg) {
        warnings.push_back(
            fmt::format("The stations leave a gap of {:.0f}°, so the source is outside the network.",
                        *origin.quality.gapDeg));
    }
    if (!fit.hasClock()) {
        warnings.emplace_back(
            "Every station has weight 9, so the origin time rests on clocks that are not trusted.");
    }
    if (!observed.unplacedStations.empty()) {
        warnings.push_back("There " + unplacedText(observed) + '.');
    }
    for (const auto& [station, sites] : observed.ambiguousStations) {
        warnings.push_back(ambiguityWarning(station, sites, sites.front()));
    }
    return warnings;
}

} // namespace hodos
