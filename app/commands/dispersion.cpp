#include "app/commands/command.h"
#include "app/commands/input/surface_options.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/models/curve_file.h"
#include "core/support/text.h"
#include "core/surface/modes.h"

namespace hodos {
namespace {

int runDispersion(const Invocation& invocation) {
    const std::vector<double> periodsS = *invocation.parsed("--periods", parsePeriods);
    const SurfaceWave wave = waveOf(invocation);
    const VelocityModel model = flatModelOf(invocation);
    Diagnostics untrapped;
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style, {{"period_s"}, {"phase_km_s"}, {"group_km_s"}, {"z_over_h"}});
        for (const double periodS : periodsS) {
            if (const auto mode = fundamentalMode(*model.flat(), wave, periodS)) {
                table.addRow({exact(periodS), fixed(mode->phaseKmS, 5), fixed(mode->groupKmS, 5),
                              fixed(mode->zOverH, 4)});
            } else {
                untrapped.push_back(
                    {Severity::Warning, exact(periodS) + " s", "",
                     "the model traps no such wave, which would have to be slower than S in its half-space"});
            }
        }
    });
    tell(untrapped);
    return untrapped.size() == periodsS.size() ? 1 : 0;
}

} // namespace

Command dispersionCommand() {
    return {"dispersion",
            "Predict surface-wave velocities in flat layers",
            "hodos dispersion --periods 10,20,40 --wave love",
            {},
            optionsOf({"--output", "--model"}, {periodsOption(), waveOption()}),
            runDispersion};
}

} // namespace hodos
