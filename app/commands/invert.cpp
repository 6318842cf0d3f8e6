#include "app/commands/command.h"
#include "app/commands/input/surface_options.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/models/curve_file.h"
#include "core/support/text.h"
#include "core/surface/inversion.h"

namespace hodos {
namespace {

int runInvert(const Invocation& invocation) {
    const double damping =
        invocation.parsed("--damping", numberWithin({0, 1})).value_or(SurfaceStudy().damping);
    const VelocityModel start = flatModelOf(invocation);
    Diagnostics diagnostics;
    DispersionCurve points;
    for (const std::filesystem::path& path : invocation.paths) {
        const DispersionCurve curve = readCurve(path, diagnostics);
        points.insert(points.end(), curve.begin(), curve.end());
    }
    tell(diagnostics);
    const Inversion inversion = invertCurve(
        points, start, std::clamp(damping, SurfaceStudy::dampings.low, SurfaceStudy::dampings.high));
    tell(Severity::Note, "the model fits the curve to " + fixed(inversion.rmsKmS, 4) + " km/s RMS");
    if (const auto output = invocation.text("--output")) {
        refuseToExportOver({}, *output);
    }
    writeOutput(invocation,
                [&](std::ostream& stream, TableStyle /*style*/) { writeInversion(stream, inversion); });
    return 0;
}

} // namespace

Command invertCommand() {
    return {
        "invert",
        "Invert Rayleigh phase velocities for shear velocity",
        "hodos dispersion --periods 10,20,30,40 --model gutenberg-sierra -o curve.csv && hodos invert "
        "curve.csv",
        {"CURVE", "", "Files of period, velocity and error, such as hodos array writes", true},
        optionsOf({"--output", "--model"},
                  {{"--damping", "R", "From 0 (fit the data) to 1 (keep the starting model); default 0.8"}}),
        runInvert};
}

} // namespace hodos
