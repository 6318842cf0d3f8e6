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
    const std::string held = lowercase(invocation.text("--hold").value_or("vp"));
    if (held != "vp" && held != "vp/vs") {
        throw UsageError("--hold: '" + held + "' is neither vp nor vp/vs");
    }
    const CurveDefaults defaults{waveOf(invocation), invocation.has("--group"), invocation.has("--insist")};
    const VelocityModel start = flatModelOf(invocation);
    Diagnostics diagnostics;
    DispersionCurve points;
    for (const std::filesystem::path& path : invocation.paths) {
        const DispersionCurve curve = readCurve(path, diagnostics, defaults);
        points.insert(points.end(), curve.begin(), curve.end());
    }
    tell(diagnostics);
    const Inversion inversion =
        invertCurve(points, start,
                    {std::clamp(damping, SurfaceStudy::dampings.low, SurfaceStudy::dampings.high),
                     held != "vp", invocation.has("--spherical")});
    for (const std::string& caution : inversion.cautions) {
        tell(Severity::Warning, caution);
    }
    if (const std::vector<std::string> odd = inversion.warnings(); !odd.empty()) {
        tell(Severity::Warning,
             "the model is unphysical: " + joined(odd, "; ") +
                 (held == "vp" ? ". Try --hold vp/vs" : ". Try another start, or more damping"));
    }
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
        "Invert phase and group velocities for shear velocity",
        "hodos dispersion --periods 10,20,30,40 --model gutenberg-sierra -o curve.csv && hodos invert "
        "curve.csv",
        {"CURVE", "", "Files of period, velocity and error, such as hodos array and hodos group write", true},
        optionsOf({"--output", "--model"},
                  {{"--damping", "R", "From 0 (fit the data) to 1 (keep the starting model); default 0.8"},
                   {"--hold", "vp|vp/vs", "What stays as in the starting model; default vp"},
                   sphericalOption(),
                   {"--wave", "rayleigh|love", "Of the curves that do not say; default rayleigh"},
                   {"--group", "", "Curves that do not say are of group velocity"},
                   {"--insist", "", "Take an array's velocities though the source lay among its stations"}}),
        runInvert};
}

} // namespace hodos
