#include "app/workspaces/source/magnitude_scenes.h"

#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

void addMedianBand(ChartScene& scene, const NetworkMagnitude& magnitude) {
    const Interval spread = Interval{magnitude.median, magnitude.median}.padded(magnitude.spread);
    scene.series.insert(scene.series.begin(), {"median and spread",
                                               Series::Style::Band,
                                               Ink::Faint,
                                               Series::Naming::None,
                                               {{scene.x.low, magnitude.median, spread},
                                                {scene.x.high, magnitude.median, spread}}});
    // A narrower axis would make any scatter look large.
    scene.y.include(Interval{magnitude.median, magnitude.median}.padded(0.5));
}

/// A dead channel reads far too low, and would squeeze the others into a line. So those that are left out set
/// the axis only where nothing else does. Returns how many lie beyond it.
std::size_t fitMagnitudeAxis(ChartScene& scene) {
    const bool hasMedian = !scene.y.empty();
    std::vector<double> leftOut;
    for (const Series& series : scene.series) {
        for (const ChartPoint& point : series.points) {
            if (hasMedian && series.style == Series::Style::Crosses) {
                leftOut.push_back(point.y);
            } else {
                scene.y.include(Interval{point.y, point.y}.padded(0.1));
            }
        }
    }
    return static_cast<std::size_t>(
        std::ranges::count_if(leftOut, [&](double each) { return !scene.y.contains(each); }));
}

/// Automatic, reviewed or left out.
std::size_t seriesOf(const MagnitudeReading& reading) {
    if (!reading.isUsed) {
        return 2;
    }
    return reading.isAutomatic ? 0 : 1;
}

} // namespace

QString magnitudeText(const NetworkMagnitude& magnitude) {
    return toQt(std::string(magnitude.type->name) + ' ' + fixed(magnitude.median, 2) +
                (magnitude.readings > 1 ? " ± " + fixed(magnitude.spread, 2) : "") + " from " +
                counted(magnitude.readings, "reading") +
                (magnitude.caution().empty() ? "" : " (" + magnitude.caution() + ')'));
}

QString readingAmountText(const MagnitudeReading& reading) {
    if (!reading.amplitudeNm) {
        return {};
    }
    const bool isLarge = *reading.amplitudeNm >= 10'000;
    const double value = *reading.amplitudeNm / (isLarge ? 1000 : 1);
    return toQt(fixed(value, value < 100 ? 1 : 0)) + (isLarge ? " µm" : " nm") +
           (reading.type->isOfVelocity() ? "/s" : "");
}

const MagnitudeType* typeToShow(std::span<const MagnitudeReading> readings, const Event& event,
                                const std::string& wanted) {
    if (readings.empty()) {
        return nullptr;
    }
    const std::string preferred = event.magnitude() != nullptr ? event.magnitude()->type : "";
    return std::ranges::min(readings, {},
                            [&](const MagnitudeReading& each) {
                                return std::tuple(each.type->name != wanted, !each.isUsed,
                                                  each.type->name != preferred);
                            })
        .type;
}

ChartScene magnitudeScene(std::span<const MagnitudeReading> readings, const MagnitudeType& type,
                          MagnitudeAxis axis, std::optional<std::size_t> selected) {
    const bool inKm = type.waves == MagnitudeType::Waves::Local;
    const bool byAzimuth = axis == MagnitudeAxis::Azimuth;
    const char* distanceLabel = inKm ? "Distance (km)" : "Distance (°)";
    const auto placeOf = [&](const Separation& path) {
        const double distance = inKm ? path.distance.km : path.distance.deg;
        return byAzimuth ? path.azimuthDeg : distance;
    };
    const Series::Naming naming = byAzimuth ? Series::Naming::None : Series::Naming::Legend;
    ChartScene scene{
        .axes = {.xLabel = byAzimuth ? "Azimuth (°)" : distanceLabel, .yLabel = toQt(type.name)}};
    scene.series = {{"automatic", Series::Style::Rings, Ink::PWave, naming},
                    {"reviewed", Series::Style::Points, Ink::PWave, naming},
                    {"left out", Series::Style::Crosses, Ink::Warning, naming},
                    {"selected", Series::Style::Halo, Ink::Highlight, Series::Naming::None}};

    for (std::size_t i = 0; i < readings.size(); ++i) {
        if (const MagnitudeReading& reading = readings[i];
            reading.type == &type && reading.magnitude && reading.path) {
            const ChartPoint point{placeOf(*reading.path), *reading.magnitude, {}, i};
            scene.series[seriesOf(reading)].points.push_back(point);
            scene.x.include(point.x);
            if (selected == i) {
                scene.series.back().points = {point};
            }
        }
    }
    std::erase_if(scene.series, [](const Series& series) { return series.points.empty(); });
    if (scene.series.empty()) {
        return {.placeholder = "No channel gives " + toQt(type.name) + '.'};
    }
    scene.x = byAzimuth ? Interval{0, 360} : scene.x.padded(std::max(0.05 * scene.x.size(), 0.5));
    for (const NetworkMagnitude& magnitude : networkMagnitudes(readings)) {
        if (magnitude.type == &type) {
            addMedianBand(scene, magnitude);
        }
    }
    const std::size_t beyond = fitMagnitudeAxis(scene);
    scene.detail = beyond > 0 && !byAzimuth ? QString("%1 left out beyond the axis").arg(beyond) : "";

    return scene;
}

} // namespace hodos
