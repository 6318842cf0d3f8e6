#include "app/commands/command.h"
#include "app/options/console.h"
#include "app/options/pick_output.h"
#include "app/options/shared_options.h"
#include "app/options/source_options.h"
#include "core/model/time_text.h"
#include "core/source/event_sizing.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {

namespace {

std::vector<const MagnitudeType*> parseMagnitudeTypes(const std::string& list) {
    std::set<const MagnitudeType*> types;
    for (const std::string& name : listItems(list)) {
        types.insert(&magnitudeTypeNamed(name));
    }
    return types.empty() ? everyMagnitudeType() : std::vector(types.begin(), types.end());
}

/// The one that is asked for; or else all that have records or readings.
std::vector<std::size_t> eventsToSize(Dataset& dataset, const EventRequest& request) {
    Diagnostics diagnostics;
    if (!request.id.empty() || request.origin || dataset.events.size() < 2) {
        const std::size_t chosen = chooseEvent(dataset.archive, dataset.events, request, diagnostics);
        tell(diagnostics);
        return {chosen};
    }
    return fittingEvents(dataset.archive, dataset.events);
}

struct SizedEvent {
    Event event;
    std::vector<MagnitudeReading> readings{}; ///< With the channels that gave none.
};

SizedEvent sized(const Event& event, const Dataset& dataset, const ChannelSelection& selection,
                 const std::vector<const MagnitudeType*>& types, const LocalScale& scale,
                 Diagnostics& diagnostics) {
    const Inventory& inventory = dataset.archive.inventory;
    const auto measured = measureEvent({event, laterEvents(dataset.events, event), scale, types},
                                       dataset.archive, selection, diagnostics);
    SizedEvent result{withSizes(event, measured, inventory, scale)};
    result.readings = magnitudeReadings(result.event, inventory, scale);
    if (measured) {
        std::ranges::copy(measured->omissions, std::back_inserter(result.readings));
    }
    std::erase_if(result.readings, [&](const MagnitudeReading& reading) {
        return std::ranges::count(types, reading.type) == 0 || !selection.accepts(reading.channel);
    });
    std::ranges::stable_sort(result.readings, {}, &MagnitudeReading::type);
    return result;
}

void writeReadings(std::ostream& stream, TableStyle style, const std::vector<SizedEvent>& all) {
    TableWriter table(stream, style,
                      {{"event", true},
                       {"id", true},
                       {"type"},
                       {"distance_km"},
                       {"time"},
                       {"amplitude"},
                       {"unit"},
                       {"period_s"},
                       {"magnitude"},
                       {"used"},
                       {"remark", true}});
    for (const auto& [event, readings] : all) {
        for (const MagnitudeReading& each : readings) {
            const char* unit = each.type->isOfVelocity() ? "nm/s" : "nm";
            table.addRow({event.id, each.channel.text(), std::string(each.type->name),
                          each.path ? fixed(each.path->distance.km, 1) : "",
                          each.time ? isoText(*each.time) : "",
                          each.amplitudeNm ? fmt::format("{:.5g}", *each.amplitudeNm) : "",
                          each.amplitudeNm ? unit : "", fixed(each.periodS, 2), fixed(each.magnitude, 2),
                          each.isUsed ? "yes" : "no", each.remark});
        }
    }
}

void writeNetworkMagnitudes(std::ostream& stream, TableStyle style, const std::vector<SizedEvent>& all) {
    TableWriter table(stream, style,
                      {{"event", true}, {"type"}, {"magnitude"}, {"spread"}, {"readings"}, {"remark", true}});
    for (const auto& [event, readings] : all) {
        for (const NetworkMagnitude& each : networkMagnitudes(readings)) {
            table.addRow({event.id, std::string(each.type->name), fixed(each.median, 2),
                          each.readings > 1 ? fixed(each.spread, 2) : "", std::to_string(each.readings),
                          each.caution()});
        }
    }
}

/// False if no reading is used.
bool tellOfReadings(const SizedEvent& sizedEvent, Diagnostics& diagnostics) {
    for (const MagnitudeReading& reading : sizedEvent.readings) {
        if (!reading.isUsed) {
            diagnostics.push_back(
                {Severity::Note, reading.channel.text(), "",
                 fmt::format("left out of {}: {}", reading.type->name, split(reading.remark, ':').front())});
        }
    }
    const bool anyUsed = std::ranges::any_of(sizedEvent.readings, &MagnitudeReading::isUsed);
    if (!anyUsed) {
        diagnostics.push_back({Severity::Warning, "event " + sizedEvent.event.id, "",
                               "no magnitude: " + whyNoMagnitude(sizedEvent.readings)});
    }
    return anyUsed;
}

int runMagnitude(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const auto types = invocation.parsed("--type", parseMagnitudeTypes).value_or(everyMagnitudeType());
    const PickExporter* exporter = invocation.has("--format") ? &chosenPickFormat(invocation) : nullptr;
    const std::optional<LocalScale> scale = chosenLocalScale(invocation);
    Dataset dataset = readInputs(invocation);
    const std::vector<std::size_t> chosen = eventsToSize(dataset, options.event);
    const TaskControl control = consoleProgress("measuring");
    std::vector<SizedEvent> all;
    Diagnostics diagnostics;
    bool anySized = false;
    for (const std::size_t index : chosen) {
        if (const Event& event = dataset.events[index]; canBeSized(event)) {
            all.push_back(sized(event, dataset, options.selection, types,
                                scale.value_or(localScaleOf(event).value_or(LocalScale())), diagnostics));
            anySized = tellOfReadings(all.back(), diagnostics) || anySized;
        } else {
            diagnostics.push_back(
                {Severity::Warning, event.id.empty() ? "" : "event " + event.id, "",
                 "a magnitude needs an origin with its time and depth; see --origin and hodos locate"});
        }
        if (control.progress) {
            control.progress(all.size(), chosen.size());
        }
    }
    std::vector<MagnitudeReading> readings;
    for (const SizedEvent& each : all) {
        std::ranges::copy(each.readings, std::back_inserter(readings));
    }
    tellOfIdleCorrections(scale.value_or(LocalScale()), readings, diagnostics);
    tell(diagnostics);
    if (!anySized && !invocation.has("--readings")) {
        throw Error(chosen.empty() ? "no event fits the records"
                                   : "no magnitude could be had; --readings lists each channel's reason");
    }
    if (exporter) {
        std::vector<Event> events;
        std::ranges::transform(all, std::back_inserter(events), &SizedEvent::event);
        writePicks(invocation, *exporter, events);
    } else {
        writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
            (invocation.has("--readings") ? writeReadings : writeNetworkMagnitudes)(stream, style, all);
        });
    }
    return anySized && !dataset.hasErrors() ? 0 : 1;
}

} // namespace

Command magnitudeCommand() {
    return {"magnitude",
            "Measure IASPEI's magnitudes",
            "hodos magnitude demo/local",
            pathsOption(),
            optionsOf({"--output", "--origin", "--event", "--select", "--exclude", "--clock"},
                      {{"--type", "LIST", "Of ML, mb, mB_BB, Ms_20 and Ms_BB; default all that hold"},
                       {"--readings", "", "A row for each channel, with why it is left out if it is"},
                       localScaleOption(),
                       {"--format", pickFormatNames(),
                        "Print the events with their readings and magnitudes in this format"}}),
            runMagnitude};
}

} // namespace hodos
