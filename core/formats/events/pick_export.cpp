#include "core/formats/events/pick_export.h"

#include "core/formats/bulletins/hypoinverse.h"
#include "core/formats/events/pick_csv.h"
#include "core/formats/phase_files/writers.h"
#include "core/formats/quakeml/quakeml_writer.h"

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

} // namespace

std::span<const PickExporter> pickExporters() {
    static constexpr std::array exporters{
        PickExporter{"csv", "Pick CSV", "csv",
                     [](std::ostream& stream, std::span<const Event> events, Diagnostics& /*diagnostics*/) {
                         writePickCsv(stream, TableStyle::Csv, events);
                     }},
        PickExporter{"quakeml", "QuakeML 1.2", "xml", writeGeographic<writeQuakeMl>},
        PickExporter{"nonlinloc", "NonLinLoc phases", "obs", writeGeographic<writeNonLinLoc>},
        PickExporter{"hypo71", "HYPO71 phases", "phs", writeGeographic<writeHypo71>},
        PickExporter{"hypoinverse", "HYPOINVERSE archive", "arc", writeGeographic<writeHypoinverse>},
        PickExporter{"nordic", "Nordic", "nor", writeGeographic<writeNordic>},
        PickExporter{"hypodd", "hypoDD phases", "pha", writeGeographic<writeHypoDd>},
        PickExporter{"snuffler", "Snuffler markers", "markers", writeGeographic<writeSnuffler>}};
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
