#include "app/commands/command.h"
#include "app/commands/input/event_input.h"
#include "app/commands/input/trace_input.h"
#include "app/options/console.h"
#include "core/model/time_text.h"
#include "core/motion/survey.h"
#include "core/support/text.h"

namespace hodos {
namespace {

std::string ratioText(double ratio) {
    return std::isfinite(ratio) ? fixed(ratio, 3) : "";
}

std::string remarkOn(const Verdict& verdict, const std::string& suspicion) {
    if (verdict.isLove) {
        return "Love wave";
    }
    return suspicion.empty() && verdict.isOvertone ? "probably an overtone" : suspicion;
}

int runMotion(const Invocation& invocation) {
    const EventInput input(invocation, EventInput::Selects::Sensors);
    if (input.gather().sensors.empty()) {
        throw Error(noRecordsCause(input.archive()));
    }
    const SharedOptions& options = input.options();
    Diagnostics diagnostics;
    const std::vector<SensorVerdict> verdicts = judgeSensors(
        input.context(), input.archive().inventory,
        {options.recipe.motion, options.asksForCounts, options.recipe.filter, options.window(input.event())},
        diagnostics, consoleProgress("judging"));
    tell(diagnostics);
    if (verdicts.empty()) {
        throw Error("no sensor's motion could be judged");
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"station", true},
                           {"sense"},
                           {"phase_lead_deg"},
                           {"coherence"},
                           {"z_over_h"},
                           {"tilt_deg"},
                           {"t_over_r"},
                           {"back_azimuth_deg"},
                           {"motion_back_azimuth_deg"},
                           {"train"},
                           {"instrument", true},
                           {"band", true},
                           {"from"},
                           {"to"},
                           {"p_back_azimuth_deg"},
                           {"p_incidence_deg"},
                           {"rectilinearity"},
                           {"remark", true}});
        for (const auto& [sensor, label, backAzimuthDeg, band, window, verdict, suspicion] : verdicts) {
            table.addRow({sensor.network + '.' + sensor.station + '.' + sensor.location,
                          std::string(senseName(verdict.sense)), fixed(verdict.phaseLeadDeg, 1),
                          fixed(verdict.coherence, 3), ratioText(verdict.zOverH), fixed(verdict.tiltDeg, 1),
                          ratioText(verdict.tOverR), fixed(backAzimuthDeg, 1),
                          fixed(verdict.motionBackAzimuthDeg, 1), verdict.train, sensor.instrument,
                          bandText(band), isoText(window.start.rounded(3)), isoText(window.end.rounded(3)),
                          fixed(verdict.asP.backAzimuthDeg, 1), fixed(verdict.asP.incidenceDeg, 1),
                          fixed(verdict.asP.rectilinearity, 3), remarkOn(verdict, suspicion)});
        }
    });
    return input.exitStatus();
}

} // namespace

Command motionCommand() {
    return {"motion",
            "Test whether a wave train turns retrograde",
            "hodos motion demo/teleseism --band 20s,50s",
            pathsOption(),
            optionsOf({"--output", "--origin", "--event", "--model", "--select", "--exclude", "--from",
                       "--to", "--band", "--causal", "--clock", "--units", "--pre-filter", "--pendulum",
                       "--t-star", "--back-azimuth"}),
            runMotion};
}

} // namespace hodos
