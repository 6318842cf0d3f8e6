#include "app/commands/command.h"
#include "app/commands/qt_host.h"
#include "app/network/event_service.h"
#include "app/network/record_download.h"
#include "app/network/station_service.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/catalog/catalog.h"
#include "core/fetch/fetch_folder.h"
#include "core/formats/events/event_table.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <QCoreApplication>

namespace hodos {

namespace {

void refuseOptions(const Invocation& invocation, std::initializer_list<const char*> names) {
    for (const char* name : names) {
        if (invocation.has(name)) {
            throw UsageError(std::string(name) + " is not for fetch " +
                             invocation.options.at(Command::kindName));
        }
    }
}

DataCentre chosenCatalogue(const Invocation& invocation, const CentreSettings& settings) {
    const auto named = [&](const std::string& name) { return catalogueNamed(settings.centres, name); };
    if (const auto catalogue = invocation.parsed("--catalog", named)) {
        return *catalogue;
    }
    // A user who names one server does not expect another to be asked.
    const std::vector<DataCentre> centres =
        invocation.has("--centre") ? recordCentresNamed(settings.centres, invocation.options.at("--centre"))
                                   : std::vector<DataCentre>();
    const auto own = std::ranges::find_if(
        centres, [](const DataCentre& centre) { return centre.services.contains(Service::Event); });
    return own != centres.end() ? *own : named("");
}

int fetchEvents(const Invocation& invocation, const CentreSettings& settings) {
    refuseOptions(invocation, {"--centre", "--within", "--stations", "--dry-run", "--event", "--origin",
                               "--select", "--exclude"});
    const auto from = invocation.parsed("--from", parseTime);
    const auto to = invocation.parsed("--to", parseTime);
    if (!from || !to || *from > *to) {
        throw UsageError("fetch events needs --from and a later --to, as UTC times");
    }
    const EventQuery query{{*from, *to},
                           invocation.parsed("--min-magnitude", numberWithin({-5, 10})),
                           invocation.parsed("--max-magnitude", numberWithin({-5, 10})),
                           invocation.parsed("--near", parseCircle)};
    const DataCentre catalogue = chosenCatalogue(invocation, settings);
    if (const auto output = invocation.text("--output")) {
        refuseToExportOver({}, *output);
    }
    HttpClient client(settings, {});
    Diagnostics diagnostics;
    const std::vector<Event> events = searchEvents(client, catalogue, query, diagnostics);
    tell(diagnostics);
    tell(events.empty() ? Severity::Warning : Severity::Note,
         catalogue.name + " has " +
             (events.empty() ? "no event that matches" : counted(events.size(), "such event")));
    writeOutput(invocation,
                [&](std::ostream& stream, TableStyle style) { writeEventTable(stream, style, events); });
    return 0;
}

/// With the id that its file is named after.
std::pair<FetchedEvent, std::string> wantedEvent(const Invocation& invocation, const EventRequest& request,
                                                 const CentreSettings& settings, HttpClient& client) {
    if (request.id.empty()) {
        const Event event = withOrigin({Event()}, 0, request.origin.value());
        return {FetchedEvent::of(event), event.id};
    }
    Diagnostics diagnostics;
    const auto kept = FetchedEvent::keptIn(invocation.options.at("--output"), request.id);
    if (kept) {
        tell(Severity::Note, eventFileIn(invocation.options.at("--output"), request.id).string() +
                                 " is used; delete it to ask the catalogue again");
    }
    const FetchedEvent fetched =
        kept ? *kept : fetchEvent(client, chosenCatalogue(invocation, settings), request.id, diagnostics);
    tell(diagnostics);
    if (!fetched.event.originTime() && !request.origin) {
        throw Error("event " + request.id + " has no origin; give one with --origin");
    }
    if (request.origin) {
        tell(Severity::Note, "--origin chooses the stations and times; the folder keeps the catalogue's own");
    }
    return {fetched, request.id};
}

void printSensors(const std::function<void(TableWriter&)>& addRows, const char* sizeColumn) {
    writeOutput({}, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"sensor", true},
                           {"distance_km"},
                           {"start"},
                           {"end"},
                           {"centre", true},
                           {sizeColumn},
                           {"problem", true}});
        addRows(table);
    });
}

std::vector<std::string> sensorCells(const SensorOutcome& outcome) {
    return {outcome.id.text(),
            fixed(outcome.distanceKm, 1),
            isoText(outcome.span.start),
            isoText(outcome.span.end),
            outcome.centre,
            std::to_string(outcome.newBytes),
            outcome.problem};
}

void addPlannedRows(TableWriter& table, const std::vector<OfferedStation>& stations) {
    for (const OfferedStation& station : stations) {
        for (const OfferedSensor& sensor :
             station.isChosen ? station.wantedSensors() : std::span<const OfferedSensor>()) {
            table.addRow(
                sensorCells({sensor.id, station.path.distance.km, station.span, sensor.holders.front().name,
                             static_cast<std::size_t>(sensor.roughBytes(station.span))}));
        }
    }
}

