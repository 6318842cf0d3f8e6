#include "core/map/graticule.h"
#include "core/map/shorelines.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

GeoPoint anywhere(Dice& dice) {
    return {degrees(std::asin(dice.between(-1, 1))), dice.between(-180, 180)};
}

TEST(MapProjection, KeepsGeodesicDistancesAndAzimuthsAndComesBack) {
    Dice dice(1);
    for (int i = 0; i < 2000; ++i) {
        const GeoPoint centre = i % 100 == 0 ? GeoPoint{i % 200 == 0 ? 90.0 : -90.0, 180} : anywhere(dice);
        const double km = std::pow(10, dice.between(-1, 4.2));
        const double azimuthDeg = dice.between(0, 360);
        const GeoPoint place = destination(centre, azimuthDeg, km);
        const MapProjection projection(centre);
        const MapPoint at = projection.forward(EarthPoint::of(place));
        EXPECT_NEAR(std::hypot(at.eastKm, at.northKm) / km, 1, km < 500 ? 1e-4 : 5e-3);
        EXPECT_NEAR(std::remainder(degrees(std::atan2(at.eastKm, at.northKm)) - azimuthDeg, 360), 0,
                    km < 500 ? 0.01 : 1);
        EXPECT_LT(separation(projection.reverse(at).value(), place).distance.km, 0.005);
    }
}

TEST(GeoBox, HoldsItsCircleAcrossTheDateLineAndThePoles) {
    Dice dice(2);
    for (int i = 0; i < 3000; ++i) {
        const GeoPoint centre = anywhere(dice);
        const double km = std::pow(10, dice.between(0, 4.3));
        const GeoPoint edge = destination(centre, dice.between(0, 360), km);
        EXPECT_TRUE(std::ranges::any_of(GeoBox::about(centre, km).cutAtDateLine(), [&](const GeoBox& box) {
            return box.latitudesDeg.contains(edge.latitudeDeg) &&
                   box.longitudesDeg.contains(edge.longitudeDeg);
        }));
    }
}

bool isDrawnAsLand(const GeoPoint& place, const GeoPoint& mapCentre, double kmPerPixel) {
    const MapProjection projection(mapCentre);
    return std::ranges::any_of(shoreCellsAbout(place, 1, kmPerPixel), [&](const ShoreCell* cell) {
        return encloses(projectedLand(*cell, projection), projection.forward(EarthPoint::of(place)));
    });
}

TEST(Shorelines, KnowLandFromWaterOnAnyMap) {
    // Paris, Alice Springs, both sides of 180° in Chukotka, the South Pole; then the North Pole, the Caspian,
    // Lake Victoria, the Ionian Sea and the Pacific at 180°.
    const std::vector<GeoPoint> dry{
        {48.86, 2.35}, {-23.7, 133.9}, {67.1, 179.9}, {67.1, -179.9}, {-89.9, 11}};
    const std::vector<GeoPoint> wet{{89.9, 11}, {42, 50.5}, {-1.1, 33}, {37.5, 18.5}, {-30.1, 179.99}};
    for (const double kmPerPixel : {50.0, 5.0, 0.5}) {
        for (const auto& [places, isDry] : {std::pair(dry, true), {wet, false}}) {
            for (const GeoPoint& place : places) {
                for (const double awayKm : {0, 9000, 19'900}) {
                    EXPECT_EQ(isDrawnAsLand(place, destination(place, 70, awayKm), kmPerPixel), isDry)
                        << placeText(place, 1) << ' ' << awayKm << ' ' << kmPerPixel;
                }
            }
        }
    }
}

TEST(Shorelines, LeaveTwentyNinePercentOfTheGlobeDry) {
    Dice dice(3);
    int dry = 0;
    for (int i = 0; i < 4000; ++i) {
        const GeoPoint place = anywhere(dice);
        dry += isDrawnAsLand(place, place, 5) ? 1 : 0;
    }
    EXPECT_NEAR(dry / 4000.0, 0.29, 0.02);
}

TEST(Graticule, IsLabelledRightAcrossTheDateLine) {
    std::vector<std::string> labels;
    std::ranges::transform(graticuleAbout({0, 180}, 120, 120), std::back_inserter(labels),
                           &GraticuleLine::label);
    EXPECT_THAT(labels, ElementsAre("1°S", "0°", "1°N", "179°E", "180°", "179°W"));
}

} // namespace
} // namespace hodos::test
