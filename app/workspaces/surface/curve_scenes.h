#pragma once

#include "core/surface/inversion.h"
#include "core/surface/modes.h"
#include "widgets/charts/chart_scene.h"

// What the charts of dispersion curves and inverted models show.

namespace hodos {

/// A flat model's phase or group velocity over these periods.
[[nodiscard]] Series modelCurve(const VelocityModel& model, const ModeRequest& request,
                                double Mode::*velocityKmS, const Interval& periodsS);
/// Points with their errors. Their ids count from 0.
[[nodiscard]] ChartScene phaseScene(const DispersionCurve& curve);

[[nodiscard]] ChartScene fitScene(const DispersionCurve& curve, const Inversion& inversion);
[[nodiscard]] ChartScene shearScene(const Inversion& inversion);
[[nodiscard]] ChartScene kernelScene(const Inversion& inversion);
[[nodiscard]] ChartScene poissonScene(const Inversion& inversion);

} // namespace hodos