int fetchRecords(const Invocation& invocation, const CentreSettings& settings) {
    // Whoever sets the distance or the codes has chosen already, so only a runaway is held back.
    constexpr double mostWhenNarrowed = 500;
    refuseOptions(invocation, {"--min-magnitude", "--max-magnitude", "--near"});
    const SharedOptions options(invocation);
    if (!invocation.has("--output") || (options.event.id.empty() && !options.event.origin)) {
        throw UsageError("fetch records needs -o FOLDER, and --event ID or --origin");
    }
    const std::filesystem::path folder = invocation.options.at("--output");
    const auto withinKm = invocation.parsed("--within", numberWithin({0.001, 21'000}));
    const double mostStations =
        invocation.parsed("--stations", numberWithin({1, 100'000}))
            .value_or(withinKm || invocation.has("--select") ? mostWhenNarrowed
                                                             : double{RecordWish::usualStationCount});
    const auto named = [&](const std::string& list) { return recordCentresNamed(settings.centres, list); };
    const auto chosen = invocation.parsed("--centre", named);
    const std::string catalogue = invocation.text("--catalog").value_or("");
    const bool isOwnServer = isWebAddress(catalogue) &&
                             chosenCatalogue(invocation, settings).services.contains(Service::Dataselect);
    const std::vector<DataCentre> centres =
        chosen ? *chosen : named(isOwnServer ? catalogue : std::string(allCentres));

    HttpClient client(settings, {});
    const auto [fetched, id] = wantedEvent(invocation, options.event, settings, client);
    const Event event =
        options.event.origin ? withOrigin({fetched.event}, 0, *options.event.origin) : fetched.event;
    tell(Severity::Note, eventTitle(event) + ", with " + counted(event.picks.size(), "pick"));
    // Stations that are named are wanted however far away they are.
    const double reachKm =
        withinKm.value_or(namesStations(options.selection) ? infinity : RecordWish::usualReachKm(event));
    const RecordWish wish{event.hypocentre().value(), reachKm, options.selection, options.window(event),
                          static_cast<std::size_t>(mostStations)};
    Diagnostics diagnostics;
    const std::vector<OfferedStation> stations = searchStations(client, centres, wish, diagnostics);
    tell(diagnostics);
    const std::string reach = std::isfinite(reachKm) ? " within " + exact(reachKm) + " km" : "";
    if (stations.empty()) {
        throw Error(
            "no station" + reach + " is on offer" +
            (invocation.has("--select")
                 ? " that --select matches; a pattern must fit a whole NET.STA.LOC.CHA, as CI.PAS.* does"
                 : " for that time; see --within and --centre"));
    }
    tell(Severity::Note, choiceText(stations) + (reach.empty() ? "" : "," + reach) +
                             (stations.size() > wish.mostStations ? "; --stations takes more" : ""));
    if (invocation.has("--dry-run")) {
        printSensors([&](TableWriter& table) { addPlannedRows(table, stations); }, "rough_bytes");
        return 0;
    }
    fetched.keepIn(folder, id);
    const std::vector<SensorOutcome> outcomes =
        downloadRecords(client, stations, folder, consoleProgress("fetching"), {});
    tell(client.refusedLogins());
    tell(downloadSummary(outcomes, folder));
    printSensors(
        [&](TableWriter& table) {
            std::ranges::for_each(outcomes,
                                  [&](const SensorOutcome& outcome) { table.addRow(sensorCells(outcome)); });
        },
        "new_bytes");
    return std::ranges::any_of(outcomes,
                               [](const SensorOutcome& outcome) { return outcome.recordedShare > 0; })
               ? 0
               : 1;
}

int runFetch(const Invocation& invocation) {
    int argumentCount = 1;
    std::string program = "hodos";
    std::array<char*, 2> arguments{program.data(), nullptr};
    const QCoreApplication application(argumentCount, arguments.data());
    silenceQtRemarks();
    CentreSettings settings = CentreSettings::load(invocation.text("--centres").value_or(""),
                                                   invocation.text("--credentials").value_or(""));
    settings.timeoutS = invocation.parsed("--timeout", numberWithin({0.1, 3600})).value_or(settings.timeoutS);
    if (invocation.options.at(Command::kindName) == "centres") {
        writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
            writeCentres(stream, style, settings.centres);
        });
        return 0;
    }
    return invocation.options.at(Command::kindName) == "events" ? fetchEvents(invocation, settings)
                                                                : fetchRecords(invocation, settings);
}

} // namespace

Command fetchCommand() {
    return {"fetch",
            "Search a catalogue, download an event's records, or list the data centres",
            "hodos fetch centres",
            {},
            optionsOf({"--origin", "--select", "--exclude", "--from", "--to"},
                      {{"-o,--output", "FILE|FOLDER", "The file for events; the folder for records"},
                       {"--catalog", "NAME|URL", "Where events come from; default the first listed, USGS"},
                       {"--min-magnitude", "M", "For events: none smaller"},
                       {"--max-magnitude", "M", "For events: none larger"},
                       {"--near", "LAT,LON,KM", "For events: only within this circle"},
                       {"--event", "ID", "For records: the catalogue's id of the event"},
                       {"--centre", "NAME|URL,...",
                        "For records: whom to ask; default all, through the routing services"},
                       {"--within", "KM", "For records: the farthest station; default by the magnitude"},
                       {"--stations", "N",
                        "For records: at most so many; default 60, or 500 with --within or --select"},
                       {"--dry-run", "", "For records: list what would be fetched, and its size"},
                       {"--centres", "FILE", "Another list of centres than the user's own"},
                       {"--credentials", "FILE", "Another file of passwords and tokens than the user's own"},
                       {"--timeout", "S",
                        "How long a server may stay silent; default 30, and twice that on the second try"}}),
            runFetch,
            {"events", "records", "centres"}};
}

} // namespace hodos
