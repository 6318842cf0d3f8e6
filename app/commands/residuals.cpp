#include "app/commands/command.h"
#include "app/commands/input/bulletin_input.h"
#include "app/commands/segment_table.h"
#include "app/options/console.h"
#include "core/formats/models/model_file.h"
#include "core/residuals/residual_bins.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <ostream>

namespace hodos {
namespace {

void writeResiduals(std::ostream& stream, TableStyle style, const std::vector<Event>& events,
                    const Bulletin& bulletin) {
    TableWriter table(stream, style,
                      {{"event", true},
                       {"id", true},
                       {"phase", true},
                       {"distance_km"},
                       {"observed_s"},
                       {"predicted_s"},
                       {"residual_s"},
                       {"azimuth_deg"},
                       {"used", true}});
    for (std::size_t event = 0; event < events.size(); ++event) {
        for (std::size_t pick = 0; pick < bulletin[event]->picks.size(); ++pick) {
            const PickResidual& row = bulletin[event]->picks[pick];
            table.addRow({events[event].id, events[event].picks[pick].channel.text(),
                          events[event].picks[pick].phase, distanceCell(row.path, events[event]),
                          fixed(row.observedS, 4), fixed(row.predictedS, 4),
                          row.predictedS ? fixed(row.residualS(), 4) : "",
                          row.path ? fixed(row.path->azimuthDeg, 2) : "", row.setAside ? "no" : "yes"});
        }
    }
}

void writeBins(std::ostream& stream, TableStyle style, const std::vector<ResidualBin>& bins) {
    TableWriter table(
        stream, style,
        {{"phase", true}, {"from_deg"}, {"to_deg"}, {"count"}, {"q1_s"}, {"median_s"}, {"q3_s"}});
    for (const ResidualBin& bin : bins) {
        table.addRow({bin.phase, fmt::format("{:.10g}", bin.range.low),
                      fmt::format("{:.10g}", bin.range.high), std::to_string(bin.count),
                      fixed(bin.lowerQuartileS, 4), fixed(bin.medianS, 4), fixed(bin.upperQuartileS, 4)});
    }
}

int runResiduals(const Invocation& invocation) {
    const auto widthDeg = invocation.parsed("--bin", numberWithin({1e-4, 180}));
    if (invocation.has("--table") && !widthDeg) {
        throw UsageError("--table needs --bin");
    }
    const BulletinInput input(invocation);
    const Bulletin placed = input.placedPicks(invocation.has("--elevations"));
    const VelocityModel model = input.modelFor(distancesIn(placed));
    const Bulletin bulletin = withPredictions(placed, model);
    Diagnostics diagnostics;
    forEachPlaced(bulletin, [&](std::size_t event, std::size_t pick, const PickResidual& row) {
        if (!row.predictedS) {
            diagnostics.push_back({Severity::Note, input.events()[event].picks[pick].channel.text(), "",
                                   "the model predicts no '" + row.phase + "' there"});
        }
    });
    tell(diagnostics);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        if (invocation.has("--table")) {
            stream << modelText(smoothedTable(bulletin, model, *widthDeg));
        } else if (widthDeg) {
            writeBins(stream, style, binResiduals(bulletin, BinAxis::Degrees, *widthDeg));
        } else {
            writeResiduals(stream, style, input.events(), bulletin);
        }
    });
    return input.exitStatus();
}

} // namespace

Command residualsCommand() {
    return {"residuals",
            "Compare the picks of all events with a model",
            "hodos autopick demo/local -o picks.csv && hodos residuals demo/local picks.csv",
            pathsOption(),
            optionsOf(BulletinInput::optionNames(),
                      {{"--bin", "WIDTH_DEG", "Medians and quartiles in bins of distance"},
                       {"--elevations", "", "Run rays to each sensor's height or depth, as locate does"},
                       {"--table", "",
                        "With --bin, a tabulated model: the model's times plus the smoothed medians"}}),
            runResiduals};
}

} // namespace hodos
