#include "app/commands/input/surface_options.h"

#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/support/text.h"

namespace hodos {

Option periodsOption(bool required) {
    return {"--periods", "LIST", "Periods in seconds", required};
}

Option waveOption() {
    return {"--wave", "rayleigh|love", "Default rayleigh"};
}

Option sphericalOption() {
    return {"--spherical", "", "Allow for the Earth's curvature"};
}

std::vector<std::string> surfaceOptionNames() {
    return {"--output", "--origin", "--event", "--model",      "--select",   "--exclude", "--from",
            "--to",     "--clock",  "--units", "--pre-filter", "--pendulum", "--t-star",  "--back-azimuth"};
}

SurfaceWave waveOf(const Invocation& invocation) {
    const std::string name = lowercase(invocation.text("--wave").value_or("rayleigh"));
    if (name != "rayleigh" && name != "love") {
        throw UsageError("--wave: '" + name + "' is not one of rayleigh|love");
    }
    return name == "love" ? SurfaceWave::Love : SurfaceWave::Rayleigh;
}

VelocityModel flatModelOf(const Invocation& invocation) {
    const SharedOptions options(invocation);
    VelocityModel model = options.model ? *options.model : loadModel(defaultModelName({}));
    if (!model.flat()) {
        throw Error("an inversion starts from flat layers, and " + model.name + " is not that");
    }
    tell(Severity::Note, "model " + model.name);
    return model;
}

} // namespace hodos
