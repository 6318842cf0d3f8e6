#include "app/ui/map_layers.h"

#include "core/catalog/event_review.h"
#include "core/map/graticule.h"
#include "widgets/style/qt_text.h"

#include <set>

namespace hodos {

namespace {

double roundStepAbove(double value) {
    return roundStepBelow(value) >= value ? value : roundStepBelow(2.5 * roundStepBelow(value));
}

void addEllipse(MapScene& scene, const Origin& origin, const QString& name, Ink ink) {
    if (const auto& ellipse = origin.quality.ellipse) {
        scene.lines.push_back(
            {name, ellipseAbout(origin.epicentre, ellipse->majorKm, ellipse->minorKm, ellipse->azimuthDeg),
             ink, 1.4});
    }
}

} // namespace

std::shared_ptr<const MapLayer> catalogueLayer(std::vector<const EventSummary*> events) {
    std::erase_if(
        events, [](const EventSummary* event) { return !event->epicentre || event->type == falseEventType; });
    std::ranges::stable_sort(events, std::greater(),
                             [](const EventSummary* event) { return event->magnitude.value_or(-infinity); });
    Interval magnitudes;
    std::vector<double> depthsKm;
    for (const EventSummary* event : events) {
        magnitudes.include(event->magnitude.value_or(notANumber));
        if (event->depthKm) {
            depthsKm.push_back(*event->depthKm);
        }
    }
    MapLayer layer{.name = "events", .subject = MapLayer::Subject::Event, .ink = Ink::Faint};
    const double smallest = std::floor(magnitudes.low);
    const double span = std::max(3.0, magnitudes.high - smallest);
    const auto radiusPx = [&](double magnitude) {
        return 2.2 * std::pow(4.2, (magnitude - smallest) / span);
    };
    if (!magnitudes.empty()) {
        for (const double magnitude : std::set{smallest, std::floor(magnitudes.high)}) {
            layer.sampleRadiiPx.emplace_back(QString("M %1").arg(magnitude), radiusPx(magnitude));
        }
    }
    if (!depthsKm.empty()) {
        // A few deep ones must not take the whole scale.
        const auto most = depthsKm.begin() + std::ssize(depthsKm) * 49 / 50;
        std::ranges::nth_element(depthsKm, most);
        const double fullKm = std::min(700.0, roundStepAbove(std::max(5.0, *most)));
        layer.scale = {std::ranges::max(depthsKm) > fullKm ? "%1 to %2+ km deep" : "%1 to %2 km deep",
                       {0, fullKm}};
    }
    for (const EventSummary* event : events) {
        MapMarker& marker = layer.markers.emplace_back(*event->epicentre, event->index);
        marker.radiusPx = event->magnitude ? radiusPx(*event->magnitude) : 3;
        marker.value = event->depthKm.value_or(notANumber);
    }
    return layer.markers.empty() ? nullptr : std::make_shared<const MapLayer>(std::move(layer));
}

void addStations(MapScene& scene, const std::vector<StationState>& stations, bool byResidual) {
    using Shape = MapLayer::Shape;
    constexpr auto subject = MapLayer::Subject::Station;
    // The first four are in the order of `StationState::Picking`.
    std::array<MapLayer, 5> layers{{{"unpicked", subject, Shape::Triangle, Ink::Faint, true},
                                    {"not used", subject, Shape::Cross, Ink::Warning},
                                    {"automatic", subject, Shape::Triangle, Ink::SWave},
                                    {"picked", subject, Shape::Triangle, Ink::PWave},
                                    {"residual", subject, Shape::Triangle}}};
    std::vector<double> sizesS;
    for (std::size_t i = 0; i < stations.size(); ++i) {
        const StationState& station = stations[i];
        const bool showsResidual =
            byResidual && station.residualS && station.picking > StationState::Picking::SetAside;
        MapLayer& layer =
            showsResidual ? layers.back() : layers.at(static_cast<std::size_t>(station.picking));
        layer.markers.emplace_back(station.place, i, toQt(station.code));
        if (showsResidual) {
            layer.markers.back().value = *station.residualS;
            sizesS.push_back(std::abs(*station.residualS));
        }
    }
    if (!sizesS.empty()) {
        const double fullS = roundStepAbove(std::max(0.1, 1.5 * median(sizesS)));
        layers.back().scale = {std::ranges::max(sizesS) > fullS ? "residual %1 to +%2 s and beyond"
                                                                : "residual %1 to +%2 s",
                               {-fullS, fullS},
                               true};
    }
    for (MapLayer& layer : layers) {
        scene.add(std::move(layer));
    }
}

void addOrigins(MapScene& scene, const Event& event, const Origin* compared) {
    const Origin* origin = event.origin();
    if (!origin || origin->isOnGrid()) {
        return;
    }
    MapLayer others{.name = "other origins", .ink = Ink::Faint, .isHollow = true};
    MapLayer chosen{.name = "compared", .ink = Ink::PWave, .isHollow = true};
    for (const Origin& other : event.origins) {
        if (&other != origin && !other.isOnGrid()) {
            (compared != nullptr && other == *compared ? chosen : others)
                .markers.emplace_back(other.epicentre, 0)
                .radiusPx = 3.5;
        }
    }
    scene.add(std::move(others));
    scene.add(std::move(chosen));
    if (compared) {
        addEllipse(scene, *compared, "compared ellipse", Ink::PWave);
    }
    addEllipse(scene, *origin, confidenceText(*origin) + " ellipse", Ink::Warning);
    scene.add({.name = "epicentre",
               .shape = MapLayer::Shape::Star,
               .ink = Ink::Warning,
               .markers = {{origin->epicentre, 0}}});
}

void addMechanisms(MapScene& scene, std::span<const Event> events, std::size_t current,
                   const MapLayer* catalogue) {
    constexpr std::size_t mostOfCatalogue = 300;
    for (std::size_t i = 0;
         catalogue != nullptr && i < catalogue->markers.size() && scene.beachballs.size() < mostOfCatalogue;
         ++i) {
        const MapMarker& marker = catalogue->markers[i];
        const Mechanism* mechanism =
            marker.id < events.size() && marker.id != current ? events[marker.id].mechanism() : nullptr;
        if (const auto source = mechanism ? DoubleCouple::of(*mechanism) : std::nullopt) {
            scene.beachballs.push_back(
                {marker.place, *source, std::max(7.0, marker.radiusPx + 2), {}, Ink::Faint});
        }
    }
    const Event& event = events[current];
    double angle = radians(45);
    for (const Mechanism& mechanism : event.mechanisms) {
        if (const auto source = DoubleCouple::of(mechanism);
            source && event.origin() != nullptr && !event.origin()->isOnGrid()) {
            scene.beachballs.push_back({event.origin()->epicentre, *source, 13,
                                        36 * QPointF(std::sin(angle), -std::cos(angle)),
                                        &mechanism == event.mechanism() ? Ink::PWave : Ink::Faint});
            angle += radians(50);
        }
    }
}

QString confidenceText(const Origin& origin) {
    return origin.quality.confidencePercent ? QString("%1%").arg(*origin.quality.confidencePercent)
                                            : "Stated";
}

} // namespace hodos
