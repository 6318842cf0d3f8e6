#include "app/commands/input/event_input.h"

#include "app/options/console.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"

namespace hodos {

EventInput::EventInput(const Invocation& invocation, Selects selects)
    : options_(invocation), dataset_(readInputs(invocation)) {
    Diagnostics diagnostics;
    eventIndex_ = chooseEvent(archive(), dataset_.events, options_.event, diagnostics);
    gather_ = selects == Selects::Channels
                  ? gatherFor(archive(), event(), options_.selection, diagnostics)
                  : wholeSensorsFor(archive(), event(), options_.selection, diagnostics);
    const auto chosen = options_.modelFor(dataset_);
    predictor_ = std::make_shared<const Predictor>(
        chosen ? *chosen : loadModel(defaultModelName(event(), gather_.distances())),
        sourceDepthKm(event(), diagnostics));
    // Commands that take whole sensors measure ground motion, and use no travel times.
    if (selects == Selects::Channels) {
        tell(reachWarnings(predictor_->model(), gather_.distances()));
    }
    tell(diagnostics);
}

} // namespace hodos
