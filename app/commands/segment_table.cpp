#include "app/commands/segment_table.h"

#include "core/model/time_text.h"
#include "core/support/text.h"

namespace hodos {

SegmentTable::SegmentTable(std::ostream& stream, TableStyle style, const TraceInput& input)
    : table_(stream, style,
             {{"id", true},
              {"start"},
              {"end"},
              {"rate_hz"},
              {"samples"},
              {"min"},
              {"max"},
              {"latitude"},
              {"longitude"},
              {"distance_km"},
              {"back_azimuth_deg"}}),
      input_(input) {}

void SegmentTable::addRow(const WrittenRecord& record) {
    const Segment& recorded = record.from->terms.empty() ? *record.from : *record.from->terms.front().source;
    const auto site = factsOf(input_.archive().inventory, recorded).site;
    const auto path =
        site && input_.event().origin() != nullptr ? input_.event().origin()->pathTo(*site) : std::nullopt;
    const bool isPlaced = site && !site->onGrid;
    table_.addRow({record.id.text(), isoText(record.grid.start), isoText(record.grid.span().end),
                   exact(record.grid.rateHz), std::to_string(record.grid.count), record.least,
                   record.greatest, isPlaced ? exact(site->position.latitudeDeg) : "",
                   isPlaced ? exact(site->position.longitudeDeg) : "", distanceCell(path, input_.event()),
                   isPlaced && path ? fixed(path->backAzimuthDeg, 2) : ""});
}

std::string distanceCell(const std::optional<Separation>& path, const Event& event) {
    return path ? fixed(path->distance.km, event.isShot() ? 6 : 3) : "";
}

} // namespace hodos
