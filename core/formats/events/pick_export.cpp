#include "core/formats/events/pick_export.h"

#include "core/formats/bulletins/hypoinverse.h"
#include "core/formats/events/pick_csv.h"
#include "core/formats/phase_files/writers.h"
#include "core/formats/quakeml/quakeml_writer.h"

#include <array>

namespace hodos {

std::span<const PickExporter> pickExporters() {
    static constexpr std::array exporters{
        PickExporter{"csv", "Pick CSV", "csv",
                     [](std::ostream& stream, std::span<const Event> events, Diagnostics& /*diagnostics*/) {
                         writePickCsv(stream, TableStyle::Csv, events);
                     }},
        PickExporter{"quakeml", "QuakeML 1.2", "xml", writeQuakeMl},
        PickExporter{"nonlinloc", "NonLinLoc phases", "obs", writeNonLinLoc},
        PickExporter{"hypo71", "HYPO71 phases", "phs", writeHypo71},
        PickExporter{"hypoinverse", "HYPOINVERSE archive", "arc", writeHypoinverse},
        PickExporter{"nordic", "Nordic", "nor", writeNordic},
        PickExporter{"hypodd", "hypoDD phases", "pha", writeHypoDd},
        PickExporter{"snuffler", "Snuffler markers", "markers", writeSnuffler}};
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
