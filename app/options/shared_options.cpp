#include "app/options/shared_options.h"

#include "app/options/console.h"
#include "core/formats/models/model_file.h"
#include "core/model/time_text.h"
#include "core/picking/phase_stack.h"
#include "core/support/text.h"

#include <algorithm>

namespace hodos {
namespace {

SharedOptions::Moment parseMoment(const std::string& text) {
    if (const auto seconds = parseNumber(text)) {
        return *seconds;
    }
    return parseTime(text);
}

} // namespace

SharedOptions::SharedOptions(const Invocation& invocation)
    : event{invocation.text("--event").value_or(""), invocation.parsed("--origin", parseOrigin)},
      selection{listItems(invocation.text("--select").value_or("")),
                listItems(invocation.text("--exclude").value_or(""))},
      recipe{invocation.parsed("--band", parseBand)}, from(invocation.parsed("--from", parseMoment)),
      to(invocation.parsed("--to", parseMoment)) {
    recipe.motion = {invocation.parsed("--units", Units::parse).value_or(Units()),
                     invocation.parsed("--rotate", parseRotation).value_or(Rotation::None),
                     invocation.parsed("--back-azimuth", numberWithin({-360, 360})),
                     invocation.parsed("--pre-filter", PreFilter::parse),
                     invocation.parsed("--pendulum", parsePendulums).value_or(recipe.motion.pendulums),
                     invocation.parsed("--t-star", Attenuation::parse)};
    if (recipe.motion.backAzimuthDeg) {
        recipe.motion.backAzimuthDeg = compassDeg(*recipe.motion.backAzimuthDeg);
    }
    asksForCounts = invocation.has("--units") && recipe.motion.units == Units();
    if (recipe.filter) {
        recipe.filter->zeroPhase = !invocation.has("--causal");
    }
    if (from && to && from->index() == to->index() && *from > *to) {
        throw UsageError("--from is later than --to");
    }
    if (const auto name = invocation.text("--model")) {
        std::error_code ignored;
        // A name that is no file is a mistake of usage; a file that is wrong inside is not.
        Diagnostics assumed;
        model = std::filesystem::exists(*name, ignored)
                    ? readModel(*name, assumed)
                    : invocation.parsed("--model",
                                        [&](const std::string& text) { return readModel(text, assumed); });
        tell(assumed);
    }
}

TimeSpan SharedOptions::window(const Event& chosen) const {
    const auto timeOf = [&](const Moment& moment) {
        if (const Time* time = std::get_if<Time>(&moment)) {
            return *time;
        }
        if (!chosen.originTime()) {
            throw Error("--from and --to in seconds need an origin time, and the files give none; use UTC "
                        "times or --origin");
        }
        return chosen.originTime()->plusSeconds(std::get<double>(moment));
    };
    return {from ? timeOf(*from) : Time::earliest(), to ? timeOf(*to) : Time::latest()};
}

TimeSpan SharedOptions::utcWindow() const {
    for (const auto& moment : {from, to}) {
        if (moment && !std::holds_alternative<Time>(*moment)) {
            throw UsageError(
                "--from and --to have no one origin to count from here, so they must be UTC times");
        }
    }
    return window({});
}

std::vector<Option> optionsOf(const std::vector<std::string>& sharedNames, const std::vector<Option>& own) {
    std::vector<Option> options{
        {"-o,--output", "FILE", "Write to this file instead of standard output"},
        {"--origin", "TIME,LAT,LON,DEPTH_KM", "Use this origin instead of the files'"},
        {"--event", "ID", "Use this event; otherwise the largest that fits the records"},
        {"--model", "NAME|FILE",
         "Velocity model, or CRUST+EARTH; default gutenberg-coastal within 900 km, else iasp91"},
        {"--select", "GLOBS", "Only channels whose NET.STA.LOC.CHA matches one of these patterns"},
        {"--exclude", "GLOBS", "No channel that matches one of these"},
        {"--from", "T", "Start at this UTC time, or these seconds after the origin"},
        {"--to", "T", "End there"},
        {"--band", "LOW,HIGH",
         "Butterworth filter in Hz (1,10) or periods (15s,100s); an empty side is open"},
        {"--causal", "", "Filter forwards only, instead of zero-phase"},
        clockOption(),
        {"--units", "U",
         "One of " + joined({Units::names.begin(), Units::names.end()}, ", ") + ":PERIOD/GAIN/DAMPING"},
        {"--pre-filter", "F1,F2,F3,F4",
         "The taper in Hz under which a response is removed; default one that suits the sensor"},
        {"--pendulum", "GLOB=T/V/H,...",
         "Take these channels as recorded by pendulums of this period, gain and damping"},
        {"--t-star", "S[,TAU1]",
         "Pass the records through this attenuation; the relaxation time is 0.1 s unless given"},
        {"--rotate", "zne|zrt|lqt",
         "Rotate by the sensors' true orientation; --select then sees the new names"},
        {"--back-azimuth", "DEG", "Take the source to lie this way from every station"}};
    std::erase_if(options, [&](const Option& option) {
        return std::none_of(sharedNames.begin(), sharedNames.end(),
                            [&](const std::string& name) { return option.names.ends_with(name); });
    });
    // `readInputs` applies all three, so a command that takes the one takes the others.
    if (const auto clock = std::ranges::find(options, "--clock", &Option::names); clock != options.end()) {
        options.insert(clock + 1, {markersOption(), aliasOption()});
    }
    options.insert(options.begin(), own.begin(), own.end());
    return options;
}

Option pathsOption(bool required) {
    return {"PATH", "", "Files and folders: records, stations, events, picks, a project", required};
}

Option clockOption() {
    return {"--clock", "STA=S,...", "Add these seconds to the records and picks of those stations"};
}

Option aliasOption() {
    return {"--alias", "CODE=CODE,...", "Say what the metadata call a station or sensor, as in KALI=HA.KALE"};
}

Option markersOption() {
    return {"--markers", "T0=S,...", "Take SAC markers without a label as picks of these phases"};
}

std::function<double(const std::string&)> numberWithin(const Interval& allowed) {
    return [allowed](const std::string& text) {
        const double value = numberArgument(text);
        if (!allowed.contains(value)) {
            throw Error(text + " is not from " + exact(allowed.low) + " to " + exact(allowed.high));
        }
        return value;
    };
}

Interval parseSecondsWindow(const std::string& text) {
    const std::vector<std::string> parts = listItems(text);
    const auto from = parts.size() == 2 ? parseNumber(parts[0]) : std::nullopt;
    const auto to = parts.size() == 2 ? parseNumber(parts[1]) : std::nullopt;
    if (!from || !to || !stackWindowLengthsS.contains(*to - *from) ||
        std::abs(*from) > stackWindowLengthsS.high) {
        throw Error("'" + text + "' is not FROM,TO in seconds, with TO the later, as in -2,4");
    }
    return {*from, *to};
}

double numberArgument(const std::string& text) {
    const auto value = parseNumber(text);
    if (!value) {
        throw Error("'" + text + "' is not a number");
    }
    return *value;
}

} // namespace hodos
