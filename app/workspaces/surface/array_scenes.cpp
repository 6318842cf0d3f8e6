#include "app/workspaces/surface/array_scenes.h"

#include "core/signal/spectrum.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

using Style = Series::Style;
using Naming = Series::Naming;

constexpr double halfLane = 0.48;

} // namespace

void addBand(ChartScene& scene, const Analytic& band, const SampleGrid& grid,
             const std::function<Time(double)>& instantOf, double y, const QString& name, Ink ink) {
    constexpr std::size_t points = 1500;
    Series wave{name, Style::Line, Ink::Faint, Naming::None, {}, 0.8};
    Series envelope{name, Style::Line, ink, Naming::None, {}, 1};
    double peak = 1e-300;
    for (const double timeS : evenlySpaced(scene.x, points)) {
        const double position = grid.positionOf(instantOf(timeS));
        if (position >= 0 && position + 1 < static_cast<double>(band.size())) {
            const auto below = static_cast<std::size_t>(position);
            const double share = position - std::floor(position);
            wave.points.push_back({timeS, std::lerp(band[below].real(), band[below + 1].real(), share)});
            envelope.points.push_back(
                {timeS, std::lerp(std::abs(band[below]), std::abs(band[below + 1]), share)});
            peak = std::max(peak, envelope.points.back().y);
        }
    }
    for (Series* series : {&wave, &envelope}) {
        for (ChartPoint& point : series->points) {
            point.y = y - halfLane * point.y / peak;
        }
        scene.series.push_back(std::move(*series));
    }
    scene.rowNames.push_back({y, name, ink});
}

ChartScene bankScene(const Array& array, double periodS, const std::set<std::string>& sensorsOff,
                     const TimeSpan& window) {
    const Interval usualS = surfaceWaveTimesS(array, periodS);
    const Interval askedS = array.secondsOf(window);
    const Interval shownS{std::isfinite(askedS.low) ? askedS.low : usualS.low,
                          std::isfinite(askedS.high) ? askedS.high : usualS.high};
    ChartScene scene{.axes = {.xLabel = array.distanceKm ? "Time after the origin at the array's centre (s)"
                                                         : "Time at the array's centre (s)"},
                     .title = toQt(exact(periodS) + " s"),
                     .detail = "narrow band with envelope, moveout removed",
                     .x = shownS.size() > 0 ? shownS : usualS,
                     // The windows' letters go under the last station.
                     .y = {-0.7, 1.05 * static_cast<double>(array.stations.size())},
                     .yGrowsDown = true};
    double row = 0;
    for (const ArrayStation& station : array.stations) {
        addBand(
            scene, station.narrowBand(periodS), station.record.grid,
            [&](double timeS) {
                return array.zero.plusSeconds(timeS + array.moveoutS(station, array.backAzimuthDeg, timeS));
            },
            row++, toQt(station.record.label),
            sensorsOff.contains(station.record.sensor.text()) ? Ink::Faint : Ink::Text);
    }
    return scene;
}

ChartScene frontScene(const Array& array, const Wavefront& front) {
    Series early{"early", Style::Points, Ink::PWave};
    Series late{"late", Style::Points, Ink::SWave};
    Series leftOut{"left out", Style::Crosses, Ink::Warning};
    Series misfits{"misfit ×10", Style::Line, Ink::Text, Naming::Legend, {}, 1};
    double radiusKm = 0;
    for (std::size_t i = 0; i < array.stations.size(); ++i) {
        const StationMisfit& fit = front.stations[i];
        const ChartPoint place{array.stations[i].eastKm, array.stations[i].northKm, {}, i};
        radiusKm = std::max(radiusKm, std::hypot(place.x, place.y));
        if (!fit.used) {
            leftOut.points.push_back(place);
            continue;
        }
        (*fit.lateS > 0 ? late : early).points.push_back(place);
        // A late station lies as if the front had that much farther to go.
        const ChartPoint behind = towards(front.backAzimuthDeg, 10 * *fit.lateS * front.phase.velocityKmS);
        misfits.points.insert(misfits.points.end(),
                              {{place.x, place.y}, {place.x + behind.x, place.y + behind.y}, {place.x, NAN}});
    }
    const auto across = [radiusKm](double fromDeg) {
        return std::vector{towards(fromDeg, radiusKm), towards(fromDeg + 180, radiusKm)};
    };
    ChartScene scene{.axes = {.xLabel = "East (km)", .yLabel = "North (km)"}, .equalScales = true};
    if (array.backAzimuthDeg) {
        scene.series.push_back(
            {"great circle", Style::Dashed, Ink::Faint, Naming::Legend, across(*array.backAzimuthDeg)});
    }
    scene.series.insert(
        scene.series.end(),
        {{"front", Style::Line, Ink::Other, Naming::Legend, across(front.backAzimuthDeg + 90)},
         {"direction", Style::Arrow, Ink::Other, Naming::None, across(front.backAzimuthDeg)},
         misfits,
         early,
         late,
         leftOut});
    return scene;
}

ChartScene trainScene(const Array& array, std::span<const Train> trains) {
    ChartScene scene{.axes = {.xLabel = "Time at the array's centre (s)"}, .yGrowsDown = true};
    double row = 0;
    for (const Train& train : trains) {
        const std::vector<double> values = train.trace.values();
        const double peak =
            std::abs(std::ranges::max(values, {}, [](double value) { return std::abs(value); }));
        Series line{toQt(train.station->record.label), Style::Line, Ink::Text, Naming::None, {}, 1};
        for (std::size_t i = 0; i < values.size(); ++i) {
            line.points.push_back({train.trace.grid().timeOf(i).secondsSince(array.zero) - train.moveoutS,
                                   row - 2 * halfLane * values[i] / std::max(peak, 1e-300)});
        }
        scene.rowNames.push_back({row++, line.name});
        scene.series.push_back(std::move(line));
    }
    return scene;
}

ChartScene trainSpectrumScene(std::span<const Train> trains, double periodS) {
    ChartScene scene{.axes = {.xLabel = "Period (s)", .yLabel = "Power (dB)", .xIsLog = true},
                     .rules = {{.at = periodS, .ink = Ink::Highlight}}};
    for (const Train& train : trains) {
        const PowerSpectrum spectrum = smoothedSpectrum({&train.trace, 1}, {});
        Series line{toQt(train.station->record.label), Style::Line, Ink::Text, Naming::None, {}, 0.8};
        for (std::size_t i = 0; i < spectrum.frequenciesHz.size(); ++i) {
            if (Interval{0.25, 2.5}.contains(spectrum.frequenciesHz[i] * periodS)) {
                line.points.push_back({1 / spectrum.frequenciesHz[i], spectrum.densitiesDb[i]});
            }
        }
        scene.series.push_back(std::move(line));
    }
    return scene;
}

} // namespace hodos
