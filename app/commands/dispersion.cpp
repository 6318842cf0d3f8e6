#include "app/commands/command.h"
#include "app/commands/input/surface_options.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/models/curve_file.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/support/text.h"
#include "core/surface/flattening.h"
#include "core/surface/modes.h"

namespace hodos {
namespace {

int runDispersion(const Invocation& invocation) {
    const std::vector<double> periodsS = *invocation.parsed("--periods", parsePeriods);
    const auto overtone = invocation.parsed("--mode", [](const std::string& text) {
        const auto number = parseInteger(text);
        if (!number || *number < 0 || *number > 1000) {
            throw Error("'" + text + "' is not a whole number from 0 to 1000");
        }
        return *number;
    });
    VelocityModel model = SharedOptions(invocation).model.value_or(loadModel(defaultModelName({})));
    const ModeRequest request{waveOf(invocation), overtone.value_or(0),
                              invocation.has("--spherical") || model.spherical() != nullptr};
    if (model.tabulated()) {
        throw Error("surface waves are computed for layers, and " + model.name + " is a table of times");
    }
    if (model.spherical()) {
        model.structure = shellsOf(*model.spherical());
    }
    tell(Severity::Note, "model " + model.name + (request.isSpherical ? ", with the Earth's curvature" : ""));
    Diagnostics untrapped;
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"period_s"}, {"phase_km_s"}, {"group_km_s"}, {"z_over_h"}, {"wave"}, {"mode"}});
        for (const double periodS : periodsS) {
            if (const auto mode = modeOf(*model.flat(), request, periodS)) {
                table.addRow({exact(periodS), fixed(mode->phaseKmS, 5), fixed(mode->groupKmS, 5),
                              fixed(mode->zOverH, 4), surfaceWaveName(request.wave),
                              std::to_string(request.overtone)});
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
            "Predict surface-wave velocities of a model",
            "hodos dispersion --periods 10,20,40 --wave love",
            {},
            optionsOf({"--output", "--model"}, {periodsOption(),
                                                waveOption(),
                                                {"--mode", "N", "An overtone; default 0, the fundamental"},
                                                sphericalOption()}),
            runDispersion};
}

} // namespace hodos
