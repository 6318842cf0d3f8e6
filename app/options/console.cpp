#include "app/options/console.h"

#include "core/archive/markers.h"
#include "core/io/file.h"
#include "core/support/text.h"

#include <array>
#include <atomic>
#include <iostream>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace hodos {

namespace {

ClockCorrections withTypedCorrections(ClockCorrections corrections, const std::string& list) {
    for (const std::string& item : listItems(list)) {
        const std::vector<std::string_view> sides = split(item, '=');
        const auto seconds = sides.size() == 2 ? parseNumber(sides[1]) : std::nullopt;
        if (!seconds) {
            throw Error("'" + item + "' is not a correction; write it like TX.PB17=-1.5");
        }
        corrections.set(ChannelId::parse(sides[0]), *seconds);
    }
    return corrections;
}

StationEdits withTypedAliases(StationEdits edits, const std::string& list) {
    for (const std::string& item : listItems(list)) {
        const std::vector<std::string_view> sides = split(item, '=');
        if (sides.size() != 2) {
            throw Error("'" + item + "' is not an alias; write it like KALI=HA.KALE");
        }
        edits.aliases[parseSensorCode(sides[0])] = parseSensorCode(sides[1]);
    }
    return edits;
}

void warnOfIdleAliases(const Dataset& dataset, const StationEdits& edits) {
    const std::vector<const ChannelEpoch*> epochs = dataset.archive.inventory.epochs();
    for (const auto& alias : edits.aliases) {
        const auto isItsPick = [&](const Pick& pick) { return pick.channel.station == alias.first.station; };
        const bool isUsed = std::ranges::any_of(dataset.archive.segments,
                                                [&](const SegmentPtr& segment) {
                                                    return segment->id.station == alias.first.station;
                                                }) ||
                            std::ranges::any_of(dataset.events, [&](const Event& event) {
                                return std::ranges::any_of(event.picks, isItsPick);
                            });
        if (!isUsed) {
            tell(Severity::Warning, "--alias: no record or pick is of station " + alias.first.station);
        } else if (std::ranges::none_of(epochs, [&](const ChannelEpoch* epoch) {
                       return epoch->id.station == alias.second.station;
                   })) {
            tell(Severity::Warning, "--alias: no file describes a station " + alias.second.station);
        }
    }
}

} // namespace

void tell(const Diagnostics& diagnostics) {
    constexpr std::array names{"note", "warning", "error"};
    for (const Diagnostic& diagnostic : condensed(diagnostics)) {
        std::cerr << "hodos: " << names.at(static_cast<std::size_t>(diagnostic.severity)) << ": "
                  << describe(diagnostic) << '\n';
    }
}

void tell(Severity severity, const std::string& cause) {
    tell({{severity, "", "", cause}});
}

TaskControl consoleProgress(const std::string& title) {
    constexpr int standardError = 2;
    TaskControl control;
    if (isatty(standardError) != 0) {
        control.progress = [title, shown = std::make_shared<std::atomic<std::size_t>>(0)](std::size_t done,
                                                                                          std::size_t total) {
            if (total == 0 || shown->exchange(100 * done / total) == 100 * done / total) {
                return;
            }
            // The cursor goes back to the start, so that the next message takes the line's place.
            const std::string line = "hodos: " + title + ' ' + std::to_string(100 * done / total) + '%';
            std::cerr << (done < total ? line : std::string(line.size(), ' ')) + '\r';
        };
    }
    return control;
}

Dataset readInputs(const Invocation& invocation) {
    const auto meanings = invocation.parsed("--markers", parseMarkerMeanings);
    Dataset dataset = openPaths(invocation.paths, consoleProgress("reading"));
    tell(dataset.diagnostics);
    const ClockCorrections own = dataset.archive.clockCorrections;
    if (const auto typed = invocation.parsed(
            "--clock", [&](const std::string& list) { return withTypedCorrections(own, list); })) {
        shiftPicks(dataset.events, own, *typed);
        dataset.archive = withClockCorrections(std::move(dataset.archive), *typed);
    }
    if (const auto edits = invocation.parsed("--alias", [&](const std::string& list) {
            return withTypedAliases(dataset.archive.inventory.edits(), list);
        })) {
        warnOfIdleAliases(dataset, *edits);
        dataset.archive = withStationEdits(std::move(dataset.archive), *edits);
    }
    if (meanings) {
        Diagnostics diagnostics;
        addMarkerPicks(dataset.events, dataset.archive, *meanings, diagnostics);
        tell(diagnostics);
    }
    for (const auto& [station, seconds] : dataset.archive.clockCorrections.seconds) {
        tell(Severity::Note,
             "the times of " + station.first + " include a clock correction of " + exact(seconds) + " s");
    }
    if (const auto output = invocation.text("--output")) {
        refuseToExportOver(dataset.archive, *output);
        // A result from part of the input must not replace a whole one.
        if (dataset.hasErrors()) {
            throw Error(*output + " was not written, because an input could not be read");
        }
    }
    return dataset;
}

void writeOutput(const Invocation& invocation, const std::function<void(std::ostream&, TableStyle)>& write) {
    constexpr int standardOutput = 1;
    if (const auto output = invocation.text("--output"); output && *output != "-") {
        replaceFile(*output, [&](std::ostream& stream) { write(stream, TableStyle::Csv); });
        return;
    }
    write(std::cout, isatty(standardOutput) != 0 ? TableStyle::Aligned : TableStyle::Csv);
    if (!std::cout.flush()) {
        throw Error("cannot write to standard output");
    }
}

std::string noRecordsCause(const Archive& archive) {
    if (!archive.segments.empty()) {
        return "none of the " + counted(archive.segments.size(), "segment") +
               " is left by --select, --exclude, --from, --to and --band";
    }
    const std::size_t stations = archive.inventory.stationCount();
    return "there are no waveforms in these files" +
           (stations > 0 ? ", only metadata of " + counted(stations, "station") : "");
}

} // namespace hodos
