#include "core/map/graticule.h"

#include "core/support/text.h"

namespace hodos {

namespace {

std::string angleText(double angleDeg, int decimals, const char* positive, const char* negative) {
    const std::string number = fixed(std::abs(angleDeg), decimals);
    const bool hasSide = number != fixed(0.0, decimals) && number != fixed(180.0, decimals);
    const char* side = angleDeg > 0 ? positive : negative;
    return number + "°" + (hasSide ? side : "");
}

GraticuleLine graticuleLineAt(double atDeg, bool isMeridian, const Interval& along, int decimals) {
    GraticuleLine line{isMeridian ? angleText(std::remainder(atDeg, 360), decimals, "E", "W")
                                  : angleText(atDeg, decimals, "N", "S"),
                       isMeridian,
                       {}};
    for (const double alongDeg : evenlySpaced(along, 30 + static_cast<std::size_t>(along.size() / 2))) {
        line.points.push_back(
            EarthPoint::of(isMeridian ? GeoPoint{alongDeg, atDeg} : GeoPoint{atDeg, alongDeg}));
    }
    return line;
}

} // namespace

double roundStepBelow(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    const double twice = value >= 2 * power ? 2 : 1;
    return power * (value >= 5 * power ? 5 : twice);
}

std::vector<GraticuleLine> graticuleAbout(const GeoPoint& centre, double radiusKm, double spacingKm) {
    constexpr double widestStepDeg = 30;
    const GeoBox box = GeoBox::about(centre, radiusKm);
    const bool isAllRound = box.longitudesDeg.size() >= 360;
    std::vector<GraticuleLine> lines;
    for (const bool isMeridian : {false, true}) {
        const Interval across = isMeridian ? box.longitudesDeg : box.latitudesDeg;
        const Interval along = isMeridian ? box.latitudesDeg : box.longitudesDeg;
        const double roughDeg =
            spacingKm / kmPerDegree / (isMeridian ? std::cos(radians(centre.latitudeDeg)) : 1);
        const double stepDeg = roughDeg >= widestStepDeg || (isMeridian && isAllRound)
                                   ? widestStepDeg
                                   : roundStepBelow(roughDeg);
        const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(stepDeg) - 1e-9)));
        const double last = isMeridian && isAllRound ? across.high - stepDeg : across.high;
        for (auto i = std::lround(std::ceil(across.low / stepDeg)); static_cast<double>(i) * stepDeg <= last;
             ++i) {
            lines.push_back(graticuleLineAt(static_cast<double>(i) * stepDeg, isMeridian, along, decimals));
        }
    }
    return lines;
}

std::string placeText(const GeoPoint& place, int decimals) {
    return angleText(place.latitudeDeg, decimals, "N", "S") + ", " +
           angleText(place.longitudeDeg, decimals, "E", "W");
}

} // namespace hodos
