#include "app/workspaces/times/location_scenes.h"

#include "app/session/origin_text.h"
#include "core/locate/locator.h"
#include "core/residuals/bulletin.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

ChartPoint placeFrom(const Origin& centre, const Origin& other) {
    const Separation path = separation(centre.epicentre, other.epicentre);
    return towards(path.azimuthDeg, path.distance.km);
}

Series outlineOf(const Origin& origin, const ChartPoint& middle, const QString& name, Ink ink) {
    Series outline{name, Series::Style::Line, ink, Series::Naming::None};
    if (const auto& ellipse = origin.quality.ellipse) {
        for (const ChartPoint& point :
             ellipsePoints(ellipse->majorKm, ellipse->minorKm, ellipse->azimuthDeg)) {
            outline.points.push_back({middle.x + point.x, middle.y + point.y});
        }
    }
    return outline;
}

QString confidenceText(const Origin& origin) {
    return origin.quality.confidencePercent ? QString("%1%").arg(*origin.quality.confidencePercent)
                                            : "Stated";
}

ChartScene sceneAbout(const Origin& origin) {
    return {.axes = {"East (km)", "North (km)"},
            .equalScales = true,
            .series = {outlineOf(origin, {}, confidenceText(origin) + " ellipse", Ink::Warning),
                       {"epicentre", Series::Style::Points, Ink::Warning, Series::Naming::None, {{0, 0}}}}};
}

Series gapWedge(const Origin& origin, double radiusKm) {
    Series wedge{QString("gap %1°").arg(origin.quality.gapDeg.value_or(0), 0, 'f', 0),
                 Series::Style::Dashed,
                 Ink::Faint,
                 Series::Naming::Legend,
                 {},
                 1};
    // Another program's gap may be of stations that have no coordinates here.
    if (origin.method == Origin::located) {
        wedge.points.push_back({0, 0});
        for (const double azimuthDeg : evenlySpaced(azimuthalGapDeg(origin.arrivals), 40)) {
            wedge.points.push_back(towards(azimuthDeg, radiusKm));
        }
        wedge.points.push_back({0, 0});
    }
    return wedge;
}

} // namespace

ChartScene stationMapScene(const Event& event, const Inventory& inventory) {
    const Origin& origin = *event.origin();
    const EventResiduals placed = placePicks(event, inventory);
    // By distance, so that the near stations, which matter most, are named first.
    std::map<std::pair<double, std::string>, std::pair<ChartPoint, bool>> stations;
    for (std::size_t i = 0; i < placed.picks.size(); ++i) {
        if (const auto& path = placed.picks[i].path) {
            auto& [point, isUsed] = stations[{std::round(path->distance.km), event.picks[i].channel.station}];
            if (!isUsed) {
                point = towards(path->azimuthDeg, path->distance.km);
                point.id = i;
                isUsed = !placed.picks[i].setAside;
            }
        }
    }
    ChartScene scene = sceneAbout(origin);
    Series used{"used", Series::Style::Rings, Ink::Text, Series::Naming::None};
    Series unused{"not used", Series::Style::Crosses, Ink::Warning};
    for (const auto& [key, station] : stations) {
        const auto& [point, isUsed] = station;
        (isUsed ? used : unused).points.push_back(point);
        scene.pointNames.push_back({point.x, point.y, toQt(key.second)});
    }
    const double farthestKm = stations.empty() ? 0 : stations.rbegin()->first.first;
    scene.series.insert(scene.series.begin(), {gapWedge(origin, 0.4 * farthestKm), used, unused});
    scene.placeholder = stations.empty() ? "The picked stations appear here, if they have coordinates." : "";
    return scene;
}

ChartScene ellipseScene(const Event& event, const Origin* compared) {
    const Origin& origin = *event.origin();
    ChartScene scene = sceneAbout(origin);
    if (const auto& ellipse = origin.quality.ellipse) {
        scene.title =
            QString("%1: ±%2 by %3 km")
                .arg(confidenceText(origin), errorText(ellipse->majorKm), errorText(ellipse->minorKm));
    }
    Series others{"other origins", Series::Style::Rings, Ink::Faint, Series::Naming::None};
    for (const Origin& other : event.origins) {
        if (&other != &origin && &other != compared) {
            others.points.push_back(placeFrom(origin, other));
        }
    }
    scene.series.insert(scene.series.begin(), others);
    if (compared) {
        const ChartPoint place = placeFrom(origin, *compared);
        scene.series.push_back(outlineOf(*compared, place, "compared ellipse", Ink::PWave));
        scene.series.push_back(
            {"compared", Series::Style::Points, Ink::PWave, Series::Naming::None, {place}});
        scene.pointNames = {{place.x, place.y, originName(event, *compared)}};
    }
    return scene;
}

} // namespace hodos
