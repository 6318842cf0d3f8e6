#include "core/formats/events/pick_export.h"

#include "core/catalog/event_review.h"
#include "core/formats/bulletins/hypoinverse.h"
#include "core/formats/events/pick_csv.h"
#include "core/formats/phase_files/writers.h"
#include "core/formats/quakeml/quakeml_writer.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace hodos {

namespace {

/// For the formats that hold origins, which they can give only by latitude and longitude.
template <auto Write>
void writeGeographic(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    if (std::ranges::none_of(events, [](const Event& event) {
            return std::ranges::any_of(event.origins, &Origin::isOnGrid);
        })) {
        Write(stream, events, diagnostics);
        return;
    }
    std::vector<Event> placeless;
    std::ranges::transform(events, std::back_inserter(placeless), withoutGridOrigins);
    diagnostics.push_back(
        {Severity::Note, "", "", "a shot without geographic coordinates is written without an origin"});
    Write(stream, placeless, diagnostics);
}

/// For the formats in which a false event would pass for a real one.
template <auto Write>
void writeReal(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    const auto isFalse = [](const Event& event) { return event.type == falseEventType; };
    if (std::ranges::none_of(events, isFalse)) {
        writeGeographic<Write>(stream, events, diagnostics);
        return;
    }
    std::vector<Event> real;
    std::ranges::remove_copy_if(events, std::back_inserter(real), isFalse);
    diagnostics.push_back({Severity::Warning, "", "",
                           counted(events.size() - real.size(), "event") + " marked as false left out"});
    writeGeographic<Write>(stream, real, diagnostics);
}

} // namespace

std::span<const PickExporter> pickExporters() {
    static constexpr std::array exporters{
        PickExporter{"csv", "Pick CSV", "csv",
                     [](std::ostream& stream, std::span<const Event> events, Diagnostics& /*diagnostics*/) {
                         writePickCsv(stream, TableStyle::Csv, events);
                     }},
        PickExporter{"quakeml", "QuakeML 1.2", "xml", writeGeographic<writeQuakeMl>},
        PickExporter{"nonlinloc", "NonLinLoc phases", "obs", writeReal<writeNonLinLoc>},
        PickExporter{"hypo71", "HYPO71 phases", "phs", writeReal<writeHypo71>},
        PickExporter{"hypoinverse", "HYPOINVERSE archive", "arc", writeReal<writeHypoinverse>},
        PickExporter{"nordic", "Nordic", "nor", writeReal<writeNordic>},
        PickExporter{"hypodd", "hypoDD phases", "pha", writeGeographic<writeHypoDd>},
        PickExporter{"snuffler", "Snuffler markers", "markers", writeReal<writeSnuffler>}};
    return exporters;
}

const PickExporter* pickExporterNamed(std::string_view name) {
    for (const PickExporter& exporter : pickExporters()) {
        if (exporter.name == name) {
            return &exporter;
        }
    }
    return nullptr;
}

} // namespace hodos
