#include "app/commands/command.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/events/event_table.h"
#include "core/inspect/bode_curve.h"
#include "core/inspect/channel_list.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace hodos {
namespace {

int listEvents(const Invocation& invocation) {
    const SharedOptions options(invocation);
    for (const char* name : {"--select", "--exclude", "--frequencies", "--at"}) {
        if (invocation.has(name)) {
            throw UsageError(std::string(name) + " is not for events");
        }
    }
    const TimeSpan span = options.utcWindow();
    Dataset dataset = readInputs(invocation);
    std::vector<Event>& events = dataset.events;
    if (events.empty() && dataset.hasErrors()) {
        return 1;
    }
    if (!options.event.id.empty() || options.event.origin) {
        Diagnostics diagnostics;
        const std::size_t chosen = chooseEvent(dataset.archive, events, options.event, diagnostics);
        tell(diagnostics);
        if (!options.event.id.empty()) {
            events = {events[chosen]};
        }
    }
    const bool hadEvents = !events.empty();
    std::erase_if(events, [&](const Event& event) {
        const auto time = event.originTime() ? event.originTime() : event.statedTime;
        return time ? !span.contains(*time) : span != TimeSpan();
    });
    if (events.empty()) {
        tell(Severity::Warning,
             hadEvents ? "no event lies between --from and --to" : "there are no events in these files");
    }
    writeOutput(invocation,
                [&](std::ostream& stream, TableStyle style) { writeEventTable(stream, style, events); });
    return dataset.hasErrors() ? 1 : 0;
}

int listChannelEpochs(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const auto at = invocation.parsed("--at", parseTime);
    const TimeSpan span = at ? TimeSpan{*at, *at} : options.utcWindow();
    const Dataset dataset = readInputs(invocation);
    const std::vector<ListedChannel> channels = listChannels(dataset.archive, options.selection, span);
    if (channels.empty()) {
        throw Error(dataset.archive.inventory.stationCount() == 0 && dataset.archive.segments.empty()
                        ? "there are no stations or records in these files"
                        : "no channel is left by --select, --exclude, --at, --from and --to");
    }
    writeOutput(invocation,
                [&](std::ostream& stream, TableStyle style) { writeChannelTable(stream, style, channels); });
    return dataset.hasErrors() ? 1 : 0;
}

std::vector<double> parseFrequenciesHz(const std::string& text) {
    std::vector<double> frequenciesHz;
    std::ranges::transform(listItems(text), std::back_inserter(frequenciesHz), numberWithin({1e-9, 1e7}));
    if (frequenciesHz.empty()) {
        throw Error("write frequencies in Hz, as in 0.1,1,10");
    }
    return frequenciesHz;
}

void addResponseCells(std::vector<std::string>& cells, const ResponsePtr& response, double frequencyHz,
                      bool isReversed) {
    if (!response || !response->knownBandHz().contains(frequencyHz)) {
        cells.resize(cells.size() + 2);
        return;
    }
    const BodePoint point = bodePoint(*response, 1, frequencyHz);
    cells.push_back(fmt::format("{:.7g}", point.amplitude));
    cells.push_back(fixed(std::remainder(point.phaseDeg + (isReversed ? 180 : 0), 360), 3));
}

void addResponseRows(TableWriter& table, const ListedChannel& channel,
                     const std::vector<double>& frequenciesHz, Diagnostics& diagnostics) {
    const ChannelEpoch& epoch = channel.epoch;
    if (epoch.response->unmended) {
        diagnostics.push_back({Severity::Warning, epoch.id.text(), "",
                               "amplitude and phase_deg are the file's own; ground motion comes from the "
                               "mended ones beside them"});
    }
    for (const double frequencyHz : frequenciesHz) {
        std::vector<std::string> cells{epoch.id.text(), exact(frequencyHz)};
        // The first two are as the file states them, which is what other programs give.
        const ResponsePtr& stated = epoch.response->unmended;
        for (const ResponsePtr& response :
             {stated ? stated : epoch.response, stated ? epoch.response : nullptr}) {
            addResponseCells(cells, response, frequencyHz, channel.isReversedByAnalyst);
        }
        table.addRow(std::move(cells));
        if (epoch.rateHz > 0 && frequencyHz > *epoch.rateHz / 2) {
            diagnostics.push_back({Severity::Warning, epoch.id.text(), "",
                                   fmt::format("{} Hz is above its Nyquist frequency", frequencyHz)});
        }
    }
}

int listResponseValues(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const auto frequenciesHz = invocation.parsed("--frequencies", parseFrequenciesHz);
    const auto at = invocation.parsed("--at", parseTime);
    if (!frequenciesHz) {
        throw UsageError("list responses needs --frequencies, as in --frequencies 0.1,1,10");
    }
    const Dataset dataset = readInputs(invocation);
    Diagnostics diagnostics;
    std::vector<ListedChannel> channels = listResponses(dataset.archive, options.selection, at, diagnostics);
    std::erase_if(channels, [&](const ListedChannel& channel) {
        const bool isMotion = channel.epoch.response->input.quantity == InputUnit::Quantity::Motion;
        if (!isMotion) {
            diagnostics.push_back({Severity::Note, channel.epoch.id.text(), "",
                                   "it senses pressure, so it has no counts per m/s and is left out"});
        }
        return !isMotion;
    });
    tell(std::exchange(diagnostics, {}));
    if (channels.empty()) {
        throw Error("these files give no response to ground motion for the channels and the time asked for");
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"id", true},
                           {"frequency_hz"},
                           {"amplitude"},
                           {"phase_deg"},
                           {"mended_amplitude"},
                           {"mended_phase_deg"}});
        for (const ListedChannel& channel : channels) {
            addResponseRows(table, channel, *frequenciesHz, diagnostics);
        }
    });
    tell(diagnostics);
    return dataset.hasErrors() ? 1 : 0;
}

struct ListKind {
    std::string_view name;
    int (*run)(const Invocation&);
};

constexpr std::array listKinds{ListKind{"events", listEvents}, ListKind{"channels", listChannelEpochs},
                               ListKind{"responses", listResponseValues}};

int runList(const Invocation& invocation) {
    // The parser has refused any other kind.
    return std::ranges::find(listKinds, invocation.options.at(Command::kindName), &ListKind::name)
        ->run(invocation);
}

} // namespace

Command listCommand() {
    Command command{
        "list",
        "List the events, channels or responses that the files hold",
        "hodos list events demo/local",
        pathsOption(),
        optionsOf({"--output", "--origin", "--event", "--select", "--exclude", "--from", "--to", "--clock"},
                  {{"--frequencies", "LIST", "For responses: the frequencies in Hz"},
                   {"--at", "TIME", "For channels and responses: the epochs of this UTC time"}}),
        runList};
    for (const ListKind& kind : listKinds) {
        command.kinds.emplace_back(kind.name);
    }
    return command;
}

} // namespace hodos
