// Whether the DIP of a pole-zero header is SEED's, down from horizontal, or SAC's, down from up.

#include "core/formats/stations/pole_zero_header.h"

#include <fmt/core.h>

#include <set>

namespace hodos {
namespace {

enum class DipOrigin : std::uint8_t { Horizontal, Up };

bool isNearDeg(double angleDeg, double otherDeg) {
    constexpr double tiltDeg = 10;
    return std::abs(angleDeg - otherDeg) <= tiltDeg;
}

std::optional<double> writtenDipDeg(const PoleZeroHeader& header) {
    return header.number({"dip", "cmpinc", "inclination", "incidence"});
}

/// By the label, or by a value that only one of the two allows.
std::optional<DipOrigin> certainOrigin(const PoleZeroHeader& header, double dipDeg) {
    const std::string label = header.label("dip");
    const auto says = [&](std::string_view word) { return label.find(word) != std::string::npos; };
    if (dipDeg < 0 || (says("SEED") && dipDeg <= 90)) {
        return DipOrigin::Horizontal;
    }
    return dipDeg > 90 || says("SAC") || says("CMPINC") || !header.number({"dip"})
               ? std::optional(DipOrigin::Up)
               : std::nullopt;
}

/// The one that makes the channel horizontal, or else vertical. Nothing for an oblique angle.
std::optional<DipOrigin> originThatFits(double dipDeg, bool isHorizontal) {
    if (!isNearDeg(dipDeg, 0) && !isNearDeg(dipDeg, 90)) {
        return std::nullopt;
    }
    return isNearDeg(dipDeg, 0) == isHorizontal ? DipOrigin::Horizontal : DipOrigin::Up;
}

char componentLetter(const ChannelEpoch& epoch) {
    return epoch.id.channel.empty() ? ' ' : epoch.id.channel.back();
}

/// By what the channel's letter says of its direction. A vertical has no use for an azimuth.
std::optional<DipOrigin> likelyOrigin(const ChannelEpoch& epoch, double dipDeg) {
    const auto isOneOf = [&](std::string_view letters) {
        return letters.find(componentLetter(epoch)) != std::string_view::npos;
    };
    if (isOneOf("Z") || epoch.id.channel == "U") {
        return originThatFits(dipDeg, false);
    }
    return isOneOf("NERT") || epoch.azimuthDeg.value_or(0) != 0 ? originThatFits(dipDeg, true) : std::nullopt;
}

/// What the channels of one sensor point to.
struct DipEvidence {
    std::set<DipOrigin> certain;
    std::set<DipOrigin> likely;
};

void setDip(ChannelEpoch& epoch, const PoleZeroHeader& header, double dipDeg, const DipEvidence& sensor) {
    std::optional<DipOrigin> origin = certainOrigin(header, dipDeg);
    const std::set<DipOrigin>& shared = sensor.certain.empty() ? sensor.likely : sensor.certain;
    const auto own = likelyOrigin(epoch, dipDeg);
    if (!origin && shared.size() == 1 && (!own || shared.contains(*own))) {
        origin = *shared.begin();
    } else if (!origin) {
        const bool isNumbered = componentLetter(epoch) == '1' || componentLetter(epoch) == '2';
        origin = own || !isNumbered ? own : originThatFits(dipDeg, true);
        epoch.problems.push_back(
            {origin && shared.empty() ? Severity::Note : Severity::Warning,
             fmt::format(
                 "its pole-zero header's DIP of {:g} may be from the horizontal or from up; {}", dipDeg,
                 origin ? "it is read as the channel's code suggests" : "its direction is left out")});
    }
    if (origin) {
        epoch.dipDeg = origin == DipOrigin::Up ? dipDeg - 90 : dipDeg;
    } else {
        epoch.azimuthDeg.reset();
    }
}

} // namespace

void setOrientations(std::span<ChannelEpoch> epochs, std::span<const PoleZeroHeader> headers) {
    constexpr Interval possibleDeg{-90, 180};
    std::map<SensorId, DipEvidence> sensors;
    for (std::size_t i = 0; i < epochs.size(); ++i) {
        epochs[i].azimuthDeg = headers[i].number({"azimuth", "cmpaz"});
        if (const auto dipDeg = writtenDipDeg(headers[i])) {
            DipEvidence& evidence = sensors[epochs[i].id.sensor()];
            if (const auto origin = certainOrigin(headers[i], *dipDeg)) {
                evidence.certain.insert(*origin);
            } else if (const auto likely = likelyOrigin(epochs[i], *dipDeg)) {
                evidence.likely.insert(*likely);
            }
        }
    }
    for (std::size_t i = 0; i < epochs.size(); ++i) {
        const auto dipDeg = writtenDipDeg(headers[i]);
        if (dipDeg && possibleDeg.contains(*dipDeg)) {
            setDip(epochs[i], headers[i], *dipDeg, sensors[epochs[i].id.sensor()]);
        } else if (dipDeg) {
            epochs[i].problems.push_back(
                {Severity::Warning,
                 fmt::format("its pole-zero header's DIP of {:g} is impossible, and is left out", *dipDeg)});
        }
    }
}

} // namespace hodos
