#include "core/gather/rotation.h"

#include "core/support/linear_algebra.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace hodos {

namespace {

/// Up, north, east.
std::vector<double> unitVectorOf(const Direction& direction) {
    const double level = std::cos(radians(direction.dipDeg));
    return {-std::sin(radians(direction.dipDeg)), level * std::cos(radians(direction.azimuthDeg)),
            level * std::sin(radians(direction.azimuthDeg))};
}

std::string missingChannels(const SensorRecord& sensor, const std::array<const Recording*, 3>& three) {
    const Recording* horizontal = three[1] != nullptr ? three[1] : three[2];
    const char letter = horizontal != nullptr ? horizontal->id.channel.back() : 'N';
    std::string_view letters = isDigit(letter) ? "Z12" : "ZNE";
    letters = letter == 'R' || letter == 'T' ? "ZRT" : letters;
    std::vector<std::string> missing;
    for (const char each : letters) {
        if (const std::string name = sensor.id.instrument + each;
            (each != 'Z' || three[0] == nullptr) &&
            std::ranges::none_of(sensor.channels,
                                 [&](const Recording& recording) { return recording.id.channel == name; })) {
            missing.push_back(name);
        }
    }
    return missing.size() == three.size() || missing.empty()
               ? "its channels are not named for three directions"
               : "it lacks " + joined(missing, " and ");
}

} // namespace

std::vector<const Recording*> channelsToRotate(const SensorRecord& sensor) {
    std::vector<const Recording*> moving;
    std::array<const Recording*, 3> three{};
    for (const Recording& recording : sensor.channels) {
        if (recording.quantity == InputUnit::Quantity::Motion) {
            moving.push_back(&recording);
        }
        if (recording.component != Component::Other) {
            three.at(static_cast<std::size_t>(recording.component)) = &recording;
        }
    }
    if (moving.size() == three.size()) {
        return moving;
    }
    if (three[1] == nullptr || three[2] == nullptr) {
        throw Error(missingChannels(sensor, three));
    }
    return {three.begin() + (three[0] == nullptr ? 1 : 0), three.end()};
}

std::vector<WantedAxis> wantedAxes(const SensorRecord& sensor, const GroundMotion& motion,
                                   const Predictor& predictor) {
    if (motion.rotation == Rotation::Zne) {
        return {{'Z', {0, -90}}, {'N', {0, 0}}, {'E', {90, 0}}};
    }
    if (!motion.backAzimuthDeg && !sensor.path) {
        throw Error("there is no back azimuth; give an origin and its coordinates, or set one by hand");
    }
    const double backDeg = motion.backAzimuthDeg ? *motion.backAzimuthDeg : sensor.path->backAzimuthDeg;
    if (motion.rotation == Rotation::Zrt) {
        return {{'Z', {0, -90}}, {'R', {backDeg + 180, 0}}, {'T', {backDeg + 270, 0}}};
    }
    const auto p = sensor.path ? predictor.firstArrival("P", sensor.path->distance) : std::nullopt;
    if (!p || !p->incidenceDeg) {
        throw Error("the model gives no angle of incidence for P there");
    }
    return {{'L', {backDeg + 180, *p->incidenceDeg - 90}},
            {'Q', {backDeg, -*p->incidenceDeg}},
            {'T', {backDeg + 270, 0}}};
}

Direction directionOf(const ChannelId& id, const ChannelFacts& facts, const std::optional<Separation>& path) {
    const double dipDeg = facts.dipDeg.value_or(0);
    if (facts.azimuthDeg || std::abs(dipDeg) == 90) {
        return {facts.azimuthDeg.value_or(0), dipDeg};
    }
    const char letter = uppercase(' ' + id.channel).back();
    if (!path || (letter != 'R' && letter != 'T')) {
        throw Error("nothing gives the azimuth of " + id.channel);
    }
    return {path->backAzimuthDeg + (letter == 'R' ? 180 : 270), dipDeg};
}

std::vector<double> rotationWeights(const std::vector<Direction>& recorded, const Direction& wanted) {
    // Axes closer to one plane than this would blow up the noise.
    constexpr double mostGain = 6;
    constexpr double levelDipDeg = 1;
    std::vector<Direction> three = recorded;
    if (three.size() == 2) {
        const auto dips = [](const Direction& each) { return std::abs(each.dipDeg) > levelDipDeg; };
        if (std::ranges::any_of(recorded, dips) || dips(wanted)) {
            throw Error("it lacks a vertical");
        }
        three.push_back({0, -90});
    }
    Matrix axes(3, 3);
    for (std::size_t i = 0; i < 9; ++i) {
        axes(i / 3, i % 3) = unitVectorOf(three[i / 3])[i % 3];
    }
    const Matrix fromGround = transposed(inverse(axes));
    if (!std::ranges::all_of(fromGround.values(), [](double value) { return std::abs(value) < mostGain; })) {
        throw Error("its metadata put its three axes nearly in one plane");
    }
    std::vector<double> weights = fromGround * unitVectorOf(wanted);
    weights.resize(recorded.size());
    return weights;
}

} // namespace hodos
