#include "app/commands/command.h"
#include "app/commands/input/bulletin_input.h"
#include "app/options/console.h"
#include "core/gather/defaults.h"
#include "core/locate/locator.h"
#include "core/model/time_text.h"
#include "core/residuals/shear_lag.h"
#include "core/support/text.h"

namespace hodos {
namespace {

void addRows(TableWriter& table, const Event& event, const VelocityModel& model, Diagnostics& diagnostics) {
    const WadatiDiagram diagram = wadatiDiagram({&event, 1});
    const std::vector<PhasePair> pairs = phasePairs(event);
    if (pairs.empty()) {
        return;
    }
    const Predictor predictor(model, sourceDepthKm(event, diagnostics));
    for (const PhasePair& pair : pairs) {
        const Pick& p = event.picks[pair.p];
        const auto estimate = distanceFromLag(predictor, pair.lagS);
        table.addRow(
            {event.id, p.channel.sensor().stationText(), fixed(pair.lagS, 4),
             estimate ? fixed(estimate->distance.km, 3) : "",
             estimate && !pair.lagOnly ? isoText(p.time.plusSeconds(-estimate->pTravelS).rounded(3)) : "",
             diagram.line ? fixed(diagram.vpOverVs(), 4) : "",
             diagram.line ? fixed(diagram.line->slopeError, 4) : "",
             diagram.originTime() ? isoText(diagram.originTime()->rounded(3)) : ""});
    }
}

int runLags(const Invocation& invocation) {
    const BulletinInput input(invocation);
    if (std::all_of(input.events().begin(), input.events().end(),
                    [](const Event& event) { return phasePairs(event).empty(); })) {
        throw Error("no station has both a P and an S pick");
    }
    const VelocityModel model = input.modelFor(roughReaches(input.events(), input.inventory()));
    Diagnostics diagnostics;
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"event", true},
                           {"station", true},
                           {"s_minus_p_s"},
                           {"distance_km"},
                           {"origin_time"},
                           {"vp_over_vs"},
                           {"vp_over_vs_error"},
                           {"wadati_origin_time"}});
        for (const Event& event : input.events()) {
            addRows(table, event, model, diagnostics);
        }
    });
    tell(diagnostics);
    return input.exitStatus();
}

} // namespace

Command lagsCommand() {
    return {"lags",
            "Distance, origin time and vp/vs from S minus P",
            "hodos autopick demo/local -o picks.csv && hodos lags demo/local picks.csv",
            pathsOption(),
            optionsOf(BulletinInput::optionNames()),
            runLags};
}

} // namespace hodos
