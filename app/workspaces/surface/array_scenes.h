#pragma once

#include "core/surface/arrivals.h"
#include "core/surface/trains.h"
#include "widgets/charts/chart_scene.h"

// What the charts of an array show. Times are those at the array's centre, so a window that follows the
// moveout stands upright.

namespace hodos {

/// A narrow band and its envelope about `y`, scaled to the largest within the scene's range of x.
void addBand(ChartScene& scene, const Analytic& band, const SampleGrid& grid,
             const std::function<Time(double)>& instantOf, double y, const QString& name, Ink ink);

/// One period at all stations, the nearest on top.
[[nodiscard]] ChartScene bankScene(const Array& array, double periodS,
                                   const std::set<std::string>& sensorsOff, const TimeSpan& window);
/// The stations with their misfits, and the front against the great circle. A point's id is its station's
/// index.
[[nodiscard]] ChartScene frontScene(const Array& array, const Wavefront& front);
[[nodiscard]] ChartScene trainScene(const Array& array, std::span<const Train> trains);
[[nodiscard]] ChartScene trainSpectrumScene(std::span<const Train> trains, double periodS);

} // namespace hodos
