#include "app/workspaces/times/location_scenes.h"

#include "app/session/origin_text.h"
#include "app/ui/map_layers.h"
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

ChartScene sceneAbout(const Origin& origin) {
    return {.axes = {"East (km)", "North (km)"},
            .equalScales = true,
            .series = {outlineOf(origin, {}, confidenceText(origin) + " ellipse", Ink::Warning),
                       {"epicentre", Series::Style::Points, Ink::Warning, Series::Naming::None, {{0, 0}}}}};
}

} // namespace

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
